//! The constructs whose punctuation is hard to remember, with `${1:…}` for each part to fill in.

use super::{Suggestion, SuggestionKind};

/// Each has a word to find it by, a label, and its text.
type Snippet = (&'static str, &'static str, &'static str);

const STATEMENTS: [Snippet; 5] = [
    ("choice", "choice rule", "{ ${1:pick(X)} : ${2:item(X)} }."),
    (
        "choice",
        "choice of exactly one",
        "{ ${1:assign(X,Y)} : ${2:value(Y)} } = ${3:1} :- ${4:item(X)}.",
    ),
    ("weak", "weak constraint", ":~ ${1:pick(X), cost(X,W)}. [${2:W}@${3:1},${4:X}]"),
    ("#minimize", "#minimize { … }", "#minimize { ${1:W},${2:X} : ${3:pick(X), cost(X,W)} }."),
    ("#maximize", "#maximize { … }", "#maximize { ${1:W},${2:X} : ${3:pick(X), gain(X,W)} }."),
];

const AGGREGATES: [Snippet; 4] = [
    ("#count", "#count { … }", "#count { ${1:X} : ${2:pick(X)} }"),
    ("#sum", "#sum { … }", "#sum { ${1:W},${2:X} : ${3:pick(X), cost(X,W)} }"),
    ("#min", "#min { … }", "#min { ${1:X} : ${2:pick(X)} }"),
    ("#max", "#max { … }", "#max { ${1:X} : ${2:pick(X)} }"),
];

/// Those that fit the place, and start with `#` if the prefix does.
pub fn snippets(prefix: &str, opens_statement: bool) -> impl Iterator<Item = Suggestion> {
    let all = if opens_statement { &STATEMENTS[..] } else { &AGGREGATES };
    let fitting = all.iter().filter(move |it| it.0.starts_with('#') == prefix.starts_with('#'));
    fitting.map(|&(word, label, text)| Suggestion {
        label: label.into(),
        ..Suggestion::word(SuggestionKind::Snippet(text), word)
    })
}
