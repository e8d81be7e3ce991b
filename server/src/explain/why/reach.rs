//! What no choice can change: the values that a predicate or an aggregate reaches at all.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::probe::Probe;
use super::{Reasoner, pattern};
use crate::explain::rules::{Aggregate, Item, Scope};
use crate::logic::evaluate::{Binding, Value};
use crate::syntax::ast::{AggregateFunction, Predicate};

/// How many values, or runs of numbers, are written out.
const LISTED: usize = 6;

/// With more tuples or sums than this, the values of an aggregate are not worked out.
const EFFORT: usize = 2_000;

/// How long a search among the possible atoms may be. It does the work of the grounder, but slowly.
const STEPS: usize = 30_000;

/// The indices that lead from an atom to a term inside it.
type Path = Vec<usize>;

/// Tells the numbers that a program has from those that come of solving an equation.
#[derive(Default)]
pub struct Ranges {
    /// The numbers in what was asked for.
    asked: Vec<i32>,
    /// The least and the greatest number at a place in the possible atoms.
    known: FxHashMap<(Predicate, Path), Option<(i32, i32)>>,
}

impl Reasoner<'_> {
    /// For an atom that is not possible, says which similar ones are, and gives one of them.
    pub(super) fn reach(&self, goal: &Value) -> Option<(String, Value)> {
        let (predicate, wanted) = (goal.predicate()?, goal.arguments());
        let all = self.world.possible.of(predicate);
        let varies = self.subject.dependencies.varies(predicate);
        let (there_is, only) = if varies {
            ("there can be", "there can only be")
        } else {
            ("there is", "there is only")
        };
        if all.len() <= 2 {
            return Some((format!("{only} {}", all.iter().join(" and ")), all.first()?.clone()));
        }
        let covered = |pattern: &Value| {
            all.iter().filter(|atom| pattern::covers(pattern, atom)).collect_vec()
        };
        let with = |base: &[Value], index: usize, value: Value| {
            let mut arguments = base.to_vec();
            arguments[index] = value;
            Value::atom(predicate, arguments)
        };
        let gaps = vec![pattern::gap(); wanted.len()];
        let is_lacking = |&index: &usize| {
            !all.iter().any(|atom| pattern::covers(&wanted[index], &atom.arguments()[index]))
        };
        let (lacking, others): (Vec<_>, Vec<_>) = (0..wanted.len()).partition(is_lacking);
        let mut swaps = (0..wanted.len()).array_combinations().map(|[one, other]| {
            let mut arguments = wanted.to_vec();
            arguments.swap(one, other);
            Value::atom(predicate, arguments)
        });
        if !lacking.is_empty()
            && let Some(swapped) =
                swaps.find_map(|it| pattern::find(&it, &self.world.possible).cloned())
        {
            return Some((format!("but {there_is} {swapped}"), swapped));
        }
        let narrow = lacking.iter().chain(&others).map(|&index| (wanted, index));
        let wide = lacking.iter().map(|&index| (&gaps[..], index));
        narrow.chain(wide).find_map(|(base, index)| {
            let atoms = covered(&with(base, index, pattern::gap()));
            let values = atoms.iter().map(|atom| atom.arguments()[index].clone()).collect();
            let similar = (*atoms.first()?).clone();
            let text = match atoms.len() {
                1 if !base.iter().any(pattern::has_gap) => {
                    format!("of {} {only} {similar}", with(base, index, pattern::gap()))
                }
                _ => format!(
                    "{only} {} with X {}",
                    with(base, index, Value::symbol("X".into())),
                    among(&values)
                ),
            };
            Some((text, similar))
        })
    }
}

impl<'a> Probe<'a> {
    /// The instances that may hold after some choice, if they are known to be fewer than `limit`.
    pub fn conceivable(&mut self, scope: &'a Scope, limit: usize) -> Option<Vec<Binding>> {
        let items = scope.items.iter().filter(|it| it.is_positive_atom() || !self.varies(it));
        let (formulas, open) = (items.map(|it| &it.formula).collect_vec(), self.open(&scope.vars));
        let found = self.possible.within(STEPS, |it| it.solutions(&open, formulas, limit));
        found.is_complete.then_some(found.rows)
    }

    /// The values that a count or a sum can have, if its bounds judge them all alike.
    pub fn settled_values(&mut self, aggregate: &'a Aggregate) -> Option<String> {
        if matches!(aggregate.function, AggregateFunction::Min | AggregateFunction::Max) {
            return None;
        }
        let mut is_certain = BTreeMap::<Vec<Value>, bool>::new();
        for element in &aggregate.elements {
            let is_fixed = !element.condition.items.iter().any(|item| self.varies(item));
            for binding in self.conceivable(&element.condition, EFFORT)? {
                for tuple in self.actual.with(&binding, |it| it.rows(&element.tuple))? {
                    *is_certain.entry(tuple).or_default() |= is_fixed;
                }
            }
        }
        let mut sums = BTreeSet::from([0_i32]);
        for (tuple, &is_certain) in &is_certain {
            let first = tuple.first().and_then(Value::integer).unwrap_or(0);
            let weight = match aggregate.function {
                AggregateFunction::Sum => first,
                AggregateFunction::SumPlus => first.max(0),
                _ => 1,
            };
            let raised: Vec<_> =
                sums.iter().map(|it| it.checked_add(weight)).collect::<Option<_>>()?;
            sums.retain(|_| !is_certain);
            sums.extend(raised);
            (sums.len() <= EFFORT).then_some(())?;
        }
        let guards = aggregate.guards.iter().map(|it| Some((it.0, self.actual.argument(&it.1)?)));
        let guards: Vec<_> = guards.collect::<Option<_>>()?;
        let values: BTreeSet<Value> = sums.into_iter().map(Value::Integer).collect();
        let passes = |value: &Value| guards.iter().all(|it| it.0.accepts(value.cmp(&it.1)));
        let is_settled = values.iter().map(passes).all_equal();
        is_settled.then(|| {
            format!("whatever is chosen, it is {}", among(&values).trim_start_matches("= "))
        })
    }

    pub fn ranges(&self, scope: &Scope) -> Ranges {
        // Matching the head may have solved for its variables, so only its values were asked for.
        let vars = match std::ptr::eq(scope, &self.clause.body) {
            true => self.clause.head.iter().map(|it| it.0).collect_vec(),
            false => self.clause.names.iter().map(|it| it.1).collect(),
        };
        let values = vars.iter().filter_map(|&var| self.actual.get(var));
        let values = values.chain(self.wanted.iter().map(|it| &it.1));
        Ranges { asked: values.flat_map(numbers).map(|it| it.1).collect(), ..Ranges::default() }
    }

    /// What an atom among the `open` items needs, if that is a computed number far from those of its
    /// predicate. One step past the end is a likely slip, and is left to be shown; a negative time is not.
    pub fn beyond(
        &mut self,
        items: &'a [Item],
        open: &[&'a Item],
        ranges: &mut Ranges,
    ) -> Option<String> {
        let (unmet, met): (Vec<_>, Vec<_>) = items
            .iter()
            .filter(|it| it.is_positive_atom())
            .partition(|&item| open.iter().any(|&it| std::ptr::eq(it, item)));
        let met = met.into_iter().filter_map(|item| self.pattern(item)).collect_vec();
        let had = met.iter().flat_map(numbers).map(|it| it.1).collect_vec();
        for item in unmet {
            let is_written = self.actual.free_variables(&item.formula).is_empty();
            let Some(atom) = self.pattern(item).filter(|_| !is_written) else { continue };
            let predicate = atom.predicate()?;
            for (path, number) in numbers(&atom) {
                if ranges.asked.contains(&number) || had.contains(&number) {
                    continue;
                }
                let range = *ranges.known.entry((predicate, path.clone())).or_insert_with(|| {
                    let inner = |atom: &'a Value| {
                        path.iter()
                            .try_fold(atom, |it, &index| it.arguments().get(index))?
                            .integer()
                    };
                    self.world
                        .possible
                        .of(predicate)
                        .iter()
                        .filter_map(inner)
                        .minmax()
                        .into_option()
                });
                let (least, greatest) = range.unwrap_or((0, i32::MAX));
                let limit = if number < least.saturating_sub(1) || number < 0 && least == 0 {
                    format!("below {least}")
                } else if number > greatest.saturating_add(1) {
                    format!("above {greatest}")
                } else {
                    continue;
                };
                return Some(format!(
                    "{predicate} with a value {limit} in argument {}",
                    path.first()? + 1
                ));
            }
        }
        None
    }
}

fn numbers(value: &Value) -> Vec<(Path, i32)> {
    let inner = value.arguments().iter().enumerate().flat_map(|(index, argument)| {
        numbers(argument).into_iter().map(move |(path, it)| ([vec![index], path].concat(), it))
    });
    value.integer().map(|it| (Vec::new(), it)).into_iter().chain(inner).collect()
}

/// `= 1..3 or 7`, or `between 1 and 99` for many.
fn among(values: &BTreeSet<Value>) -> String {
    let follows = |one: &Value, other: &Value| {
        one.integer().and_then(|it| it.checked_add(1)).is_some_and(|it| other.integer() == Some(it))
    };
    let runs = values.iter().map(|it| (it, it));
    let runs = runs.coalesce(|a, b| if follows(a.1, b.0) { Ok((a.0, b.1)) } else { Err((a, b)) });
    let text =
        |(first, last)| if first == last { format!("{first}") } else { format!("{first}..{last}") };
    let runs = runs.map(text).collect_vec();
    match (&runs[..], values.first().zip(values.last())) {
        (_, Some((first, last))) if runs.len() > LISTED => format!("between {first} and {last}"),
        ([others @ .., last], _) if !others.is_empty() => {
            format!("= {} or {last}", others.join(", "))
        }
        _ => format!("= {}", runs.concat()),
    }
}
