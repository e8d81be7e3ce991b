//! Makes names and users' text harmless to LaTeX.

pub fn name(name: &str) -> String {
    if name.len() == 1 {
        return name.to_owned();
    }
    // An empty group before each prime avoids a double superscript.
    format!(r"\mathit{{{}}}", name.replace('_', r"\_").replace('\'', "{}'"))
}

/// Characters that pdfLaTeX has no glyph for are spelled by their code.
pub fn verbatim(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"' => {
                escaped += &format!(r"\symbol{{{}}}", u32::from(character));
            }
            ' ' => escaped += r"\ ",
            '…' => escaped += r"\ldots{}",
            '!'..='~' => escaped.push(character),
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(character) => escaped.push(character),
            _ => escaped += &format!("<U+{:04X}>", u32::from(character)),
        }
    }
    format!(r"\text{{\ttfamily {escaped}}}")
}
