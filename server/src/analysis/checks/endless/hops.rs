//! How a rule hands a value from an atom of its body to its head.

use itertools::Itertools;

use crate::syntax::ast::*;
use crate::syntax::{Name, Span, plain_literals};

/// A rule with more atoms or arguments is not searched.
const WIDTH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    None,
    Up,
    Down,
    /// By a function around it.
    Nested,
}

/// An argument of an atom. If a head and its source have the same function at some place, the
/// arguments of that function count as their own.
#[derive(Clone)]
pub struct Slot<'a> {
    pub predicate: Predicate,
    pub row: Vec<&'a Term>,
    pub index: usize,
}

pub struct Hop<'a> {
    pub rule: &'a Rule,
    pub head: Slot<'a>,
    pub source: Slot<'a>,
    pub variable: Name,
    /// The variable of the head and the literal that computes it, as in `U = T+1`.
    pub alias: Option<(Name, &'a Literal)>,
    pub growth: Growth,
    /// The term that changes the value.
    pub moving: Span,
}

impl<'a> Slot<'a> {
    /// The other arguments, with their indices.
    pub fn others(&self) -> impl Iterator<Item = (usize, &'a Term)> {
        self.row.iter().copied().enumerate().filter(|&(index, _)| index != self.index)
    }
}

impl Hop<'_> {
    /// Whether whatever this hop derives is a source of the next.
    pub fn feeds(&self, next: &Hop) -> bool {
        let (head, source) = (&self.head, &next.source);
        let is_met = |(index, pattern): (usize, &Term)| {
            matches!(pattern.kind, TermKind::Variable(_) | TermKind::Anonymous)
                || pattern.is_same(head.row[index])
        };
        let is_plain = |slot: &Slot| slot.row.len() == slot.predicate.arity as usize;
        (head.predicate, head.index) == (source.predicate, source.index)
            && (std::ptr::eq(self, next) || (is_plain(head) && is_plain(source)))
            && head.row.len() == source.row.len()
            && source.others().all(is_met)
    }
}

pub fn hops(rule: &Rule) -> impl Iterator<Item = Hop<'_>> {
    let heads = rule.derivations().map(|it| it.atom).exactly_one().ok().and_then(single_row);
    let sources = plain_literals(&rule.body).filter_map(Literal::positive_atom).take(WIDTH);
    heads.into_iter().cartesian_product(sources.filter_map(single_row)).flat_map(
        move |((head, heads), (source, sources))| {
            let (mut heads, mut sources) =
                (heads.iter().collect_vec(), sources.iter().collect_vec());
            if head == source {
                (heads, sources) = aligned(&heads, &sources);
            }
            let places = (0..heads.len()).cartesian_product(0..sources.len());
            places.filter_map(move |(to, from)| {
                let (variable, alias, growth, moving) = change(rule, &sources, from, heads[to])?;
                let head = Slot { predicate: head, row: heads.clone(), index: to };
                let source = Slot { predicate: source, row: sources.clone(), index: from };
                Some(Hop { rule, head, source, variable, alias, growth, moving })
            })
        },
    )
}

/// Whether some term of the rule could make a value grow. Most rules have none.
pub fn may_grow(rule: &Rule) -> bool {
    let is_compound =
        |term: &Term| matches!(term.kind, TermKind::Binary(..) | TermKind::Function(..));
    let mut body = plain_literals(&rule.body).filter(|it| it.sign == Sign::Positive);
    rule.derivations().any(|it| it.atom.terms().any(is_compound))
        || body.any(|it| it.comparisons().all(|it| !it.1.is_order()) && it.terms().any(is_compound))
}

fn single_row(atom: &Atom) -> Option<(Predicate, &[Term])> {
    let [row] = &*atom.rows else { return None };
    (row.len() <= WIDTH).then(|| (atom.predicate(row), &**row))
}

fn aligned<'a>(heads: &[&'a Term], sources: &[&'a Term]) -> (Vec<&'a Term>, Vec<&'a Term>) {
    let pairs =
        heads.iter().zip(sources).flat_map(|(&head, &source)| match (&head.kind, &source.kind) {
            (TermKind::Function(one, heads), TermKind::Function(other, sources))
                if (one, heads.len()) == (other, sources.len()) && heads.len() <= WIDTH =>
            {
                heads.iter().zip(sources).collect()
            }
            _ => vec![(head, source)],
        });
    pairs.unzip()
}

type Change<'a> = (Name, Option<(Name, &'a Literal)>, Growth, Span);

fn change<'a>(
    rule: &'a Rule,
    sources: &[&'a Term],
    index: usize,
    head: &'a Term,
) -> Option<Change<'a>> {
    let source = sources[index];
    let (variable, before) = shifted(source)?;
    let (alias, head) = match head.as_variable().filter(|&name| name != variable) {
        Some(name) => equation(rule, name).map(|(it, value)| (Some((name, it)), value))?,
        None => (None, head),
    };
    if let Some((_, after)) = shifted(head).filter(|it| it.0 == variable) {
        let growth =
            [Growth::Down, Growth::None, Growth::Up][((after - before).signum() + 1) as usize];
        return Some((variable, alias, growth, if after == 0 { source.span } else { head.span }));
    }
    let growth = match &head.kind {
        TermKind::Function(..) if before == 0 && is_nested(head, variable) => Growth::Nested,
        TermKind::Binary(BinaryOperator::Add, operands) if before == 0 => {
            let others = operands.iter().filter(|it| it.as_variable() != Some(variable));
            // A step that the source itself gives may change its sign on the next pass.
            let step = others.exactly_one().ok()?.as_variable()?;
            (!sources.iter().any(|it| it.has_variable(step))).then_some(Growth::Up)?
        }
        _ => return None,
    };
    Some((variable, alias, growth, head.span))
}

/// `T`, `T+1`, `1+T` or `T-1`.
fn shifted(term: &Term) -> Option<(Name, i64)> {
    let (base, offset) = term.as_shifted();
    Some((base.as_variable()?, offset))
}

fn is_nested(term: &Term, variable: Name) -> bool {
    match &term.kind {
        TermKind::Function(_, terms) => terms.iter().any(|it| is_nested(it, variable)),
        _ => term.as_variable() == Some(variable),
    }
}

fn equation(rule: &Rule, name: Name) -> Option<(&Literal, &Term)> {
    let literals = plain_literals(&rule.body).filter(|it| it.sign == Sign::Positive);
    literals.take(2 * WIDTH).find_map(|literal| match literal.comparisons().exactly_one().ok()? {
        (left, Relation::Equal, right) if left.as_variable() == Some(name) => {
            Some((literal, right))
        }
        (left, Relation::Equal, right) if right.as_variable() == Some(name) => {
            Some((literal, left))
        }
        _ => None,
    })
}
