//! Cuts a stream into messages, and reads each as leniently as is safe.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use super::abilities;
use crate::syntax::limits::MESSAGE_BYTES;

const LENGTH_HEADER: &str = "content-length:";
const HEADER_BYTES: u64 = 1 << 16;

pub enum Message {
    Request(Request),
    Response(Response),
    /// The answer to a message that cannot be read.
    Refusal(Response),
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Message> {
    let length = content_length(input)?;
    if length > MESSAGE_BYTES {
        io::copy(&mut input.take(length as u64), &mut io::sink()).ok()?;
        let reason = format!("the message is larger than the limit of {} MB", MESSAGE_BYTES >> 20);
        return Some(refusal(Id::Null, Error::invalid_request(), reason));
    }
    let mut body = Vec::with_capacity(length.min(1 << 24));
    input.take(length as u64).read_to_end(&mut body).ok().filter(|&read| read == length)?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

pub fn frame(message: &impl serde::Serialize) -> Vec<u8> {
    let body = serde_json::to_string(message).expect("all keys are strings");
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

/// Skips whatever is no header with a length, such as the rest of a message that was longer than it
/// said.
fn content_length(input: &mut impl BufRead) -> Option<usize> {
    let (mut line, mut length) = (Vec::new(), None);
    loop {
        line.clear();
        input.take(HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = text.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok();
        } else if text.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn parse(text: &str) -> Message {
    let parsed = serde_json::from_str(text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(text)));
    let mut fields = match parsed {
        Ok(Value::Object(fields)) => fields,
        Ok(_) => return refusal(Id::Null, Error::invalid_request(), "a message is an object"),
        Err(error) => return refusal(Id::Null, Error::parse_error(), error),
    };
    let id = match fields.remove("id").map(serde_json::from_value::<Id>).transpose() {
        Ok(id) => id,
        Err(_) => {
            return refusal(Id::Null, Error::invalid_request(), "an id is an integer or a string");
        }
    };
    match (fields.remove("method"), id) {
        (Some(Value::String(method)), id) => {
            let takes_none = method == "shutdown";
            if let Some(params) = fields.get_mut("params").filter(|_| method == "initialize") {
                abilities::shelter(params);
            }
            let mut request = Request::build(method);
            if let Some(params) = fields.remove("params").filter(|it| !it.is_null() && !takes_none)
            {
                request = request.params(params);
            }
            Message::Request(match id {
                Some(id) => request.id(id).finish(),
                None => request.finish(),
            })
        }
        (None, Some(id)) if fields.contains_key("error") => {
            Message::Response(Response::from_error(id, Error::internal_error()))
        }
        (None, Some(id)) if fields.contains_key("result") => {
            Message::Response(Response::from_ok(id, fields.remove("result").unwrap_or_default()))
        }
        (_, id) => refusal(id.unwrap_or(Id::Null), Error::invalid_request(), "it names no method"),
    }
}

fn refusal(id: Id, error: Error, reason: impl std::fmt::Display) -> Message {
    let message = format!("{}: {reason}", error.message).into();
    Message::Refusal(Response::from_error(id, Error { message, ..error }))
}

/// An editor's buffer may hold half of a UTF-16 pair, which no Rust string can. U+FFFD takes its
/// place, and has the same width.
fn without_lone_surrogates(text: &str) -> Cow<'_, str> {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut at) = (Cow::Borrowed(text), 0);
    while let Some(next) =
        text.as_bytes().get(at..).and_then(|rest| rest.iter().position(|&it| it == b'\\'))
    {
        at += next;
        at += match (unit(at), unit(at + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
            (Some(0xD800..0xE000), _) => {
                mended.to_mut().replace_range(at..at + 6, "\\uFFFD");
                6
            }
            _ => 2,
        };
    }
    mended
}
