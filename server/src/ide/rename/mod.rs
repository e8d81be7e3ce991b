//! Renames a predicate, a constant or a variable, unless that would change what the program means.

mod partners;
mod reserved;
mod spread;

use itertools::Itertools;

pub use spread::{FileEdits, Renaming, by_file, everywhere};

use super::{Cursor, Edit};
use crate::ide::claims::names as claimed;
use crate::ide::navigation::symbol_at;
use crate::ide::support::comments;
use crate::ide::support::mentions::{Mention, Symbol, mention_at, mentions, mentions_of};
use crate::program::{Location, Program};
use crate::syntax::ast::Predicate;
use crate::syntax::lexer::{TokenKind, is_token};
use crate::syntax::{Name, Span};
use crate::workspace::{CONFIG_FILE_NAME, Code, Snapshot, constant_in};

const CLAIM_WORDS: [&str; 8] = ["and", "or", "forall", "exists", "in", "true", "false", "int"];

/// Why a rename is refused.
pub type Refusal = String;

/// The name under the cursor.
pub fn prepare(snapshot: &Snapshot, cursor: Cursor) -> Option<Span> {
    let program = &snapshot.program;
    match mention_at(program, cursor) {
        Some(mention) => {
            (!reserved::is_keyword(program, &mention)).then(|| mention.location(program).span)
        }
        None => {
            let names = claimed::located(&claimed::comment_at(program, cursor)?).into_iter();
            names.map(|(location, _)| location.span).find(|span| span.touches(cursor.offset))
        }
    }
}

/// The edits in the files of this program alone.
pub fn rename(snapshot: &Snapshot, cursor: Cursor, new: &str) -> Result<Vec<Edit>, Refusal> {
    let program = &snapshot.program;
    if let Some(variable) = claimed::variable_at(program, cursor) {
        check_spelling(true, new)?;
        return match variable.others.contains(&Name::from(new)) {
            true => Err(format!("the comment has the name {new} already")),
            false => Ok(edits(variable.mentions.into_iter(), new)),
        };
    }
    let symbol = symbol_at(program, cursor).ok_or("there is no name here")?;
    if mention_at(program, cursor).is_some_and(|it| reserved::is_keyword(program, &it)) {
        return Err(format!("`{}` is a keyword here", symbol.name()));
    }
    if symbol.name() == new {
        return Ok(Vec::new());
    }
    check_spelling(matches!(symbol, Symbol::Variable(..)), new)?;
    within(snapshot, symbol, Name::from(new))
}

fn within(snapshot: &Snapshot, symbol: Symbol, new: Name) -> Result<Vec<Edit>, Refusal> {
    let program = &snapshot.program;
    let unread = snapshot.layout.failures.iter().find(|it| it.code == Code::Limit);
    if let Some(failure) = unread.filter(|_| !matches!(symbol, Symbol::Variable(..))) {
        return Err(format!("a file is not read ({})", failure.message));
    }
    reserved::check(program, symbol, new)?;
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
    let stated = all.iter().map(|mention| mention.location(program));
    Ok(edits(stated.chain(documented).chain(in_claims(program, symbol, new)?), &new))
}

fn edits(locations: impl Iterator<Item = Location>, new: &str) -> Vec<Edit> {
    locations.sorted().dedup().map(|location| Edit { location, text: new.to_owned() }).collect()
}

fn in_claims(program: &Program, symbol: Symbol, new: Name) -> Result<Vec<Location>, Refusal> {
    let named = |name| match symbol {
        Symbol::Predicate(it) => {
            [it, it.complement()].map(|it| Symbol::Predicate(Predicate { name, ..it })).to_vec()
        }
        Symbol::Constant(_) => vec![Symbol::Constant(name)],
        Symbol::Parameter(..) | Symbol::Variable(..) => Vec::new(),
    };
    let find = |name| {
        named(name).into_iter().flat_map(|it| claimed::mentions_of(program, it)).collect_vec()
    };
    let found = find(symbol.name());
    if !find(new).is_empty() {
        Err(format!("a `%@` comment has the name {new} already"))
    } else if !found.is_empty() && CLAIM_WORDS.contains(&new.as_str()) {
        Err(format!("`{new}` is a keyword in claims"))
    } else {
        Ok(found)
    }
}

fn check_spelling(is_variable: bool, new: &str) -> Result<(), Refusal> {
    let (kind, case) = match is_variable {
        true => (TokenKind::Variable, "an upper-case"),
        false => (TokenKind::Identifier, "a lower-case"),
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
    check_given_constants(snapshot, symbol, new)?;
    let is_in_reach = |mention: &Mention| match symbol {
        Symbol::Parameter(_, heading) => {
            mention.at == heading
                || program.part_heading(mention.at).is_some_and(|it| it.0 == heading)
        }
        _ => true,
    };
    // A constant with a value would replace a keyword of its new name.
    let is_free =
        matches!(symbol, Symbol::Constant(old) if program.placeholder(old, None).is_none());
    let clashes = |mention: Mention| {
        matches!(mention.symbol, Symbol::Constant(name) | Symbol::Parameter(name, _) if name == new)
            && is_in_reach(&mention)
            && !(is_free && reserved::is_keyword(program, &mention))
    };
    match program.statements().flat_map(|(at, _)| mentions(program, at)).any(clashes) {
        true => Err(format!("the program has a constant {new} already")),
        false => Ok(mentions_of(program, symbol)
            .into_iter()
            .filter(|it| !reserved::is_keyword(program, it))
            .collect()),
    }
}

/// The configuration can be edited along with the program, but a choice that is not saved cannot.
fn check_given_constants(snapshot: &Snapshot, symbol: Symbol, new: Name) -> Result<(), Refusal> {
    let setting = &snapshot.setting;
    let has = |wanted: Name, name: &str, value: &str| {
        wanted == name || !constant_in(value, &wanted).is_empty()
    };
    let saved = setting.declared().map_or(&[][..], |it| &it.assignments);
    if saved.iter().any(|it| has(new, &it.name, &it.value)) {
        return Err(format!("{CONFIG_FILE_NAME} has a constant {new} already"));
    }
    let is_saved = setting.declared().is_some_and(|it| it.instance == setting.instance);
    let is_chosen =
        |wanted| setting.instance.constants.iter().any(|(name, value)| has(wanted, name, value));
    match symbol {
        _ if is_chosen(new) => Err(format!("the chosen instance has a constant {new} already")),
        Symbol::Constant(old) if !is_saved && is_chosen(old) => {
            Err(format!("the chosen instance has the constant {old}; save the instance first"))
        }
        _ => Ok(()),
    }
}
