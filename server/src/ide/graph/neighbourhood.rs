//! A part of the graph that is small enough to read.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Graph, Node};
use crate::ide::Cursor;
use crate::ide::support::mentions::{Symbol, mention_at, statement_at};
use crate::ide::support::words::{counted, listed};
use crate::program::Program;
use crate::syntax::ast::Predicate;

/// A graph of at most so many predicates needs no centre.
const SMALL_GRAPH: usize = 30;

/// A cycle of at most so many is drawn in full if it holds the centre.
const SMALL_CYCLE: usize = 8;

/// How many nodes one step adds in one direction. A hub has hundreds of neighbours.
const FAN: usize = 16;

const MATCHES: usize = 20;

pub struct Wish<'a> {
    pub centre: Option<Predicate>,
    /// 0 asks for all nodes.
    pub depth: usize,
    /// The cycles of these are not collapsed.
    pub expanded: &'a [Predicate],
}

/// The predicate under the cursor, or else the first of its statement.
pub fn centre_at(program: &Program, cursor: Cursor) -> Option<Predicate> {
    if let Some(Symbol::Predicate(predicate)) = mention_at(program, cursor).map(|it| it.symbol) {
        return Some(predicate);
    }
    let occurrences = program.statement(statement_at(program, cursor)?).occurrences();
    occurrences.iter().min_by_key(|it| it.span).map(|it| it.predicate)
}

impl Graph {
    pub fn neighbourhood(&self, wish: &Wish) -> Self {
        let centre = self.nodes.iter().position(|node| Some(node.predicate) == wish.centre);
        let needs_centre = wish.depth > 0 && self.nodes.len() > SMALL_GRAPH;
        let centre = centre.or_else(|| self.busiest().filter(|_| needs_centre));
        let home = centre.and_then(|centre| self.nodes[centre].cycle);
        let is_small = |cycle: usize| self.cycles[cycle].predicates.len() <= SMALL_CYCLE;
        let expanded = self.nodes.iter().filter(|node| wish.expanded.contains(&node.predicate));
        let whole: FxHashSet<_> =
            expanded.filter_map(|node| node.cycle).chain(home.filter(|&it| is_small(it))).collect();
        // Of a large cycle around the centre, the near members are drawn.
        let is_open = |cycle| whole.contains(&cycle) || (wish.depth > 0 && home == Some(cycle));

        let proxies = self.proxies(is_open);
        let edges =
            self.edges.iter().filter(|&&(from, to)| from == to || proxies[from] != proxies[to]);
        let edges = edges.map(|&(from, to)| (proxies[from], proxies[to])).unique().collect_vec();
        let mut kept: FxHashSet<_> = match centre.filter(|_| wish.depth > 0) {
            Some(centre) => {
                let backwards = edges.iter().map(|&(from, to)| (to, from));
                let users = reach(centre, backwards, wish.depth);
                reach(centre, edges.iter().copied(), wish.depth).into_iter().chain(users).collect()
            }
            None => proxies.iter().copied().collect(),
        };
        let met: FxHashSet<_> = kept.iter().filter_map(|&it| self.nodes[it].cycle).collect();
        let is_wanted = |cycle| whole.contains(&cycle) && met.contains(&cycle);
        kept.extend(self.nodes.iter().positions(|node| node.cycle.is_some_and(is_wanted)));

        let is_collapsed = |cycle| !is_open(cycle) && self.cycles[cycle].predicates.len() > 1;
        self.restricted(&kept, &edges, centre.map(|it| proxies[it]), is_collapsed)
    }

    fn busiest(&self) -> Option<usize> {
        let degrees = self.edges.iter().flat_map(|&(from, to)| [from, to]).counts();
        (0..self.nodes.len()).rev().max_by_key(|node| degrees.get(node))
    }

    /// For each node the one that is drawn for it: itself, or the first of its collapsed cycle.
    fn proxies(&self, is_open: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut firsts = FxHashMap::default();
        let proxy = |(index, node): (usize, &Node)| match node.cycle {
            Some(cycle) if !is_open(cycle) => *firsts.entry(cycle).or_insert(index),
            _ => index,
        };
        self.nodes.iter().enumerate().map(proxy).collect()
    }

    fn restricted(
        &self,
        kept: &FxHashSet<usize>,
        edges: &[(usize, usize)],
        centre: Option<usize>,
        is_collapsed: impl Fn(usize) -> bool,
    ) -> Self {
        let order = kept.iter().copied().sorted().collect_vec();
        let numbers: FxHashMap<_, _> = order.iter().copied().zip(0..).collect();
        let pairs = edges.iter().flat_map(|&(from, to)| [(from, to), (to, from)]);
        let hidden = pairs.filter(|(_, other)| !kept.contains(other)).unique().counts_by(|it| it.0);
        let node = |&index: &usize| Node {
            is_centre: centre == Some(index),
            is_collapsed: self.nodes[index].cycle.is_some_and(&is_collapsed),
            hidden: hidden.get(&index).copied().unwrap_or(0),
            ..self.nodes[index]
        };
        let nodes = order.iter().map(node).collect_vec();
        let edges =
            edges.iter().filter_map(|(from, to)| Some((*numbers.get(from)?, *numbers.get(to)?)));
        let edges = edges.filter(|&(from, to)| from != to || !nodes[from].is_collapsed).collect();
        Self { tightness: self.tightness, nodes, edges, cycles: self.cycles.clone() }
    }

    /// The names that hold the text: those that start with it first, and then the shorter ones.
    pub fn matches(&self, text: &str) -> Vec<Predicate> {
        let text = text.trim().to_lowercase();
        let rank = |node: &Node| {
            let name = node.predicate.to_string().to_lowercase();
            Some((name.find(&text)? > 0, name.len(), node.predicate))
        };
        let ranked = self.nodes.iter().filter(|_| !text.is_empty()).filter_map(rank);
        ranked.k_smallest(MATCHES).map(|(.., predicate)| predicate).collect()
    }

    /// "7 of 360 predicates", of a part of the `whole`.
    pub fn summary(&self, whole: &Self) -> String {
        let size = |node| self.collapsed(node).map_or(1, |cycle| cycle.predicates.len());
        let all = counted(whole.nodes.len(), "predicate");
        match self.nodes.iter().map(size).sum::<usize>() {
            shown if shown == whole.nodes.len() => all,
            shown => format!("{shown} of {all}"),
        }
    }

    pub fn description(&self, node: &Node) -> String {
        let what = match (self.collapsed(node), node.cycle) {
            (Some(it), _) => format!("{}: {}", listed(&it.predicates), it.kind.label()),
            (_, Some(cycle)) => format!("{}: {}", node.predicate, self.cycles[cycle].kind.label()),
            _ if node.is_input => format!("{}: an input", node.predicate),
            _ => node.predicate.to_string(),
        };
        match node.hidden {
            0 => what,
            hidden => format!("{what}; {} not drawn", counted(hidden, "neighbour")),
        }
    }
}

/// The start, and the nodes that so many steps along the edges lead to.
fn reach(
    start: usize,
    edges: impl Iterator<Item = (usize, usize)>,
    depth: usize,
) -> FxHashSet<usize> {
    let successors = edges.into_group_map();
    let (mut reached, mut frontier) = (FxHashSet::from_iter([start]), vec![start]);
    for step in 1..=depth.min(successors.len()) {
        let next = frontier.iter().filter_map(|node| successors.get(node)).flatten().copied();
        frontier = next.filter(|it| !reached.contains(it)).unique().take(FAN * step).collect();
        reached.extend(&frontier);
    }
    reached
}
