//! Changes to formulas that keep their shape.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Quantifier, Sentence, Term, Var, Variables};
use crate::syntax::ast::Predicate;

/// Visits each formula after those inside it, in aggregates too.
pub fn walk_mut(formula: &mut Formula, visit: &mut impl FnMut(&mut Formula)) {
    formula.children_mut().iter_mut().for_each(|child| walk_mut(child, visit));
    formula.for_each_term_mut(|term| {
        term.elements_mut().iter_mut().for_each(|element| walk_mut(&mut element.condition, visit));
    });
    visit(formula);
}

/// Visits the atoms that only `∧`, `∨` and `∃` enclose. In the support of an atom, they are the
/// plain positive literals of the rule.
pub fn for_each_plain_atom(
    formula: &mut Formula,
    visit: &mut impl FnMut(&mut Predicate, &mut Vec<Term>),
) {
    match formula {
        Formula::Atom(predicate, terms) => visit(predicate, terms),
        Formula::And(_) | Formula::Or(_) | Formula::Quantified(Quantifier::Exists, ..) => {
            formula.children_mut().iter_mut().for_each(|child| for_each_plain_atom(child, visit));
        }
        _ => {}
    }
}

/// Visits each term that has no term inside it.
pub fn for_each_leaf(formula: &mut Formula, visit: &mut impl FnMut(&mut Term)) {
    fn descend(term: &mut Term, visit: &mut impl FnMut(&mut Term)) {
        if term.children().is_empty() && !term.is_aggregate() {
            return visit(term);
        }
        term.children_mut().iter_mut().for_each(|child| descend(child, visit));
        let tuples = term.elements_mut().iter_mut().flat_map(|element| &mut element.tuple);
        tuples.for_each(|field| descend(field, visit));
    }
    walk_mut(formula, &mut |part| part.for_each_term_mut(|term| descend(term, visit)));
}

pub fn rename(formula: &mut Formula, new_name: impl Fn(Predicate) -> Predicate) {
    walk_mut(formula, &mut |part| {
        if let Formula::Atom(predicate, _) | Formula::Signature(predicate, _) = part {
            *predicate = new_name(*predicate);
        }
    });
}

/// The formula of a sentence over other variables. Each pair says what one of its own becomes, and
/// the rest are new.
pub fn adopt(
    sentence: &Sentence,
    pairs: impl IntoIterator<Item = (Var, Var)>,
    variables: &mut Variables,
) -> Formula {
    let mut adopted: FxHashMap<Var, Var> = pairs.into_iter().collect();
    let mut replace = |var: &mut Var| {
        *var = *adopted.entry(*var).or_insert_with(|| {
            let fresh = variables.fresh(sentence.variables.name(*var));
            variables.set_sort(fresh, sentence.variables.sort(*var));
            fresh
        });
    };
    let mut formula = sentence.formula.clone();
    walk_mut(&mut formula, &mut |part| {
        if let Formula::Quantified(_, vars, _) = part {
            vars.iter_mut().for_each(&mut replace);
        }
        part.for_each_term_mut(|term| {
            term.elements_mut().iter_mut().flat_map(|it| &mut it.bound).for_each(&mut replace);
        });
    });
    for_each_leaf(&mut formula, &mut |term| {
        if let Term::Variable(var) = term {
            replace(var);
        }
    });
    formula
}
