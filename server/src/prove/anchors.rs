//! Instances of premises that z3 would not think of.
//!
//! `:- 2 { q(D-J,J) }, D = 2..2*n.` holds for every D, but no atom tells z3 which D to try. So it
//! also gets the premise that for each `q(I,J)` it holds with `I+J` for D. Whichever term is put in,
//! the result is an instance of the premise, so this cannot prove anything false.

use itertools::Itertools;

use super::induction::prefix;
use super::theory::Premise;
use super::{edits, shapes};
use crate::logic::{Element, Formula, Sentence, Sort, Term, Var, Variables};
use crate::syntax::ast::{BinaryOperator, Relation};

pub fn added_to(mut premises: Vec<Premise>) -> Vec<Premise> {
    let own = |it: &Premise| {
        instances(&it.sentence)
            .into_iter()
            .map(|sentence| Premise { sentence, ..it.clone() })
            .collect_vec()
    };
    premises.extend(premises.iter().flat_map(own).collect_vec());
    premises
}

/// One for each element of an aggregate in which universal variables occur only in arithmetic.
fn instances(premise: &Sentence) -> Vec<Sentence> {
    let mut elements = Vec::new();
    premise.formula.walk_terms(&mut |term| elements.extend(term.elements().iter().cloned()));
    elements.iter().filter_map(|element| instance(premise, element)).collect()
}

fn instance(premise: &Sentence, element: &Element) -> Option<Sentence> {
    let (outer, body) = prefix(&premise.formula);
    let (mut atoms, mut equations) = (Vec::new(), Vec::new());
    element.condition.walk(&mut |part| match part {
        Formula::Atom(predicate, terms) => atoms.push((*predicate, terms.clone())),
        Formula::Compare(left, Relation::Equal, right) | Formula::Member(left, right) => {
            equations.extend([(left.clone(), right.clone()), (right.clone(), left.clone())]);
        }
        _ => {}
    });
    let is_bare = |var: Var| atoms.iter().flat_map(|(_, terms)| terms).any(|term| term.is(var));
    let hidden = outer.iter().copied().filter(|&var| !is_bare(var)).collect_vec();
    atoms.iter().find_map(|(predicate, terms)| {
        let mut variables = premise.variables.clone();
        let (row, equations) = row_for(terms, &equations, &outer, &mut variables);
        let is_known = |term: &Term| {
            let needed = shapes::free_variables(&Formula::IsInteger(term.clone()));
            needed.iter().all(|it| row.contains(it))
                && term.is_integer(&variables)
                && !term.is_aggregate()
        };
        let (mut body, mut vars) = (body.clone(), outer.clone());
        for &var in &hidden {
            let mut values =
                equations.iter().filter_map(|(this, that)| solve(this, that.clone(), var));
            if let Some(value) = values.find(is_known) {
                body.substitute(var, &value);
                vars.retain(|&it| it != var);
            }
        }
        (vars.len() < outer.len()).then_some(())?;
        edits::walk_mut(&mut body, &mut |part| {
            part.for_each_term_mut(|term| {
                term.elements_mut().iter_mut().for_each(|it| name_arguments(it, &mut variables))
            });
        });
        let atom = Formula::Atom(*predicate, row.iter().copied().map(Term::Variable).collect());
        let vars = vars.into_iter().chain(row).unique().collect();
        Some(Sentence { formula: Formula::all(vars, atom.implies(body)), variables })
    })
}

/// Writes `q(D-J,J)` as `q(I,J) ∧ I ≤ D-J ∧ D-J ≤ I`, which z3 can match against the atoms that it
/// knows. An equation would not do, since z3 would substitute it back.
fn name_arguments(element: &mut Element, variables: &mut Variables) {
    let has_many_values =
        |it: &Term| matches!(it, Term::Interval(_) | Term::Set(_) | Term::Call(..));
    let conjuncts = element.condition.take().into_conjuncts().into_iter().map(|it| match &it {
        Formula::Compare(name @ Term::Variable(_), Relation::Equal, term)
        | Formula::Compare(term, Relation::Equal, name @ Term::Variable(_))
        | Formula::Member(name @ Term::Variable(_), term)
            if matches!(term, Term::Binary(..)) && term.count(has_many_values) == 0 =>
        {
            between(name, term)
        }
        _ => it,
    });
    element.condition = Formula::and(conjuncts);
    let arguments = element.condition.conjuncts().iter().flat_map(|conjunct| match conjunct {
        Formula::Atom(_, terms) => &terms[..],
        _ => &[],
    });
    let computed =
        arguments.filter(|it| matches!(it, Term::Binary(..)) && it.is_integer(variables));
    for term in computed.unique().cloned().collect_vec() {
        let var = variables.fresh(None);
        variables.set_sort(var, Sort::Integer);
        let name = Term::Variable(var);
        element.condition.replace(&term, &name);
        element.tuple.iter_mut().for_each(|field| field.replace(&term, &name));
        let condition = Formula::and([element.condition.take(), between(&name, &term)]);
        let is_shown = |var: &Var| element.tuple.iter().any(|field| field.mentions(*var));
        let (shown, hidden) = element.bound.iter().copied().chain([var]).partition(is_shown);
        (element.bound, element.condition) = (shown, Formula::exists(hidden, condition));
    }
}

fn between(name: &Term, term: &Term) -> Formula {
    let relations = [Relation::LessEqual, Relation::GreaterEqual];
    Formula::and(relations.map(|it| Formula::Compare(name.clone(), it, term.clone())))
}

/// New variables for the arguments of an atom, and what the equations say of them.
fn row_for(
    terms: &[Term],
    equations: &[(Term, Term)],
    outer: &[Var],
    variables: &mut Variables,
) -> (Vec<Var>, Vec<(Term, Term)>) {
    let variable = |term: &Term| match *term {
        Term::Variable(var) if outer.contains(&var) => var,
        _ => variables.fresh(None),
    };
    let row = terms.iter().map(variable).collect_vec();
    let pairs = terms.iter().cloned().zip(row.iter().copied().map(Term::Variable));
    let (renamed, computed): (Vec<_>, Vec<_>) =
        pairs.partition(|it| matches!(it.0, Term::Variable(_)));
    let mut equations = [equations, &computed].concat();
    for side in equations.iter_mut().flat_map(|(this, that)| [this, that]) {
        renamed.iter().for_each(|(old, new)| side.replace(old, new));
        let operands = row.iter().filter(|&&var| !outer.contains(&var) && side.mentions(var));
        operands.for_each(|&var| variables.set_sort(var, Sort::Integer));
    }
    (row, equations)
}

/// The value of `var` for which the sum or difference has that value.
fn solve(term: &Term, value: Term, var: Var) -> Option<Term> {
    use BinaryOperator::{Add, Subtract};
    let Term::Binary(operator, operands) = term else { return term.is(var).then_some(value) };
    let [left, right] = &**operands;
    match (operator, left.mentions(var)) {
        (Add, true) => solve(left, Term::binary(Subtract, value, right.clone()), var),
        (Add, false) => solve(right, Term::binary(Subtract, value, left.clone()), var),
        (Subtract, true) => solve(left, Term::binary(Add, value, right.clone()), var),
        (Subtract, false) => solve(right, Term::binary(Subtract, left.clone(), value), var),
        _ => None,
    }
}
