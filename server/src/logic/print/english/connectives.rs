//! "and", "or", "not", "if" and "exactly when".

use itertools::Itertools;

use super::Speaker;
use super::clause::{Clause, Node, Shape, in_a_row, words};
use crate::logic::{Formula, Quantifier};

impl Speaker<'_> {
    pub(super) fn clause(&self, formula: &Formula) -> Clause {
        if let Some(existence) = self.existence(formula) {
            let verb = if existence.is_plural { "there are " } else { "there is " };
            return words(verb).then(existence.what);
        }
        match formula {
            _ if self.is_bare_name(formula) => self.assertion(formula),
            Formula::And(parts) if parts.is_empty() => words("nothing is required").verbal(),
            Formula::Or(parts) if parts.is_empty() => words("a contradiction arises").verbal(),
            Formula::And(_) => self.conjunction(&conjuncts(formula), Shape::Conditional),
            Formula::Or(_) => self.disjunction(formula),
            Formula::Not(inner) => self.negation(inner),
            Formula::Implies(sides) => self.conditional(&conjuncts(&sides[0]), &sides[1]),
            Formula::Iff(sides) => self.equivalence(&sides[0], &sides[1]),
            Formula::Quantified(Quantifier::All, vars, body) => self.universal(vars, body),
            Formula::Member(left, right) => self.member(left, right, true),
            Formula::IsInteger(term) => self.integer(term, true),
            _ => (self.in_words(formula, true))
                .or_else(|| self.aggregate(formula))
                .unwrap_or_else(|| self.in_symbols(formula)),
        }
    }

    /// A clause that stands alone, where even an atom needs a verb.
    pub(super) fn assertion(&self, formula: &Formula) -> Clause {
        let (atom, holds) = match formula {
            Formula::Not(inner) => (&**inner, false),
            other => (other, true),
        };
        match atom {
            Formula::Atom(predicate, _) if self.in_words(atom, true).is_none() => {
                let verb = match holds {
                    true if predicate.name.starts_with("hold") => " is true",
                    true => " holds",
                    false => " is false",
                };
                self.in_symbols(atom).say(verb).verbal()
            }
            _ => self.clause(formula),
        }
    }

    /// An atom without arguments or words, or its negation.
    fn is_bare_name(&self, formula: &Formula) -> bool {
        let atom = if let Formula::Not(inner) = formula { inner } else { formula };
        matches!(atom, Formula::Atom(_, terms) if terms.is_empty())
            && self.wording.parts(atom).is_none()
    }

    /// One part that is no more open than `last` may end the series. Otherwise it is a list.
    pub(super) fn conjunction(&self, parts: &[&Formula], last: Shape) -> Clause {
        let mut items = parts.iter().map(|part| self.clause(part)).collect_vec();
        if items.len() == 1 {
            return items.remove(0);
        }
        let open = items.iter().positions(|item| item.shape > Shape::Simple).collect_vec();
        match open[..] {
            [] => {}
            [index] if items[index].shape <= last && !is_elision(parts.last()) => {
                let item = items.remove(index);
                items.push(bounded(item));
            }
            _ if is_elision(parts.last()) => return all_of(items),
            _ => {
                // The short parts share an item.
                let (simple, mut items): (Vec<_>, Vec<_>) =
                    items.into_iter().partition(|item| item.shape == Shape::Simple);
                items.splice(..0, (!simple.is_empty()).then(|| in_a_row(simple, " and ")));
                return all_of(items);
            }
        }
        let row = in_a_row(items, " and ");
        Clause { shape: row.shape.max(Shape::And), ..row }
    }

    fn disjunction(&self, formula: &Formula) -> Clause {
        let mut items = disjuncts(formula).into_iter().map(|it| self.clause(it)).collect_vec();
        if items.len() == 1 {
            return items.remove(0);
        }
        if items.iter().all(|item| item.shape == Shape::Simple) {
            // Commas would seem to mean "and" until the last part.
            let row = items.into_iter().reduce(|row, item| row.say(" or ").then(item));
            return Clause { shape: Shape::Or, ..row.unwrap_or_default() };
        }
        let list = Node::List { heading: "at least one of these holds:", joint: " or ", items };
        Clause::default().node(list).at_least(Shape::Or)
    }

    fn negation(&self, inner: &Formula) -> Clause {
        match inner {
            Formula::Member(left, right) => self.member(left, right, false),
            Formula::IsInteger(term) => self.integer(term, false),
            Formula::Atom(..) if self.in_words(inner, true).is_none() => {
                words("not ").then(self.in_symbols(inner)).verbal()
            }
            _ => self.in_words(inner, false).unwrap_or_else(|| {
                let denied = bounded(self.clause(inner));
                let denied = match conjuncts(inner).len() {
                    _ if denied.ends_with_list() && denied.shape == Shape::And => denied,
                    1 => denied,
                    2 => words("both ").then(denied),
                    _ => denied.enclosed(),
                };
                words("it is not true that ").then(denied).at_least(Shape::Open)
            }),
        }
    }

    pub(super) fn conditional(&self, premises: &[&Formula], conclusion: &Formula) -> Clause {
        if premises.is_empty() {
            return self.assertion(conclusion);
        }
        let conclusion = match conclusion {
            Formula::Not(_) => self.assertion(conclusion),
            _ => self.clause(conclusion),
        };
        let premise = self.conjunction(premises, Shape::Open).at_most(Shape::Open);
        let start = words("if ").then(premise).node(Node::Pause).say("then ");
        start.then(conclusion.at_most(Shape::Conditional)).at_least(Shape::Conditional)
    }

    fn equivalence(&self, left: &Formula, right: &Formula) -> Clause {
        let left = self.assertion(left).at_most(Shape::Simple);
        let right = self.clause(right).at_most(Shape::Conditional);
        left.say(" exactly when ").then(right).at_least(Shape::Equivalence)
    }
}

fn all_of(items: Vec<Clause>) -> Clause {
    let list = Node::List { heading: "all of these hold:", joint: " and ", items };
    Clause::default().node(list).at_least(Shape::And)
}

/// Makes plain where a clause starts, for a place after "and", "with" or "that".
pub fn bounded(clause: Clause) -> Clause {
    match clause.shape {
        Shape::Or if clause.ends_with_list() => {
            Clause::default().node(Node::Inline("either ")).then(clause).at_least(Shape::Open)
        }
        Shape::Or => words("either ").then(clause).at_least(Shape::Open),
        _ => clause.at_most(Shape::Conditional),
    }
}

/// Those of nested conjunctions too.
pub fn conjuncts(formula: &Formula) -> Vec<&Formula> {
    match formula {
        Formula::And(parts) if !parts.is_empty() => parts.iter().flat_map(conjuncts).collect(),
        other => vec![other],
    }
}

fn disjuncts(formula: &Formula) -> Vec<&Formula> {
    match formula {
        Formula::Or(parts) if !parts.is_empty() => parts.iter().flat_map(disjuncts).collect(),
        other => vec![other],
    }
}

/// The dots of a shortened conjunction stay at its end.
fn is_elision(part: Option<&&Formula>) -> bool {
    matches!(part, Some(Formula::Opaque(pieces, _)) if pieces.iter().any(|it| it.starts_with('…')))
}
