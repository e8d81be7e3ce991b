//! As many answer sets as an editor draws at once.

use serde::Serialize;

use super::answer::{Answer, Group};
use super::report::{cost, grouped};
use super::run::Run;
use crate::syntax::ast::Predicate;

const ANSWERS_PER_PAGE: usize = 20;
/// A page of large answer sets has fewer.
const ATOMS_PER_PAGE: usize = 4_000;
const FIRST_ATOMS: usize = 200;
const FURTHER_ATOMS: usize = 2_000;

#[derive(Debug, PartialEq, Serialize)]
pub struct Page {
    start: usize,
    total: usize,
    previous: Option<usize>,
    next: Option<usize>,
    label: Option<String>,
    answers: Vec<Listed>,
}

#[derive(Debug, PartialEq, Serialize)]
struct Listed {
    index: usize,
    title: String,
    groups: Vec<Excerpt>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    assignment: Vec<String>,
}

/// Some atoms of a group.
#[derive(Debug, PartialEq, Serialize)]
pub struct Excerpt {
    predicate: Option<Predicate>,
    atoms: Vec<String>,
    total: usize,
    more: Option<String>,
}

impl Run {
    /// A start past the end gives the last page.
    pub fn page(&self, start: usize) -> Page {
        let first = self.answer(Some(0));
        let atoms = first.map_or(0, |it| it.groups().iter().map(shown).sum());
        let size = (ATOMS_PER_PAGE / atoms.max(1)).clamp(1, ANSWERS_PER_PAGE);
        let total = self.count();
        let start = if start < total { start } else { total.saturating_sub(1) / size * size };
        let end = total.min(start + size);
        let list = |index| {
            let answer = self.answer(Some(index))?;
            let groups = answer.groups().iter().map(|it| Excerpt::of(it, 0, FIRST_ATOMS));
            let (title, assignment) = (self.title(index, &answer), first_values(&answer));
            Some(Listed { index, title, groups: groups.collect(), assignment })
        };
        let range = match end - start {
            1 => format!("Answer set {}", grouped(end)),
            _ => format!("Answer sets {} to {}", grouped(start + 1), grouped(end)),
        };
        Page {
            start,
            total,
            previous: (start > 0).then(|| start.saturating_sub(size)),
            next: (end < total).then_some(end),
            label: (end - start < total).then(|| format!("{range} of {}", grouped(total))),
            answers: (start..end).filter_map(list).collect(),
        }
    }

    pub fn atoms(&self, index: usize, group: Option<Predicate>, start: usize) -> Option<Excerpt> {
        Some(Excerpt::of(self.answer(Some(index))?.group(group)?, start, FURTHER_ATOMS))
    }

    pub fn title(&self, index: usize, answer: &Answer) -> String {
        let mut title = match self.consequences() {
            Some("brave") => "True in some answer set".to_owned(),
            Some(_) => "True in every answer set".to_owned(),
            None => format!("Answer set {}", grouped(index + 1)),
        };
        if self.consequences().is_some() && !self.is_exhausted() {
            title += " found so far";
        }
        if answer.call > 0 {
            title += &format!(", step {}", answer.call);
        }
        if !answer.costs.is_empty() {
            title += &format!(", {}", cost(&answer.costs));
        }
        if answer.atoms().next().is_none() && answer.assignment.is_empty() {
            title += ": nothing is shown";
        }
        title
    }
}

fn first_values(Answer { assignment, .. }: &Answer) -> Vec<String> {
    let rest = assignment.len().saturating_sub(FURTHER_ATOMS);
    let more = (rest > 0).then(|| format!("… and {} more", grouped(rest)));
    assignment.iter().take(FURTHER_ATOMS).cloned().chain(more).collect()
}

fn shown(group: &Group) -> usize {
    group.atoms.len().min(FIRST_ATOMS)
}

impl Excerpt {
    fn of(group: &Group, start: usize, count: usize) -> Self {
        let total = group.atoms.len();
        let rest = total.saturating_sub(start).saturating_sub(count);
        Self {
            predicate: group.predicate,
            atoms: group.atoms.iter().skip(start).take(count).cloned().collect(),
            total,
            more: (rest > 0).then(|| format!("… and {} more", grouped(rest))),
        }
    }
}
