//! Arguments whose values never fit where they are used, as a mistaken variable in a head makes them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::derive::{Subject, World};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::syntax::ast::{Predicate, Rule};
use crate::syntax::{Name, plain_literals};

/// An argument of a predicate.
type Position = (Predicate, usize);

pub struct Mismatch {
    /// With how many other arguments it shares a variable, but no sort of value.
    pub count: usize,
    /// It goes on from "defines p/2, which".
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    Number,
    Symbol,
    Function(Name, usize),
}

fn sort(value: &Value) -> Sort {
    match value {
        Value::Integer(_) => Sort::Number,
        Value::Function { name, arguments, .. } if !arguments.is_empty() => {
            Sort::Function(*name, arguments.len())
        }
        _ => Sort::Symbol,
    }
}

/// Of two arguments that do not fit, the one that has more such partners is taken for the odd one.
pub fn mismatches(
    subject: &Subject,
    world: &World,
    statements: impl Iterator<Item = StatementRef>,
) -> FxHashMap<Predicate, Mismatch> {
    let rules = statements.flat_map(|at| subject.program.statement(at).rules());
    let pairs = rules.flat_map(joined).unique().collect_vec();
    // One value of each sort.
    let values = |(predicate, index): Position| {
        let all = world.possible.of(predicate).iter().map(|atom| &atom.arguments()[index]);
        ((predicate, index), all.unique_by(|it| sort(it)).collect_vec())
    };
    let values: FxHashMap<_, _> = pairs.iter().map(|it| it.0).unique().map(values).collect();
    let misfits = pairs.into_iter().filter(|(own, other)| {
        let mut all = values[own].iter().cartesian_product(&values[other]).peekable();
        all.peek().is_some() && all.all(|(a, b)| sort(a) != sort(b))
    });
    let partners = misfits.into_group_map();
    let odd = partners.iter().sorted().filter_map(|(own, others)| {
        let other = others.iter().find(|it| partners[it].len() <= others.len())?;
        let text = format!(
            "has values like {} in argument {}, but is used with {}, which has some like {} there",
            values[own].first()?,
            own.1 + 1,
            other.0,
            values[other].first()?
        );
        Some((own.0, Mismatch { count: others.len(), text }))
    });
    odd.sorted_by_key(|it| it.1.count).collect()
}

/// The pairs of arguments in the body that have the same variable, each both ways round.
fn joined(rule: &Rule) -> Vec<(Position, Position)> {
    let mut uses = Vec::new();
    for atom in plain_literals(&rule.body).filter_map(|it| it.atom()) {
        let [row] = &*atom.rows else { continue };
        for (index, term) in row.iter().enumerate() {
            let variable = term.as_shifted().0.as_variable();
            uses.extend(variable.map(|name| (name, (atom.predicate(row), index))));
        }
    }
    let pairs = uses.iter().cartesian_product(&uses).filter(|(a, b)| a.0 == b.0 && a.1 != b.1);
    pairs.map(|(a, b)| (a.1, b.1)).collect()
}
