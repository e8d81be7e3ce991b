//! The defaults of constants. A verdict is about all values, so it has to say where they changed.

use itertools::Itertools;

use crate::completion::constant_value;
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::StatementKind;
use crate::syntax::limits::DEFINITION_DEPTH;

/// No statement needs to have them, yet they decide where `<incmode>` stops.
const STEERING: [&str; 3] = ["imin", "imax", "istop"];

fn default(program: &Program, name: Name) -> Option<String> {
    program.default_of(name).map(|value| constant_value(program, value))
}

/// Whether a constant and all behind it are defined alike, so that any `-c` gives it one value.
pub fn are_alike(programs: [&Program; 2], name: Name) -> bool {
    let [one, other] = programs.map(|program| {
        let overrides = |&at: &StatementRef| matches!(&program.statement(at).kind, StatementKind::Const(it) if it.overrides);
        let definitions = program.definitions([name], usize::MAX).into_iter();
        let describe = |(name, _)| (name, default(program, name), program.declarations(name).iter().any(overrides));
        definitions.map(describe).collect_vec()
    });
    one == other
}

/// A sentence for each changed default among the constants that are `used`, and those behind them.
pub fn changes(programs: [&Program; 2], mut used: Vec<Name>) -> Vec<String> {
    if programs.iter().any(|program| program.is_incremental()) {
        used.extend(STEERING.map(Name::from));
    }
    let behind = programs.iter().flat_map(|it| it.definitions(used.clone(), DEFINITION_DEPTH));
    let mut names = used.clone();
    for (_, value) in behind {
        value.walk(&mut |term| names.extend(term.as_constant()));
    }
    let change = |name| match programs.map(|program| default(program, name)) {
        [old, new] if old == new => None,
        values => {
            let [old, new] = values.map(|it| it.map_or("none".into(), |it| format!("`{it}`")));
            Some(format!("The default of `{name}` changed from {old} to {new}."))
        }
    };
    names.into_iter().sorted().dedup().filter_map(change).collect()
}
