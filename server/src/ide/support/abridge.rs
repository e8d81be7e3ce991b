//! Shortens a formula at its structure, so that what it defines or concludes is the last to go.

use crate::logic::{Formula, Sentence, Term};

/// No part is worth showing in fewer characters.
const SCRAP: usize = 16;

/// Roughly what a connective, a comma or a pair of parentheses takes.
const JOINT: usize = 3;

/// The first result of `show` that `fits`, from the whole sentence down to a scrap of it. About
/// `characters` is where shortening starts.
pub fn abridged(
    sentence: &Sentence,
    characters: usize,
    show: impl Fn(&Sentence) -> String,
    fits: impl Fn(&str) -> bool,
) -> String {
    let whole = size(&sentence.formula);
    // Sizes are estimates, so the first attempt is a generous one.
    let mut room = whole.min(characters.saturating_mul(3) / 2);
    loop {
        let mut shorter = sentence.clone();
        shorten(&mut shorter.formula, room);
        let text = show(&shorter);
        if room == 0 || fits(&text) {
            return text;
        }
        room = room * 9 / 10;
    }
}

fn shorten(formula: &mut Formula, room: usize) {
    if size(formula) <= room {
        return;
    }
    match formula {
        Formula::Quantified(_, vars, body) => {
            shorten(body, room.saturating_sub(JOINT * vars.len()))
        }
        Formula::Not(inner) => shorten(inner, room),
        Formula::Iff(sides) => {
            let rest = room.saturating_sub(size(&sides[0]));
            shorten_or_drop(&mut sides[1], rest);
        }
        Formula::Implies(sides) => {
            let [premise, conclusion] = &mut **sides;
            shorten(conclusion, room.saturating_sub(size(premise)).max(room * 2 / 3));
            // A lone atom is what a choice rule is about.
            if !matches!(premise, Formula::Atom(..)) {
                shorten_or_drop(premise, room.saturating_sub(size(conclusion)));
            }
        }
        Formula::And(parts) => shorten_series(parts, room, |_| "…".into()),
        Formula::Or(parts) => shorten_series(parts, room, |count| format!("… {count} more")),
        _ => formula.for_each_term_mut(|term| shorten_term(term, room)),
    }
}

fn shorten_or_drop(formula: &mut Formula, room: usize) {
    shorten(formula, room);
    if size(formula) > room.max(SCRAP) + SCRAP {
        *formula = Formula::opaque("…".into());
    }
}

fn shorten_series(parts: &mut Vec<Formula>, mut room: usize, rest: impl Fn(usize) -> String) {
    // What an earlier elision counts is not known here.
    let is_counted = !matches!(parts.last(), Some(Formula::Opaque(..)));
    let (count, mut kept) = (parts.len(), 0);
    for part in parts.iter_mut() {
        if kept == 0 || room > 4 * SCRAP {
            shorten(part, room);
        }
        if kept > 0 && size(part) > room {
            break;
        }
        room = room.saturating_sub(size(part) + JOINT);
        kept += 1;
    }
    if kept < count {
        parts.truncate(kept);
        parts.push(Formula::opaque(if is_counted { rest(count - kept) } else { "…".into() }));
    }
}

fn shorten_term(term: &mut Term, room: usize) {
    match term {
        Term::Set(members) => {
            let kept = fitting(members.iter().map(term_size), room.saturating_sub(2 * SCRAP));
            let count = |member: Term| if let Term::Elided(count) = member { count } else { 1 };
            let more: usize = members.drain(kept..).map(count).sum();
            members.extend((more > 0).then_some(Term::Elided(more)));
        }
        Term::Aggregate(_, elements) => {
            let kept = elements.len().min((room / (2 * SCRAP)).max(1));
            let more = elements.len() - kept;
            elements.truncate(kept + 1);
            for element in &mut elements[..kept] {
                shorten_or_drop(&mut element.condition, (room / kept).saturating_sub(SCRAP));
            }
            if let Some(last) = elements.get_mut(kept) {
                (last.tuple, last.condition) = (vec![Term::Elided(more)], Formula::TRUE);
            }
        }
        _ => {}
    }
}

/// How many of the first items fit, and at least one if there is one.
fn fitting(sizes: impl Iterator<Item = usize>, room: usize) -> usize {
    let mut used = 0;
    let fits = |&(index, size): &(usize, usize)| {
        used += size;
        index == 0 || used <= room
    };
    sizes.enumerate().take_while(fits).count()
}

/// About as many characters as the formula takes.
fn size(formula: &Formula) -> usize {
    let mut total = match formula {
        Formula::Atom(predicate, _) => predicate.name.len(),
        Formula::Opaque(pieces, _) => pieces.iter().map(|it| it.chars().count()).sum(),
        Formula::Quantified(_, vars, _) => JOINT * (vars.len() + 1),
        _ => JOINT * formula.children().len().saturating_sub(1),
    };
    formula.for_each_term(|term| total += term_size(term));
    total + formula.children().iter().map(size).sum::<usize>()
}

fn term_size(term: &Term) -> usize {
    let own = match term {
        Term::Symbol(name) | Term::String(name) | Term::Function(name, _) => name.len(),
        Term::Aggregate(..) | Term::Elided(_) => 2 * JOINT,
        _ => 0,
    };
    let elements = term.elements().iter();
    let elements =
        elements.map(|it| size(&it.condition) + it.tuple.iter().map(term_size).sum::<usize>());
    JOINT + own + term.children().iter().map(term_size).chain(elements).sum::<usize>()
}
