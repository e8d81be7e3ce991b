//! Writes a conjunction of formulas as the safe body of a rule.
//!
//! A variable takes its values from an atom, an equation or a range where it can, and else from the
//! terms at hand. So a quantifier may miss the value that matters.

use itertools::Itertools;

use super::rules::{Rules, TERM};
use crate::derive::applied;
use crate::logic::{Element, Formula, Quantifier, Sort, Term, Var};
use crate::prove::shapes;
use crate::syntax::ast::Relation;

/// A formula that is to be true, or else false.
type Signed<'f> = (&'f Formula, bool);

/// Literals, and the variables that they bind.
#[derive(Clone, Default)]
pub struct Body {
    literals: Vec<String>,
    bound: Vec<Var>,
}

impl Rules<'_> {
    /// Adds rules that derive the head where all the goals hold, for some values of the `open`
    /// variables.
    pub(super) fn derive(
        &mut self,
        head: &str,
        mut open: Vec<Var>,
        mut body: Body,
        mut pending: Vec<Signed>,
    ) {
        let mut goals = Vec::new();
        while let Some((formula, sign)) = pending.pop() {
            match (formula, sign) {
                (Formula::Not(inner), _) => pending.push((inner, !sign)),
                (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                    pending.extend(parts.iter().rev().map(|part| (part, sign)));
                }
                (Formula::Implies(sides), false) => {
                    pending.extend([(&sides[1], false), (&sides[0], true)])
                }
                (Formula::Quantified(Quantifier::Exists, vars, inner), true)
                | (Formula::Quantified(Quantifier::All, vars, inner), false) => {
                    open.extend(vars);
                    pending.push((inner, sign));
                }
                _ => goals.push((formula, sign)),
            }
        }
        loop {
            open.retain(|var| !body.bound.contains(var));
            let is_open = |formula: &Formula| open.iter().any(|&var| formula.mentions(var));
            let is_alone = goals.len() == 1;
            let splits = |&goal: &Signed| cases(goal).is_some() && (is_alone || is_open(goal.0));
            if self.bind(&open, &mut body, &mut goals).is_some() {
                continue;
            }
            if let Some(position) = goals.iter().position(splits) {
                for case in cases(goals.remove(position)).unwrap_or_default() {
                    self.derive(head, open.clone(), body.clone(), [&goals[..], &[case]].concat());
                }
                return;
            }
            let Some(&var) = open.first() else { break };
            self.is_exact = false;
            let literal = format!("{}({})", self.helpers.name(TERM), self.variable(var));
            self.extend(&mut body, literal, [var]);
        }
        let tests = goals.into_iter().map(|goal| self.test(goal, &body)).collect_vec();
        self.rule(head, &[body.literals, tests].concat());
    }

    /// Adds a literal that binds some of the open variables, if there is one.
    fn bind(&mut self, open: &[Var], body: &mut Body, goals: &mut Vec<Signed>) -> Option<()> {
        let is_closed = |term: &Term| !open.iter().any(|&var| term.mentions(var));
        let matched = |terms: &[Term]| {
            let vars = open.iter().copied().filter(|&var| terms.iter().any(|it| it.mentions(var)));
            let vars = vars.collect_vec();
            let is_revealed = |&var: &Var| terms.iter().any(|term| shapes::reveals(term, var));
            (!vars.is_empty() && vars.iter().all(is_revealed)).then_some(vars)
        };
        let binds = |goal: &Signed| match *goal {
            (Formula::Atom(_, terms), true) => matched(terms),
            (
                Formula::Member(left, right) | Formula::Compare(left, Relation::Equal, right),
                true,
            )
            | (Formula::Compare(left, Relation::NotEqual, right), false) => {
                let mut sides = [(left, right), (right, left)].into_iter();
                sides.find_map(|(known, other)| {
                    matched(std::slice::from_ref(other)).filter(|_| is_closed(known))
                })
            }
            _ => None,
        };
        if let Some((position, vars)) =
            goals.iter().enumerate().find_map(|(at, it)| Some((at, binds(it)?)))
        {
            let literal = self.test(goals.remove(position), body);
            self.extend(body, literal, vars);
            return Some(());
        }
        let facts =
            goals.iter().filter(|(_, sign)| *sign).map(|(formula, _)| *formula).collect_vec();
        let is_limit = |term: &&Term| {
            is_closed(term) && !term.is_aggregate() && term.is_integer(&self.variables)
        };
        let (var, low, high) = open.iter().find_map(|&var| {
            let [low, high] = shapes::bounds(&facts, var)
                .map(|it| it.into_iter().map(|(end, _)| end).find(is_limit));
            Some((var, low?, high?))
        })?;
        let literal = format!("{} = {}..{}", self.variable(var), self.term(low), self.term(high));
        self.extend(body, literal, [var]);
        Some(())
    }

    fn extend(&mut self, body: &mut Body, literal: String, vars: impl IntoIterator<Item = Var>) {
        body.literals.push(literal);
        for var in vars {
            body.bound.push(var);
            if self.variables.sort(var) == Sort::Integer {
                body.literals.push(is_integer(&self.variable(var)));
            }
        }
    }

    /// Literals for a goal whose free variables the body binds.
    fn test(&mut self, (formula, sign): Signed, body: &Body) -> String {
        match (formula, sign) {
            (Formula::Atom(..), _) => {
                format!("{}{}", if sign { "" } else { "not " }, self.atom(formula))
            }
            (Formula::Compare(left, relation, right), _) => {
                let relation = if sign { *relation } else { relation.negated() }.symbol();
                let mut left_side = self.side(left, body);
                if left.is_aggregate() && right.is_aggregate() {
                    self.atoms += 1;
                    left_side = format!("S{0} = {left_side}; S{0}", self.atoms);
                }
                format!("{left_side} {relation} {}", self.side(right, body))
            }
            (Formula::Member(left, right), true) => {
                format!("{} = {}", self.term(left), self.term(right))
            }
            (Formula::IsInteger(term), true) => is_integer(&self.term(term)),
            (Formula::Signature(..) | Formula::Opaque(..), _) => {
                self.is_exact = false;
                "#true".into()
            }
            _ if cases((formula, sign)).is_some() => self.named_part(&[], (formula, sign), body),
            _ => format!("not {}", self.named_part(&[], (formula, !sign), body)),
        }
    }

    fn side(&mut self, term: &Term, body: &Body) -> String {
        let Term::Aggregate(function, elements) = term else { return self.term(term) };
        let element = |Element { bound, tuple, condition }: &Element| {
            let tuple = tuple.iter().map(|term| self.term(term)).join(",");
            format!("{tuple} : {}", self.named_part(bound, (condition, true), body))
        };
        format!("{} {{ {} }}", function.keyword(), elements.iter().map(element).join("; "))
    }

    /// An atom that holds where the goal does. It has the `open` variables too.
    fn named_part(&mut self, open: &[Var], goal: Signed, body: &Body) -> String {
        self.atoms += 1;
        let [name, context] =
            ["part", "context"].map(|it| self.helpers.name(&format!("{it}{}", self.atoms)));
        let bound = body.bound.iter().copied().filter(|&var| goal.0.mentions(var)).collect_vec();
        let mut atom = |name: &str, vars: &[Var]| {
            applied(name, &vars.iter().map(|&var| self.variable(var)).collect_vec())
        };
        let (head, context) = (atom(&name, &[&bound[..], open].concat()), atom(&context, &bound));
        self.rule(&context, if bound.is_empty() { &[] } else { &body.literals });
        self.derive(&head, open.to_vec(), Body { literals: vec![context], bound }, vec![goal]);
        head
    }
}

fn is_integer(term: &str) -> String {
    format!("|{term}| >= 0")
}

/// The alternatives of a goal that is a disjunction.
fn cases(goal: Signed) -> Option<Vec<Signed>> {
    match goal {
        (Formula::Or(parts), sign @ true) | (Formula::And(parts), sign @ false) => {
            Some(parts.iter().map(|part| (part, sign)).collect())
        }
        (Formula::Implies(sides), true) => Some(vec![(&sides[0], false), (&sides[1], true)]),
        _ => None,
    }
}
