//! clingo does not go through all values of a variable that leaves no trace in the ground rule: in
//! `:- p(X), d(Y).` with facts for `d`, one value of `Y` is enough. And where a literal fails, it
//! goes straight back to one that could change that.

use itertools::Itertools;

use crate::profile::join::{Join, Mode, Step};
use crate::profile::model::term::Var;

/// For each stage, how many of the partial instances that leave it clingo visits. The result depends
/// on the `needed` variables.
pub fn visited(needed: Vec<Var>, plan: &[Step], join: &Join) -> Vec<f64> {
    let mut stages = join.stages.iter().zip(&join.trail);
    let is_whole = join.trail.len() == join.stages.len()
        && stages.all(|(stage, parents)| stage.leaving == parents.len() as f64);
    if is_whole { Replay::of(needed, plan, &join.trail) } else { estimated(needed, plan, join) }
}

/// Goes through all partial instances depth first, as clingo does.
struct Replay<'a> {
    trail: &'a [Vec<u32>],
    /// For each step, and then for the result, the earlier steps that bind its variables.
    sources: Vec<Vec<usize>>,
    /// For each step, whether its next value could change what came after its present one.
    is_wanted: Vec<bool>,
    visited: Vec<f64>,
}

impl Replay<'_> {
    fn of(needed: Vec<Var>, plan: &[Step], trail: &[Vec<u32>]) -> Vec<f64> {
        let variables = plan.iter().map(|step| step.literal.variables()).chain([needed]);
        let sources = variables.enumerate().map(|(at, variables)| {
            plan[..at].iter().positions(|step| step.binds_any(&variables)).collect()
        });
        let (is_wanted, visited) = (vec![false; plan.len()], vec![0.0; trail.len()]);
        let mut replay = Replay { trail, sources: sources.collect(), is_wanted, visited };
        replay.visit(0, 0);
        replay.visited
    }

    fn visit(&mut self, step: usize, parent: usize) {
        let parents = self.trail.get(step).map_or(&[][..], Vec::as_slice);
        let first = parents.partition_point(|&it| (it as usize) < parent);
        for child in (first..parents.len()).take_while(|&it| parents[it] as usize == parent) {
            self.visited[step] += 1.0;
            self.is_wanted[step] = false;
            self.visit(step + 1, child);
            if !self.is_wanted[step] {
                return;
            }
        }
        self.sources[step].iter().for_each(|&source| self.is_wanted[source] = true);
    }
}

/// A stretch of steps that only have to succeed once is left after its first success.
fn estimated(needed: Vec<Var>, plan: &[Step], join: &Join) -> Vec<f64> {
    let matters = mattering(needed, plan, join);
    let (mut visited, mut part) = (Vec::new(), 1.0);
    while let Some(first) = join.stages.get(visited.len()) {
        let (start, is_spared) = (visited.len(), |at: &usize| !matters[*at]);
        let end = if first.leaving > first.entering { join.stages.len() } else { start + 1 };
        let length = (start..end).take_while(is_spared).count().max(1);
        let stretch = &join.stages[start..start + length];
        if is_spared(&start) && stretch[length - 1].leaving > first.entering {
            part *= first.entering / stretch[length - 1].leaving;
        }
        visited.extend(stretch.iter().map(|stage| stage.leaving * part));
    }
    visited
}

/// For each step, whether it binds a variable on which the ground rule depends.
fn mattering(mut needed: Vec<Var>, plan: &[Step], join: &Join) -> Vec<bool> {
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
