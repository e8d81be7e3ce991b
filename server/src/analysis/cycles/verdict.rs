//! Decides what kind of cycle a component is.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::cycle::{Cycle, CycleKind, Step, Witness};
use super::graph::{Arrow, Graph};
use super::proof::{Basis, Edge, Search, Summaries};
use super::rules::{Rules, both};
use super::{least, unstarted, witness};
use crate::program::{FileId, Program, StatementRef};
use crate::syntax::Span;

/// How many steps of a witness are spelled out.
const STEPS: usize = 12;

pub struct Verdict {
    /// It names the predicates that nothing starts, whether or not another file could.
    pub cycle: Arc<Cycle>,
    /// The ids of the cycle's predicates, in their order.
    pub members: Arc<[u32]>,
    pub first_rule: Option<StatementRef>,
    pub basis: Basis,
    graph: Graph<Site>,
    /// For each file with an edge.
    witnesses: OnceLock<Vec<(FileId, Vec<Arrow<Site>>)>>,
}

#[derive(Clone, Copy)]
struct Site {
    at: StatementRef,
    span: Span,
    is_cleared: bool,
}

impl Verdict {
    pub fn new(program: &Program, members: &[u32], summaries: &Summaries) -> Self {
        let rules = Rules::new(program, members, summaries);
        let graph = rules.graph();
        let survey = || {
            let site = |Edge { at, link, .. }| Site { at, span: link.span, is_cleared: true };
            let members = rules.members.iter().map(|entry| entry.id.0).collect();
            (graph.map(site), unstarted::never_true(program, &rules), members)
        };
        let search = || {
            let is_member = &|predicate| rules.is_member(predicate);
            Search { program, graph: &graph, is_member, is_telling: rules.text.is_telling }.run()
        };
        let (proof, (mut sites, mut never_true, members)) = both(graph.nodes, search, survey);
        proof.uncleared().iter().for_each(|&edge| sites.arrows[edge].label.is_cleared = false);
        // Rules that lead on from one atom to another, as inertia does, await their first state.
        if proof.has_progress() || proof.uncleared().is_empty() {
            never_true.clear();
        }

        let (kind, reason) = if rules.text.has_error {
            (CycleKind::Unresolved, "one of its rules has a syntax error".into())
        } else if proof.uncleared().is_empty() {
            (CycleKind::Harmless, proof.reason(&graph))
        } else {
            let edges = graph.arrows.iter().zip(&sites.arrows);
            let looping = edges.filter(|(_, site)| !site.label.is_cleared).map(|(it, _)| it.label);
            match least::obstacle(&rules, &graph, looping) {
                Some(obstacle) => (CycleKind::Unresolved, obstacle),
                None => {
                    (CycleKind::Least, "it recurses only through plain positive literals".into())
                }
            }
        };
        let cycle = Arc::new(Cycle {
            predicates: rules.predicates.clone(),
            kind,
            reason,
            rests_on: if kind == CycleKind::Harmless { proof.rests_on() } else { Vec::new() },
            never_true,
            is_provisional: rules.text.has_error,
        });
        let first_rule = rules.text.statements.first().map(|&(at, _)| at);
        let basis = proof.basis;
        Self { cycle, members, first_rule, basis, graph: sites, witnesses: OnceLock::new() }
    }

    pub fn cycle(&self, is_self_contained: impl FnOnce() -> bool) -> Arc<Cycle> {
        if self.cycle.never_true.is_empty() || is_self_contained() {
            return Arc::clone(&self.cycle);
        }
        Arc::new(Cycle { never_true: Vec::new(), ..Cycle::clone(&self.cycle) })
    }

    pub fn witness(&self, program: &Program, file: FileId) -> Option<Witness> {
        let witnesses = self.witnesses.get_or_init(|| self.find_witnesses());
        let (_, arrows) = witnesses.iter().find(|(other, _)| *other == file)?;
        let step = |&Arrow { from, to, label }: &Arrow<Site>| Step {
            from: self.cycle.predicates[from],
            to: self.cycle.predicates[to],
            location: program.locate(label.at, label.span),
        };
        let steps = arrows.iter().take(STEPS).map(step).collect();
        Some(Witness { steps, omitted: arrows.len().saturating_sub(STEPS) })
    }

    fn find_witnesses(&self) -> Vec<(FileId, Vec<Arrow<Site>>)> {
        let Graph { nodes, arrows } = &self.graph;
        let looping = arrows.iter().filter(|arrow| !arrow.label.is_cleared);
        let looping = (arrows.iter().any(|arrow| arrow.label.is_cleared))
            .then(|| Graph { nodes: *nodes, arrows: looping.copied().collect() });
        let witness = |file| {
            let search = |graph| witness::shortest_cycle(graph, |site: Site| site.at.file == file);
            Some((file, looping.as_ref().and_then(search).or_else(|| search(&self.graph))?))
        };
        arrows.iter().map(|arrow| arrow.label.at.file).dedup().filter_map(witness).collect()
    }
}
