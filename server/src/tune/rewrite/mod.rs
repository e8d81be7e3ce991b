//! The rewrites, one to a file, each with its example and its side conditions.
//!
//! Each keeps the shown answer sets, their number and their costs for every instance. A helper is
//! defined by its rules alone, so it has one value in each answer set. Whether a rewrite helps is
//! not its concern.

mod at_most;
mod beyond;
mod bounds;
mod chain;
mod closure;
mod copies;
mod diagonal;
mod difference;
mod forbidden;
mod guesses;
mod inline;
mod ladder;
mod maximum;
mod neighbours;
mod objective;
mod ordered;
mod project;
mod solve;
mod split;
mod two_values;

use super::change::Change;
use super::knowledge::{Knowledge, Site};

pub struct Rewrite {
    /// As docs/tuning.md and the JSON have it.
    pub name: &'static str,
    /// Each way to apply it to a rule.
    pub find: fn(&Knowledge, &Site) -> Vec<Change>,
}

/// Of two that gain alike, the earlier one reads better.
pub const ALL: [Rewrite; 13] = [
    Rewrite { name: "inline", find: inline::find },
    Rewrite { name: "forbidden", find: forbidden::find },
    Rewrite { name: "closure", find: closure::find },
    Rewrite { name: "at-most", find: at_most::find },
    Rewrite { name: "diagonal", find: diagonal::find },
    Rewrite { name: "two-values", find: two_values::find },
    Rewrite { name: "ordered", find: ordered::find },
    Rewrite { name: "project", find: project::find },
    Rewrite { name: "solve", find: solve::find },
    Rewrite { name: "neighbours", find: neighbours::find },
    Rewrite { name: "chain", find: chain::find },
    Rewrite { name: "maximum", find: maximum::find },
    Rewrite { name: "split", find: split::find },
];
