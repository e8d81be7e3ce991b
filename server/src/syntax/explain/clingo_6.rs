//! Forms that only clingo 6 reads.

use super::{Finding, Stuck};
use crate::syntax::lexer::TokenKind;

pub(super) fn recognize(stuck: &Stuck) -> Option<Finding> {
    let token = stuck.token()?;
    let (before, found) = (stuck.previous(), token.text(stuck.text));
    let after = stuck.word(stuck.tokens.get(stuck.index + 1).copied());
    let is_adjacent = before.is_some_and(|it| it.span.end == token.span.start);
    let (form, advice) = match (stuck.word(before), found) {
        ("(" | "," | ";", "*")
            if stuck.word(stuck.open_bracket()) == "(" && [")", ",", ";"].contains(&after) =>
        {
            ("`*` as an argument", "write `_`")
        }
        ("f", _) if is_adjacent && token.kind == TokenKind::String => {
            ("an f-string", "build the string in a script, and call that with `@`")
        }
        ("" | ".", "[") if ["true", "false"].contains(&after) => (
            "`[true]` or `[false]` after `#show p/1.`",
            "remove it, and list only the predicates that you want to see",
        ),
        _ => return None,
    };
    Some((token.span, format!("{form} is clingo 6 syntax, which clingo 5 does not read: {advice}")))
}
