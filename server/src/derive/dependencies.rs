//! How predicates depend on each other, through `not` too.

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::Program;
use crate::syntax::Role;
use crate::syntax::ast::{BodyItem, DirectiveKind, Head, Predicate, Rule, Sign};

#[derive(Default)]
pub struct Dependencies {
    /// For each predicate on a cycle, the number of its component.
    components: FxHashMap<Predicate, usize>,
    /// The components in which a way round may pass an odd number of `not`.
    odd: FxHashSet<usize>,
    /// The predicates whose atoms may differ between answer sets.
    varying: FxHashSet<Predicate>,
}

/// An edge is a set of these.
const POSITIVE: u8 = 1;
const NEGATIVE: u8 = 2;

type Graph = DiGraphMap<Predicate, u8>;

impl Dependencies {
    pub fn of(program: &Program) -> Self {
        let (mut graph, mut result) = (Graph::new(), Self::default());
        for rule in program.statements().flat_map(|(_, placed)| placed.statement.rules()) {
            let targets = targets(rule);
            for head in heads(rule) {
                graph.add_node(head);
                result.varying.extend((!is_definite(rule)).then_some(head));
                for &(target, signs) in &targets {
                    let known = graph.edge_weight(head, target).copied().unwrap_or(0);
                    graph.add_edge(head, target, known | signs);
                }
            }
        }
        // Each component comes after those that it depends on.
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            if members.len() > 1 || graph.contains_edge(members[0], members[0]) {
                result.components.extend(members.iter().map(|&member| (member, number)));
                result.odd.extend(result.is_odd(&graph, members[0]).then_some(number));
            }
            let mut edges = members.iter().flat_map(|&member| graph.edges(member));
            if members.iter().any(|member| result.varies(*member))
                || edges.any(|(from, to, &signs)| {
                    result.varies(to) || signs != POSITIVE && result.share_cycle(from, to)
                })
            {
                result.varying.extend(members);
            }
        }
        result
    }

    fn is_odd(&self, graph: &Graph, start: Predicate) -> bool {
        let (mut seen, mut open) = (FxHashSet::default(), vec![(start, false)]);
        while let Some((from, is_odd)) = open.pop() {
            for (_, to, signs) in graph.edges(from).filter(|edge| self.share_cycle(start, edge.1)) {
                let ways = [(POSITIVE, is_odd), (NEGATIVE, !is_odd)].into_iter();
                let next = ways.filter(|way| signs & way.0 != 0).map(|way| (to, way.1));
                open.extend(next.filter(|&next| seen.insert(next)));
            }
        }
        seen.contains(&(start, true))
    }

    pub fn varies(&self, predicate: Predicate) -> bool {
        self.varying.contains(&predicate)
    }

    pub fn share_cycle(&self, one: Predicate, other: Predicate) -> bool {
        self.components.get(&one).is_some_and(|it| self.components.get(&other) == Some(it))
    }

    /// Whether the rule may be a link of an odd loop.
    pub fn is_on_odd_loop(&self, rule: &Rule) -> bool {
        let is_odd =
            |it: &Predicate| self.components.get(it).is_some_and(|it| self.odd.contains(it));
        let mut heads = heads(rule).into_iter().filter(is_odd);
        heads.any(|head| targets(rule).iter().any(|target| self.share_cycle(head, target.0)))
    }
}

fn is_definite(rule: &Rule) -> bool {
    !rule.body.iter().any(|item| matches!(item, BodyItem::Theory(..)))
        && matches!(&rule.head, Head::Disjunction(all) if matches!(&**all, [only] if only.condition.is_none()))
}

fn heads(rule: &Rule) -> Vec<Predicate> {
    let external = match &rule.head {
        Head::Directive(it) if it.kind == DirectiveKind::External => it.atom.as_ref(),
        _ => None,
    };
    let atoms = rule.derivations().map(|it| it.atom).chain(external);
    atoms.flat_map(|atom| atom.rows.iter().map(|row| atom.predicate(row))).collect()
}

/// What is inside an aggregate or a condition may count either way.
fn targets(rule: &Rule) -> Vec<(Predicate, u8)> {
    let mut targets = Vec::new();
    rule.body_occurrences(&mut |it| {
        let signs = match it.role {
            Role::Positive => POSITIVE,
            Role::Negative => NEGATIVE,
            _ => POSITIVE | NEGATIVE,
        };
        targets.push((it.predicate, signs));
    });
    for literal in rule.derivations().flat_map(|it| it.condition) {
        let signs = if literal.sign == Sign::Positive { POSITIVE } else { NEGATIVE };
        let Some(atom) = literal.atom() else { continue };
        targets.extend(atom.rows.iter().map(|row| (atom.predicate(row), signs)));
    }
    targets
}
