//! The value of an aggregate: spelled out where its tuples can be listed, and else a function of
//! its free variables, which `totals` describes.

use itertools::Itertools;

use super::expr::*;
use super::terms::Choice;
use super::totals::Total;
use super::{Encoder, Style, Symbol, narrowed, sort_for, terms_of};
use crate::logic::{self, Element, Formula, Quantifier, Term, Var};
use crate::prove::shapes::{self, Link};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::{self, Count, Max, Min, Sum, SumPlus};
use crate::syntax::ast::Relation;

/// A count is compared with a numeral up to this one by naming so many tuples.
const SMALL: i32 = 4;

/// So many tuples may be listed.
const LISTED: usize = 100;

impl Encoder<'_> {
    pub(super) fn aggregate(&mut self, aggregate: &Term) -> Expr {
        let (function, elements) = normalized(aggregate);
        let sum = self.listed_sum(function, &elements).or_else(|| self.sum_of_parts(aggregate));
        sum.map_or_else(|| self.unlisted(function, &elements), number)
    }

    /// The value of an aggregate that is not taken apart.
    pub(super) fn whole(&mut self, aggregate: &Term) -> Expr {
        let (function, elements) = normalized(aggregate);
        let sum = self.listed_sum(function, &elements);
        sum.map_or_else(|| self.unlisted(function, &elements), number)
    }

    fn unlisted(&mut self, function: AggregateFunction, elements: &[Element]) -> Expr {
        let (total, arguments) = self.total(function, elements);
        let result = self.result(&total, &arguments);
        let (is_sorted, _) = narrowed(&total.parameters, &arguments);
        match total.sort() {
            Sort::Integer => number(choose(is_sorted, result, Expr::Integer(0))),
            _ => result,
        }
    }

    /// `#count{X : p(X)} ≥ 2` as `∃X, Y (p(X) ∧ p(Y) ∧ X ≠ Y)`.
    pub(super) fn small_count(&mut self, link: Link) -> Option<Expr> {
        let (aggregate, relation, bound) = match link {
            (aggregate @ Term::Aggregate(..), relation, &Term::Integer(bound @ ..=SMALL)) => {
                (aggregate, relation, bound)
            }
            (&Term::Integer(bound @ ..=SMALL), relation, aggregate @ Term::Aggregate(..)) => {
                (aggregate, relation.flipped(), bound)
            }
            _ => return None,
        };
        let (function, elements) = normalized(aggregate);
        let is_listed = elements.iter().all(|element| element.bound.is_empty());
        if function != Count
            || is_listed
            || matches!(self.style, Style::Counts | Style::Groups)
            || !self.are_finite(&elements)
        {
            return None;
        }
        let (total, arguments) = self.total(function, &elements);
        let [reaches, exceeds] = [bound, bound + 1]
            .map(|count| self.has_at_least(&total, &arguments, count.max(0) as usize));
        Some(match relation {
            Relation::GreaterEqual => reaches,
            Relation::Greater => exceeds,
            Relation::Less => not(reaches),
            Relation::LessEqual => not(exceeds),
            Relation::Equal => and([reaches, not(exceeds)]),
            Relation::NotEqual => or([not(reaches), exceeds]),
        })
    }

    pub(super) fn are_finite(&self, elements: &[Element]) -> bool {
        elements.iter().all(|element| shapes::is_finite(element, self.variables))
    }

    /// Each tuple counts where its condition holds, unless an earlier one is the same.
    fn listed_sum(&mut self, function: AggregateFunction, elements: &[Element]) -> Option<Expr> {
        let lists = elements.iter().map(|element| self.list(element, &element.bound));
        let rows = lists.collect::<Option<Vec<_>>>()?.concat();
        if matches!(function, Min | Max) || rows.len() > LISTED {
            return None;
        }
        let summands = rows.iter().enumerate().map(|(index, (tuple, condition))| {
            let same =
                |(other, holds): &(Vec<Expr>, Expr)| and([all_equal(tuple, other), holds.clone()]);
            let is_first = not(or(rows[..index].iter().map(same)));
            let weight = if function == Count { Expr::Integer(1) } else { value(&tuple[0]) };
            let counts = and([has_weight(function, tuple), condition.clone(), is_first]);
            choose(counts, weight, Expr::Integer(0))
        });
        Some(summands.reduce(|sum, next| apply(Op::Add, sum, next)).unwrap_or(Expr::Integer(0)))
    }

    /// The tuples of an element with their conditions, if its `open` variables have few values.
    fn list(&mut self, element: &Element, open: &[Var]) -> Option<Vec<(Vec<Expr>, Expr)>> {
        let Some((&var, rest)) = open.split_first() else {
            element.tuple.iter().all(|term| term.is_argument(self.variables)).then_some(())?;
            let tuple = element.tuple.iter().map(|term| self.term(term, &mut Choice::default()));
            return Some(vec![(tuple.collect(), self.formula(&element.condition))]);
        };
        let range =
            self.short_range(&shapes::guards(Quantifier::Exists, &element.condition), var)?;
        let lists = self.unrolled(var, range, |this| this.list(element, rest));
        Some(lists.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }

    /// The function for an aggregate, and its arguments here. Aggregates that differ only in the
    /// names of their variables get the same.
    fn total(&mut self, function: AggregateFunction, elements: &[Element]) -> (Total, Vec<Expr>) {
        let whole = Formula::IsInteger(Term::Aggregate(function, elements.to_vec()));
        let free = shapes::free_variables(&whole);
        // For another value of such a variable there is no tuple.
        let is_integer = |&var: &Var| {
            let is_forced = elements.iter().all(|it| self.must_be_integer(var, &it.condition));
            self.variables.sort(var) == logic::Sort::Integer
                || is_forced && !matches!(function, Min | Max) && self.are_finite(elements)
        };
        let parameters = free.iter().map(is_integer).map(sort_for).collect_vec();
        let columns = self.columns(function, elements);
        let (row, definition) = self.apart(|this| {
            let (own, tuple) = (this.fresh_row(&parameters), this.fresh_row(&columns));
            this.scope.extend(free.iter().copied().zip(terms_of(&own)));
            let terms = terms_of(&tuple);
            let some = or(elements.iter().map(|element| this.yields(element, &terms)));
            ([own, tuple].concat(), Some(and([has_weight(function, &terms), some])))
        });
        let is_same =
            |symbol: &&Symbol| symbol.parameters == row && symbol.definition == definition;
        let set =
            self.symbols.iter().find(is_same).map(|symbol| symbol.name).unwrap_or_else(|| {
                let name = Name::from(&format!("set {}", self.symbols.len()));
                self.symbols.push(Symbol { name, parameters: row, result: Sort::Bool, definition });
                name
            });
        let function = if function == SumPlus { Sum } else { function };
        let total =
            Total { function, set, parameters, columns, is_finite: self.are_finite(elements) };
        if !self.totals.contains(&total) {
            self.totals.push(total.clone());
        }
        let argument = |&var: &Var| self.term(&Term::Variable(var), &mut Choice::default());
        (total, free.iter().map(argument).collect())
    }

    fn columns(&self, function: AggregateFunction, elements: &[Element]) -> Vec<Sort> {
        let is_integer = |element: &Element, column: usize| match &element.tuple[column] {
            _ if column == 0 && matches!(function, Sum | SumPlus) => true,
            Term::Variable(var) => self.must_be_integer(*var, &element.condition),
            term => term.is_integer(self.variables),
        };
        let width = elements.first().map_or(1, |element| element.tuple.len());
        (0..width).map(|at| sort_for(elements.iter().all(|it| is_integer(it, at)))).collect()
    }

    /// The element has the tuple.
    pub(super) fn yields(&mut self, element: &Element, tuple: &[Expr]) -> Expr {
        self.scoped(|this| {
            let mut open = element.bound.clone();
            for (term, field) in element.tuple.iter().zip(tuple) {
                let is_it = |&mut var: &mut Var| {
                    term.is(var) && this.variables.sort(var) == logic::Sort::General
                };
                let named = open.extract_if(.., is_it).collect_vec();
                this.scope.extend(named.into_iter().map(|var| (var, field.clone())));
            }
            this.quantified(Quantifier::Exists, &open, &element.condition, &mut |this| {
                let fits = element.tuple.iter().zip(tuple).map(|(term, it)| this.member(it, term));
                and([and(fits), this.formula(&element.condition)])
            })
        })
    }
}

/// A sum leaves out a tuple whose first term is no weight.
fn has_weight(function: AggregateFunction, tuple: &[Expr]) -> Expr {
    match function {
        Sum => is(Functor::Number, &tuple[0]),
        SumPlus => and([is(Functor::Number, &tuple[0]), below(Expr::Integer(0), value(&tuple[0]))]),
        Count | Min | Max => TRUE,
    }
}

/// An aggregate with the same value, whose tuples have one length and say no more than they must.
fn normalized(aggregate: &Term) -> (AggregateFunction, Vec<Element>) {
    let mut function = if let Term::Aggregate(function, _) = aggregate { *function } else { Count };
    let mut elements = aggregate.elements().to_vec();
    elements.retain(|element| function == Count || !element.tuple.is_empty());
    if matches!(function, Sum | SumPlus)
        && elements.iter().all(|it| it.tuple[0] == Term::Integer(1))
    {
        function = Count;
    }
    let weights = usize::from(function != Count);
    if let [only] = &mut elements[..]
        && only.bound.iter().all(|&var| only.tuple.iter().any(|term| shapes::reveals(term, var)))
        && only.tuple.iter().all(is_pattern)
    {
        let mut named = only.tuple[..weights].to_vec();
        for term in &only.tuple {
            let is_bound = |term: &Term| only.bound.iter().any(|&var| term.is(var));
            term.walk(&mut |term| named.extend(is_bound(term).then(|| term.clone())));
        }
        only.tuple = named.into_iter().unique().collect();
    }
    let is_ragged = !elements.iter().map(|element| element.tuple.len()).all_equal();
    for Element { tuple, .. } in elements.iter_mut().filter(|_| is_ragged) {
        let whole = Term::Function(Name::default(), tuple.clone());
        tuple.splice(weights.., [whole]);
    }
    (function, elements)
}

/// Whether the term is built without operations.
fn is_pattern(term: &Term) -> bool {
    match term {
        Term::Function(_, terms) => terms.iter().all(is_pattern),
        other => other.children().is_empty(),
    }
}
