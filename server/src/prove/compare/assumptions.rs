//! Which assumptions of two programs say something about an instance.

use super::shared::are_alike_below;
use crate::prove::theory::{Premise, Theory};

/// Leaves each theory the assumptions that hold of its answer sets on the instances in question.
///
/// One about atoms that the instance alone settles stays with its program, and also goes to the
/// other if that gives them the same rules. For each direction, the result says why a difference
/// might lie outside the assumptions.
pub fn share(theories: [&mut Theory; 2]) -> [Option<String>; 2] {
    let [old, new] = theories;
    let sorted = [(&*old, &*new), (&*new, &*old)].map(|(own, other)| {
        let mut sorted = Sorted::default();
        for assumption in own.assumptions.iter().cloned() {
            let predicates = &assumption.predicates;
            if !own.below(predicates).into_iter().all(|it| is_settled(own, it)) {
                sorted.stray.push(assumption);
            } else if is_common(own, other, &assumption) {
                sorted.common.push(assumption);
            } else {
                sorted.own.push(assumption);
            }
        }
        sorted
    });
    let doubts = [(0, 1), (1, 0)].map(|(from, to)| {
        let is_new = |it: &&Premise| {
            !sorted[from].own.iter().any(|own| own.sentence.formula == it.sentence.formula)
        };
        let stray = sorted.iter().flat_map(|it| &it.stray);
        let left_out = stray.chain(sorted[to].own.iter().filter(is_new)).next()?;
        let is_defined = |it| [&*old, &*new].iter().filter_map(|theory| theory.definition(it)).any(|it| !it.is_input());
        let predicate = left_out.predicates.iter().find(|&&it| is_defined(it))?;
        Some(format!(
            "An assumption was left out, since rules define {predicate}; so no difference was sought."
        ))
    });
    for (theory, own) in [old, new].into_iter().zip(&sorted) {
        let common = sorted.iter().flat_map(|it| &it.common);
        theory.assumptions = common.chain(&own.own).cloned().collect();
    }
    doubts
}

/// Whether an assumption says the same of an instance in both programs.
pub fn is_common(own: &Theory, other: &Theory, assumption: &Premise) -> bool {
    let predicates = &assumption.predicates;
    let are_inputs = |theory: &Theory| {
        predicates.iter().all(|&it| theory.definition(it).is_none_or(|it| it.is_input()))
    };
    are_inputs(own) && are_inputs(other) || are_alike_below(own, other, predicates)
}

#[derive(Default)]
struct Sorted {
    common: Vec<Premise>,
    own: Vec<Premise>,
    /// About atoms that differ from one answer set to the next.
    stray: Vec<Premise>,
}

/// Whether a predicate leaves no choice, and leads back to itself only through plain atoms.
fn is_settled(theory: &Theory, predicate: crate::syntax::ast::Predicate) -> bool {
    theory.definition(predicate).is_none_or(|it| {
        let tested = theory.below(&super::recursion::tested(it));
        it.is_exact && !it.has_choice() && !tested.contains(&predicate)
    })
}
