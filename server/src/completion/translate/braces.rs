//! The brace form `{ p(X) : q(X); not r }`, which counts distinct literals.
//!
//! Each literal gets the shortest tuple that tells it from the others: `#count{1, X : …; 2 : ¬r}`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::literals::without_anonymous_pools;
use super::{Translator, Values};
use crate::logic::{Formula, Term, Var};
use crate::syntax::ast::{self, AggregateFunction, Literal, LiteralKind, Predicate, Sign};
use crate::syntax::unpool;

/// Literals of different families are never the same literal.
#[derive(PartialEq, Eq, Hash)]
enum Family {
    /// With the arguments in which a `_` is projected away.
    Atom(Sign, Predicate, Vec<bool>),
    /// clingo counts each comparison and truth value by itself.
    Single(usize),
}

/// One pool-free alternative of an element.
struct Counted {
    locals: Vec<Var>,
    values: Values,
    /// The terms that tell its instances apart.
    identity: Vec<Term>,
    condition: Formula,
}

impl Translator<'_> {
    pub(super) fn braces(&mut self, elements: &[ast::Element]) -> Term {
        let mut families: Vec<Vec<Counted>> = Vec::new();
        let mut positions = FxHashMap::default();
        for element in elements {
            let Some(literal) = &element.literal else { continue };
            for row in alternatives(literal) {
                let family = match literal.atom() {
                    Some(atom) => {
                        let projected = row
                            .iter()
                            .map(|term| literal.sign != Sign::Positive && term.has_anonymous());
                        Family::Atom(literal.sign, atom.predicate(&row), projected.collect())
                    }
                    None => Family::Single(families.len()),
                };
                let position = *positions.entry(family).or_insert(families.len());
                families.resize_with(families.len().max(position + 1), Vec::new);
                families[position].push(self.counted(element, literal, &row));
            }
        }
        let needs_tags = families.len() > 1;
        let mut elements = Vec::new();
        for (family, tag) in families.into_iter().zip(1..) {
            for (mut tuple, counted) in tuples(&family).into_iter().zip(family) {
                if needs_tags || tuple.is_empty() {
                    tuple.insert(0, Term::Integer(tag));
                }
                elements.push(counted.values.element(counted.locals, tuple, counted.condition));
            }
        }
        Term::Aggregate(AggregateFunction::Count, elements)
    }

    fn counted(&mut self, element: &ast::Element, literal: &Literal, row: &[ast::Term]) -> Counted {
        let mut values = Values::default();
        let (locals, (identity, condition)) = self.with_locals(element.scope(), |this| {
            let (formula, identity) = match &literal.kind {
                LiteralKind::Atom(atom) => this.atom(literal.sign, atom, row, &mut values),
                LiteralKind::Boolean(_) => (this.literal(literal), Vec::new()),
                LiteralKind::Comparison(_, links) => {
                    let mut terms = this.terms(row);
                    terms.iter_mut().for_each(|term| this.name_sets(term, &mut values));
                    let mut own = Values::default();
                    let test = this.comparison(literal.sign, terms.clone(), links, &mut own);
                    (own.some(test), terms)
                }
            };
            (identity, Formula::and([formula, this.literals(&element.condition)]))
        });
        Counted { locals, values, identity, condition }
    }
}

/// The rows of terms that a literal stands for.
fn alternatives(literal: &Literal) -> Vec<Vec<ast::Term>> {
    match literal.atom() {
        Some(atom) => atom
            .rows
            .iter()
            .flat_map(|row| without_anonymous_pools(row))
            .map(|row| row.to_vec())
            .collect(),
        None => unpool(&literal.terms().cloned().collect_vec(), &|_| true)
            .iter()
            .map(|row| row.to_vec())
            .collect(),
    }
}

fn tuples(family: &[Counted]) -> Vec<Vec<Term>> {
    if let [only] = family {
        let mut own = Vec::new();
        only.identity.iter().for_each(|term| {
            term.walk(&mut |term| {
                let is_own = only.locals.iter().chain(&only.values.vars).any(|&var| term.is(var));
                own.extend((is_own && !own.contains(term)).then(|| term.clone()));
            });
        });
        return vec![own];
    }
    let width = family.first().map_or(0, |counted| counted.identity.len());
    let varying = (0..width)
        .filter(|&column| !family.iter().map(|counted| &counted.identity[column]).all_equal())
        .collect_vec();
    family
        .iter()
        .map(|counted| varying.iter().map(|&column| counted.identity[column].clone()).collect())
        .collect()
}
