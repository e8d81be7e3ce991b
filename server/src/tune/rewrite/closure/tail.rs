//! Follows a recursion that changes only the argument that is known.
//!
//! ```text
//! reach(X,X) :- node(X).                        reach_via(1,1).
//! reach(X,Z) :- link(X,Y), reach(Y,Z).    ⇒     reach_via(From,Y) :- reach_via(From,X), link(X,Y).
//! :- not reach(1,9).                            reach(From,X) :- reach_via(From,X), node(X).
//! ```
//!
//! Each step must read the predicate once, and do nothing with the other arguments but hand them on.

use itertools::Itertools;

use super::{Source, Walk, own_atoms};
use crate::tune::change::Replaced;
use crate::tune::knowledge::Namer;
use crate::tune::rules::{Head, Rule, Term, Terms, bound_by, fresh};

/// The helpers, and what becomes of the rules.
pub(super) fn followed(walk: &Walk, namer: &mut Namer) -> Option<(Vec<Rule>, Replaced)> {
    let Walk { steps, bases, sources, predicate, position } = walk;
    let mut taken = steps.iter().chain(bases).flat_map(|it| it.rule.variables()).collect_vec();
    let from = Term::Variable(fresh("From", &mut taken));
    let start = namer.atom(&format!("{}_via", predicate.name), [from.clone(), from.clone()]);
    let via = |term: &Term| term.is_plain().then(|| start.with(1, term.clone()));
    let starts = sources.iter().map(|source| match source {
        Source::Constant(term) => Rule::defining(start.map(&mut |_| term.clone()), Vec::new()),
        Source::Column(atom, column) => {
            Rule::defining(start.clone(), vec![atom.with(*column, from.clone()).holds()])
        }
    });

    let mut replaced = Vec::new();
    for &site in steps {
        let (rule, Head::Atom(head)) = (&site.rule, &site.rule.head) else { return None };
        own_atoms(rule, *predicate).exactly_one().ok()?;
        let (index, own) = rule.positive_atoms().find(|it| it.1.predicate() == *predicate)?;
        let mut pairs =
            head.arguments.iter().zip(&own.arguments).enumerate().filter(|it| it.0 != *position);
        pairs
            .all(|(_, (ours, theirs))| {
                ours == theirs && ours.as_variable().is_some_and(|it| rule.count(it) == 2)
            })
            .then_some(())?;
        // Otherwise the walk might never end.
        let (links, next) = (rule.without(&[index]).body, &own.arguments[*position]);
        next.variables().iter().all(|it| bound_by(&links).contains(it)).then_some(())?;
        let step = Rule::defining(via(next)?, vec![via(&head.arguments[*position])?.holds()]);
        replaced.push((site.clone(), vec![step.and(links)]));
    }
    for &site in bases {
        let Head::Atom(head) = &site.rule.head else { return None };
        let end = Rule::defining(
            head.with(*position, from.clone()),
            vec![via(&head.arguments[*position])?.holds()],
        );
        replaced.push((site.clone(), vec![end.and(site.rule.body.clone())]));
    }
    Some((starts.collect(), replaced))
}
