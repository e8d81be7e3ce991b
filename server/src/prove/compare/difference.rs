//! Has clingo confirm that two programs differ, and says what each of them does.

use itertools::Itertools;

use super::assumptions::is_common;
use crate::logic::evaluate::Value;
use crate::prove::search::{Example, Observed, Search, Setup, Wanted};
use crate::prove::verdict::{Behaviour, Cost, Counterexample, Outcome, Programs, Verdict};

/// An answer set that the first of two programs has, and the second has none like.
pub struct Difference<'a> {
    search: &'a Search<'a>,
    setups: [Setup<'a>; 2],
    example: &'a Example,
    own: Observed,
}

impl<'a> Difference<'a> {
    pub fn confirmed(
        search: &'a Search,
        setups: [Setup<'a>; 2],
        example: &'a Example,
    ) -> Option<Self> {
        let own = search.observe(setups[0], example, Wanted::Example)??;
        let other = search.observe(setups[1], example, Wanted::Like(&own))?;
        other.is_none().then_some(Self { search, setups, example, own })
    }

    /// Whether the instance surely meets the second program's assumptions about atoms that it
    /// derives in its own way. The instance settles those, so any answer set tells.
    pub fn is_within_assumptions(&self) -> bool {
        let Self { search, setups, example, own } = self;
        let (from, to) = (setups[0].theory, setups[1].theory);
        let open = to.assumptions.iter().filter(|it| !is_common(to, from, it)).collect_vec();
        if open.is_empty() {
            return true;
        }
        let Some(Some(nearest)) = search.observe(setups[1], example, Wanted::Near(own)) else {
            return false;
        };
        let other = example.with(Vec::new(), &nearest.atoms);
        open.iter().all(|it| other.truth(&it.sentence) == Some(true))
    }

    /// `names` are "old" and "new" in the order of the programs. Only atoms that are `known` show.
    pub fn verdict(&self, names: [&str; 2], is_known: impl Fn(&Value) -> bool) -> Verdict {
        let Self { search, setups, example, own } = self;
        let behaviour = |it: &Observed| {
            let is_hidden = |atom: &&Value| {
                is_known(atom) && !it.shown.contains(atom) && !example.facts().contains(atom)
            };
            let costs = it.costs.iter().rev().map(|(&priority, &sum)| Cost { priority, sum });
            Behaviour {
                shown: it.shown.iter().map(Value::to_string).collect(),
                hidden: it.atoms.iter().filter(is_hidden).map(Value::to_string).collect_vec(),
                costs: costs.collect(),
            }
        };
        let nearest = search.observe(setups[1], example, Wanted::Near(own));
        let [name, other] = names;
        let lack = match &nearest {
            Some(None) => "has none at all",
            Some(Some(it)) if it.shown == own.shown => "shows the same only at other costs",
            Some(Some(_)) => "has none like it, so its nearest is given",
            None => "has none like it",
        };
        let reason = format!("The {name} program has this answer set. The {other} one {lack}.");
        let programs = nearest.map(|nearest| {
            let (own, other) = (Some(behaviour(own)), nearest.as_ref().map(behaviour));
            let (old, new) = if name == "old" { (own, other) } else { (other, own) };
            Programs { old, new }
        });
        let rules = setups[0].rules.to_vec();
        let counterexample =
            Some(Counterexample { rules, programs, ..search.counterexample(example) });
        Verdict { counterexample, ..Verdict::new(Outcome::Different, reason) }
    }
}
