//! Predicates are often on a loop through `not` although none of their atoms is.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;

use super::probe::Probe;
use super::{Reasoner, pattern};
use crate::explain::rules::Kind;
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::syntax::ast::Sign;

/// A rule with more instances is left out.
const EFFORT: usize = 5_000;

impl Reasoner<'_> {
    /// Those of the rules that have an instance on a loop of atoms through an odd number of `not`.
    pub fn odd_loops(&mut self, rules: &[StatementRef]) -> Vec<StatementRef> {
        let mut numbers = FxHashMap::<Value, usize>::default();
        let mut number = |atom: Value| {
            let next = numbers.len();
            *numbers.entry(atom).or_insert(next)
        };
        // Each atom is there twice, and `not` leads to the other copy.
        let mut graph = DiGraphMap::<_, _>::new();
        for &at in rules {
            for (head, atom, is_negated) in self.dependencies(at) {
                let (head, atom) = (number(head), number(atom));
                for copy in [false, true] {
                    graph.add_edge((head, copy), (atom, copy != is_negated), at);
                }
            }
        }
        let components = kosaraju_scc(&graph).into_iter().enumerate();
        let component: FxHashMap<_, _> = components
            .flat_map(|(index, all)| all.into_iter().map(move |it| (it, index)))
            .collect();
        let odd = graph.all_edges().filter(|&(from, to, _)| {
            [to, (from.0, !from.1)].iter().all(|it| component.get(it) == component.get(&from))
        });
        let odd = odd.map(|edge| *edge.2).unique().collect_vec();
        rules.iter().copied().filter(|at| odd.contains(at)).collect()
    }

    /// From the head of each possible instance to the atoms in its body, with whether `not` is between.
    fn dependencies(&mut self, at: StatementRef) -> Vec<(Value, Value, bool)> {
        let (subject, world, mut edges) = (self.subject, self.world, Vec::new());
        for (predicate, clause) in self.catalog.clauses_of(subject, at) {
            let mut probe = Probe::new(subject, world, &clause);
            for binding in probe.conceivable(&clause.body, EFFORT).unwrap_or_default() {
                probe.with(&binding, |probe| {
                    let Some(head) = probe.head() else { return };
                    let items = clause.body.items.iter();
                    let inner = items.clone().flat_map(|it| it.scopes()).flat_map(|it| &it.items);
                    for (item, is_inner) in
                        items.map(|it| (it, false)).chain(inner.map(|it| (it, true)))
                    {
                        let Kind::Atom(sign, own, _) = item.kind else { continue };
                        let is_on_cycle = subject.dependencies.share_cycle(predicate, own);
                        let Some(atom) = probe.pattern(item).filter(|_| is_on_cycle) else {
                            continue;
                        };
                        let atoms = match pattern::has_gap(&atom) {
                            true => world.possible.of(own),
                            false => std::slice::from_ref(&atom),
                        };
                        // An atom inside an aggregate may count either way.
                        let signs = [false, true]
                            .into_iter()
                            .filter(|&it| is_inner || it == (sign == Sign::Not));
                        let atoms = atoms.iter().filter(|it| pattern::covers(&atom, it));
                        let ways = atoms.cartesian_product(signs);
                        edges.extend(ways.map(|(atom, sign)| (head.clone(), atom.clone(), sign)));
                    }
                });
            }
        }
        edges
    }
}
