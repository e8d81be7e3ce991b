//! Markdown in which the user's text stays text.

use itertools::Itertools;

/// The fence is longer than any run of backticks in the code.
pub fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

/// Our own words, whose backticks mark code. With a string in them they may be the user's too.
pub fn prose(text: &str) -> String {
    let is_marked = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let splits_string = text.split('`').any(|piece| piece.matches('"').count() % 2 == 1);
    if !is_marked || splits_string || text.contains(['\n', '\r']) {
        return escaped(text);
    }
    let piece = |(index, piece): (usize, &str)| match index {
        0 => escaped(piece),
        _ if index % 2 == 1 => format!("`{piece}`"),
        _ => inline(piece),
    };
    text.split('`').enumerate().map(piece).collect()
}

pub fn link(label: &str, target: &str) -> String {
    let target = target.replace('(', "%28").replace(')', "%29").replace(' ', "%20");
    format!("[{}]({target})", inline(&label.replace(char::is_control, " ")))
}

/// Escapes only what could be markup, because terminal editors show the backslashes.
pub fn escaped(text: &str) -> String {
    let line = |line: &str| {
        let line = inline(line.trim_start());
        let digits = line.len() - line.trim_start_matches(|it: char| it.is_ascii_digit()).len();
        let opens_block = match digits {
            0 => line.starts_with(['#', '>', '-', '+', '=']),
            _ => line[digits..].starts_with(['.', ')']),
        };
        if opens_block { format!("{}\\{}", &line[..digits], &line[digits..]) } else { line }
    };
    text.split(['\n', '\r']).map(line).join("  \n")
}

fn inline(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + character.len_utf8()..]);
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '|' | '~' | '$' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '<' | '&' => !after.starts_with(' '),
            ':' => after.starts_with("//"),
            _ => false,
        };
        safe.extend(is_markup.then_some('\\'));
        safe.push(character);
    }
    safe
}
