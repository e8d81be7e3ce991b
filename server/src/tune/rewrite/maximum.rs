//! An assigned maximum or minimum becomes the end of a chain.
//!
//! ```text
//! last(M) :- M = #max{ T : start(J,T) }.
//!   ⇒   last_from(T) :- start(J,T).
//!       last_from(M-1) :- last_from(M), M > 1.
//!       last(M) :- last_from(M), not last_from(M+1).
//!       last(#inf) :- not last_from(_).
//! ```
//!
//! Each weight must have a domain that the grounder fixes, and the elements must not depend on the
//! head. The last rule is for the empty set.

use itertools::Itertools;

use super::ladder::{Direction, Ladder, rung};
use crate::syntax::Name;
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{
    Aggregate, AggregateFunction, Head, Literal, Rule, Term, Terms, fresh, with_binders,
};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let changes = site.rule.body.iter().enumerate().filter_map(|(index, literal)| {
        let (variable, aggregate) = literal.assignment().filter(|it| it.1.is_extremum())?;
        let is_recursive = knowledge.is_recursive(&site.rule, std::slice::from_ref(literal));
        (knowledge.is_in_base(site.at) && !knowledge.is_fixed(literal) && !is_recursive)
            .then_some(())?;
        chained(knowledge, site, index, variable, aggregate)
    });
    changes.collect()
}

fn chained(
    knowledge: &Knowledge,
    site: &Site,
    index: usize,
    variable: Name,
    aggregate: &Aggregate,
) -> Option<Change> {
    let (direction, word, of_nothing, kind) = match aggregate.function? {
        AggregateFunction::Max => (Direction::Down, "from", "#inf", "maximum"),
        _ => (Direction::Up, "by", "#sup", "minimum"),
    };
    let (rule, value) = (&site.rule, Term::Variable(variable));
    let stem = if let Head::Atom(head) = &rule.head { head.name.as_str() } else { kind };
    // An atom that depends on the head would put the chain on a cycle.
    let is_below = |it: &&Literal| !knowledge.is_recursive(rule, std::slice::from_ref(it));
    let context = rule.body.iter().filter(|it| it.is_simple() && !it.mentions(variable));
    let context = context.filter(is_below).cloned().collect_vec();
    let keys = rule.parameters_of(aggregate).into_iter().map(Term::Variable).collect_vec();
    let (mut namer, position) = (knowledge.namer(site), keys.len());
    let link = namer.atom(&format!("{stem}_{word}"), keys.into_iter().chain([value.clone()]));

    let (mut starts, mut domains) = (Vec::new(), Vec::new());
    for element in &aggregate.elements {
        let (weight, others) = element.tuple.split_first()?;
        others.iter().all(Term::is_pattern).then_some(())?;
        let head = link.with(position, weight.clone());
        let mut body =
            with_binders(&[&element.condition[..], &[head.clone().fails()]].concat(), &context)?;
        body.pop();
        domains.push(knowledge.cover(weight, &body)?);
        starts.push(Rule::defining(head, body));
    }
    let mut helpers = Vec::new();
    let ladder = Ladder::over(&domains, stem, &mut namer, &mut helpers);
    helpers.extend(starts);
    helpers.push(ladder.spreading(&link, position, direction));

    let is_last = match &ladder {
        Ladder::Range(_) => link.with(position, value.clone().offset(-direction.step())).fails(),
        Ladder::Successors(successors) => {
            let next = Term::Variable(fresh("Next", &mut rule.variables()));
            let follows = rung(successors, &value, &next, direction.reversed());
            Literal::Conditional(Box::new(link.with(position, next).fails()), vec![follows])
        }
    };
    let is_empty = link.with(position, Term::Anonymous).fails();
    let empty =
        rule.replacing(index, [is_empty]).with_term(variable, &Term::Verbatim(of_nothing.into()));
    let rules = vec![rule.replacing(index, [link.holds(), is_last]), empty];
    let title = format!("Find the {kind} `{variable}` along a chain");
    Some(Change::new(title, site, rules).with_helpers(helpers))
}
