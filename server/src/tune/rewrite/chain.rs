//! A comparison with a chosen time becomes a chain.
//!
//! ```text
//! :- before(A,B), start(A,S), start(B,T), T <= S.
//!   ⇒   start_by(B,T) :- start(B,T).
//!       start_by(B,T+1) :- start_by(B,T), T < n.
//!       :- before(A,B), start(A,S), start_by(B,S).
//! ```
//!
//! The rule must only ask whether there is such a `T` `beyond` the bound, and `T` must have a domain
//! that the grounder fixes. Where that is an interval and the bound may lie past its end, a second
//! rule covers that. Any other domain gets a `ladder` that has the values of the bound too.

use super::beyond::{self, Beyond};
use super::ladder::{Direction, Ladder, rung};
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Linear, Literal, Relation, Rule, Term};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let questions = knowledge.is_in_base(site.at).then(|| beyond::find(knowledge, &site.rule));
    questions.iter().flatten().filter_map(|it| chained(knowledge, site, it)).collect()
}

fn chained(knowledge: &Knowledge, site: &Site, question: &Beyond) -> Option<Change> {
    let Beyond { variable, own, relation, bound, is_denied, rest } = question;
    let (direction, word) = match relation {
        Relation::Less | Relation::LessEqual => (Direction::Up, "by"),
        _ => (Direction::Down, "from"),
    };
    let time = Term::Variable(*variable);
    let domain = knowledge.cover(&time, own)?;
    let other = knowledge.cover(bound, if *is_denied { &rest.body } else { &site.rule.body });
    let ends = [Some(&domain), other.as_ref()].map(|it| Some(&it?.range()?[direction.end()]));
    let is_within = ends[0] == ends[1];
    let domains = match ends[0].is_some() && (is_within || !is_denied) {
        true => vec![domain],
        false => vec![domain, other?],
    };

    let name = own.iter().find(|it| !knowledge.is_fixed(it))?.atoms().first()?.name;
    let (mut namer, mut helpers) = (knowledge.namer(site), Vec::new());
    let ladder = Ladder::over(&domains, &name, &mut namer, &mut helpers);
    let keys = question.keys();
    let position = keys.len();
    let link = namer
        .atom(&format!("{name}_{word}"), keys.into_iter().chain([*variable]).map(Term::Variable));
    helpers.push(Rule::defining(link.clone(), own.clone()));
    helpers.push(ladder.spreading(&link, position, direction));

    let asked = |term: &Term| match link.with(position, term.clone()) {
        atom if *is_denied => atom.fails(),
        atom => atom.holds(),
    };
    let is_strict = matches!(relation, Relation::Less | Relation::Greater);
    let first = match &ladder {
        _ if !is_strict => vec![asked(bound)],
        Ladder::Range(_) => vec![asked(&Linear::shifted(bound, -direction.step()))],
        Ladder::Successors(successors) => match rung(successors, &time, bound, direction) {
            rung if *is_denied => vec![Literal::Conditional(Box::new(asked(&time)), vec![rung])],
            rung => vec![rung, asked(&time)],
        },
    };
    let mut rules = vec![rest.clone().and(first)];
    if let (Ladder::Range(ends), false) = (&ladder, is_within) {
        let end = &ends[direction.end()];
        let is_past = Literal::Compare(bound.clone(), relation.flipped(), end.clone());
        rules.push(rest.clone().and([asked(end), is_past]));
    }
    let title = format!("Compare `{variable}` along a chain instead of listing pairs");
    Some(Change::new(title, site, rules).with_helpers(helpers))
}
