//! The ways to write that an atom may or may not hold, and how each gets a further condition.
//!
//! ```text
//! { in(X) : ok(X) } :- d(X).
//! in(X) : ok(X); out(X) :- d(X).
//! in(X) :- d(X), not out(X), ok(X).   out(X) :- d(X), not in(X).
//! ```
//!
//! The last is a guess only with its second rule, which makes the first body false wherever `in(X)`
//! is. In each form the condition loses just the answer sets in which the atom holds without it.

use crate::tune::knowledge::Knowledge;
use crate::tune::rules::{Atom, Head, Literal, Predicate, Rule, Sign, Substitution, Term, Terms};

/// From a guessed atom and its condition to new ones.
pub type Narrowing<'a> = dyn FnMut(&Atom, &[Literal]) -> Option<(Atom, Vec<Literal>)> + 'a;

/// The rule with each atom of the predicate narrowed. `None` unless it guesses them all.
pub fn narrowed(
    knowledge: &Knowledge,
    rule: &Rule,
    predicate: Predicate,
    narrow: &mut Narrowing,
) -> Option<Rule> {
    let is_wanted = |atom: &&Atom| atom.predicate() == predicate;
    let mut rule = rule.clone();
    let is_loop = matches!(&rule.head, Head::Atom(it) if has_partner(knowledge, it, &rule.body));
    match &mut rule.head {
        Head::Choice(choice) => {
            for element in &mut choice.elements {
                let Some(atom) = element.chosen().filter(is_wanted) else { continue };
                let (atom, condition) = narrow(atom, &element.condition)?;
                (element.literal, element.condition) = (Some(atom.holds()), condition);
            }
        }
        Head::Disjunction(disjuncts) => {
            for disjunct in disjuncts {
                let (literal, condition) = match &*disjunct {
                    Literal::Conditional(literal, condition) => (&**literal, &condition[..]),
                    plain => (plain, &[][..]),
                };
                let Some(atom) = literal.positive().filter(is_wanted) else { continue };
                is_single(atom).then_some(())?;
                let (atom, condition) = narrow(atom, condition)?;
                *disjunct = Literal::Conditional(Box::new(atom.holds()), condition);
            }
        }
        Head::Atom(atom) if is_loop => rule.body.extend(narrow(atom, &[])?.1),
        _ => return None,
    }
    Some(rule)
}

fn is_single(atom: &Atom) -> bool {
    atom.arguments.iter().all(Term::is_pattern)
}

/// Whether the body has `not q`, and another rule derives that `q` from the rest and `not head`.
fn has_partner(knowledge: &Knowledge, head: &Atom, body: &[Literal]) -> bool {
    let known = [body, &[head.clone().fails()]].concat();
    let mut denied = body.iter().filter_map(|literal| match literal {
        Literal::Atom(Sign::Not, other) if is_single(other) => Some((literal, other)),
        _ => None,
    });
    is_single(head)
        && denied.any(|(denial, other)| {
            knowledge.definition(other.predicate()).into_iter().flatten().any(|site| {
                let Head::Atom(theirs) = &site.rule.head else { return false };
                let images = other.occurrences().into_iter().map(Term::Variable);
                let renaming: Substitution = theirs.occurrences().into_iter().zip(images).collect();
                let is_known = |it: &Literal| it.is_simple() && it != denial && known.contains(it);
                theirs.substituted(&renaming) == *other
                    && site.rule.body.substituted(&renaming).iter().all(is_known)
            })
        })
}
