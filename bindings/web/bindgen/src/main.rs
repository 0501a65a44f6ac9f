//! Generates the JavaScript glue for the compiled WebAssembly. Usage: `bindgen IN.wasm OUT_DIR`.
//!
//! This program replaces the `wasm-bindgen` command, and calls the library behind that command.
//! There are two reasons:
//!
//! - `Cargo.lock` pins the library's version.
//! - Building this program takes much less time than building the command.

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
