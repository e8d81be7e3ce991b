//! Keeps an unwanted combination of literals as a claim.

use itertools::Itertools;

use crate::explain::Literal;
use crate::ide::Edit;
use crate::ide::support::parameters::parameters;
use crate::logic::evaluate::Value;
use crate::program::{FileId, Location};
use crate::syntax::Span;
use crate::syntax::lexer::{TokenKind, is_token};
use crate::workspace::Snapshot;

/// Equal values become one variable, and values that differ in one argument of a predicate stay
/// apart. A value that stands only under `not` stays as it is, since nothing would bind its variable.
pub fn claim(snapshot: &Snapshot, unwanted: &[Literal]) -> String {
    let (program, mut variables) = (&snapshot.program, Vec::<(&Value, String)>::new());
    let atoms = unwanted.iter().filter(|it| it.holds).map(|it| &it.atom).collect_vec();
    for atom in &atoms {
        let entry = atom.predicate().and_then(|it| program.entry(it));
        let names = entry.map(|it| parameters(program, it, None)).unwrap_or_default();
        for (index, value) in atom.arguments().iter().enumerate() {
            let stem = names
                .get(index)
                .filter(|it| is_token(it, TokenKind::Variable))
                .map_or("X", |it| it);
            let mut names =
                [stem.to_owned()].into_iter().chain((2..).map(|it| format!("{stem}{it}")));
            if !variables.iter().any(|it| it.0 == value) {
                let name = names.find(|name| !variables.iter().any(|it| it.1 == *name));
                variables.extend(name.map(|name| (value, name)));
            }
        }
    }
    let general = |value: &Value| match variables.iter().find(|it| it.0 == value) {
        Some((_, name)) => Value::symbol(name.into()),
        None => value.clone(),
    };
    let literals = unwanted.iter().filter_map(|it| {
        let atom = Value::atom(
            it.atom.predicate()?,
            it.atom.arguments().iter().map(general).collect_vec(),
        );
        Some(Literal { atom, ..*it }.to_string())
    });
    let alike = atoms.iter().array_combinations().filter(|[a, b]| a.predicate() == b.predicate());
    let pairs =
        alike.flat_map(|[a, b]| a.arguments().iter().zip(b.arguments())).filter(|(a, b)| a != b);
    let apart = pairs
        .unique_by(|&(a, b)| (a.min(b), a.max(b)))
        .map(|(a, b)| format!("{} != {}", general(a), general(b)));
    format!("%@ claim :- {}.", literals.chain(apart).unique().join(", "))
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
