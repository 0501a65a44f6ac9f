//! The WebAssembly functions that the web page calls. They use only nfa-dot's public API.
//!
//! The page sends its state as a JSON [`Request`], and gets back everything that it displays.
//! `page/protocol.ts` declares the same types for TypeScript.
//!
//! The submodules are:
//!
//! - `request` converts the page's options to the library's, and reads the input.
//! - `subject` computes the automaton to display.
//! - `drawing` draws that automaton.
//! - `views` builds the answer for the selected tab.
//! - `messages` adapts the library's messages to the page.

mod drawing;
mod messages;
mod request;
mod subject;
mod views;

use messages::Message;
use nfa_dot::{InputFormat, OutputFormat, ReadOptions};
use request::Request;
use subject::Subject;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// Takes a JSON [`Request`], and returns what the page should display, also as JSON. A mistake in
/// the user's automaton is reported as a message in that JSON, not as an `Err`.
#[wasm_bindgen]
pub fn show(request: &str) -> Result<String, JsError> {
    let request: Request = serde_json::from_str(request)?;
    Ok(serde_json::to_string(&views::answer(&request))?)
}

/// Returns the displayed automaton as a file in `format`, such as `svg`.
///
/// The bytes are normally identical to the output of the equivalent `nfa-dot` command. They can
/// differ only if that command uses either Graphviz or a font that is not built in.
#[wasm_bindgen]
pub fn download(request: &str, format: &str) -> Result<Vec<u8>, JsError> {
    let request: Request = serde_json::from_str(request)?;
    let write = || {
        let subject = Subject::new(&request, &request.read()?.reading.nfa)?;
        let options = drawing::adjusted(&request, &subject, &mut Vec::new())?.options;
        subject.write(&subject.in_format(options, format.parse()?))
    };
    write().map(|(bytes, _)| bytes).map_err(for_page)
}

/// Returns the input's minimal DFA as a transition table. When a teacher shares an exercise, the
/// page stores this table in the URL as the solution.
///
/// The table has two advantages over the teacher's own text. It can be parsed without the teacher's
/// input options, and it does not reveal how the teacher wrote the solution.
#[wasm_bindgen(js_name = exerciseKey)]
pub fn exercise_key(request: &str) -> Result<String, JsError> {
    let request: Request = serde_json::from_str(request)?;
    let write = || {
        let (limits, mut table) = (request::limits(), Vec::new());
        let options = nfa_dot::WriteOptions::default().with_format(OutputFormat::Table);
        request
            .read()?
            .reading
            .nfa
            .minimize(&limits)?
            .write(&mut table, &options, &limits)?;
        Ok(String::from_utf8_lossy(&table).into_owned())
    };
    write().map_err(for_page)
}

/// Decodes a file's bytes to text, from any encoding that the library supports.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsError> {
    Ok(nfa_dot::decode(bytes).map_err(for_page)?.into_owned())
}

/// Returns true if the file name's extension marks a regular expression, as in `answer.re`. The
/// library cannot detect that format from the content.
#[wasm_bindgen(js_name = isRegexFile)]
pub fn is_regex_file(name: &str) -> bool {
    ReadOptions::default().for_file(name).format == Some(InputFormat::Regex)
}

fn for_page(error: nfa_dot::Error) -> JsError {
    JsError::new(&Message::of_error(&error).text)
}
