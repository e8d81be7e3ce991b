//! `gringo-ls explain`

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value as Json, json};

use super::options::{Format, Solving, Sources};
use super::output::{Failure, JSON_VERSION, json};
use super::places::Place;
use super::report::Report;
use crate::cancel::Cancel;
use crate::derive::Runner;
use crate::explain::{self, Finding, Literal, Member, Node, Question};
use crate::ide::explain::{Row, RowKind, Tree, result, tree};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::Solvers;
use crate::workspace::Snapshot;

#[derive(clap::Args)]
pub struct Options {
    /// Say why this atom is true or false in an answer set
    #[arg(long, value_parser = explain::atom, allow_hyphen_values = true)]
    atom: Option<Value>,
    /// Keep to answer sets with this literal, such as `p(1)` or `not q`
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    expect: Vec<Literal>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    sources: Sources,
}

/// Passes unless the result is unknown.
pub fn run(Options { atom, expect, solving, sources }: Options) -> Result<bool, Failure> {
    let snapshot = sources.load()?;
    if !Report::of(snapshot).warn() {
        return Err("a program with errors cannot be explained".into());
    }
    let question = Question { atom, expected: expect, ..Question::default() };
    let (solvers, cancel) = (Solvers::default(), Cancel::default());
    let runner = Runner::new(&solvers, solving.time_limit, true, &cancel);
    let explanation = explain::explain(snapshot, &question, runner).map_err(|it| it.to_string())?;
    let tree = tree(snapshot, &question, &explanation);
    solving.format.print(&match solving.format {
        Format::Text => text(snapshot, &tree),
        Format::Json => json(&report(snapshot, &explanation.finding, &tree)),
    })?;
    Ok(!matches!(explanation.finding, Finding::Unknown(_)))
}

fn text(snapshot: &Snapshot, tree: &Tree) -> String {
    let mut text = format!("{}\n", tree.title);
    for row in &tree.rows {
        match row.kind {
            // The atoms of one predicate.
            RowKind::Note => {
                text += &format!("{}\n", row.children.iter().map(|it| &it.label).join(" "))
            }
            _ => {
                text.push('\n');
                write_rows(snapshot, std::slice::from_ref(row), 0, &mut text);
            }
        }
    }
    text.push_str(if tree.notes.is_empty() { "" } else { "\n" });
    text + &tree.notes.iter().map(|note| format!("{note}\n")).join("")
}

fn write_rows(snapshot: &Snapshot, rows: &[Row], depth: usize, text: &mut String) {
    let mut previous = None;
    for row in rows {
        let is_statement = matches!(row.kind, RowKind::Rule | RowKind::Conflict);
        let statement = row.location.filter(|_| is_statement);
        let is_repeated =
            statement.is_some() && std::mem::replace(&mut previous, statement) == statement;
        let is_leaf = row.kind != RowKind::Note && row.children.is_empty();
        let place = row.location.filter(|_| (is_statement || is_leaf) && !is_repeated);
        let place =
            place.map(|it| Place::of(snapshot, it)).map(|it| format!("{}:{}", it.file, it.line));
        let cut = row.unfold.as_ref().map(|_| "ask with --atom".to_owned());
        let comment = place.into_iter().chain(row.description.clone()).chain(cut).join(", ");
        let label = if is_repeated { "the same rule" } else { &row.label };
        let gap = if comment.is_empty() { "" } else { "  % " };
        _ = writeln!(text, "{}{label}{gap}{comment}", "  ".repeat(depth));
        // Of a statement in a conflict, only the first instance is printed with its reasons.
        if row.is_expanded || depth != 1 || row.kind != RowKind::Note {
            write_rows(snapshot, &row.children, depth + 1, text);
        }
    }
}

fn report(snapshot: &Snapshot, finding: &Finding, tree: &Tree) -> Json {
    let mut report = match finding {
        Finding::Satisfiable(atoms, why) => json!({
            "answer": Vec::from_iter(atoms.iter()),
            "why": why.as_ref().map(|it| node(snapshot, it)),
        }),
        Finding::Unsatisfiable(conflict) => json!({
            "minimal": conflict.is_minimal,
            "all_instances": conflict.has_all_instances,
            "conflict": Json::from_iter(conflict.members.iter().map(|it| member(snapshot, it))),
        }),
        Finding::Unknown(_) => json!({}),
    };
    report["version"] = json!(JSON_VERSION);
    report["result"] = json!(result(finding));
    report["title"] = json!(tree.title);
    report["notes"] = json!(tree.notes);
    report
}

fn placed(snapshot: &Snapshot, at: Option<StatementRef>) -> Json {
    match at {
        Some(at) => json!(Place::of(snapshot, snapshot.program.location(at))),
        None => json!({"file": null, "line": null, "column": null}),
    }
}

fn member(snapshot: &Snapshot, member: &Member) -> Json {
    let mut json = placed(snapshot, member.at);
    json["kind"] = json!(member.kind);
    json["instances"] = member.instances.iter().map(|it| it.text.as_str()).collect();
    let explained = member.instances.iter().filter(|it| !it.because.is_empty());
    json["why"] = explained
        .map(|it| json!({"instance": it.text, "because": nodes(snapshot, &it.because)}))
        .collect();
    json
}

fn nodes(snapshot: &Snapshot, nodes: &[Node]) -> Json {
    nodes.iter().map(|it| node(snapshot, it)).collect()
}

fn node(snapshot: &Snapshot, node: &Node) -> Json {
    let rules = node.rules.iter().map(|rule| {
        let mut json = placed(snapshot, Some(rule.at));
        json["values"] = json!(rule.values);
        json["because"] = nodes(snapshot, &rule.because);
        rule.remark.iter().for_each(|remark| json["note"] = json!(remark));
        json
    });
    let mut json = json!({"text": node.text, "holds": node.holds, "rules": Json::from_iter(rules)});
    node.atom.iter().for_each(|atom| json["atom"] = json!(atom));
    node.remark.iter().for_each(|remark| json["note"] = json!(remark));
    if node.atom.is_none() || !node.because.is_empty() {
        json["because"] = nodes(snapshot, &node.because);
    }
    if node.is_cut {
        json["cut"] = json!(true);
    }
    json
}
