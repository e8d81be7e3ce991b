//! The values of a domain in their order, for chains to climb.

use itertools::Itertools;

use crate::tune::domains::Domain;
use crate::tune::knowledge::Namer;
use crate::tune::rules::{
    Aggregate, AggregateFunction, Atom, Element, Literal, Relation, Rule, Sign, Term, Terms, fresh,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

pub enum Ladder {
    /// The integers from one term to another.
    Range([Term; 2]),
    /// An atom whose first two arguments are a value and the next. It suits any terms, with gaps.
    Successors(Atom),
}

impl Direction {
    pub fn step(self) -> i32 {
        if self == Self::Up { 1 } else { -1 }
    }

    /// Which end of a range lies this way.
    pub fn end(self) -> usize {
        usize::from(self == Self::Up)
    }

    pub fn reversed(self) -> Self {
        if self == Self::Up { Self::Down } else { Self::Up }
    }
}

impl Ladder {
    /// A ladder over all values of the domains. The rules that it needs are added to `helpers`.
    pub fn over(
        domains: &[Domain],
        stem: &str,
        namer: &mut Namer,
        helpers: &mut Vec<Rule>,
    ) -> Self {
        let mut distinct: Vec<&Domain> = Vec::new();
        for domain in domains {
            if !distinct.iter().any(|it| it.is_like(domain)) {
                distinct.push(domain);
            }
        }
        let single = distinct.iter().exactly_one().ok().filter(|it| it.literals.len() == 1);
        if let Some(ends) = single.and_then(|it| it.range()) {
            return Self::Range(ends.clone());
        }
        let [this, next, later] = ["T", "U", "V"].map(|it| Term::Variable(it.into()));
        let member = match single.and_then(|it| Some((it.literals[0].positive()?, it.variable))) {
            Some((atom, variable)) => atom.with_term(variable, &this),
            None => {
                let member = namer.atom(&format!("{stem}_value"), [this.clone()]);
                helpers.extend(distinct.iter().map(|domain| listing(&member, domain)));
                member
            }
        };
        let less =
            |one: &Term, other: &Term| Literal::Compare(one.clone(), Relation::Less, other.clone());
        let above = vec![member.with_term("T".into(), &later).holds(), less(&this, &later)];
        let least = Aggregate {
            function: Some(AggregateFunction::Min),
            elements: vec![Element::new(vec![later], above)],
            guards: vec![(Relation::Equal, next.clone())],
        };
        // The least of nothing is `#sup`, which must not follow itself.
        let body =
            vec![member.holds(), Literal::Aggregate(Sign::Positive, least), less(&this, &next)];
        let successors = namer.atom(&format!("{stem}_next"), [this, next]);
        helpers.push(Rule::defining(successors.clone(), body));
        Self::Successors(successors)
    }

    /// The rule that carries an atom from each value at `position` to the next one that way. The
    /// atom's arguments are variables.
    pub fn spreading(&self, atom: &Atom, position: usize, direction: Direction) -> Rule {
        let value = &atom.arguments[position];
        let (next, condition) = match self {
            Self::Range(ends) => {
                let relation =
                    if direction == Direction::Up { Relation::Less } else { Relation::Greater };
                let limit =
                    Literal::Compare(value.clone(), relation, ends[direction.end()].clone());
                (value.clone().offset(direction.step()), limit)
            }
            Self::Successors(successors) => {
                let next = Term::Variable(fresh("Next", &mut atom.variables()));
                (next.clone(), rung(successors, value, &next, direction))
            }
        };
        Rule::defining(atom.with(position, next), vec![atom.clone().holds(), condition])
    }
}

/// Says that `to` is the value after `from` in that direction.
pub fn rung(successors: &Atom, from: &Term, to: &Term, direction: Direction) -> Literal {
    successors.with(1 - direction.end(), from.clone()).with(direction.end(), to.clone()).holds()
}

/// `member(S+D) :- time(S), length(_,D).`
fn listing(member: &Atom, domain: &Domain) -> Rule {
    let (value, body) = match domain.literals.split_last() {
        Some((Literal::Compare(_, _, value), binders)) => (value.clone(), binders),
        _ => (Term::Variable(domain.variable), &domain.literals[..]),
    };
    Rule::defining(member.with(0, value), body.to_vec())
}
