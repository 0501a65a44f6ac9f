//! Detects a file's encoding (UTF-8, UTF-16 or Windows-1252) and decodes it to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::other_formats;
use crate::notation::source::Source;
use crate::{DiagnosticKind, Error, Result};

pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The byte offset in `text` of each sequence that was not valid UTF-8. These sequences were
    /// decoded as Windows-1252.
    pub legacy: Vec<u32>,
}

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// Decodes a file in UTF-8, UTF-16 or Windows-1252, in the same way as [`read`](crate::read()).
///
/// # Errors
///
/// [`ErrorKind::Invalid`](crate::ErrorKind::Invalid) if the bytes are not text in one of these
/// encodings.
pub fn text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    decode(bytes).map(|decoded| decoded.text)
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    other_formats::check_bytes(bytes)?;
    let (encoding, mark) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(
                Error::invalid("the file is in UTF-32, which is not read", SAVE_AS_UTF8).at("", 0),
            );
        }
        [1..0x80, 0, 1..0x80, 0, ..] => (UTF_16LE, 0),
        [0, 1..0x80, 0, 1..0x80, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(bytes).unwrap_or((UTF_8, 0)),
    };
    let bytes = &bytes[mark..];
    let decoded = if encoding != UTF_8 {
        let (text, is_broken) = encoding.decode_without_bom_handling(bytes);
        if is_broken {
            let error = Error::invalid(
                "the file begins as UTF-16, but is not UTF-16 throughout",
                SAVE_AS_UTF8,
            );
            return Err(error.at(&text, text.find('\u{fffd}').unwrap_or(0)));
        }
        Decoded {
            text,
            legacy: Vec::new(),
        }
    } else if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        Decoded {
            text: text.into(),
            legacy: Vec::new(),
        }
    } else {
        mixed(bytes)
    };
    match memchr::memchr(0, decoded.text.as_bytes()) {
        Some(at) => {
            let help = "give a text file; if this is one, parts of it may be in UTF-16, so save it as UTF-8";
            Err(
                Error::invalid("this is not plain text: it holds a zero byte", help)
                    .at(&decoded.text, at),
            )
        }
        None => Ok(decoded),
    }
}

/// Decodes valid UTF-8 sequences as UTF-8, and all other bytes as Windows-1252. This way, one stray
/// byte in a comment does not garble every ε in the file.
fn mixed(bytes: &[u8]) -> Decoded<'static> {
    let (mut text, mut legacy) = (String::with_capacity(bytes.len()), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if !chunk.invalid().is_empty() {
            legacy.push(text.len() as u32);
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    }
    Decoded {
        text: text.into(),
        legacy,
    }
}

pub(crate) fn warn_of_legacy_text(source: &Source, at: u32) {
    let message = || "the file is not UTF-8, so it was read as Windows-1252".into();
    source.warn(
        DiagnosticKind::Encoding,
        at,
        message,
        "save it as UTF-8, or if Windows-1252 is right, declare charset=latin1",
    );
}
