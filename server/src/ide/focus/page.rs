//! The whole specification, in the sections of a paper.

use itertools::Itertools;

use super::article::{Article, Kind, Press};
use crate::ide::Cancel;
use crate::ide::specification::Specification;
use crate::ide::support::verdicts;
use crate::ide::support::words::sentences;

pub struct Page {
    pub summary: &'static str,
    pub sections: Vec<Section>,
    /// How many entries are left out.
    pub more: usize,
}

pub struct Section {
    pub title: &'static str,
    pub articles: Vec<Article>,
    pub notes: Vec<String>,
}

/// Of each kind the first `limit` entries, and the `wanted` one.
pub fn page(press: &mut Press, limit: usize, wanted: Option<&str>, cancel: &Cancel) -> Page {
    let snapshot = press.snapshot;
    let specification = Specification::of(snapshot, press.level, cancel);
    let (mut counts, mut more) = ([0; 4], 0);
    let mut admits = |kind: Kind, id: &str| {
        counts[kind as usize] += 1;
        let is_shown = counts[kind as usize] <= limit || wanted == Some(id);
        more += usize::from(!is_shown);
        is_shown
    };
    let mut articles = Vec::new();
    for entry in cancel.guard(specification.entries()) {
        let kind = if entry.is_input() { Kind::Input } else { Kind::Definition };
        if admits(kind, &entry.predicate.to_string()) {
            articles.extend(press.definition(entry, None));
        }
    }
    for condition in &specification.conditions {
        let kind = if condition.is_objective() { Kind::Objective } else { Kind::Constraint };
        if admits(kind, &condition.id) {
            articles.push(press.condition(condition));
        }
    }

    let placeholders = articles.iter().flat_map(|article| &article.placeholders).unique();
    let placeholders = placeholders.map(|note| sentences([note])).collect();
    let cycles = specification.cycles.iter().take(limit);
    let cycles = cycles.map(|cycle| verdicts::in_full(&snapshot.program, cycle));
    let remarks = cycles.chain(specification.notes().iter().map(|it| sentences([it]))).collect();
    let mut section = |title, kind: Option<Kind>, notes| {
        let articles = articles.extract_if(.., |article| Some(article.kind) == kind).collect();
        Section { title, articles, notes }
    };
    let mut sections = vec![
        section("Inputs", Some(Kind::Input), placeholders),
        section("Definitions", Some(Kind::Definition), Vec::new()),
        section("Constraints", Some(Kind::Constraint), Vec::new()),
        section("Objectives", Some(Kind::Objective), Vec::new()),
        section("Remarks", None, remarks),
    ];
    sections.retain(|section| !section.articles.is_empty() || !section.notes.is_empty());
    Page { summary: specification.tightness.sentence(), sections, more }
}
