//! The answer sets of a Solve as pictures.

pub mod comments;
mod summary;
pub mod text;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use serde::Serialize;

pub use summary::{Memory, Summary};

use super::solve::{Run, grouped};
use crate::views::{self, Mark, Recipe, Shown, Survey, View};

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    pub title: String,
    /// What the marks come to.
    pub marks: Option<String>,
    pub notes: Vec<String>,
    pub views: Vec<View>,
    /// The values of a theory's variables.
    pub assignment: Vec<String>,
    /// The user's recipes that are still of use.
    pub choices: Vec<String>,
    pub has_cost: bool,
    /// Whether it makes sense to ask what holds in all answer sets.
    pub has_others: bool,
}

/// Draws the answer sets of one run.
pub struct Painter<'a> {
    run: &'a Run,
    survey: Survey<'a>,
    recipes: Vec<Recipe>,
    choices: Vec<String>,
    faults: Vec<String>,
}

impl<'a> Painter<'a> {
    /// `choices` are the user's recipes, the oldest first. A comment overrules them.
    pub fn new(run: &'a Run, choices: &[String]) -> Self {
        let chosen = views::in_force(choices.iter().filter_map(|text| text.parse().ok()));
        let choices = chosen.iter().map(Recipe::to_string).collect();
        let (mut recipes, faults) = comments::recipes(&run.snapshot);
        recipes.extend(chosen.into_iter().rev());
        Self { run, survey: Survey::of(&run.snapshot.program), recipes, choices, faults }
    }

    /// With marks for what differs from the answer set `against`.
    pub fn answer(&self, index: usize, against: Option<usize>) -> Option<Picture> {
        let answer = self.run.answer(Some(index))?;
        let other =
            against.filter(|&it| it != index).and_then(|it| Some((it, self.run.answer(Some(it))?)));
        // A term that `#show` makes up may repeat an atom.
        let mut seen = FxHashSet::default();
        let mut shown = answer
            .atoms()
            .filter(|&text| seen.insert(text))
            .map(|text| Shown { text, mark: None, is_typical: true })
            .collect_vec();
        let marks = other.as_ref().map(|(number, other)| {
            let (new, gone) = mark_changes(&mut shown, other.atoms());
            let since = format!("answer set {}", grouped(number + 1));
            match (new, gone) {
                (0, 0) => format!("It shows the same as {since}."),
                _ => format!("Since {since}: {} new, {} gone.", grouped(new), grouped(gone)),
            }
        });
        let title = self.run.title(index, &answer);
        let (has_cost, assignment) = (!answer.costs.is_empty(), answer.assignment.clone());
        Some(Picture { marks, has_cost, assignment, ..self.picture(title, &shown) })
    }

    pub fn summary(&self, summary: &Summary) -> Picture {
        let first = self.run.answer(Some(0));
        let typical: FxHashSet<_> = first.iter().flat_map(|answer| answer.atoms()).collect();
        let marked = [(&summary.always, None), (&summary.sometimes, Some(Mark::Sometimes))];
        let shown = marked.into_iter().flat_map(|(atoms, mark)| {
            let typical = &typical;
            atoms.iter().map(move |text| Shown {
                text,
                mark,
                is_typical: typical.contains(&**text),
            })
        });
        let mut picture = self.picture(summary.title.clone(), &shown.collect_vec());
        let [always, sometimes] = marked.map(|(atoms, _)| grouped(atoms.len()));
        picture.marks = Some(format!("{always} in all of them, {sometimes} only in some."));
        picture.notes.extend(summary.caveat.clone());
        picture
    }

    fn picture(&self, title: String, shown: &[Shown]) -> Picture {
        let views::Views { views, notes } = views::draw(&self.survey, shown, &self.recipes);
        Picture {
            title,
            marks: None,
            notes: self.faults.iter().cloned().chain(notes).collect(),
            views,
            assignment: Vec::new(),
            choices: self.choices.clone(),
            has_cost: false,
            has_others: summary::is_possible(self.run),
        }
    }
}

/// Adds the atoms that only the other answer set has. Returns how many are new, and how many gone.
fn mark_changes<'a>(
    shown: &mut Vec<Shown<'a>>,
    other: impl Iterator<Item = &'a str>,
) -> (usize, usize) {
    let mut gone: FxHashSet<_> = other.collect();
    for atom in shown.iter_mut() {
        atom.mark = (!gone.remove(atom.text)).then_some(Mark::New);
    }
    let counts = (shown.iter().filter(|atom| atom.mark.is_some()).count(), gone.len());
    shown.extend(gone.into_iter().map(|text| Shown {
        text,
        mark: Some(Mark::Gone),
        is_typical: false,
    }));
    counts
}
