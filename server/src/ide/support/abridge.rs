//! Shortens a formula at its structure, so that what it defines or concludes is the last to go.

use itertools::Itertools;

use crate::logic::{Formula, Sentence, Term};

/// No part is worth showing in fewer characters.
const SCRAP: usize = 16;

/// A scrap of an atom has at most so many arguments.
const ARGUMENTS: usize = 8;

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

pub fn shorten(formula: &mut Formula, room: usize) {
    if size(formula) <= room {
        return;
    }
    match formula {
        Formula::Quantified(_, vars, body) => {
            shorten(body, room.saturating_sub(JOINT * vars.len()))
        }
        Formula::Not(inner) => shorten(inner, room),
        Formula::Iff(sides) => {
            shorten(&mut sides[0], room);
            let rest = room.saturating_sub(size(&sides[0]));
            shorten_or_drop(&mut sides[1], rest);
        }
        Formula::Implies(sides) => {
            let [premise, conclusion] = &mut **sides;
            let share = room.saturating_sub(size(premise)).max(room * 2 / 3);
            match premise {
                // It is what a choice rule is about, as the left side of a definition is.
                Formula::Atom(..) if matches!(conclusion, Formula::And(_) | Formula::Or(_)) => {
                    shorten(premise, room);
                    shorten_or_drop(conclusion, room.saturating_sub(size(premise)));
                }
                _ => {
                    shorten(conclusion, share);
                    shorten_or_drop(premise, room.saturating_sub(size(conclusion)));
                }
            }
        }
        Formula::And(parts) => shorten_conjunction(parts, room),
        Formula::Or(parts) => shorten_disjunction(parts, room),
        Formula::Atom(_, arguments) if room < SCRAP => shorten_arguments(arguments),
        _ => formula.for_each_term_mut(|term| shorten_term(term, room)),
    }
}

fn shorten_or_drop(formula: &mut Formula, room: usize) {
    shorten(formula, room);
    if size(formula) > room + SCRAP {
        *formula = Formula::opaque("…".into());
    }
}

/// Keeps the parts that there is room for, and at least one. Text outside the theory goes first.
fn shorten_conjunction(parts: &mut Vec<Formula>, mut room: usize) {
    let count = parts.len();
    let is_text = |part: &Formula| matches!(part, Formula::Opaque(..));
    if !parts.iter().all(is_text) {
        parts.retain(|part| !is_text(part));
    }
    let mut is_first = true;
    parts.retain_mut(|part| admits(part, &mut room, std::mem::take(&mut is_first)));
    parts.extend((parts.len() < count).then(|| Formula::opaque("…".into())));
}

/// Keeps the first parts, which are the first rules, and counts the others.
fn shorten_disjunction(parts: &mut Vec<Formula>, mut room: usize) {
    // What an earlier elision counts is not known here.
    let is_counted = !matches!(parts.last(), Some(Formula::Opaque(..)));
    let mut all = parts.iter_mut().enumerate();
    let Some(kept) = all.position(|(index, part)| !admits(part, &mut room, index == 0)) else {
        return;
    };
    let more = parts.split_off(kept).len();
    parts.push(Formula::opaque(if is_counted { format!("… {more} more") } else { "…".into() }));
}

/// Takes room for a part, which is shortened if much is left.
fn admits(part: &mut Formula, room: &mut usize, is_first: bool) -> bool {
    if is_first || *room > 4 * SCRAP {
        shorten(part, *room);
    }
    let fits = is_first || size(part) <= *room;
    if fits {
        *room = room.saturating_sub(size(part) + JOINT);
    }
    fits
}

/// Leaves out the largest, and of several the last.
fn shorten_arguments(arguments: &mut Vec<Term>) {
    let ellipsis = Term::Symbol("…".into());
    if arguments.len() > ARGUMENTS {
        arguments.splice(ARGUMENTS - 1.., [ellipsis.clone()]);
    }
    let mut total: usize = arguments.iter().map(term_size).sum();
    for argument in arguments.iter_mut().sorted_by_key(|it| term_size(it)).rev() {
        if total > 2 * SCRAP && term_size(argument) > term_size(&ellipsis) {
            total -= term_size(argument) - term_size(&ellipsis);
            argument.clone_from(&ellipsis);
        }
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
                if room < 2 * SCRAP && element.tuple.len() > 2 {
                    let more = element.tuple.split_off(1).len();
                    element.tuple.push(Term::Elided(more));
                }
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
pub fn size(formula: &Formula) -> usize {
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

/// Leaves out each long list of variables between a quantifier and its parenthesis. `text` is one
/// line, and stays as it is in LaTeX.
pub fn without_variables(text: String) -> String {
    let is_variable = |word: &str| word.starts_with(|it: char| it.is_ascii_uppercase());
    let without_list = |rest: &str| match rest.split_once(" (") {
        Some((list, body)) if list.len() > SCRAP / 2 && list.split(' ').all(is_variable) => {
            format!("… ({body}")
        }
        _ => rest.to_owned(),
    };
    ["∀", "∃", "forall ", "exists "].into_iter().fold(text, |text, quantifier| {
        let mut pieces = text.split(quantifier);
        let first = pieces.next().unwrap_or_default().to_owned();
        [first].into_iter().chain(pieces.map(without_list)).join(quantifier)
    })
}
