//! `dist(Y,D+1) :- dist(X,D), edge(X,Y).` is endless only if it reaches a cycle of `edge`.

use itertools::Itertools;
use petgraph::algo::toposort;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;

use super::Survey;
use crate::profile::model::term::{self, Bindings, Term};
use crate::profile::model::{Atom, Derivation, Kind};

impl Survey<'_> {
    /// Whether the rule tests and changes another argument than the growing `column`, and its
    /// instances so far do not lead in a circle.
    pub(super) fn may_run_out(&mut self, it: &Derivation, column: usize) -> bool {
        let mut sources = it.body.iter().filter_map(|literal| match &literal.kind {
            Kind::Match(atom) if atom.table == it.atom.table => Some(atom),
            _ => None,
        });
        let is_tested = |term: &Term| {
            let readers = |var| it.body.iter().filter(|it| it.variables().contains(&var)).count();
            term::variables([term]).into_iter().any(|var| readers(var) > 1)
        };
        let walks = |source: &Atom| {
            let mut pairs = source.arguments.iter().zip(&it.atom.arguments).enumerate();
            pairs.any(|(at, (from, to))| at != column && from != to && is_tested(from))
        };
        sources.any(|source| walks(source) && !self.circles(it, source, column))
    }

    fn circles(&mut self, it: &Derivation, source: &Atom, column: usize) -> bool {
        // A join on a sampled table makes up instances.
        let mut read = it.body.iter().flat_map(|literal| literal.tables());
        let is_real = !read.any(|table| self.table(table).is_sample());
        let Some(plan) = self.joiner.plan(&it.body, &[], None).filter(|_| is_real) else {
            return false;
        };
        self.joiner.now = it.now;
        let join = self.joiner.join(&plan, &vec![None; it.names.len()], None);
        let mut numbers = FxHashMap::default();
        let mut place = |atom: &Atom, bindings: &Bindings| {
            let others = atom.arguments.iter().enumerate().filter(|it| it.0 != column);
            let next = numbers.len();
            *numbers.entry(others.map(|it| it.1.value(bindings)).collect_vec()).or_insert(next)
        };
        let moves = join.crowd.iter().map(|(from, _)| (place(source, from), place(&it.atom, from)));
        toposort(&DiGraphMap::<usize, ()>::from_edges(moves), None).is_err()
    }
}
