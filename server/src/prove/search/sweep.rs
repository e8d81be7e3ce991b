//! Lists the answer sets of two programs on their tiniest instances. It needs no formulas, and so
//! finds differences that lie outside them.

use std::collections::HashSet;
use std::ops::Range;

use itertools::Itertools;

use super::rounds::{Draw, Round};
use super::{Example, Quest, Search, VALUE};
use crate::derive::{COST, SHOWN, schema};
use crate::solvers::Model;
use crate::syntax::ast::Predicate;

/// For each sweep, the round whose terms it takes, and how many facts an instance may have.
const SWEEPS: [(Draw, usize); 3] = [(Draw::Small, 2), (Draw::Mixed, 2), (Draw::Small, 4)];

const MODELS: &str = "--models=2000";

impl Search<'_> {
    /// The numbers of the sweeps before `end` that were not handed out before.
    pub fn sweeps_up_to(&mut self, end: usize) -> Range<usize> {
        let start = self.swept;
        self.swept = end.clamp(start, SWEEPS.len());
        start..self.swept
    }

    /// The answer sets of the first program that the second does not seem to match, the smallest
    /// first. Each shows the atoms of its own list of predicates.
    pub fn unmatched(&self, number: usize, shown: &[Vec<Predicate>; 2]) -> Option<Vec<Example>> {
        let &(draw, facts) = SWEEPS.get(number).filter(|_| number == 0 || !self.is_closed())?;
        let round = Round::new(self, draw, &Quest::default());
        let own = self.all_models(&round, facts, &shown[0])?;
        let other = Search {
            theory: self.programs.get(1)?,
            programs: self.programs.clone(),
            inputs: self.inputs.clone(),
            free: self.free.clone(),
            flows: self.flows.clone(),
            obstacle: None,
            exhausted: Vec::new(),
            cut_short: Vec::new(),
            ..*self
        };
        let others = other.all_models(&round, facts, &shown[1])?;
        let given = self.inputs.iter().map(|&input| self.given(input).name.to_string());
        let names = given.chain([VALUE, SHOWN].map(|word| self.helpers.name(word))).collect_vec();
        let cost = self.helpers.name(COST);
        let outline = |model: &Model| {
            let is_kept =
                |atom: &&String| names.iter().any(|it| atom.split('(').next() == Some(it));
            let tuples = model.atoms.iter().filter(|atom| atom.starts_with(&cost));
            let mut costs = self.helpers.costs(&tuples.flat_map(|atom| atom.parse()).collect_vec());
            costs.retain(|_, sum| *sum != 0);
            (model.atoms.iter().filter(is_kept).cloned().sorted().collect_vec(), costs)
        };
        let matched: HashSet<_> = others.iter().map(outline).collect();
        let unmatched = own.iter().filter(|model| !matched.contains(&outline(model)));
        let examples = unmatched.filter_map(|model| self.example(model));
        Some(examples.sorted_by_key(|it| (it.facts.len(), it.atoms.iter().count())).collect())
    }

    fn all_models(&self, round: &Round, facts: usize, shown: &[Predicate]) -> Option<Vec<Model>> {
        let (mut program, _) = self.program(round, None, true)?;
        let given = self.inputs.iter().map(|&input| schema(self.given(input)));
        program.add(&format!(":- {{ {} }} > {facts}.", given.format("; ")));
        program.add(&self.helpers.showing(shown));
        Some(self.session.clingo(&program, &[MODELS, super::CONFLICTS])?.models)
    }
}
