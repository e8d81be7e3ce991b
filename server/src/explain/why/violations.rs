//! The ground instances of a statement in a conflict.

use itertools::Itertools;

use super::probe::Probe;
use super::{Reasoner, World};
use crate::derive::{Subject, Text};
use crate::explain::rules::{Clause, Force, Item, Kind};
use crate::explain::tree::{Instance, Node};
use crate::logic::evaluate::Value;
use crate::syntax::ast::{BodyItem, Sign};
use crate::syntax::{Name, Role};

/// The body of an instance with these values, as in `edge(3,3), paint(3,red)`. Without a body, the
/// head.
pub fn instance_text(subject: &Subject, clauses: &[Clause], values: &[(Name, Value)]) -> String {
    let world = World::default();
    let Some(clause) = clauses.first() else { return String::new() };
    let sides = Text::new(subject.program, clause.at).sides();
    let mut probe = bound(subject, &world, clause, values);
    let vars = clause.names.iter().map(|it| it.1).collect_vec();
    let body = subject.program.statement(clause.at).rules().first().map_or(&[][..], |it| &it.body);
    if body.is_empty() && sides.0.start < sides.0.end {
        return probe.text(sides.0, &vars);
    }
    let items = clause.body.items.iter().filter(|it| it.span.start >= sides.1.start).collect_vec();
    let is_plain = |item: &&Item| !matches!(item.kind, Kind::Range | Kind::Conditional(..));
    let has_theory = body.iter().any(|item| matches!(item, BodyItem::Theory(..)));
    if clauses.len() > 1 || has_theory || body.is_empty() || !items.iter().all(is_plain) {
        return Some(probe.text(sides.1, &vars))
            .filter(|it| !it.is_empty())
            .unwrap_or("#true".into());
    }
    let mut texts = Vec::new();
    for item in items {
        texts.push(match (&item.kind, probe.pattern(item)) {
            (Kind::Frame, _) => continue,
            (Kind::Atom(sign, ..), Some(atom)) => format!("{}{atom}", prefix(*sign)),
            (Kind::Aggregate(it), _) => format!("{}{}", prefix(it.sign), probe.written(item)),
            _ => probe.written(item),
        });
    }
    texts.into_iter().unique().join(", ")
}

fn prefix(sign: Sign) -> &'static str {
    match sign {
        Sign::Positive => "",
        Sign::Not => "not ",
        Sign::NotNot => "not not ",
    }
}

fn bound<'a>(
    subject: &'a Subject,
    world: &'a World,
    clause: &'a Clause,
    values: &[(Name, Value)],
) -> Probe<'a> {
    let mut probe = Probe::new(subject, world, clause);
    for (name, var) in &clause.names {
        probe.set(*var, values.iter().find(|it| it.0 == *name).map(|it| it.1.clone()));
    }
    probe
}

impl Reasoner<'_> {
    /// An instance with these values that is violated, and why.
    pub fn violation(
        &mut self,
        clauses: &[Clause],
        values: &[(Name, Value)],
        budget: usize,
    ) -> Option<Instance> {
        let mut found =
            clauses.iter().filter(|it| !matches!(it.force, Force::Opaque)).find_map(|clause| {
                let mut probe = bound(self.subject, self.world, clause, values);
                let binding = probe.instances(&clause.body, 1).pop()?;
                Some(probe.with(&binding, |probe| {
                    let because = probe.premises(&clause.body);
                    probe.instance(None, because)
                }))
            })?;
        // The `not f` of `f :- a, not f.` only makes the rule a constraint.
        let occurrences = self.subject.program.statement(found.at).occurrences();
        let is_own = |node: &Node| {
            occurrences
                .iter()
                .any(|it| it.role == Role::Head && Some(it.predicate) == node.predicate)
        };
        found.because.retain(|it| {
            !(it.is_negated && it.predicate.is_some_and(|it| it.arity == 0) && is_own(it))
        });
        Some(Instance { because: self.grown(found.because, budget), ..found })
    }

    /// Why the atoms are true or false.
    pub fn atoms(&mut self, atoms: &[Value], budget: usize) -> Vec<Node> {
        let goal = |it: &Value| super::premises::goal(it.clone(), self.world.atoms.contains(it));
        self.grown(atoms.iter().map(goal).collect(), budget)
    }

    pub(super) fn grown(&mut self, mut nodes: Vec<Node>, budget: usize) -> Vec<Node> {
        self.grow(&mut nodes, budget);
        nodes
    }
}
