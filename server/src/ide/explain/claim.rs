//! Keeps an unwanted combination of literals as a claim.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::explain::Literal;
use crate::ide::Edit;
use crate::ide::support::parameters::parameters;
use crate::logic::evaluate::Value;
use crate::program::{FileId, Location, Program};
use crate::syntax::ast::Predicate;
use crate::syntax::lexer::{TokenKind, is_token};
use crate::syntax::{Name, Span};
use crate::workspace::Snapshot;

/// An argument of a predicate.
type Position = (Predicate, usize);

struct Variable<'a> {
    name: String,
    value: &'a Value,
    /// That of the first atom with it.
    predicate: Predicate,
    /// Where a number means the same: the 2 of a day is not the 2 of a room.
    positions: FxHashSet<Position>,
}

/// Equal values become one variable, and values that differ in one argument of a predicate stay
/// apart. A value that stands only under `not` stays as it is, since nothing would bind its variable.
pub fn claim(snapshot: &Snapshot, unwanted: &[Literal]) -> String {
    let (program, mut variables) = (&snapshot.program, Vec::new());
    let atoms = unwanted.iter().filter(|it| it.holds).map(|it| &it.atom).collect_vec();
    for (position, value) in atoms.iter().flat_map(|it| arguments(it)) {
        if variable(&variables, position, value).is_none() {
            let names = program.entry(position.0).map(|it| parameters(program, it, None));
            let stem = names.and_then(|it| it.into_iter().nth(position.1));
            let stem = stem.filter(|it| is_token(it, TokenKind::Variable)).unwrap_or("X".into());
            let name = names_like(&stem).find(|name| !variables.iter().any(|it| it.name == *name));
            variables.extend(name.map(|name| Variable {
                name,
                value,
                predicate: position.0,
                positions: linked(program, position),
            }));
        }
    }
    let general = |(position, value)| {
        variable(&variables, position, value)
            .map_or_else(|| value.clone(), |it| Value::symbol(it.into()))
    };
    let literals = unwanted.iter().filter_map(|it| {
        let atom =
            Value::atom(it.atom.predicate()?, arguments(&it.atom).map(general).collect_vec());
        Some(Literal { atom, ..*it }.to_string())
    });
    let pairs = atoms.iter().array_combinations().flat_map(|[a, b]| arguments(a).zip(arguments(b)));
    let apart = pairs
        .filter(|(a, b)| a.0 == b.0 && a.1 != b.1)
        .map(|(a, b)| [general(a), general(b)].iter().sorted().join(" != "));
    format!("%@ claim :- {}.", literals.chain(apart).unique().join(", "))
}

/// `D`, `D2`, `D3` for `D` or `D1`. An `X1` only stands for the lack of a name.
fn names_like(name: &str) -> impl Iterator<Item = String> {
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'');
    let letters =
        ["Y", "Z", "U", "V", "W"].into_iter().filter(move |_| stem == "X" && name != stem);
    [stem]
        .into_iter()
        .chain(letters)
        .map(String::from)
        .chain((2..).map(move |it| format!("{stem}{it}")))
}

fn arguments(atom: &Value) -> impl Iterator<Item = (Position, &Value)> {
    let all = atom.arguments().iter().enumerate();
    all.filter_map(|(index, value)| Some(((atom.predicate()?, index), value)))
}

/// Without a link, a number is taken for that of another predicate, but not for one of its own.
fn variable<'a>(variables: &'a [Variable], position: Position, value: &Value) -> Option<&'a str> {
    let mut equal = variables.iter().filter(|it| it.value == value);
    let linked =
        equal.clone().find(|it| value.integer().is_none() || it.positions.contains(&position));
    linked.or_else(|| equal.find(|it| it.predicate != position.0)).map(|it| it.name.as_str())
}

/// The positions that variables of rules connect with this one.
fn linked(program: &Program, start: Position) -> FxHashSet<Position> {
    let mut groups: Vec<Vec<Position>> = Vec::new();
    for rule in program.statements().flat_map(|it| it.1.statement.rules()) {
        let mut uses: Vec<(Name, Position)> = Vec::new();
        rule.for_each_atom(&mut |atom| {
            for (row, (index, term)) in
                atom.rows.iter().flat_map(|row| row.iter().enumerate().map(move |it| (row, it)))
            {
                uses.extend(
                    term.as_shifted()
                        .0
                        .as_variable()
                        .map(|name| (name, (atom.predicate(row), index))),
                );
            }
        });
        groups.extend(uses.into_iter().into_group_map().into_values());
    }
    let mut found = FxHashSet::from_iter([start]);
    while let Some(index) =
        groups.iter().position(|group| group.iter().any(|it| found.contains(it)))
    {
        found.extend(groups.swap_remove(index));
    }
    found
}

/// The claim goes to the end of the file.
pub fn keep_as_claim(snapshot: &Snapshot, file: FileId, unwanted: &[Literal]) -> Option<Edit> {
    let source = snapshot.program.source(file);
    let (text, line_break) = (source.text(), source.line_ending());
    let last = text.len_chars().checked_sub(1).map(|index| text.char(index));
    let before = if last.is_none_or(|it| it == '\n') { "" } else { line_break };
    let end = text.len_bytes() as u32;
    let location = Location { file, span: Span { start: end, end } };
    (!unwanted.is_empty()).then(|| Edit {
        location,
        text: format!("{before}{}{line_break}", claim(snapshot, unwanted)),
    })
}
