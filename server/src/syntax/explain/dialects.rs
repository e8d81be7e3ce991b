//! Forms that other systems accept and clingo 5 does not.

use super::{Finding, Stuck};
use crate::syntax::lexer::TokenKind;

/// Words of gringo 3, with what to write today.
const GRINGO_3: [(&str, &str); 14] = [
    ("#hide", "list what you want to see with `#show p/1.`, or hide all atoms with `#show.`"),
    ("#domain", "add the domain atom to the body of each rule that uses the variable"),
    ("#compute", "write constraints"),
    ("#base", "write `#program base.`"),
    ("#cumulative", "write `#program step(t).`"),
    ("#volatile", "write `#program check(t).` with an `#external`"),
    ("#begin_lua", "write `#script (lua) … #end.`"),
    ("#abs", "write `|X|`"),
    ("#mod", "write `X \\ Y`"),
    ("#div", "write `X / Y`"),
    ("#pow", "write `X ** Y`"),
    ("#avg", "compare a `#sum` with a `#count`"),
    ("#even", "write `N = #count{…}, N \\ 2 = 0`"),
    ("#odd", "write `N = #count{…}, N \\ 2 = 1`"),
];

const ASPRIN: [&str; 2] = ["#preference", "#optimize"];

pub(super) fn recognize(stuck: &Stuck) -> Option<Finding> {
    let token = stuck.token()?;
    let (before, found) = (stuck.word(stuck.previous()), token.text(stuck.text));
    let old = |form: &str, advice: &str| {
        Some((token.span, format!("{form} is gringo 3 syntax: {advice}")))
    };
    if let Some((word, advice)) = GRINGO_3.iter().find(|(word, _)| *word == found) {
        return old(&format!("`{word}`"), advice);
    }
    if ASPRIN.contains(&found) {
        let message = format!(
            "`{found}` is an asprin directive, which clingo does not read: run this file with asprin, or write `#minimize`"
        );
        return Some((token.span, message));
    }
    let is_closed =
        || stuck.tokens[stuck.index..].iter().any(|later| later.text(stuck.text) == "]");
    let in_objective = ["#minimi", "#maximi"].iter().any(|word| stuck.text.starts_with(word));
    match found {
        "[" if in_objective => {
            old("an objective in `[ ]`", &format!("write `{before}{{ W,X : p(X,W) }}.`"))
        }
        "[" if is_closed() && stuck.word(stuck.open_bracket()) != "(" => {
            old("an aggregate in `[ ]`", "write `#sum{ W,X : p(X,W) }`")
        }
        ":" if follows_condition(stuck) => old("`a : b : c`", "write `a : b, c`"),
        "," if stuck.word(stuck.open_bracket()) == "{" => {
            old("a comma between the elements of `{ }`", "write `{ a; b }`")
        }
        ":" | "="
            if before == ":"
                || found == ":"
                    && stuck.word(stuck.tokens.get(stuck.index + 1).copied()) == "=" =>
        {
            old("`:=`", "write `=`")
        }
        "$" => Some((
            token.span,
            "`$` constraints were removed in clingo 5.6: use theory atoms with clingcon".into(),
        )),
        _ => None,
    }
}

/// Whether the current element already has a colon.
fn follows_condition(stuck: &Stuck) -> bool {
    let mut depth = 0;
    for token in stuck.tokens[..stuck.index].iter().rev() {
        match token.kind {
            TokenKind::Close => depth += 1,
            TokenKind::Open if depth > 0 => depth -= 1,
            TokenKind::Colon if depth == 0 => return true,
            TokenKind::Open | TokenKind::Neck | TokenKind::Semicolon if depth == 0 => return false,
            _ => {}
        }
    }
    false
}
