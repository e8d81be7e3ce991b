//! Pairs or triples that say "at most k" become a count.
//!
//! ```text
//! :- seat(A,T), seat(B,T), A != B.   ⇒   :- table(T), #count{ A : seat(A,T) } > 1.
//! ```
//!
//! The body must be `copies` of the same literals, and these must not depend on the head. What
//! binds `T` follows from the count, so it adds no condition.

use super::copies::{self, Copies};
use crate::syntax::Name;
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Aggregate, Element, Literal, Rule, Term, Terms, bound_by};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let copies = copies::find(&site.rule).into_iter();
    let plain =
        copies.filter(|it| it.keys.is_empty() && !knowledge.is_recursive(&site.rule, &it.own));
    let changes = plain.filter_map(|copies| {
        let name = copies.own.iter().find_map(Literal::positive)?.name;
        let groups = if copies.count == 2 { "pairs" } else { "combinations" };
        let title = format!("Count `{name}` instead of listing its {groups}");
        Some(Change::new(title, site, vec![counted(knowledge, site, &copies)?]))
    });
    changes.collect()
}

fn counted(knowledge: &Knowledge, site: &Site, copies: &Copies) -> Option<Rule> {
    let (mut rule, mut taken) = (copies.rest.clone(), site.rule.variables());
    for variable in copies.shared() {
        if !bound_by(&rule.body).contains(&variable) {
            // In a part, a constant of the domain could be taken for a parameter.
            let domain = knowledge.cover(&Term::Variable(variable), &copies.own);
            let domain =
                domain.filter(|it| it.literals.len() == 1 && knowledge.is_in_base(site.at));
            match domain {
                Some(domain) => rule.body.extend(domain.of(variable, &mut taken)),
                None => rule.body.push(projection(copies, variable)?),
            }
        }
    }
    let element = Element::new(copies.tuple(), copies.own.clone());
    Some(rule.and([Aggregate::more_than(copies.count - 1, vec![element])]))
}

/// An atom of the copy that binds the variable, without what is private to the copy.
fn projection(copies: &Copies, variable: Name) -> Option<Literal> {
    fn blanked(term: &Term, private: &[Name]) -> Term {
        match term {
            _ if !term.mentions_any(private) => term.clone(),
            Term::Function(..) => term.map_children(&mut |it| blanked(it, private)),
            _ => Term::Anonymous,
        }
    }
    let atoms = copies.own.iter().filter(|it| it.positive().is_some());
    let mut blank = atoms.map(|it| it.map(&mut |term| blanked(term, &copies.private)));
    blank.find(|it| bound_by(std::slice::from_ref(it)).contains(&variable))
}
