//! One step of an explanation: what makes an atom true, or keeps it false.

use std::rc::Rc;

use itertools::Itertools;

use super::probe::Probe;
use super::supports::Support;
use super::{Reasoner, pattern};
use crate::explain::rules::{Clause, Force};
use crate::explain::tree::{Instance, Node, Origin};
use crate::logic::evaluate::Value;
use crate::program::{Entry, StatementRef};

/// How many statements are shown for a false atom.
const SHOWN: usize = 12;

const OPAQUE: &str = "not explained: it has a theory atom, a script's function or too many pools";

impl Reasoner<'_> {
    /// Each with the values that its head must have. What no rule can derive may be a shown term.
    pub(super) fn clauses_for(&mut self, goal: &Value) -> Vec<(Rc<Clause>, Vec<Value>)> {
        let (predicate, arguments) = match self.is_term(goal) {
            true => (None, vec![goal.clone()]),
            false => (goal.predicate(), goal.arguments().to_vec()),
        };
        let clauses = self.catalog.page(self.subject, predicate).clauses.iter();
        clauses.map(|clause| (Rc::clone(clause), arguments.clone())).collect()
    }

    fn is_term(&self, goal: &Value) -> bool {
        self.term.as_ref() == Some(goal)
    }

    /// For a fact, where it is stated and what to say of it.
    pub(super) fn stated(&mut self, atom: &Value) -> Option<(Option<StatementRef>, &'static str)> {
        match self.catalog.page(self.subject, Some(atom.predicate()?)).facts.get(atom) {
            Some(&at) => Some((Some(at), "a fact")),
            None if self.subject.facts.contains(atom) => Some((None, "a given fact")),
            None => {
                (self.subject.query()? == *atom).then_some((None, "the last step of <incmode>"))
            }
        }
    }

    /// Fills in a fact, whose reason is short enough to be repeated.
    pub(super) fn state_fact(&mut self, goal: &Value, node: &mut Node) -> bool {
        let Some((at, remark)) = self.stated(goal) else { return false };
        let instance = |at| Instance { at, values: Vec::new(), remark: None, because: Vec::new() };
        node.rules = at.map(instance).into_iter().collect();
        (node.remark, node.origin, node.is_settled) = (Some(remark.into()), Origin::Fact, true);
        true
    }

    pub(super) fn why(&mut self, goal: &Value, node: &mut Node) {
        self.derive(goal);
        let Some((_, Some(support))) = self.derived.get(goal).cloned() else {
            node.rules = self.opaque(goal);
            let remark = match node.rules.is_empty() {
                true if (self.is_over)() => "not explained: the time is up",
                true => "not explained: no derivation step by step was found",
                false => "one of these rules derives it",
            };
            return node.remark = Some(remark.into());
        };
        let instance = self.applied(goal, &support, true);
        let remark;
        (node.origin, remark) = match support.clause.force {
            Force::Must if instance.because.is_empty() => (Origin::Fact, Some("a fact")),
            Force::Choice => (Origin::Choice, Some("chosen")),
            Force::Disjunct(_) if support.has_rival => {
                (Origin::Choice, Some("one of the alternatives"))
            }
            Force::Disjunct(_) => (Origin::Choice, Some("the only alternative that holds")),
            Force::External => (Origin::Choice, Some("external, and set to true")),
            Force::Shown => (Origin::Rules, Some("a shown term")),
            Force::Must | Force::Opaque => (Origin::Rules, None),
        };
        node.is_settled = goal.predicate().is_some_and(|it| !self.subject.dependencies.varies(it));
        (node.remark, node.rules) = (remark.map(Into::into), vec![instance]);
    }

    /// The instance with its body. If `is_founded`, only atoms that are derived earlier are reasons.
    pub(super) fn applied(
        &mut self,
        goal: &Value,
        support: &Support,
        is_founded: bool,
    ) -> Instance {
        let arguments =
            if self.is_term(goal) { std::slice::from_ref(goal) } else { goal.arguments() };
        let (subject, clause) = (self.subject, &*support.clause);
        let rank = |atom| self.derived.get(atom).map_or(usize::MAX, |it| it.0);
        let own = rank(goal);
        let is_earlier = |atom: &Value| match (goal.predicate(), atom.predicate()) {
            (Some(head), Some(body)) if is_founded => {
                !subject.snapshot.analysis.same_cycle(subject.program, head, body)
                    || self.derived.get(atom).is_some_and(|it| it.0 < own)
            }
            _ => true,
        };
        let fresh = || Probe { is_earlier: &is_earlier, ..Probe::new(subject, self.world, clause) };
        fresh().aimed(arguments).unwrap_or_else(fresh).with(&support.binding, |probe| {
            let because = probe.premises(&clause.body);
            probe.instance(None, because)
        })
    }

    pub(super) fn why_not(&mut self, goal: &Value, node: &mut Node) {
        let (mut has_opaque, mut is_optional) = (false, false);
        for (_, clauses) in &self.clauses_for(goal).into_iter().chunk_by(|it| it.0.at) {
            let mut found = Vec::new();
            for (clause, arguments) in clauses {
                let Some(mut probe) =
                    Probe::new(self.subject, self.world, &clause).aimed(&arguments)
                else {
                    continue;
                };
                if let Force::Opaque = clause.force {
                    has_opaque = true;
                    found = vec![(0, probe.instance(Some(OPAQUE.into()), Vec::new()))];
                } else if let Some(instance) = probe.passed_over(goal) {
                    is_optional |= matches!(clause.force, Force::Choice | Force::Disjunct(_));
                    let is_first =
                        std::mem::replace(&mut node.origin, Origin::Choice) != Origin::Choice;
                    found = Vec::from_iter(is_first.then_some((0, instance)));
                    break;
                } else {
                    found.extend(self.near_misses(&mut probe));
                }
            }
            found.sort_by_key(|it| it.0);
            node.rules.extend(found.into_iter().map(|it| it.1).take(3));
        }
        let omitted = node.rules.len().saturating_sub(SHOWN);
        node.rules.truncate(SHOWN);
        node.because.extend((omitted > 0).then(|| Node::note(format!("… and {omitted} more"))));
        let program = self.subject.program;
        let entry = goal.predicate().and_then(|predicate| program.entry(predicate));
        node.is_settled = !has_opaque && pattern::find(goal, &self.world.possible).is_none();
        let (reach, similar) = node.is_settled.then(|| self.reach(goal)).flatten().unzip();
        node.reach = reach;
        if node.rules.is_empty() {
            let stated = similar.and_then(|it| self.stated(&it)?.0);
            node.definition = stated.or_else(|| program.first_definition(entry?));
        }
        node.remark = match goal.predicate() {
            _ if node.origin == Origin::Choice => is_optional.then(|| "not chosen".into()),
            Some(it) if entry.is_none_or(Entry::is_input) && self.world.atoms.of(it).is_empty() => {
                Some(format!("no fact or rule has {it} in its head"))
            }
            _ if entry.is_some_and(|it| it.rules.is_empty()) => Some("no such fact".into()),
            _ if node.rules.is_empty() => Some("no fact or head of a rule matches it".into()),
            _ => node.is_settled.then(|| "nothing can derive it".into()),
        };
    }

    /// Each with the number of its literals that fail.
    fn near_misses(&mut self, probe: &mut Probe) -> Vec<(usize, Instance)> {
        let misses = probe.misses(&probe.clause.body);
        let mut found = Vec::new();
        for miss in &misses.nearest {
            found.push(probe.with(&miss.binding, |probe| {
                let failing = miss.failing.iter().map(|item| probe.premise(item));
                let mut because = failing.unique_by(|node| node.text.clone()).collect_vec();
                because.extend(self.block(probe, &because));
                (miss.failing.len(), probe.instance(None, because))
            }));
        }
        let remark = match misses.others {
            _ if misses.is_partial => Some("not all other values were tried".into()),
            0 => None,
            1 => Some("it fails in 1 more way".into()),
            count => Some(format!("it fails in {count} more ways")),
        };
        if let Some((_, last)) = found.last_mut() {
            last.remark = remark;
        } else if let Some(need) = misses.beyond {
            let instance = probe.instance(Some(format!("it would need {need}")), Vec::new());
            found.push((usize::MAX, Instance { values: Vec::new(), ..instance }));
        } else if misses.is_partial || misses.has_other_heads {
            let remark = "where its body holds, it gives other atoms".into();
            found.push((0, probe.instance(Some(remark), Vec::new())));
        }
        found
    }

    fn opaque(&mut self, goal: &Value) -> Vec<Instance> {
        let clauses = self.clauses_for(goal).into_iter();
        let opaque =
            clauses.filter(|it| matches!(it.0.force, Force::Opaque)).unique_by(|it| it.0.at);
        let instance = |(clause, arguments): (Rc<Clause>, Vec<Value>)| {
            let probe = Probe::new(self.subject, self.world, &clause).aimed(&arguments)?;
            Some(probe.instance(Some(OPAQUE.into()), Vec::new()))
        };
        opaque.filter_map(instance).collect()
    }
}

impl Probe<'_> {
    /// An instance whose body holds, although the atom in its head is false.
    fn passed_over(&mut self, goal: &Value) -> Option<Instance> {
        let binding = self.instances(&self.clause.body, 1).pop()?;
        Some(self.with(&binding, |this| {
            let remark = match this.clause.force {
                Force::Choice => "the body holds, and leaves the choice open",
                Force::Disjunct(_) => "the body holds, but so does another alternative",
                Force::External => "external, and not set to true",
                _ => "the body holds, but the rule is set aside here",
            };
            let rivals = this.rivals(goal).into_iter().take(1).collect();
            this.instance(Some(remark.into()), rivals)
        }))
    }
}
