//! Lowers bodies, with their aggregates and conditions.

use itertools::Itertools;

use super::clause::{Aggregate, Conjunction, Element, Form, Kind, Negation};
use super::lowering::{Lowering, Zone, literal};
use super::term::{self, Term};
use crate::syntax::ast::{self, AggregateFunction, BodyItem, Relation, Sign};
use crate::syntax::{Span, limits};

/// What stands before the colon of an element, with what it adds to the condition.
pub type Front = (Vec<Term>, Conjunction);

impl Lowering<'_> {
    pub fn body(&mut self, rule: &ast::Rule) -> Vec<Conjunction> {
        let projects = !keeps_anonymous(rule);
        let lower = |item: &BodyItem| match item {
            BodyItem::Literal(it) => self.literal(it, it.sign, projects),
            BodyItem::Conditional(it) => vec![self.conditional(it)],
            BodyItem::Aggregate(sign, it) => self.aggregate(*sign, it),
            BodyItem::Theory(_, atom) => vec![self.theory_atom(atom)],
        };
        let parts = rule.body.iter().map(lower).collect();
        self.conjoined(parts)
    }

    fn conditional(&mut self, it: &ast::Conditional) -> Conjunction {
        let conditions = self.locally(Zone::Body, |this| {
            let mut failures = this.literal(&it.literal, opposite(it.literal.sign), true);
            // Of several values, one that makes the literal true may be enough.
            this.is_rough |= failures.len() > 1 || it.literal.terms().any(has_interval);
            for first in failures.iter_mut().filter_map(|failure| failure.first_mut()) {
                if let Kind::Negation(Negation::Not, atom) = &first.kind {
                    *first = literal(Kind::Negation(Negation::Missing, atom.clone()), first.span);
                }
            }
            let conditions = this.condition(it.condition());
            this.conjoined(vec![conditions, failures])
        });
        let elements = conditions.into_iter().map(|condition| Element { tuple: vec![], condition });
        let guards = vec![(Relation::LessEqual, Term::number(0))];
        let span = it.condition().last().map_or(it.literal.span, |to| it.literal.span.to(to.span));
        self.gathered(Form::Conditional, Sign::Positive, guards, elements.collect(), span)
    }

    fn aggregate(&mut self, sign: Sign, it: &ast::Aggregate) -> Vec<Conjunction> {
        let form = Form::Function(it.function.unwrap_or(AggregateFunction::Count));
        let mut alternatives = Vec::new();
        for (guards, mut conjunction) in self.guards(it) {
            // clingo makes two aggregates of one with two guards, if one of them could assign.
            let could_assign = |(relation, term): &(Relation, Term)| {
                *relation == Relation::Equal && term.is_pattern() && !matches!(term, Term::Value(_))
            };
            let is_split = sign == Sign::Positive && guards.iter().any(could_assign);
            self.is_rough |= guards.len() > 1 && guards.iter().any(|it| it.0 == Relation::Equal);
            let parts = if is_split {
                guards.into_iter().map(|it| vec![it]).collect()
            } else {
                vec![guards]
            };
            for guards in parts {
                let elements = it.elements.iter().flat_map(|it| self.element(it)).collect();
                conjunction.extend(self.gathered(form, sign, guards, elements, it.span));
            }
            alternatives.push(conjunction);
        }
        alternatives
    }

    pub fn guards(&mut self, it: &ast::Aggregate) -> Vec<(Vec<(Relation, Term)>, Conjunction)> {
        let lower = it.lower.iter().map(|guard| guard.relation.flipped());
        let relations = lower.chain(it.upper.iter().map(|guard| guard.relation));
        let rows = self.rows(&it.guards().map(|guard| guard.term.clone()).collect_vec());
        rows.into_iter().map(|(terms, it)| (relations.clone().zip(terms).collect(), it)).collect()
    }

    fn element(&mut self, it: &ast::Element) -> Vec<Element> {
        self.locally(Zone::Body, |this| {
            let fronts = match &it.literal {
                None => this.rows(&it.tuple),
                Some(counted) => {
                    this.is_rough |= counted.atom().is_none();
                    let alternatives = this.literal(counted, counted.sign, false).into_iter();
                    alternatives.map(|it| (identity(counted.sign, &it), it)).collect()
                }
            };
            this.elements(fronts, &it.condition)
        })
    }

    pub fn elements(&mut self, fronts: Vec<Front>, condition: &[ast::Literal]) -> Vec<Element> {
        let conditions = self.condition(condition);
        if fronts.len() * conditions.len() > limits::POOL_EXPANSION {
            self.has_too_many_pools = true;
            return Vec::new();
        }
        let pairs = fronts.into_iter().cartesian_product(conditions);
        pairs.map(|((tuple, own), it)| Element { tuple, condition: [own, it].concat() }).collect()
    }

    pub fn theory_atom(&mut self, atom: &ast::TheoryAtom) -> Conjunction {
        self.is_rough = true;
        let elements = atom.elements.iter().flat_map(|it| self.element(it)).collect();
        let terms = atom.arguments.iter().chain(&atom.guard).flat_map(|term| {
            self.rows(std::slice::from_ref(term)).pop().filter(|(_, ranges)| ranges.is_empty())
        });
        let guards = terms.flat_map(|it| it.0).map(|term| (Relation::Equal, term)).collect();
        self.gathered(Form::Collection, Sign::Positive, guards, elements, Span::default())
    }

    pub fn gathered(
        &self,
        form: Form,
        sign: Sign,
        guards: Vec<(Relation, Term)>,
        elements: Vec<Element>,
        span: Span,
    ) -> Conjunction {
        let inside = elements.iter().flat_map(|element| {
            let in_condition = element.condition.iter().flat_map(|it| it.variables());
            term::variables(&element.tuple).into_iter().chain(in_condition)
        });
        let outer = inside.filter(|&var| self.is_global(var)).unique().collect();
        vec![literal(Kind::Aggregate(Aggregate { form, sign, guards, elements, outer }), span)]
    }
}

pub fn has_interval(term: &ast::Term) -> bool {
    term.any(&|it| matches!(it.kind, ast::TermKind::Interval(_)))
}

pub fn opposite(sign: Sign) -> Sign {
    if sign == Sign::Not { Sign::NotNot } else { Sign::Not }
}

/// The tuple by which braces count a literal.
fn identity(sign: Sign, alternative: &Conjunction) -> Vec<Term> {
    match alternative.first().map(|literal| &literal.kind) {
        Some(Kind::Match(atom) | Kind::Negation(_, atom)) => {
            let marks = [sign as i32, atom.table as i32].map(Term::number);
            marks.into_iter().chain(atom.arguments.iter().cloned()).collect()
        }
        Some(Kind::Comparison(left, relation, right)) => {
            vec![Term::number(-1 - *relation as i32), left.clone(), right.clone()]
        }
        _ => Vec::new(),
    }
}

/// clingo does not project in a rule that is itself a projection, as `p(X) :- q(X,_).` is.
fn keeps_anonymous(rule: &ast::Rule) -> bool {
    let is_comparison = |it: &&BodyItem| matches!(it, BodyItem::Literal(it) if it.atom().is_none());
    let is_plain =
        |all: &[ast::Conditional]| matches!(all, [] | [ast::Conditional { condition: None, .. }]);
    // An interval becomes a literal of its own.
    let has_range =
        |it: &BodyItem| matches!(it, BodyItem::Literal(it) if it.terms().any(has_interval));
    matches!(&rule.head, ast::Head::Disjunction(all) if is_plain(all))
        && !rule.body.iter().any(has_range)
        && rule.body.iter().filter(|it| !is_comparison(it)).count() == 1
}
