//! clingo does not go through all values of a variable that leaves no trace in the ground rule: in
//! `:- p(X), d(Y).` with facts for `d`, one value of `Y` is enough.

use crate::profile::join::{Join, Joiner, Mode, Step};
use crate::profile::model::term;
use crate::profile::model::{Head, Kind};

/// For each stage, and then for the instances, the part that clingo visits.
pub fn visited_parts(joiner: &Joiner, head: &Head, plan: &[Step], join: &Join) -> Vec<f64> {
    let matters = mattering(joiner, head, plan, join);
    let (mut parts, mut part, mut start) = (Vec::new(), 1.0, 0);
    while start < join.stages.len() {
        // A stretch of steps that only have to succeed once is left after its first success.
        let is_spared = |at: &usize| !matters[*at];
        let branches = join.stages[start].leaving > join.stages[start].entering;
        let end = if branches { join.stages.len() } else { start + 1 };
        let length = (start..end).take_while(is_spared).count().max(1);
        let (first, last) = (&join.stages[start], &join.stages[start + length - 1]);
        if is_spared(&start) && last.leaving > first.entering {
            part *= first.entering / last.leaving;
        }
        parts.extend(std::iter::repeat_n(part, length));
        start += length;
    }
    parts.push(part);
    parts
}

/// For each step, whether it binds a variable on which the ground rule depends.
fn mattering(joiner: &Joiner, head: &Head, plan: &[Step], join: &Join) -> Vec<bool> {
    let is_open = |table| joiner.is_open(table) || !joiner.tables[table].has_only_facts();
    let leaves_trace = |step: &&Step| match &step.literal.kind {
        Kind::Aggregate(_) => true,
        _ => step.literal.tables().into_iter().any(is_open),
    };
    let mut needed = term::variables(head.terms());
    needed.extend(plan.iter().filter(leaves_trace).flat_map(|step| step.literal.variables()));
    let mut matters = vec![false; plan.len()];
    for (at, (step, stage)) in plan.iter().zip(&join.stages).enumerate().rev() {
        let variables = step.literal.variables();
        matters[at] = step.binds_any(&needed);
        // A test that fails sends clingo back to all of its variables.
        let latest = plan[..at].iter().rfind(|it| it.binds_any(&variables));
        let sends_back = matches!(step.mode, Mode::Test) && stage.leaving < stage.entering;
        if matters[at] || sends_back && latest.is_some_and(|it| it.binds_any(&needed)) {
            needed.extend(variables);
        }
    }
    matters
}
