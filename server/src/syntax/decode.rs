//! Turns the bytes of a file into text, however the file was saved.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A way to save a file that clingo refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refused {
    ByteOrderMark,
    Utf16,
}

/// Bytes that are neither UTF-8 nor UTF-16 are read as Windows-1252. That guess can change only
/// strings and comments.
pub fn decode(bytes: &[u8]) -> (String, Option<Refused>) {
    let (encoding, mark, refused) = match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (UTF_8, 3, Some(Refused::ByteOrderMark)),
        [0xFF, 0xFE, ..] => (UTF_16LE, 2, Some(Refused::Utf16)),
        [0xFE, 0xFF, ..] => (UTF_16BE, 2, Some(Refused::Utf16)),
        // A program starts with an ASCII character, which has one zero byte in UTF-16.
        [1..=127, 0, ..] => (UTF_16LE, 0, Some(Refused::Utf16)),
        [0, 1..=127, ..] => (UTF_16BE, 0, Some(Refused::Utf16)),
        _ => return (mixed(bytes), None),
    };
    (encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(), refused)
}

/// One stray byte must not garble the UTF-8 around it.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
