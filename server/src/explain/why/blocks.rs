//! A rule may lack only an atom that is not chosen, and still be blocked once it is.

use itertools::Itertools;

use super::Reasoner;
use super::probe::Probe;
use crate::explain::rules::{Force, Kind};
use crate::explain::tree::{Form, Instance, Node};
use crate::logic::evaluate::Value;
use crate::syntax::ast::Sign;

/// Through how many rules a choice is followed.
const DEPTH: usize = 3;

impl Reasoner<'_> {
    /// For a miss with these failing literals: an atom under `not` that they would make true.
    pub(super) fn block(&mut self, miss: &mut Probe, failing: &[Node]) -> Option<Node> {
        let items = miss.clause.body.items.iter();
        let negated = items.filter(|it| matches!(it.kind, Kind::Atom(Sign::Not, ..)));
        let atoms = negated.filter_map(|item| miss.pattern(item)).collect_vec();
        let chosen = failing.iter().map(|it| it.atom.clone().filter(|_| !it.holds));
        let chosen: Vec<Value> = chosen.collect::<Option<_>>().filter(|_| !atoms.is_empty())?;
        // A false atom has a support only if that leaves it open.
        chosen.iter().all(|it| !self.supports(it, 1).is_empty()).then_some(())?;
        let node = atoms.iter().find_map(|atom| self.follows(atom, &chosen, DEPTH))?;
        Some(node.remarked("which blocks the rule, if all else stays as it is"))
    }

    /// The instance that lacks nothing but the chosen atoms, and what follows from them.
    fn follows(&mut self, goal: &Value, chosen: &[Value], depth: usize) -> Option<Node> {
        for (clause, arguments) in self.clauses_for(goal) {
            let probe = Probe::new(self.subject, self.world, &clause).aimed(&arguments);
            let Some(mut probe) = probe.filter(|_| matches!(clause.force, Force::Must)) else {
                continue;
            };
            for miss in probe.misses(&clause.body).nearest.iter().filter(|it| it.is_complete) {
                let instance = probe.with(&miss.binding, |it| self.once(it, chosen, depth));
                if let Some(instance) = instance {
                    let text = format!("with {} chosen, {goal} holds", chosen.iter().join(", "));
                    let node = Node::new(Form::Consequence, text, true);
                    return Some(Node { rules: vec![instance], ..node });
                }
            }
        }
        None
    }

    fn once(&mut self, probe: &mut Probe, chosen: &[Value], depth: usize) -> Option<Instance> {
        let mut because = Vec::new();
        for item in probe.clause.body.literals() {
            let atom = probe.pattern(item).filter(|_| item.is_positive_atom());
            match (probe.actual.truth(&item.formula)?, atom) {
                (false, Some(atom)) if chosen.contains(&atom) => {}
                (false, Some(atom)) if depth > 1 => {
                    because.push(self.follows(&atom, chosen, depth - 1)?)
                }
                (false, _) => return None,
                (true, _) => because.push(probe.premise(item)),
            }
        }
        let is_undone = |it: &Node| it.atom.as_ref().is_some_and(|it| chosen.contains(it));
        (!because.iter().any(is_undone)).then(|| probe.instance(None, because))
    }
}
