//! Turns a model of only one of two programs into a few rules with which their answer sets differ.

use itertools::Itertools;

use super::excerpt::Excerpts;
use crate::logic::evaluate::Value;
use crate::prove::compare::difference::Difference;
use crate::prove::compare::pair::Direction;
use crate::prove::search::{Example, Search, Setup};
use crate::prove::verdict::Verdict;

/// If the other program fails there, facts are enough. If it fails only here, the atoms of here
/// become facts and the rest a loop: then all that is true there is an answer set of the other
/// program, and here keeps it from being one of the first. Smaller contexts are tried first.
pub fn difference(
    direction: Direction,
    search: &Search,
    part: &Excerpts,
    model: &Example,
) -> Option<Verdict> {
    let Direction { from, to, name, other_name, .. } = direction;
    let is_own = |atom: &Value| atom.predicate().is_some_and(|it| part.predicates.contains(&it));
    let is_here = |atom: &Value| {
        let copy = atom.predicate().map(|it| Value::atom(part.here(it), atom.arguments()));
        model.atoms().contains(&copy.unwrap_or_else(|| atom.clone()))
    };
    let there = model.atoms().filter(|it| is_own(it)).cloned().collect_vec();
    let (here, rest): (Vec<_>, Vec<_>) = there.iter().cloned().partition(is_here);
    let links = rest.iter().circular_tuple_windows().filter(|(one, other)| one != other);
    let links = links.map(|(head, body)| format!("{head} :- {body}.")).collect_vec();
    let given = model.facts().iter().filter(|it| is_here(it)).cloned().collect_vec();
    let contexts = [
        (false, model.facts().to_vec(), &[][..]),
        (true, given.clone(), &[]),
        (true, given, &links),
        (true, here, &links),
    ];
    contexts.into_iter().unique().find_map(|(is_turned, facts, rules)| {
        let mut sides = [(from, name), (to, other_name)];
        sides.rotate_left(usize::from(is_turned));
        let example = model.with(facts, &there);
        let setups = sides.map(|(theory, _)| Setup { theory, rules, shown: &part.predicates });
        let verdict =
            Difference::confirmed(search, setups, &example)?.verdict(sides.map(|it| it.1), is_own);
        let lead = match (example.facts(), rules) {
            ([], []) => "They differ even on their own.",
            (_, []) => "They differ in a program with these facts.",
            _ => "They differ in a program with these rules.",
        };
        Some(Verdict { reason: format!("{lead} {}", verdict.reason), ..verdict })
    })
}
