//! A symmetric `!=` becomes `<`.
//!
//! ```text
//! :- on(A,X), on(B,X), rival(A), rival(B), A != B.   ⇒   …, A < B.
//! ```
//!
//! Some swap of variables must exchange the two sides and leave the rule as it is, with its head.
//! Each instance with `A > B` then repeats one with `A < B`.

use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Literal, Relation, swap};

pub fn find(_: &Knowledge, site: &Site) -> Vec<Change> {
    let changes = site.rule.body.iter().enumerate().filter_map(|(index, literal)| {
        let Literal::Compare(left, Relation::NotEqual, right) = literal else { return None };
        (left.is_plain() && left != right).then_some(())?;
        swap(&site.rule, left, right)?;
        let less = Literal::Compare(left.clone(), Relation::Less, right.clone());
        let title = format!("Take each pair once, with `{less}`");
        Some(Change::new(title, site, vec![site.rule.replacing(index, [less])]))
    });
    changes.collect()
}
