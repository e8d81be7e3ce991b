//! Words a profile: which statement costs most, and why.

mod memory;
mod notes;
pub mod numbers;
mod reasons;
mod verdict;

use itertools::Itertools;

pub use memory::Profiled;
pub use verdict::{culprit, sizes};

use super::support::words::place;
use crate::profile::{Cost, Extent, Profile};
use crate::program::{Location, Program};
use crate::syntax::lexer;
use crate::words::shortened;
use crate::workspace::Snapshot;
use numbers::{amount, percent, roughly, with_noun};

pub struct Report {
    pub headline: String,
    /// One for each statement of the profile, in its order.
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
    /// Whether an instance would give something that the program lacks.
    pub lacks_input: bool,
}

pub struct Row {
    pub location: Location,
    /// The statement on one line.
    pub code: String,
    /// Its part of the time that grounding takes, and of the ground program, from 0 to 1.
    pub cost: f64,
    pub share: f64,
    /// "27,000", or "about 9.9 billion".
    pub instances: String,
    /// Always an estimate, though without the word.
    pub work: String,
    /// Whether the matches say more of it than the instances.
    is_mostly_work: bool,
    /// Whether it deserves attention.
    pub is_costly: bool,
    /// Empty for a statement that costs little beside the others.
    pub reasons: Vec<String>,
}

/// How many characters of a statement are shown.
const WIDTH: usize = 72;
/// With this part of the cost, a statement is worth an explanation.
const COSTLY: f64 = 0.1;
/// Below this effort, which is about a tenth of a second, nobody waits for the grounder.
const CHEAP: f64 = 1e8;

const NEARLY_ALL: f64 = 0.95;

pub fn report(snapshot: &Snapshot, profile: &Profile) -> Report {
    let (program, effort, size) = (&snapshot.program, profile.effort(), profile.size());
    let part = |own: f64, all: f64| if all > 0.0 { own / all } else { 0.0 };
    let rows = profile.statements.iter().enumerate().map(|(rank, it)| {
        let (location, cost) = (program.location(it.at), part(it.effort, effort));
        Row {
            location,
            code: it.facts_of.filter(|_| it.instances > 1.0).map_or_else(
                || code(program, location, WIDTH),
                |predicate| format!("the facts of {predicate}"),
            ),
            cost,
            share: part(it.size, size),
            instances: amount(it.instances, it.estimated, it.at_least),
            work: roughly(it.work),
            is_mostly_work: it.work > 20.0 * it.instances.max(1.0),
            is_costly: it.is_endless() || cost >= COSTLY && effort >= CHEAP,
            reasons: if rank == 0 || cost >= COSTLY || it.is_endless() {
                reasons::sentences(program, it)
            } else {
                Vec::new()
            },
        }
    });
    let rows = rows.collect_vec();
    Report {
        headline: headline(snapshot, profile, &rows),
        rows,
        notes: notes::of(snapshot, profile),
        lacks_input: !notes::missing(snapshot).is_empty(),
    }
}

fn headline(snapshot: &Snapshot, profile: &Profile, rows: &[Row]) -> String {
    let (Some(first), Some(row)) = (profile.statements.first(), rows.first()) else {
        return "There is nothing to count.".into();
    };
    let (place, all) = (place(snapshot, row.location), total(profile));
    let is_whole = profile.finished && profile.omissions.is_empty() && !snapshot.lacks_a_file();
    let part = match percent(row.cost) {
        _ if row.cost >= NEARLY_ALL => "nearly all".into(),
        percent => format!("about {percent}"),
    };
    match first {
        _ if first.is_endless() => format!("Grounding looks endless, because of {place}."),
        _ if !notes::missing(snapshot).is_empty() => {
            format!("Without its input, the program has {all}. {place} costs most.")
        }
        _ if is_whole && profile.effort() < CHEAP => {
            format!("Grounding is cheap, with {all} in all. {place} costs most.")
        }
        _ => format!("{place} causes {part} of the cost of grounding."),
    }
}

/// "about 780,000 instances".
fn total(profile: &Profile) -> String {
    let any = |test: fn(&Cost) -> bool| profile.statements.iter().any(test);
    with_noun(
        &amount(profile.instances(), any(|it| it.estimated), any(|it| it.at_least)),
        "instance",
    )
}

impl Row {
    /// "about 9.9 billion instances, ≈ 99% of the cost".
    pub fn label(&self) -> String {
        let bulk = match self.is_mostly_work {
            true => format!("about {} tried", with_noun(&self.work, "match")),
            false => with_noun(&self.instances, "instance"),
        };
        format!("{bulk}, ≈ {} of the cost", percent(self.cost))
    }

    /// "900 instances, about 12% of the ground program, about 27,000 matches tried".
    pub fn detail(&self) -> String {
        let (instances, matches) =
            (with_noun(&self.instances, "instance"), with_noun(&self.work, "match"));
        format!(
            "{instances}, about {} of the ground program, about {matches} tried",
            percent(self.share)
        )
    }

    /// The parts of the cost and of the ground program.
    pub fn percents(&self) -> [String; 2] {
        [self.cost, self.share].map(percent)
    }
}

/// "900 possible atoms, with 30 facts".
pub fn extent(it: &Extent) -> String {
    let atoms = amount(it.atoms, it.estimated, it.at_least);
    let possible = with_noun(&atoms, "possible atom");
    match it.facts {
        0.0 => possible,
        facts if facts == it.atoms => with_noun(&atoms, "fact"),
        facts => format!(
            "{possible}, with {}",
            with_noun(&amount(facts, it.estimated, it.at_least), "fact")
        ),
    }
}

/// A stretch of the program on one line, without its comments.
fn code(program: &Program, location: Location, characters: usize) -> String {
    let source = program.source(location.file).slice(location.span);
    let (mut text, mut end) = (String::new(), 0);
    for token in lexer::significant(&source).take(characters + 1) {
        text.extend([if token.span.start > end { " " } else { "" }, token.text(&source)]);
        end = token.span.end;
    }
    shortened(text, characters)
}
