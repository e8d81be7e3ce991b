//! A variable that is used once is projected away, which clingo does for `_`.
//!
//! ```text
//! :- uses(J,M,T), broken(M,Why).   ⇒   :- uses(_,M,_), broken(M,_).
//! ```
//!
//! It must be an argument of a positive atom of the body, and stand in no arithmetic.

use itertools::Itertools;

use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Rule, Term, Terms};
use crate::words::in_a_row;

pub fn find(_: &Knowledge, site: &Site) -> Vec<Change> {
    let (rule, kept) = (projected(&site.rule), projected(&site.rule).variables());
    let gone = site.rule.variables().into_iter().filter(|it| !kept.contains(it));
    let gone = gone.map(|it| format!("`{it}`")).collect_vec();
    let title = || format!("Write `_` for {}, which nothing else uses", in_a_row(&gone));
    Vec::from_iter((!gone.is_empty()).then(|| Change::new(title(), site, vec![rule])))
}

pub fn projected(rule: &Rule) -> Rule {
    let arguments = rule.positive_atoms().flat_map(|(_, atom)| &atom.arguments);
    let single = arguments.flat_map(Term::pattern_variables).filter(|&it| rule.count(it) == 1);
    rule.substituted(&single.map(|it| (it, Term::Anonymous)).collect())
}
