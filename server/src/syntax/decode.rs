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

/// Whether the encoding can only be guessed.
pub fn is_unclear(bytes: &[u8]) -> bool {
    match bytes {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => false,
        [_, 0, ..] | [0, ..] => true,
        _ => str::from_utf8(bytes).is_err(),
    }
}

/// The bytes of a text in the encoding of `model`. `None` if `model` has no one encoding that gives
/// it back, or that encoding lacks a character of the text.
pub fn encode_like(model: &[u8], text: &str) -> Option<Vec<u8>> {
    type Encoder<'a> = &'a dyn Fn(&str) -> Option<Vec<u8>>;
    let units =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let legacy = |text: &str| match WINDOWS_1252.encode(text) {
        (bytes, _, false) => Some(bytes.into_owned()),
        _ => None,
    };
    let encoders: [Encoder; 4] = [
        &|text| Some(text.into()),
        &|text| Some(units(text, u16::to_le_bytes)),
        &|text| Some(units(text, u16::to_be_bytes)),
        &legacy,
    ];
    let old = decode(model).0;
    let mut ways = ["", "\u{FEFF}"].into_iter().flat_map(|mark| encoders.map(|it| (mark, it)));
    let (mark, encode) =
        ways.find(|(mark, encode)| encode(&format!("{mark}{old}")).is_some_and(|it| it == model))?;
    encode(&format!("{mark}{text}"))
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
