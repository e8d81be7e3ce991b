//! The rows of an atom's reasons.

use itertools::Itertools;

use super::{Row, RowKind};
use crate::explain::{Form, Instance, Node, Origin};
use crate::ide::support::words::shortened;
use crate::program::StatementRef;
use crate::syntax::lexer;
use crate::workspace::Snapshot;

const WIDTH: usize = 200;

/// An atom's label is a literal that holds.
pub fn row(snapshot: &Snapshot, node: &Node) -> Row {
    let (kind, label) = match (node.form, node.holds) {
        (Form::Note, _) => (RowKind::Note, node.text.clone()),
        (_, true) => (RowKind::True, node.text.clone()),
        (Form::Atom, false) => (RowKind::False, format!("not {}", node.text)),
        (Form::Test, false) => (RowKind::False, node.text.clone()),
    };
    let fails = (node.form == Form::Test && !node.holds).then_some("fails");
    let description = fails.into_iter().chain(node.remark.as_deref()).join(": ");
    let rules = node.rules.iter().filter(|_| node.origin != Origin::Fact);
    let rules = rules.map(|rule| instance(snapshot, rule));
    let source = node.rules.first().filter(|_| node.holds).map(|rule| rule.at);
    Row {
        description: Some(description).filter(|it| !it.is_empty()),
        location: source.or(node.definition).map(|at| snapshot.program.location(at)),
        children: rules.chain(node.because.iter().map(|it| row(snapshot, it))).collect(),
        unfold: node.atom.clone().filter(|_| node.is_cut),
        ..Row::new(kind, shortened(label, WIDTH))
    }
}

fn instance(snapshot: &Snapshot, instance: &Instance) -> Row {
    let values = (!instance.values.is_empty()).then(|| format!("with {}", instance.values));
    let description = values.iter().chain(&instance.remark).join("; ");
    Row {
        description: Some(description).filter(|it| !it.is_empty()),
        children: instance.because.iter().map(|it| row(snapshot, it)).collect(),
        ..statement(snapshot, RowKind::Rule, instance.at)
    }
}

pub fn statement(snapshot: &Snapshot, kind: RowKind, at: StatementRef) -> Row {
    let location = snapshot.program.location(at);
    let text = lexer::one_line(&snapshot.program.source(at.file).slice(location.span));
    Row { location: Some(location), ..Row::new(kind, shortened(text, WIDTH)) }
}
