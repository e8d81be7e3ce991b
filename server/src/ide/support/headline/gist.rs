//! Says what the long parts of a formula are: `one of 5 cases on move, wait`.

use itertools::Itertools;

use super::guards::Guards;
use crate::ide::support::abridge::{shorten, size};
use crate::ide::support::words::counted;
use crate::logic::{Formula, Sentence, Term};

/// About what "3 more conditions on a, b" takes.
const WORDS: usize = 30;

/// The names of predicates in those words take at most this share of the room.
const NAMES: usize = 2;

/// Of a string in a long atom, so many characters stay.
const STRING: usize = 20;

pub struct Gist<'a> {
    pub guards: Guards<'a>,
    pub is_english: bool,
}

impl Gist<'_> {
    pub fn line(
        &self,
        sentence: &Sentence,
        characters: usize,
        show: impl Fn(&Sentence) -> String,
    ) -> String {
        // Sizes are estimates, so the first attempt is a generous one.
        let mut room = characters * 3 / 2;
        loop {
            let mut shorter = sentence.clone();
            self.condense(&mut shorter.formula, room, room / NAMES);
            let text = show(&shorter);
            if room == 0 || text.chars().count() <= characters {
                return text;
            }
            room = room * 9 / 10;
        }
    }

    /// `names` is the room for the names of the predicates in a part that is left out.
    fn condense(&self, formula: &mut Formula, room: usize, names: usize) {
        if size(formula) <= room {
            return;
        }
        match formula {
            Formula::Quantified(_, _, inner) | Formula::Not(inner) => {
                self.condense(inner, room, names)
            }
            Formula::Iff(sides) | Formula::Implies(sides) => {
                let [first, second] = &mut **sides;
                let (small, large) =
                    if size(first) <= size(second) { (first, second) } else { (second, first) };
                self.condense(small, room * 2 / 3, names);
                self.condense(large, room.saturating_sub(size(small)), names);
            }
            Formula::Or(cases) if cases.len() > 1 => *formula = self.cases(cases, names),
            Formula::And(parts) => *formula = self.conditions(std::mem::take(parts), room, names),
            Formula::Atom(_, arguments) => {
                arguments.iter_mut().for_each(clip);
                shorten(formula, room);
            }
            Formula::Opaque(pieces, terms) if terms.iter().any(Term::is_aggregate) => {
                terms.iter_mut().for_each(|term| self.aggregate(term, room, names));
                for caption in pieces.iter_mut().filter(|it| it.starts_with(" with ")) {
                    *caption = " by priority".into();
                }
            }
            _ if formula.has_aggregate() => {
                formula.for_each_term_mut(|term| self.aggregate(term, room, names));
            }
            _ => shorten(formula, room),
        }
    }

    fn cases(&self, cases: &[Formula], names: usize) -> Formula {
        // What an earlier elision counts is not known here.
        let count = match cases.last() {
            Some(Formula::Opaque(pieces, _)) if pieces.iter().any(|it| it.starts_with('…')) => {
                "many".into()
            }
            _ => cases.len().to_string(),
        };
        self.words(format!("one of {count} cases"), "holds", cases, names)
    }

    /// Keeps the parts that fit whole, and guards only if all others do.
    fn conditions(&self, parts: Vec<Formula>, room: usize, names: usize) -> Formula {
        let mut left = room.saturating_sub(WORDS);
        let (mut kept, mut rest) = (Vec::new(), Vec::new());
        for part in parts.into_iter().sorted_by_key(|part| self.guards.is_guard(part)) {
            let is_wanted = rest.len() < 2 || !self.guards.is_guard(&part);
            match left.checked_sub(size(&part) + 1).filter(|_| is_wanted) {
                Some(less) => {
                    left = less;
                    kept.push(part);
                }
                None => rest.push(part),
            }
        }
        let total: usize = rest.iter().map(size).sum();
        match rest.iter().position(|part| 3 * size(part) > 2 * total && size(part) > WORDS) {
            _ if rest.is_empty() => {}
            // The rest is mostly one part, which has its own gist.
            Some(index) if room > WORDS / 2 => {
                let mut main = rest.remove(index);
                self.condense(&mut main, left + WORDS / 2, names);
                kept.push(main);
                kept.extend((!rest.is_empty()).then(|| Formula::opaque("…".into())));
            }
            _ => {
                let noun = if kept.is_empty() { "condition" } else { "more condition" };
                let verb = if rest.len() == 1 { "holds" } else { "hold" };
                kept.push(self.words(counted(rest.len(), noun), verb, &rest, names));
            }
        }
        Formula::and(kept)
    }

    fn aggregate(&self, term: &mut Term, room: usize, names: usize) {
        let Term::Aggregate(_, elements) = term else { return };
        let more = elements.len().saturating_sub(1);
        elements.truncate(2);
        if let Some(second) = elements.get_mut(1) {
            (second.tuple, second.condition) = (vec![Term::Elided(more)], Formula::TRUE);
        }
        let Some(first) = elements.first_mut() else { return };
        // English tells from the tuple what is counted, and would take the dots for a constant.
        if !self.is_english && room < 2 * WORDS && first.tuple.len() > 2 {
            first.tuple.splice(1.., [Term::Symbol("…".into())]);
        }
        self.condense(&mut first.condition, room.saturating_sub(WORDS / 2), names);
    }

    fn words(&self, what: String, verb: &str, parts: &[Formula], names: usize) -> Formula {
        Formula::opaque(match (self.names(parts, names), self.is_english) {
            (Some(names), true) => format!("{what} {verb} (on {names})"),
            (Some(names), false) => format!("{what} on {names}"),
            (None, true) => format!("{what} {verb}"),
            (None, false) => what,
        })
    }

    /// The predicates that there is room for: the first of each part, then the second, and those of
    /// guards last.
    fn names(&self, parts: &[Formula], room: usize) -> Option<String> {
        let mut all = Vec::new();
        for part in parts {
            let mut place = 0;
            part.walk(&mut |formula| {
                if let Formula::Atom(predicate, _) = formula {
                    let is_guard = self.guards.is_guard(formula);
                    let sign = if predicate.negated { "-" } else { "" };
                    all.push(((is_guard, place), format!("{sign}{}", predicate.name)));
                    place += usize::from(!is_guard);
                }
            });
        }
        let all = all.into_iter().sorted_by_key(|it| it.0).map(|it| it.1).unique().collect_vec();
        let mut used = 0;
        let fits = |name: &&String| {
            used += name.len() + ", ".len();
            used <= room
        };
        let shown = all.iter().take_while(fits).map(String::as_str).collect_vec();
        let dots = (shown.len() < all.len()).then_some("…");
        (!shown.is_empty()).then(|| shown.into_iter().chain(dots).join(", "))
    }
}

/// The start of a message tells one `error("…")` from the next.
fn clip(term: &mut Term) {
    if let Term::String(text) = term
        && let Some((end, _)) = text.char_indices().nth(STRING)
    {
        *text = format!("{}…", &text[..end]).into();
    }
}
