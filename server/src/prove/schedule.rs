//! The order in which the solvers take their turns.

use super::attempts::Effort;
use super::search::Draw;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// All attempts of an effort.
    Prove(Effort),
    /// Those of them that fit into a brief turn.
    Try(Effort),
    /// A round of the search. All but the first get only a brief turn.
    Search(Draw),
    /// The same with more time, if that turn was too brief.
    Retry(Draw),
}

/// Most claims are settled by the first two. Any later step may take all the time there is, on a
/// program that another would settle at once, so each has a brief turn before one has a long one.
pub const SCHEDULE: [Step; 15] = [
    Step::Prove(Effort::Glance),
    Step::Search(Draw::Small),
    Step::Search(Draw::Shaped),
    Step::Try(Effort::Light),
    Step::Search(Draw::Mixed),
    Step::Search(Draw::Large),
    Step::Prove(Effort::Light),
    Step::Try(Effort::Medium),
    Step::Search(Draw::Foreign),
    Step::Retry(Draw::Shaped),
    Step::Retry(Draw::Large),
    Step::Prove(Effort::Medium),
    Step::Retry(Draw::Mixed),
    Step::Retry(Draw::Foreign),
    Step::Prove(Effort::Heavy),
];
