//! Tells the predicates that wait for facts from another file.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use super::{Entry, PredicateId, Program};
use crate::locks::locked;
use crate::syntax::ast::{Literal, Predicate};
use crate::syntax::plain_literals;

impl Program {
    /// Whether an instance is expected to give facts for the predicate: it is an input, it is
    /// declared `#defined`, or its rules cannot start. Nothing may be assumed of its atoms.
    pub fn is_open(&self, predicate: Predicate) -> bool {
        !self.is_incremental_query(predicate)
            && self.entry(predicate).is_none_or(|entry| {
                entry.is_input() || entry.is_declared() || self.is_unstarted(entry)
            })
    }

    /// Whether the predicate has rules, but each waits for a loop through it that nothing starts,
    /// as `edge(X,Y) :- edge(Y,X).` does. One that only uses such a loop is not unstarted.
    pub fn is_unstarted(&self, entry: &Entry) -> bool {
        if !may_wait(entry) {
            return false;
        }
        let mut judged = locked(&self.findings.unstarted);
        if !judged.contains_key(&entry.id) {
            self.judge_loops_below(entry, &mut judged);
        }
        judged.get(&entry.id) == Some(&true)
    }

    /// Judges `root` and all that it needs, apart from what is judged already.
    fn judge_loops_below(&self, root: &Entry, judged: &mut FxHashMap<PredicateId, bool>) {
        let mut entries = vec![root];
        let mut nodes = FxHashMap::from_iter([(root.id, 0)]);
        let mut heads: Vec<Head> = Vec::new();
        let mut node = 0;
        while let Some(&entry) = entries.get(node) {
            for needed in self.needs(entry) {
                let unjudged = needed.into_iter().filter(|it| !judged.contains_key(&it.id));
                let needs = unjudged.map(|needed| {
                    *nodes.entry(needed.id).or_insert_with(|| {
                        entries.push(needed);
                        entries.len() - 1
                    })
                });
                heads.push(Head { node, needs: needs.collect() });
            }
            node += 1;
        }
        for (entry, is_started) in entries.iter().zip(started(entries.len(), heads)) {
            judged.insert(entry.id, !is_started);
        }
    }

    /// For each head atom of the predicate, the predicates that it needs and that may wait too.
    fn needs(&self, entry: &Entry) -> Vec<Vec<&Entry>> {
        let needed = |literal: &Literal| {
            let atom = literal.positive_atom()?;
            let predicate = atom.predicate(atom.rows.first()?);
            let is_only = atom.rows_of(predicate).count() == atom.rows.len();
            self.entry(predicate).filter(|other| is_only && may_wait(other))
        };
        let mut all = Vec::new();
        for &at in &entry.rules {
            let before = all.len();
            for rule in self.statement(at).rules() {
                for head in rule.derivations() {
                    if head.atom.rows_of(entry.predicate).next().is_some() {
                        let literals = plain_literals(&rule.body).chain(head.condition);
                        all.push(literals.filter_map(needed).collect());
                    }
                }
            }
            // An `#external` or a statement that does not parse.
            if all.len() == before {
                return vec![Vec::new()];
            }
        }
        all
    }
}

fn may_wait(entry: &Entry) -> bool {
    entry.facts.is_empty() && !entry.edges.is_empty()
}

/// A head atom of the predicate at `node`.
struct Head {
    node: usize,
    needs: Vec<usize>,
}

/// For each node, whether it can be derived if all that lies outside its own loop can.
fn started(count: usize, mut heads: Vec<Head>) -> Vec<bool> {
    let edges = heads.iter().flat_map(|it| it.needs.iter().map(|&to| (it.node as u32, to as u32)));
    let mut components = vec![0; count];
    for (component, members) in
        kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)).iter().enumerate()
    {
        members.iter().for_each(|member| components[member.index()] = component);
    }
    let mut waiting = vec![Vec::new(); count];
    for (index, Head { node, needs }) in heads.iter_mut().enumerate() {
        needs.retain(|&needed| components[needed] == components[*node]);
        needs.iter().for_each(|&needed| waiting[needed].push(index));
    }
    let mut missing: Vec<_> = heads.iter().map(|head| head.needs.len()).collect();
    let mut pending: Vec<_> =
        heads.iter().filter(|head| head.needs.is_empty()).map(|head| head.node).collect();
    let mut started = vec![false; count];
    while let Some(node) = pending.pop() {
        started[node] = true;
        for index in std::mem::take(&mut waiting[node]) {
            missing[index] -= 1;
            pending.extend((missing[index] == 0).then_some(heads[index].node));
        }
    }
    started
}
