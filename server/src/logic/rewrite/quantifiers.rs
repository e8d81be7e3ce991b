//! Moving and dropping quantifiers. No variable has two binders, so none is ever captured.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Context, replace};
use crate::logic::{Formula, Quantifier, Sort, Term, Var, Variables};
use crate::syntax::ast::Relation;

/// `A ∧ ∃X B` becomes `∃X (A ∧ B)`, and `∃X A → B` becomes `∀X (A → B)`.
pub fn pull_out(formula: &mut Formula, _: &mut Context) -> bool {
    let (quantifier, parts) = match formula {
        Formula::And(parts) => (Quantifier::Exists, &mut parts[..]),
        Formula::Implies(sides) => (Quantifier::All, &mut sides[..1]),
        _ => return false,
    };
    let mut pulled = Vec::new();
    for part in parts {
        if let Formula::Quantified(Quantifier::Exists, vars, body) = part {
            pulled.append(vars);
            *part = body.take();
        }
    }
    if pulled.is_empty() {
        return false;
    }
    let body = formula.take();
    replace(formula, Formula::quantified(quantifier, pulled, body))
}

/// `∃X ∃Y A` becomes `∃X, Y A`, likewise for `∀`, and `∀X ¬A` becomes `¬∃X A`.
pub fn merge(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Quantified(outer, vars, body) = formula else { return false };
    let result = match (*outer, &mut **body) {
        (Quantifier::All, Formula::Not(inner)) => {
            Formula::exists(take(vars), inner.take()).negated()
        }
        (Quantifier::All | Quantifier::Exists, Formula::Quantified(inner, more, rest))
            if inner == outer =>
        {
            vars.append(more);
            Formula::quantified(*outer, take(vars), rest.take())
        }
        _ => return false,
    };
    replace(formula, result)
}

/// `∃X, Y p(X)` becomes `∃X p(X)`, and likewise for `∀`, since no sort is empty.
pub fn drop_unused(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Quantified(quantifier, vars, body) = formula else { return false };
    if *quantifier == Quantifier::ExistsOne && !vars.is_empty() {
        return body.is_false() && replace(formula, Formula::FALSE);
    }
    if !vars.is_empty() && vars.iter().all(|&var| body.mentions(var)) {
        return false;
    }
    vars.retain(|&var| body.mentions(var));
    let result = Formula::quantified(*quantifier, take(vars), body.take());
    replace(formula, result)
}

/// `∃Y (Y ∈ X + 1)` becomes `X ∈ ℤ`, and `∃Y (Y ∈ 1..n)` becomes `1 ≤ n`.
///
/// Y must occur nowhere else, and it must be plain when the term has a value that Y can take.
pub fn drop_witness(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::of(formula) else { return false };
    let found = block.premises.conjuncts().iter().enumerate().find_map(|(index, premise)| {
        let Formula::Member(Term::Variable(var), term) = premise else { return None };
        let takes_all = context.variables.sort(*var) == Sort::General || term.is_arithmetic();
        let is_witness = takes_all && block.vars.contains(var) && block.occurrences(*var) == 1;
        Some((*var, index, has_value(term, context.variables).filter(|_| is_witness)?))
    });
    found.map(|(var, index, rest)| block.remove(var, index, rest)).is_some()
}

pub(super) fn has_value(term: &Term, variables: &Variables) -> Option<Formula> {
    match term {
        _ if term.is_argument(variables) => Some(Formula::TRUE),
        Term::Set(members) => {
            members.iter().any(|member| member.is_argument(variables)).then_some(Formula::TRUE)
        }
        Term::Interval(bounds) => bounds
            .iter()
            .all(|bound| bound.is_integer(variables))
            .then(|| Formula::Compare(bounds[0].clone(), Relation::LessEqual, bounds[1].clone())),
        _ if term.is_arithmetic() => is_integer(term, variables),
        _ => None,
    }
}

fn is_integer(term: &Term, variables: &Variables) -> Option<Formula> {
    match term {
        _ if term.is_argument(variables) => Some(Formula::IsInteger(term.clone())),
        Term::Unary(..) | Term::Binary(..) if term.is_total() => {
            let operands = term.children().iter().map(|operand| is_integer(operand, variables));
            Some(Formula::and(operands.collect::<Option<Vec<_>>>()?))
        }
        _ => None,
    }
}

/// `∃Y, Z (p(X) ∧ q(X, Y) ∧ r(Z))` becomes `p(X) ∧ ∃Y q(X, Y) ∧ ∃Z r(Z)`: conjuncts stay together
/// only if bound variables link them.
pub fn push_in(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Quantified(Quantifier::Exists, vars, body) = formula else { return false };
    let Formula::And(parts) = &mut **body else { return false };
    let (leaders, homes) = link(parts, vars);
    if leaders.iter().all(|&leader| leader == 0) {
        return false;
    }
    let mut groups = vec![(Vec::new(), Vec::new()); parts.len()];
    for var in vars.iter() {
        if let Some(&home) = homes.get(var) {
            groups[leaders[home]].0.push(*var);
        }
    }
    for (part, leader) in parts.drain(..).zip(leaders) {
        groups[leader].1.push(part);
    }
    let scoped = groups.into_iter().map(|(vars, parts)| Formula::exists(vars, Formula::and(parts)));
    replace(formula, Formula::and(scoped))
}

/// For each part the first part that `vars` link it to, and for each variable its first part.
fn link(parts: &[Formula], vars: &[Var]) -> (Vec<usize>, FxHashMap<Var, usize>) {
    let vars: FxHashSet<_> = vars.iter().collect();
    let mut classes = petgraph::unionfind::UnionFind::new(parts.len());
    let mut homes = FxHashMap::default();
    for (index, part) in parts.iter().enumerate() {
        part.walk_terms(&mut |term| match term {
            Term::Variable(var) if vars.contains(var) => {
                classes.union(index, *homes.entry(*var).or_insert(index));
            }
            _ => {}
        });
    }
    let mut firsts = FxHashMap::default();
    let leaders = (0..parts.len()).map(|index| *firsts.entry(classes.find(index)).or_insert(index));
    (leaders.collect(), homes)
}
