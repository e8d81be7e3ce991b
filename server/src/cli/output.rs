//! What every command writes with.

use std::io::{self, Write};

use serde::Serialize;

/// The version of the JSON formats.
pub const JSON_VERSION: u32 = 1;

/// Why a command ends with status 2.
pub type Failure = String;

/// A reader that leaves early, as `head` does, is no failure.
pub fn print(output: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Prints text for a person, in which no character of the program can steer the terminal.
pub fn print_text(text: &str) -> Result<(), Failure> {
    let is_harmless = |it: char| !it.is_control() || matches!(it, '\n' | '\t');
    if text.chars().all(is_harmless) {
        return print(text);
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match is_harmless(character) {
            true => shown.push(character),
            false => shown.extend(character.escape_unicode()),
        }
    }
    print(&shown)
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are strings") + "\n"
}
