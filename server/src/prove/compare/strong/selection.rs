//! A selection of rules, and what stood in its place in an earlier version of the file.

use itertools::Itertools;

use super::excerpt::Rules;
use crate::program::{FileId, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::StatementKind;
use crate::syntax::lexer::one_line;
use crate::workspace::Snapshot;

impl<'a> Rules<'a> {
    /// Whether the selection has part of a fact or a rule.
    pub fn are_touched(snapshot: &Snapshot, file: FileId, span: Span) -> bool {
        let all = snapshot.program.source(file).statements();
        let later = &all[all.partition_point(|it| it.span().end <= span.start)..];
        let mut touched = later.iter().take_while(|it| it.span().start < span.end);
        span.start < span.end
            && touched.any(|it| {
                matches!(it.statement.kind, StatementKind::Fact(_))
                    || !it.statement.rules().is_empty()
            })
    }

    /// The old and the new statements between the nearest ones around the selection that have not
    /// changed. So a selection grows to take in the edits that it borders on. The error is a message
    /// for the user.
    pub fn selected(
        versions: [&'a Snapshot; 2],
        file: FileId,
        span: Span,
    ) -> Result<[Self; 2], String> {
        let [old, new] = versions.map(|snapshot| {
            let statements = snapshot.program.statements_of(file);
            statements.map(|(at, placed)| (at, placed.span(), text(snapshot, at))).collect_vec()
        });
        let [before, now] = [&old, &new]
            .map(|all| all.iter().enumerate().map(|(index, it)| (&it.2, index)).into_group_map());
        let anchor =
            |index: usize| match (&before.get(&new[index].2)?[..], now.get(&new[index].2)?.len()) {
                (&[earlier], 1) => Some([earlier, index]),
                _ => None,
            };
        let first = new.partition_point(|it| it.1.end <= span.start);
        let end = new.partition_point(|it| it.1.start < span.end).max(first);
        let starts =
            (0..first).rev().find_map(anchor).map_or([0, 0], |it| it.map(|index| index + 1));
        let ends = (end..new.len())
            .filter_map(anchor)
            .find(|it| it[0] >= starts[0])
            .unwrap_or([old.len(), new.len()]);
        let [old, new] = [&old[starts[0]..ends[0]], &new[starts[1]..ends[1]]];
        if old.iter().map(|it| &it.2).eq(new.iter().map(|it| &it.2)) {
            return Err(
                "the selected rules have not changed; edit them, and compare before you save"
                    .into(),
            );
        }
        let [these, those] = [(old, versions[0]), (new, versions[1])].map(|(all, snapshot)| {
            let reaches_out = |it: &&(StatementRef, Span, String)| {
                matches!(
                    snapshot.program.statement(it.0).kind,
                    StatementKind::Part(_) | StatementKind::Include(_)
                )
            };
            all.iter().filter(reaches_out).map(|it| &it.2).collect_vec()
        });
        if these != those {
            return Err("a changed `#program` or `#include` reaches beyond the selection; compare the whole file".into());
        }
        let rules = |snapshot, all: &[(StatementRef, _, _)]| Rules {
            snapshot,
            statements: all.iter().map(|it| it.0).collect(),
        };
        Ok([rules(versions[0], old), rules(versions[1], new)])
    }

    /// Each statement on one line.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.statements.iter().map(|&at| text(self.snapshot, at))
    }
}

fn text(snapshot: &Snapshot, at: StatementRef) -> String {
    one_line(&snapshot.program.source(at.file).slice(snapshot.program.placed(at).span()))
}
