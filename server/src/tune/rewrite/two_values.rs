//! Two values are told apart without their product.
//!
//! ```text
//! :- twin(A,B), room(A,X), room(B,Y), X != Y.   ⇒   :- twin(A,B), room(A,X), room(B,_), not room(B,X).
//! ```
//!
//! `Y` must occur nowhere else, and `room(B,Y)` must hold of at most one `Y`: its only rule is a
//! choice of at most one, or assigns an aggregate. Without that, two sets that are not empty have
//! different members if their union has more than one:
//!
//! ```text
//! :- twin(A,B), room(A,_), room(B,_), #count{ X : room(A,X); Y : room(B,Y) } > 1.
//! ```
//!
//! The atoms must not depend on the head.

use crate::syntax::Name;
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Aggregate, Atom, Element, Head, Literal, Relation, Rule, Term, Terms};

/// An atom of the body with a variable that only one comparison reads.
struct Value<'a> {
    index: usize,
    atom: &'a Atom,
    position: usize,
    variable: Name,
}

impl<'a> Value<'a> {
    fn of(rule: &'a Rule, variable: Name) -> Option<Self> {
        let mut atoms = rule.positive_atoms().filter(|_| rule.count(variable) == 2);
        atoms.find_map(|(index, atom)| {
            Some(Self { index, atom, position: atom.position(variable)?, variable })
        })
    }

    fn at(&self, term: Term) -> Atom {
        self.atom.with(self.position, term)
    }
}

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let rule = &site.rule;
    let value = |term: &Term| {
        let value = Value::of(rule, term.as_variable()?)?;
        let is_recursive = knowledge.is_recursive(rule, &rule.body[value.index..=value.index]);
        (value.atom.arguments.iter().all(Term::is_plain) && !is_recursive).then_some(value)
    };
    let mut changes = Vec::new();
    for (index, left, _, right) in rule.readings().filter(|it| it.2 == Relation::NotEqual) {
        let Some(second) = value(right).filter(|_| left.is_plain()) else { continue };
        let any =
            |rule: Rule, it: &Value| rule.replacing(it.index, [it.at(Term::Anonymous).holds()]);
        let replacement = match value(left) {
            _ if is_function(knowledge, second.atom, second.position) => {
                any(rule.replacing(index, [second.at(left.clone()).fails()]), &second)
            }
            Some(first) if first.index < second.index => {
                let element = |it: &Value| {
                    Element::new(vec![Term::Variable(it.variable)], vec![it.atom.clone().holds()])
                };
                let count = Aggregate::more_than(1, vec![element(&first), element(&second)]);
                any(any(rule.replacing(index, [count]), &first), &second)
            }
            _ => continue,
        };
        let title = format!("Tell `{left}` from `{right}` without listing their pairs");
        changes.push(Change::new(title, site, vec![replacement]));
    }
    changes
}

/// Whether the other arguments of the predicate allow at most one value at this position.
fn is_function(knowledge: &Knowledge, atom: &Atom, position: usize) -> bool {
    let definition = knowledge.definition(atom.predicate()).unwrap_or_default();
    let [Site { rule, .. }] = definition[..] else { return false };
    let derivations = rule.derivations();
    let mut heads =
        derivations.iter().map(|it| it.0).filter(|it| it.predicate() == atom.predicate());
    let (Some(head), None) = (heads.next(), heads.next()) else { return false };
    let keys = head.with(position, Term::Anonymous).arguments;
    let is_keyed = |aggregate: &Aggregate| {
        let keys = Vec::from_iter(keys.iter().flat_map(Term::pattern_variables));
        rule.parameters_of(aggregate).iter().all(|it| keys.contains(it))
    };
    match &rule.head {
        Head::Choice(choice) => {
            let is_single = |guard: &(Relation, Term)| {
                matches!(
                    guard,
                    (Relation::Equal | Relation::LessEqual, Term::Integer(1))
                        | (Relation::Less, Term::Integer(2))
                )
            };
            choice.function.is_none() && choice.guards.iter().any(is_single) && is_keyed(choice)
        }
        Head::Atom(_) => {
            rule.body.iter().filter_map(Literal::assignment).any(|(name, aggregate)| {
                head.arguments[position] == Term::Variable(name) && is_keyed(aggregate)
            })
        }
        _ => false,
    }
}
