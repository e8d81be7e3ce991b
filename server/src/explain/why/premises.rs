//! The literals of an instance as nodes, whose atoms are not explained yet.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::pattern;
use super::probe::Probe;
use crate::explain::rules::{Aggregate, Element, Item, Kind, Scope};
use crate::explain::tree::{Form, Node};
use crate::logic::evaluate::{Binding, Value, aggregate_value};
use crate::syntax::ast::{AggregateFunction, Head, Sign};

/// How many tuples of an aggregate, or cases of a conditional literal, are shown.
const SHOWN: usize = 12;

/// The tuples of an aggregate, each with the instances of elements that give it.
pub type Tuples<'a> = BTreeMap<Vec<Value>, Vec<(&'a Element, Binding)>>;

/// The node of an atom, or of a pattern that covers no true one.
pub fn goal(atom: Value, holds: bool) -> Node {
    let node = Node::new(Form::Atom, atom.to_string(), holds);
    let (ground, predicate) = ((!pattern::has_gap(&atom)).then(|| atom.clone()), atom.predicate());
    Node { atom: ground, predicate, goal: Some(atom), ..node }
}

impl<'a> Probe<'a> {
    pub fn premises(&mut self, scope: &'a Scope) -> Vec<Node> {
        let all = scope.literals().map(|item| self.premise(item));
        all.unique_by(|node| node.text.clone()).collect()
    }

    pub fn premise(&mut self, item: &'a Item) -> Node {
        let is_closed = self.is_closed(item);
        let holds = is_closed && self.actual.truth(&item.formula) == Some(true);
        let mut test = || Node::new(Form::Test, self.written(item), holds);
        match &item.kind {
            Kind::Atom(sign, predicate, _) => {
                let test = test();
                let Some(pattern) = self.pattern(item) else {
                    return test.remarked("an operation has no value");
                };
                let is_own = |head| self.subject.dependencies.share_cycle(head, *predicate);
                if *sign == Sign::NotNot && self.clause.predicate.is_some_and(is_own) {
                    return test.remarked(
                        "`not not` only looks at the answer set, and needs no derivation",
                    );
                }
                let node = match pattern::find(&pattern, &self.world.atoms) {
                    None => goal(pattern, false),
                    Some(_) if !is_closed => return test,
                    Some(atom) if (self.is_earlier)(atom) => goal(atom.clone(), true),
                    Some(atom) => Node::new(Form::Atom, atom.to_string(), true)
                        .remarked("holds, but is not derived first"),
                };
                Node { is_negated: *sign == Sign::Not, ..node }
            }
            Kind::Aggregate(aggregate) => {
                let mut node = test();
                // The bounds of a head read as they are written.
                if self.is_head(item) {
                    node.holds = !holds;
                } else if aggregate.sign == Sign::Not {
                    node.text.insert_str(0, "not ");
                }
                self.tally(aggregate, node)
            }
            Kind::Conditional(conditions, literals) => {
                let node = test();
                let because = self.cases(conditions, literals, holds);
                let remark = because.is_empty().then(|| "the condition never holds".into());
                Node { because, remark, ..node }
            }
            Kind::Range => test().remarked("the interval has no such value"),
            Kind::Comparison | Kind::Frame => test(),
        }
    }

    fn is_head(&self, item: &Item) -> bool {
        let mut rules = self.subject.program.statement(self.clause.at).rules().iter();
        rules.any(|rule| matches!(&rule.head, Head::Aggregate(it) if it.span == item.span))
    }

    pub fn is_closed(&mut self, item: &'a Item) -> bool {
        self.actual.free_variables(&item.formula).iter().all(|&it| self.actual.get(it).is_some())
    }

    /// The atom of an item, with gaps for what is open.
    pub fn pattern(&mut self, item: &'a Item) -> Option<Value> {
        let Kind::Atom(_, predicate, terms) = &item.kind else { return None };
        Some(Value::atom(*predicate, pattern::row(terms, &mut self.actual)?))
    }

    /// The atoms of the positive literals in an instance of a scope.
    pub fn positive_atoms(&mut self, scope: &'a Scope, binding: &Binding) -> Vec<Value> {
        let items =
            scope.items.iter().filter(|it| matches!(it.kind, Kind::Atom(Sign::Positive, ..)));
        self.with(binding, |this| items.filter_map(|item| this.pattern(item)).collect())
    }

    pub fn tuples(&mut self, aggregate: &'a Aggregate) -> Tuples<'a> {
        let mut tuples = Tuples::new();
        for element in &aggregate.elements {
            for binding in self.instances(&element.condition, usize::MAX) {
                let rows = self.actual.with(&binding, |it| it.rows(&element.tuple));
                for tuple in rows.into_iter().flatten() {
                    tuples.entry(tuple).or_default().push((element, binding.clone()));
                }
            }
        }
        tuples
    }

    fn tally(&mut self, aggregate: &'a Aggregate, mut node: Node) -> Node {
        let tuples = self.tuples(aggregate);
        let Some(value) = aggregate_value(aggregate.function, tuples.keys()) else { return node };
        let (name, is_extremum) = match aggregate.function {
            AggregateFunction::Count => ("count", false),
            AggregateFunction::Sum | AggregateFunction::SumPlus => ("sum", false),
            AggregateFunction::Min => ("minimum", true),
            AggregateFunction::Max => ("maximum", true),
        };
        let counting = tuples.iter().filter(|it| !is_extremum || it.0.first() == Some(&value));
        for (tuple, instances) in counting.clone().take(SHOWN) {
            let is_earlier = self.is_earlier;
            let earlier = instances.iter().find(|(element, binding)| {
                let atoms = self.positive_atoms(&element.condition, binding);
                atoms.iter().all(is_earlier)
            });
            let Some((element, binding)) = earlier.or(instances.first()) else { continue };
            let because = self.with(binding, |this| this.premises(&element.condition));
            node.because.push(match aggregate.counts_literals {
                true => led(because),
                false => Node { because, ..Node::note(tuple.iter().join(",")).remarked("counts") },
            });
        }
        node.because.extend(more(counting.count(), "tuples"));
        let mut bounds = aggregate.guards.iter().filter_map(|it| self.actual.argument(&it.1));
        if tuples.is_empty() || !is_extremum && bounds.any(|bound| value < bound) {
            node.because.extend(self.uncounted(aggregate, &tuples));
        }
        node.reach = self.settled_values(aggregate);
        node.is_settled = node.reach.is_some();
        node.remarked(format!("the {name} is {value}"))
    }

    /// Why there are no more tuples.
    fn uncounted(&mut self, aggregate: &'a Aggregate, tuples: &Tuples) -> Option<Node> {
        let mut because = Vec::new();
        for element in aggregate.elements.iter().take(SHOWN) {
            for miss in self.misses(&element.condition).nearest {
                self.with(&miss.binding, |this| {
                    let tuple = pattern::row(&element.tuple, &mut this.actual);
                    if tuple.is_none_or(|tuple| !tuples.contains_key(&tuple)) {
                        because.extend(miss.failing.iter().map(|item| this.premise(item)));
                    }
                });
            }
        }
        let because = because.into_iter().unique_by(|node| node.text.clone()).collect_vec();
        (!because.is_empty())
            .then(|| Node { because, ..Node::note("what keeps others from counting".into()) })
    }

    /// The cases of a conditional literal that holds, or those that make it fail.
    fn cases(&mut self, conditions: &'a [Scope], literals: &'a [Scope], holds: bool) -> Vec<Node> {
        let (mut cases, mut count) = (Vec::new(), 0);
        for condition in conditions {
            for binding in self.instances(condition, usize::MAX) {
                self.with(&binding, |this| {
                    let met = this.first_met(literals);
                    count += usize::from(met.is_some() == holds);
                    if met.is_some() != holds || count > SHOWN {
                        return;
                    }
                    let mut nodes = match met {
                        Some((literal, own)) => this.with(&own, |this| this.premises(literal)),
                        None => literals.iter().flat_map(|it| this.premises(it)).collect(),
                    };
                    nodes.extend(this.premises(condition));
                    cases.push(led(nodes));
                });
            }
        }
        cases.into_iter().chain(more(count, "cases")).collect()
    }

    /// An instance of one of the scopes that holds.
    pub fn first_met(&mut self, scopes: &'a [Scope]) -> Option<(&'a Scope, Binding)> {
        scopes.iter().find_map(|scope| Some((scope, self.instances(scope, 1).pop()?)))
    }
}

/// One node for a literal and its condition.
fn led(mut nodes: Vec<Node>) -> Node {
    match nodes.len() {
        1 => nodes.remove(0),
        _ => {
            let text = nodes.iter().map(Node::literal).join(", ");
            Node { because: nodes, ..Node::note(text) }
        }
    }
}

fn more(count: usize, things: &str) -> Option<Node> {
    (count > SHOWN).then(|| Node::note(format!("… of {count} {things} in all")))
}
