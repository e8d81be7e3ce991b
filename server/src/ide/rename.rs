//! Renames a predicate, a constant or a variable, unless that would change what the program means.

use itertools::Itertools;

use super::{Cursor, Edit};
use crate::ide::support::comments;
use crate::ide::support::mentions::{Mention, Symbol, mention_at, mentions, mentions_of};
use crate::program::Program;
use crate::syntax::ast::Predicate;
use crate::syntax::lexer::{TokenKind, is_token};
use crate::syntax::{Name, Span};
use crate::workspace::{CONFIG_FILE_NAME, Snapshot};

/// Why a rename is refused.
pub type Refusal = String;

/// The name under the cursor.
pub fn prepare(snapshot: &Snapshot, cursor: Cursor) -> Option<Span> {
    Some(mention_at(&snapshot.program, cursor)?.location(&snapshot.program).span)
}

pub fn rename(snapshot: &Snapshot, cursor: Cursor, new: &str) -> Result<Vec<Edit>, Refusal> {
    let program = &snapshot.program;
    let symbol = mention_at(program, cursor).ok_or("there is no name here")?.symbol;
    if symbol.name() == new {
        return Ok(Vec::new());
    }
    check_spelling(symbol, new)?;
    let new = Name::from(new);
    let all = match symbol {
        Symbol::Predicate(predicate) => predicate_mentions(program, predicate, new)?,
        Symbol::Variable(..) => variable_mentions(program, symbol, new)?,
        Symbol::Constant(_) | Symbol::Parameter(..) => constant_mentions(snapshot, symbol, new)?,
    };
    let documented =
        all.iter().map(|mention| mention.symbol).dedup().filter_map(|symbol| match symbol {
            Symbol::Predicate(predicate) => Some(comments::doc_comment(program, predicate)?.0),
            _ => None,
        });
    let locations =
        all.iter().map(|mention| mention.location(program)).chain(documented).sorted().dedup();
    Ok(locations.map(|location| Edit { location, text: new.to_string() }).collect())
}

fn check_spelling(symbol: Symbol, new: &str) -> Result<(), Refusal> {
    let (kind, case) = match symbol {
        Symbol::Variable(..) => (TokenKind::Variable, "an upper-case"),
        _ => (TokenKind::Identifier, "a lower-case"),
    };
    match is_token(new, kind) {
        true => Ok(()),
        false if new == "not" => Err("`not` is a keyword".into()),
        false => Err(format!(
            "the name must start with {case} letter, and hold only ASCII letters, digits, _ and '"
        )),
    }
}

/// `p` and `-p` go together, since they exclude each other.
fn predicate_mentions(
    program: &Program,
    old: Predicate,
    new: Name,
) -> Result<Vec<Mention>, Refusal> {
    let both = [old, old.complement()];
    let mut renamed = both.iter().map(|&it| Predicate { name: new, ..it });
    if let Some(taken) = renamed.find(|&it| program.entry(it).is_some()) {
        return Err(format!("the program has {taken} already"));
    }
    let all = both.iter().flat_map(|&it| mentions_of(program, Symbol::Predicate(it))).collect_vec();
    for at in all.iter().map(|mention| mention.at).dedup() {
        let occurrences = program.statement(at).occurrences();
        let mut pairs = occurrences.iter().tuple_windows();
        if pairs.any(|(a, b)| {
            a.span == b.span
                && a.predicate != b.predicate
                && [a, b].iter().any(|it| both.contains(&it.predicate))
        }) {
            return Err(format!("{old} shares its name with another arity in a pool"));
        }
    }
    Ok(all)
}

fn variable_mentions(
    program: &Program,
    symbol: Symbol,
    new: Name,
) -> Result<Vec<Mention>, Refusal> {
    let Symbol::Variable(_, own) = symbol else { return Ok(Vec::new()) };
    let clashes = |mention: &Mention| match mention.symbol {
        Symbol::Variable(name, other) if name == new && other.rule == own.rule => {
            other.local.is_none() || own.local.is_none() || other.local == own.local
        }
        _ => false,
    };
    match mentions(program, own.at).iter().any(clashes) {
        true => Err(format!("the rule has a variable {new} already")),
        false => Ok(mentions_of(program, symbol)),
    }
}

fn constant_mentions(
    snapshot: &Snapshot,
    symbol: Symbol,
    new: Name,
) -> Result<Vec<Mention>, Refusal> {
    let program = &snapshot.program;
    let is_global = matches!(symbol, Symbol::Constant(_));
    let mut names = [Some(new), is_global.then(|| symbol.name())].into_iter().flatten();
    if let Some(name) = names.find(|name| snapshot.setting.constants.contains_key(name.as_str())) {
        return Err(format!("{CONFIG_FILE_NAME} sets the constant {name}"));
    }
    let is_in_reach = |mention: &Mention| match symbol {
        Symbol::Parameter(_, heading) => {
            mention.at == heading
                || program.part_heading(mention.at).is_some_and(|it| it.0 == heading)
        }
        _ => true,
    };
    let clashes = |mention: Mention| {
        matches!(mention.symbol, Symbol::Constant(name) | Symbol::Parameter(name, _) if name == new)
            && is_in_reach(&mention)
    };
    match program.statements().flat_map(|(at, _)| mentions(program, at)).any(clashes) {
        true => Err(format!("the program has a constant {new} already")),
        false => Ok(mentions_of(program, symbol)),
    }
}
