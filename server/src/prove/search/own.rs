//! The instance that the user works with. It has what the search would have to guess: the right
//! shapes and sizes, and facts that fit together.

use itertools::Itertools;

use super::rounds::{Draw, Facts, Round};
use super::{Example, Quest, Search};
use crate::derive::{self, Subject};
use crate::logic::evaluate::{Constants, Value};
use crate::prove::session::Session;
use crate::syntax::ast::StatementKind;
use crate::workspace::Snapshot;

pub struct OwnInstance {
    atoms: Vec<Value>,
    constants: Constants,
}

impl OwnInstance {
    /// What the files of the chosen or saved instance derive by themselves.
    pub fn of(snapshot: &Snapshot, session: &Session) -> Option<Self> {
        (!snapshot.setting.instance.is_empty()).then_some(())?;
        let mut subject = Subject::new(snapshot, "");
        subject.horizon = snapshot.program.horizon().map(|_| 0);
        let program = subject.unrolled(&[], |text| match text.statement.kind {
            StatementKind::Const(_) => None,
            StatementKind::Fact(_) | StatementKind::Rule(_)
                if snapshot.layout.is_in_instance(text.at.file) =>
            {
                None
            }
            _ => Some(String::new()),
        });
        let outcome = session.clingo_briefly(&program.ok()?, &[])?;
        let atoms = derive::atoms(outcome.models.first()?).ok()?;
        Some(Self { atoms, constants: subject.constants })
    }

    /// Whether the example has all its facts.
    pub fn is_all_in(&self, search: &Search, example: &Example) -> bool {
        self.facts(search).len() == example.facts.len()
    }

    fn facts(&self, search: &Search) -> Vec<Value> {
        let is_input =
            |atom: &&Value| atom.predicate().is_some_and(|it| search.inputs.contains(&it));
        self.atoms.iter().filter(is_input).cloned().collect()
    }
}

impl Search<'_> {
    /// Candidates with as few of the instance's facts as possible, or else with all. The grounder
    /// has more to do for facts that may be absent, and may not finish.
    pub fn own_candidates(&self, own: &OwnInstance, quest: &Quest) -> Vec<Example> {
        let mut round = Round::new(self, Draw::Large, quest);
        for (free, values) in self.free.iter().zip(&mut round.settings) {
            if let Some(value) = own.constants.get(&free.name) {
                *values = vec![value.clone()];
                round.terms.push(value.clone());
            }
        }
        let found = [Facts::SomeOf, Facts::All].into_iter().map(|facts| {
            round.facts = facts(own.facts(self));
            let program = self.smallest_violation(&round, quest);
            let outcome =
                program.and_then(|it| self.session.clingo_briefly(&it.0, &[super::CONFLICTS]));
            outcome.map(|it| (it.exhausted, self.examples(&it)))
        });
        let mut settled = found.flatten().filter(|(is_over, all)| *is_over || !all.is_empty());
        settled.next().into_iter().flat_map(|(_, examples)| examples).collect_vec()
    }
}
