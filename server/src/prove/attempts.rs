//! The ways in which z3 is tried. Several short attempts that differ beat one long one.
//!
//! An attempt is limited by z3's own count of its work, so a busy machine changes no verdict until
//! the time runs out.

use super::encode::Style;

/// How hard to try, from one glance at the goal itself to all that there is time for.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Effort {
    Glance,
    Light,
    Medium,
    Heavy,
}

#[derive(Clone, Copy)]
pub struct Attempt {
    /// In z3's units, of which a million take about half a second.
    pub work: u32,
    pub style: Style,
    pub selection: Selection,
    pub options: &'static str,
}

/// Which premises an attempt has.
#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    All,
    /// Those that share a predicate with the goal.
    Near,
    /// Those that do not come from facts, whose instances can swamp the rest.
    Rules,
}

const MODELS: &str = "(set-option :smt.ematching false)";
const SEED: &str = "(set-option :smt.random_seed 7)";

impl Attempt {
    /// For the many small questions about guesses.
    pub const PROBE: Self =
        Self { work: 100_000, style: Style::Plain, selection: Selection::All, options: "" };
}

impl Effort {
    pub fn attempts(self) -> Vec<Attempt> {
        use Selection::{All, Near, Rules};
        use Style::{Columns, Counts, Groups, Plain, Unrolled};
        let (work, ways): (_, &[_]) = match self {
            Self::Glance => (200_000, &[(Plain, All, "")]),
            Self::Light => (
                200_000,
                &[
                    (Plain, All, ""),
                    (Plain, Rules, ""),
                    (Plain, Near, ""),
                    (Plain, All, MODELS),
                    (Counts, All, ""),
                    (Columns, All, ""),
                    (Groups, All, ""),
                    (Unrolled, All, ""),
                ],
            ),
            Self::Medium => (
                1_000_000,
                &[
                    (Plain, Rules, SEED),
                    (Plain, Near, MODELS),
                    (Columns, All, SEED),
                    (Groups, All, SEED),
                    (Unrolled, All, ""),
                ],
            ),
            Self::Heavy => (
                5_000_000,
                &[
                    (Plain, All, ""),
                    (Plain, Rules, MODELS),
                    (Counts, All, SEED),
                    (Unrolled, All, SEED),
                ],
            ),
        };
        ways.iter()
            .map(|&(style, selection, options)| Attempt { work, style, selection, options })
            .collect()
    }
}
