//! The comparisons of assigned aggregates become bounds.
//!
//! ```text
//! S = #sum{ V : left(V) }, T = #sum{ V : right(V) }, S > T   ⇒   #sum{ V,1 : left(V); -V,2 : right(V) } > 0
//! ```
//!
//! The variables must occur only in comparisons. One that stands alone on a side may come from any
//! aggregate. Others must come from sums or counts, and be added up with integer factors; a number
//! at the end of each tuple keeps equal tuples of different aggregates apart.

use itertools::Itertools;

use crate::syntax::Name;
use crate::tune::knowledge::Knowledge;
use crate::tune::rules::{
    Aggregate, AggregateFunction, Element, Linear, Literal, Relation, Rule, Sign, Term, Terms,
    fresh,
};

/// A rule is split into no more than this.
const MOST_RULES: usize = 4;

pub type Assigned = Vec<(Name, Aggregate)>;

/// Literals of which all must hold, in each of several cases of which one must.
type Cases = Vec<Vec<Literal>>;

pub fn absorbed(knowledge: &Knowledge, rule: &Rule) -> Option<Vec<Rule>> {
    let rule = with_own_variables(rule);
    let is_compared = |name: Name| {
        let comparisons = rule.body.iter().filter(|it| matches!(it, Literal::Compare(..)));
        rule.count(name) == 1 + comparisons.map(|it| it.count(name)).sum::<usize>()
    };
    let assignments =
        rule.body.iter().filter(|it| !knowledge.is_fixed(it)).filter_map(Literal::assignment);
    let assigned: Assigned =
        assignments.filter(|it| is_compared(it.0)).map(|(name, it)| (name, it.clone())).collect();
    let names = assigned.iter().map(|it| it.0).collect_vec();
    let mut bodies: Cases = vec![Vec::new()];
    for literal in &rule.body {
        let cases = match literal {
            _ if !literal.mentions_any(&names) => vec![vec![literal.clone()]],
            Literal::Compare(left, relation, right) => {
                let sides = Sides { knowledge, assigned: &assigned, names: &names, rule: &rule };
                sides
                    .bounded(left, *relation, right)
                    .or_else(|| sides.bounded(right, relation.flipped(), left))?
            }
            _ => continue,
        };
        let products = bodies.iter().cartesian_product(&cases);
        bodies = products.map(|(body, case)| [&body[..], case].concat()).collect();
        (bodies.len() <= MOST_RULES).then_some(())?;
    }
    let globals = rule.globals();
    let rules = bodies.into_iter().map(|body| rule.with_body(joined(body))).collect_vec();
    let keeps_scopes = |it: &Rule| {
        it.variables().iter().all(|name| it.globals().contains(name) == globals.contains(name))
    };
    (!names.is_empty() && rules.iter().all(keeps_scopes)).then_some(rules)
}

/// Where two aggregates are assigned to one variable, the second gets its own and an equation.
fn with_own_variables(rule: &Rule) -> Rule {
    let (mut seen, mut taken, mut body) = (Vec::new(), rule.variables(), Vec::new());
    for literal in &rule.body {
        match literal.assignment() {
            Some((name, _)) if seen.contains(&name) => {
                let own = Term::Variable(fresh(&name, &mut taken));
                body.extend([
                    literal.with_term(name, &own),
                    Literal::equal(Term::Variable(name), own),
                ]);
            }
            assignment => {
                seen.extend(assignment.map(|it| it.0));
                body.push(literal.clone());
            }
        }
    }
    rule.with_body(body)
}

/// Two bounds on one aggregate are written on its two sides.
fn joined(body: Vec<Literal>) -> Vec<Literal> {
    let mut joined = Vec::new();
    for literal in body {
        match (joined.last_mut(), literal) {
            (
                Some(Literal::Aggregate(Sign::Positive, first)),
                Literal::Aggregate(Sign::Positive, second),
            ) if (first.function, &first.elements) == (second.function, &second.elements)
                && first.guards.len() + second.guards.len() == 2
                && first.guards.iter().chain(&second.guards).all(|it| it.0.is_order()) =>
            {
                first.guards.extend(second.guards);
            }
            (_, literal) => joined.push(literal),
        }
    }
    joined
}

struct Sides<'a> {
    knowledge: &'a Knowledge<'a>,
    assigned: &'a Assigned,
    names: &'a [Name],
    rule: &'a Rule,
}

impl Sides<'_> {
    fn bounded(&self, side: &Term, relation: Relation, other: &Term) -> Option<Cases> {
        side.mentions_any(self.names).then_some(())?;
        let bound = |sum: &Linear, relation: Relation, term: &Term| {
            let guards = vec![(relation, term.clone())];
            Some(Literal::Aggregate(
                Sign::Positive,
                Aggregate { guards, ..total(self.assigned, sum)? },
            ))
        };
        let is_bound = other.is_plain() && !other.mentions_any(self.names);
        if let Some(inner) = side.magnitude_of().filter(|_| is_bound) {
            let sum = Linear::of(inner).filter(|it| self.is_numeric(it))?;
            let both = [bound(&sum, relation, other)?, bound(&sum.negated(), relation, other)?];
            return match relation {
                Relation::Less | Relation::LessEqual => Some(vec![both.into()]),
                Relation::Greater | Relation::GreaterEqual => Some(both.map(|it| vec![it]).into()),
                _ => None,
            };
        }
        let own = Linear::of(side).filter(|it| side.as_variable().is_some() || self.is_numeric(it));
        if let Some(whole) = own.filter(|_| is_bound).and_then(|it| bound(&it, relation, other)) {
            return Some(vec![vec![whole]]);
        }
        let (sum, rest) = Linear::difference(side, other)?.split(|it| it.mentions_any(self.names));
        self.is_numeric(&sum).then_some(())?;
        let is_integer = |it: &Term| self.is_integer(it);
        (is_integer(side) && is_integer(other)).then_some(())?;
        let limit = rest.negated().term();
        // The arithmetic that is gone had kept other terms out.
        let check =
            Literal::Compare(limit.clone().absolute(), Relation::GreaterEqual, Term::Integer(0));
        let check = (!is_integer(&limit)).then_some(check);
        Some(vec![[bound(&sum, relation, &limit)?].into_iter().chain(check).collect()])
    }

    /// Whether the sum has no maximum or minimum, which need not be an integer.
    fn is_numeric(&self, sum: &Linear) -> bool {
        let mut extrema = self.assigned.iter().filter(|it| it.1.is_extremum());
        !extrema.any(|(name, _)| sum.term().mentions(*name))
    }

    fn is_integer(&self, term: &Term) -> bool {
        term.as_variable().is_some_and(|it| self.names.contains(&it))
            || self.knowledge.is_integer(term, &self.rule.body)
    }
}

/// An aggregate without guards whose value is a sum of assigned variables.
fn total(assigned: &Assigned, sum: &Linear) -> Option<Aggregate> {
    if let ([(term, 1)], 0) = (&sum.summands[..], sum.constant) {
        return assigned.iter().find(|it| Some(it.0) == term.as_variable()).map(|it| it.1.clone());
    }
    let elements = weighted(assigned, sum)?;
    Some(Aggregate { function: Some(AggregateFunction::Sum), elements, guards: Vec::new() })
}

/// Elements whose weights add up to a sum of assigned variables, which has no constant.
pub fn weighted(assigned: &Assigned, sum: &Linear) -> Option<Vec<Element>> {
    (sum.constant == 0 && !sum.summands.is_empty()).then_some(())?;
    let mut all = Vec::new();
    for (number, (term, factor)) in (1..).zip(&sum.summands) {
        let (_, aggregate) = assigned.iter().find(|it| Some(it.0) == term.as_variable())?;
        for element in &aggregate.elements {
            let mut element = as_sum(aggregate.function, element)?;
            element.tuple[0] = element.tuple[0].clone().times(*factor);
            element.tuple.extend((sum.summands.len() > 1).then_some(Term::Integer(number)));
            all.push(element);
        }
    }
    Some(all)
}

/// The element as one of a `#sum`, whose tuple is not empty.
fn as_sum(function: Option<AggregateFunction>, element: &Element) -> Option<Element> {
    let (mut tuple, mut condition) = (element.tuple.clone(), element.condition.clone());
    match function {
        None => {
            let atom = element
                .chosen()
                .filter(|it| !it.negated && it.arguments.iter().all(Term::is_plain))?;
            let name = Term::Function(atom.name, atom.arguments.clone());
            tuple = vec![Term::Integer(1), name];
            condition.insert(0, atom.clone().holds());
        }
        Some(AggregateFunction::Count) => tuple.insert(0, Term::Integer(1)),
        Some(AggregateFunction::Sum) => _ = tuple.first()?,
        Some(AggregateFunction::SumPlus) => {
            let weight = tuple.first().filter(|it| it.is_plain())?.clone();
            condition.push(Literal::Compare(weight, Relation::Greater, Term::Integer(0)));
        }
        Some(AggregateFunction::Min | AggregateFunction::Max) => return None,
    }
    Some(Element::new(tuple, condition))
}
