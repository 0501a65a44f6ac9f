//! Generates the JavaScript glue for the compiled WebAssembly. Usage: `bindgen IN.wasm OUT_DIR`.
//!
//! The usual tool for this job is the `wasm-bindgen` command. This program is a thin wrapper around
//! the same library, and has two advantages over the command:
//!
//! - The generator's version must match the `wasm-bindgen` crate in the WebAssembly. Cargo pins the
//!   version for this program, whereas an installed command could have any version.
//! - This program builds much faster than the command.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [input, folder] = &arguments[..] else {
        return Err("usage: bindgen IN.wasm OUT_DIR".into());
    };
    Bindgen::new()
        .input_path(input)
        .out_name("library")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(())
}
