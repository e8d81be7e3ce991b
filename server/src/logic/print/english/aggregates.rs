//! "there are at most 3 guests G with …", and "the sum of W is at most 9, taken over …".

use itertools::Itertools;

use super::Speaker;
use super::atoms::plural;
use super::clause::{Clause, Node, Shape, code, in_a_row, words};
use super::connectives::{bounded, conjuncts};
use super::quantifiers::Existence;
use crate::logic::{Element, Formula, Term};
use crate::syntax::ast::{AggregateFunction, Relation};

/// A comparison of one aggregate, with the aggregate on the left of each guard.
struct Guarded<'a> {
    function: AggregateFunction,
    elements: &'a [Element],
    guards: Vec<(Relation, &'a Term)>,
}

impl Speaker<'_> {
    /// For a count of the values of some variables.
    pub(super) fn count(&self, formula: &Formula) -> Option<Existence> {
        let Guarded { function: AggregateFunction::Count, elements: [element], guards } =
            Guarded::of(formula)?
        else {
            return None;
        };
        let Element { bound, condition, .. } = Some(element).filter(|it| counts_values(it))?;
        let (quantity, is_plural) = self.quantity(&guards)?;
        let what = if is_plural { self.many(element) } else { self.one(bound, condition) };
        Some(Existence { is_plural, what: quantity.say(" ").then(what) })
    }

    pub(super) fn aggregate(&self, formula: &Formula) -> Option<Clause> {
        if let Formula::Opaque(pieces, terms) = formula
            && let ([verb, priority], [Term::Aggregate(function, elements)]) =
                (&pieces[..], &terms[..])
        {
            return Some(words(verb).then(self.objective(
                counting(*function, elements),
                elements,
                priority,
            )));
        }
        let guarded = Guarded::of(formula)?;
        self.selection(&guarded).or_else(|| {
            let Guarded { function, elements, guards } = guarded;
            let guards =
                guards.iter().map(|&(it, term)| words(comparative(it)).then(self.term(term)));
            let start =
                self.subject(function, elements).say(" is ").then(in_a_row(guards, " and "));
            Some(start.then(self.taken_over(elements)))
        })
    }

    fn objective(
        &self,
        function: AggregateFunction,
        elements: &[Element],
        priority: &str,
    ) -> Clause {
        match (function, elements) {
            (AggregateFunction::Count, [only]) if counts_values(only) && priority.is_empty() => {
                words("the number of ").then(self.many(only))
            }
            (AggregateFunction::Count, [only]) if counts_values(only) => {
                words(format!("({}) the number of ", priority.trim())).then(self.many(only))
            }
            _ => self.subject(function, elements).say(priority).then(self.taken_over(elements)),
        }
    }

    /// "exactly one of a, b and c is true".
    fn selection(&self, Guarded { function, elements, guards }: &Guarded) -> Option<Clause> {
        let is_single = |it: &Element| it.bound.is_empty() && it.tuple.iter().all(is_plain);
        let are_distinct = |[a, b]: [&Element; 2]| differ(&a.tuple, &b.tuple);
        let suits = *function == AggregateFunction::Count
            && (2..=SELECTION).contains(&elements.len())
            && elements.iter().all(is_single)
            && elements.iter().array_combinations().all(are_distinct);
        let (quantity, is_plural) = self.quantity(guards).filter(|_| suits)?;
        let item = |Element { condition, .. }: &Element| match condition {
            Formula::Atom(..) if self.wording.parts(condition).is_none() => {
                self.in_symbols(condition)
            }
            _ => self.clause(condition).enclosed(),
        };
        let atoms = in_a_row(elements.iter().map(item), " and ");
        let verb = if is_plural { " are true" } else { " is true" };
        Some(quantity.say(" of ").then(atoms).say(verb).at_least(Shape::Open))
    }

    /// "at most 3", and whether a plural follows.
    fn quantity(&self, guards: &[(Relation, &Term)]) -> Option<(Clause, bool)> {
        match *guards {
            [(relation, term)] => {
                let start = words(match relation {
                    Relation::NotEqual => return None,
                    Relation::Equal => "exactly ",
                    Relation::Less => "fewer than ",
                    other => comparative(other),
                });
                let is_one = *term == Term::Integer(1);
                Some((start.then(if is_one { words("one") } else { self.term(term) }), !is_one))
            }
            [(Relation::GreaterEqual, low), (Relation::LessEqual, high)] => Some((
                words("between ").then(self.term(low)).say(" and ").then(self.term(high)),
                true,
            )),
            _ => None,
        }
    }

    /// "guests G with …", "values of X with …" or "combinations of X and Y with …".
    fn many(&self, Element { bound, condition, .. }: &Element) -> Clause {
        let [var] = bound[..] else {
            return words("combinations of ").then(self.described(bound, condition));
        };
        let mut rest = conjuncts(condition);
        let (noun, conditions) = match self.binders(bound, &mut rest)[0].1.and_then(plural) {
            Some(noun) => (noun.say(" "), rest),
            None => (words("values of "), conjuncts(condition)),
        };
        noun.then(self.term(&Term::Variable(var))).then(self.such_that(&conditions))
    }

    fn subject(&self, function: AggregateFunction, elements: &[Element]) -> Clause {
        let start = words(match function {
            AggregateFunction::Count => return words("the count"),
            AggregateFunction::Sum => "the sum of ",
            AggregateFunction::SumPlus => "the sum of the positive values of ",
            AggregateFunction::Min => "the minimum of ",
            AggregateFunction::Max => "the maximum of ",
        });
        let written = |it: &Element| it.tuple.first().map(|term| self.printer.on_one_line(term));
        match elements.first().and_then(|first| first.tuple.first()) {
            Some(weight) if elements.iter().map(written).all_equal() => {
                start.then(self.term(weight))
            }
            _ => start.say("the first terms"),
        }
    }

    fn taken_over(&self, elements: &[Element]) -> Clause {
        let mut items = elements.iter().map(|element| self.element(element)).collect_vec();
        let rest = match items.len() {
            0 => words(" nothing"),
            1 => words(" ").then(items.remove(0)),
            _ => (Clause::default().node(Node::Inline(" "))).node(Node::List {
                heading: ":",
                joint: " and ",
                items,
            }),
        };
        words(", taken over").then(rest).at_least(Shape::Open)
    }

    fn element(&self, Element { bound, tuple, condition }: &Element) -> Clause {
        let terms = tuple.iter().map(|term| self.printer.on_one_line(term)).join(", ");
        let row = match &tuple[..] {
            [elided @ Term::Elided(_)] => return self.term(elided),
            [_] if terms.starts_with('(') => code(format!("({terms},)")),
            [only] => self.term(only),
            _ => code(format!("({terms})")),
        };
        let item = match bound[..] {
            [] if condition.is_true() => words("the tuple ").then(row),
            [] => words("the tuple ").then(row).say(" if ").then(bounded(self.clause(condition))),
            _ => words("all distinct ").then(row).then(self.such_that(&conjuncts(condition))),
        };
        item.at_least(Shape::Open)
    }
}

/// More atoms than these are not compared pair by pair.
const SELECTION: usize = 24;

impl<'a> Guarded<'a> {
    fn of(formula: &'a Formula) -> Option<Self> {
        let (aggregate, guards) = match formula {
            Formula::Compare(left, relation, right) if left.is_aggregate() => {
                (left, vec![(*relation, right)])
            }
            Formula::Compare(left, relation, right) => (right, vec![(relation.flipped(), left)]),
            Formula::Chain(low, links) => match &links[..] {
                [(first, middle), (second, high)] => {
                    (middle, vec![(first.flipped(), low), (*second, high)])
                }
                _ => return None,
            },
            _ => return None,
        };
        let Term::Aggregate(function, elements) = aggregate else { return None };
        let is_alone = !guards.iter().any(|(_, term)| term.is_aggregate());
        is_alone.then_some(Self { function: counting(*function, elements), elements, guards })
    }
}

/// A sum of ones is a count.
fn counting(function: AggregateFunction, elements: &[Element]) -> AggregateFunction {
    let is_sum = matches!(function, AggregateFunction::Sum | AggregateFunction::SumPlus);
    let weighs_one = |element: &Element| element.tuple.first() == Some(&Term::Integer(1));
    if is_sum && elements.iter().all(weighs_one) { AggregateFunction::Count } else { function }
}

/// Whether there are as many tuples as values of its variables.
fn counts_values(Element { bound, tuple, .. }: &Element) -> bool {
    !bound.is_empty() && tuple.iter().all(is_plain)
}

fn comparative(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "",
        Relation::NotEqual => "not ",
        Relation::Less => "less than ",
        Relation::LessEqual => "at most ",
        Relation::Greater => "more than ",
        Relation::GreaterEqual => "at least ",
    }
}

/// Such a term has one value, and another for other values of its variables.
fn is_plain(term: &Term) -> bool {
    match term {
        Term::Function(_, terms) => terms.iter().all(is_plain),
        Term::Call(..) | Term::Set(_) | Term::Elided(_) => false,
        other => other.children().is_empty(),
    }
}

/// Whether two plain tuples differ whatever their variables and placeholders are.
fn differ(these: &[Term], those: &[Term]) -> bool {
    let is_unknown = |term: &Term| matches!(term, Term::Variable(_) | Term::Placeholder(..));
    let differs = |pair: (&Term, &Term)| match pair {
        (Term::Function(f, these), Term::Function(g, those)) => f != g || differ(these, those),
        (this, that) => this != that && !is_unknown(this) && !is_unknown(that),
    };
    these.len() != those.len() || these.iter().zip(those).any(differs)
}
