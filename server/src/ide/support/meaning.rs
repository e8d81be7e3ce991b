//! A definition or a condition as a reader meets it: formulas with words between them.

use std::sync::Arc;

use itertools::Itertools;

use super::words::in_a_row;
use crate::completion::{Case, Cases, ClaimKind, Extent, Reading, Status};
use crate::logic::{Formula, Level, Sentence, Sort};
use crate::program::{Entry, StatementRef};
use crate::syntax::Span;
use crate::workspace::Snapshot;

pub enum Meaning {
    Whole(Arc<Reading>),
    /// Only the atoms that fit one pattern.
    Case(Case),
    Cases(Cases),
}

pub enum Passage<'a> {
    /// With code in backticks.
    Words(String),
    Formula(&'a Sentence),
}

impl Meaning {
    /// All of a predicate's definition, by cases if it has any.
    pub fn of(snapshot: &Snapshot, entry: &Entry, level: Level, extent: Extent) -> Self {
        match snapshot.cases(entry, level, extent) {
            Some(cases) => Self::Cases(cases),
            None => Self::Whole(snapshot.definition(entry, level, extent)),
        }
    }

    /// The case of the atom whose name has the span, if that is narrower than its predicate.
    pub fn of_atom(
        snapshot: &Snapshot,
        entry: &Entry,
        (at, span): (StatementRef, Span),
        level: Level,
        extent: Extent,
    ) -> Option<Self> {
        let case = snapshot.case_at(entry, at, span, level, extent)?;
        // Of `{p(a)}.` only the whole definition says anything: that there is no other atom.
        (case.others > 0 || !passages(&case.reading).is_empty()).then_some(Self::Case(case))
    }

    fn readings(&self) -> Vec<&Reading> {
        match self {
            Self::Whole(reading) => vec![reading],
            Self::Case(case) => vec![&case.reading],
            Self::Cases(Cases { cases, rest, .. }) => {
                cases.iter().map(|case| &case.reading).chain([rest]).collect()
            }
        }
    }

    pub fn status(&self) -> Status {
        let mut statuses = self.readings().into_iter().map(|reading| reading.status);
        statuses.find(|&status| status != Status::Exact).unwrap_or(Status::Exact)
    }

    /// The facts and rules of a single case.
    pub fn statements(&self) -> Option<&[StatementRef]> {
        match self {
            Self::Case(case) => Some(&case.statements),
            _ => None,
        }
    }

    /// None for an input, of which there is nothing to say but that it is one.
    pub fn passages(&self) -> Vec<Passage<'_>> {
        match self {
            _ if self.status() == Status::Input => Vec::new(),
            Self::Whole(reading) => passages(reading),
            Self::Case(case) => headed(case_heading(case), passages(&case.reading)),
            Self::Cases(Cases { cases, rest, is_exhaustive }) => {
                let cases = cases
                    .iter()
                    .flat_map(|it| headed(format!("Case `{}`", it.pattern), passages(&it.reading)));
                let others = match is_exhaustive {
                    true => vec![Passage::Words("There are no other cases.".into())],
                    false => headed("All other atoms".into(), passages(rest)),
                };
                cases.chain(others).collect()
            }
        }
    }

    /// The same with less detail.
    pub fn brief_passages(&self) -> Vec<Passage<'_>> {
        match self {
            Self::Whole(reading) if reading.status != Status::Input => briefly(reading),
            Self::Case(case) => headed(case_heading(case), briefly(&case.reading)),
            _ => self.passages(),
        }
    }

    /// Which arguments are integers, as a formula with integer variables takes for granted.
    pub fn sorts(&self) -> &[Sort] {
        let mut claims = self.readings().into_iter().flat_map(|reading| &reading.claims);
        let sorts = claims.find_map(|claim| match &claim.sentence.formula {
            Formula::Signature(_, sorts) => Some(&sorts[..]),
            _ => None,
        });
        sorts.unwrap_or_default()
    }

    /// "Arguments 1 and 3 are integers."
    pub fn signature(&self) -> Option<String> {
        let sorts = self.sorts();
        let integers = sorts.iter().positions(|&it| it == Sort::Integer).map(|it| it + 1);
        Some(match (&integers.collect_vec()[..], sorts.len()) {
            ([], _) => return None,
            (_, 1) => "Its argument is an integer.".into(),
            ([only], _) => format!("Argument {only} is an integer."),
            (all, arity) if all.len() == arity => "Its arguments are integers.".into(),
            (some, _) => format!("Arguments {} are integers.", in_a_row(some)),
        })
    }

    pub fn notes(&self) -> Vec<&String> {
        let readings = self.readings().into_iter().filter(|it| it.status != Status::Input);
        readings.flat_map(|reading| &reading.notes).unique().collect()
    }

    pub fn placeholders(&self) -> Vec<&String> {
        self.readings().into_iter().flat_map(|reading| &reading.placeholders).unique().collect()
    }
}

/// The formulas, with captions where some rules force the predicate and others only allow it.
pub fn passages(reading: &Reading) -> Vec<Passage<'_>> {
    let is_mixed = reading.claims.iter().any(|claim| claim.kind == ClaimKind::MustHold);
    let claims = reading.claims.iter().filter(|claim| claim.kind != ClaimKind::Signature);
    let mut all = Vec::new();
    for (kind, claims) in &claims.chunk_by(|claim| claim.kind) {
        match kind {
            ClaimKind::MustHold => all.push(Passage::Words("It must hold if:".into())),
            ClaimKind::MayHold if is_mixed => {
                all.push(Passage::Words("It may hold only if:".into()))
            }
            _ => {}
        }
        all.extend(claims.map(|claim| Passage::Formula(&claim.sentence)));
    }
    all
}

/// Only what may hold, for where there is no room for each rule that forces the atoms.
fn briefly(reading: &Reading) -> Vec<Passage<'_>> {
    let claims = |kind| reading.claims.iter().filter(move |claim| claim.kind == kind);
    match (claims(ClaimKind::MustHold).count(), claims(ClaimKind::MayHold).next()) {
        (1.., Some(claim)) => {
            let caption = "Some rules force it, and it may hold only if:".into();
            vec![Passage::Words(caption), Passage::Formula(&claim.sentence)]
        }
        _ => passages(reading),
    }
}

fn case_heading(Case { pattern, others, .. }: &Case) -> String {
    match others {
        0 => format!("For atoms of the form `{pattern}`"),
        _ => format!("For `{pattern}`, one of {} cases", others + 1),
    }
}

fn headed(heading: String, mut all: Vec<Passage>) -> Vec<Passage> {
    match all.first_mut() {
        Some(Passage::Words(caption)) => *caption = format!("{heading}. {caption}"),
        Some(Passage::Formula(_)) => all.insert(0, Passage::Words(format!("{heading}:"))),
        None => all.push(Passage::Words(format!("{heading}: no condition."))),
    }
    all
}

/// What follows a title.
pub fn mark(status: Status) -> &'static str {
    if status == Status::Partial { " (partial)" } else { "" }
}
