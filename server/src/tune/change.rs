//! A rewrite at one place, and the text that it leads to.

use itertools::Itertools;

use super::edits::Edit;
use super::knowledge::{Knowledge, Site};
use super::rules::{Predicate, Rule};
use super::writer::Writer;
use crate::program::{FileId, Location, StatementRef};
use crate::syntax::{SourceFile, Span};

/// Rules of the program, each with those that take its place.
pub type Replaced = Vec<(Site, Vec<Rule>)>;

pub struct Change {
    /// Says what to do, with code in backticks.
    pub title: String,
    /// The rules that define new predicates. They stand before the first replaced rule.
    pub helpers: Vec<Rule>,
    /// The rule that the change is about comes first.
    pub replaced: Replaced,
}

impl Change {
    pub fn new(title: impl Into<String>, site: &Site, rules: Vec<Rule>) -> Self {
        Self { title: title.into(), helpers: Vec::new(), replaced: vec![(site.clone(), rules)] }
    }

    pub fn with_helpers(self, helpers: Vec<Rule>) -> Self {
        Self { helpers, ..self }
    }

    pub fn statements(&self) -> Vec<StatementRef> {
        let changed = self.replaced.iter().filter(|(site, rules)| rules[..] != [site.rule.clone()]);
        changed.map(|(site, _)| site.at).unique().collect()
    }

    /// In order. `None` if the rules cannot be written where they belong.
    pub fn edits(&self, knowledge: &Knowledge) -> Option<Vec<Edit>> {
        let (program, statements) = (knowledge.program, self.statements());
        let writer = Writer::new(knowledge.snapshot, &statements);
        let mut edits = Vec::new();
        for (number, &at) in statements.iter().enumerate() {
            let rules = knowledge.sites_of(at)?.iter().flat_map(|site| {
                let replaced = self.replaced.iter().find(|it| it.0.is(site));
                replaced.map_or(std::slice::from_ref(&site.rule), |it| &it.1)
            });
            let helpers = if number == 0 { &self.helpers[..] } else { &[] };
            let text = writer.statement(at, helpers, &rules.collect_vec());
            let mut place = program.location(at);
            if text.is_empty() {
                place.span = with_its_space(program.source(at.file), place.span);
            }
            edits.push(Edit { place, text });
        }
        if !self.helpers.is_empty() {
            edits.extend(hiding(knowledge, statements.first()?.file)?);
        }
        edits.sort_by_key(|edit| edit.place);
        Some(edits)
    }
}

/// What goes with a statement that is removed: its line, or else the spaces after it.
fn with_its_space(source: &SourceFile, span: Span) -> Span {
    let text = source.text();
    let start = text.line_to_byte(source.line_of(span.start));
    let end = text.line_to_byte(source.line_of(span.end) + 1);
    let before = source.slice(Span::new(start, span.start as usize));
    let after = source.slice(Span::new(span.end as usize, end));
    match before.trim().is_empty() && after.trim().is_empty() {
        true => Span::new(start, end),
        false => Span { end: (end - after.trim_start_matches([' ', '\t']).len()) as u32, ..span },
    }
}

/// The edit that keeps new helpers out of the answer sets, where one is needed. There is none if
/// only the instance has a `#show`: the next instance might lack it.
fn hiding(knowledge: &Knowledge, file: FileId) -> Option<Option<Edit>> {
    let Knowledge { program, selections, snapshot, .. } = knowledge;
    if !selections.is_empty() {
        return selections
            .iter()
            .any(|at| !snapshot.layout.is_in_instance(at.file))
            .then_some(None);
    }
    let query = Predicate { name: "query".into(), arity: 1, negated: false };
    let all = program.entries().map(|entry| entry.predicate);
    let all = all.chain(program.is_incremental_query(query).then_some(query));
    let shows = all.map(|it| format!("#show {it}.")).sorted().dedup().collect_vec();
    let source = program.source(file);
    let (end, newline) = (source.text().len_bytes(), source.line_ending());
    let is_ended = source.text().get_byte(end.saturating_sub(1)) == Some(b'\n');
    let gap = newline.repeat(if is_ended { 1 } else { 2 });
    let lines = shows.join(newline);
    let text = format!("{gap}% All but the helpers.{newline}{lines}{newline}");
    Some(Some(Edit { place: Location { file, span: Span::new(end, end) }, text }))
}
