//! When a rule supports an atom of its head.

use super::{Translator, Values};
use crate::logic::{Formula, Level, Term, Var};
use crate::syntax::ast::{
    self, Aggregate, AggregateFunction, Atom, Conditional, Head, Literal, Predicate, Relation,
    Rule, Sign,
};

/// What a rule does to the atoms that it supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Force {
    Must,
    May,
}

/// An atom whose arguments are variables.
#[derive(Clone, Copy)]
struct Goal<'a> {
    predicate: Predicate,
    parameters: &'a [Var],
}

impl Translator<'_> {
    /// The condition under which a rule supports `predicate(parameters)`.
    pub fn support(&mut self, rule: &Rule, predicate: Predicate, parameters: &[Var]) -> Formula {
        let goal = Goal { predicate, parameters };
        let mut instance = |translate: &dyn Fn(&mut Self) -> Formula| {
            let (globals, formula) = self.with_globals(rule, translate);
            Formula::exists(globals, formula)
        };
        let plain =
            |this: &mut Self, atom| Formula::and([this.matches(atom, goal), this.body(rule)]);
        match &rule.head {
            Head::Aggregate(aggregate) => instance(&|this| this.chosen(rule, aggregate, goal)),
            Head::Directive(directive) => {
                Formula::or(directive.atom.iter().map(|atom| instance(&|this| plain(this, atom))))
            }
            Head::Disjunction(disjuncts) => match &**disjuncts {
                [Conditional { literal, condition: None }] => {
                    Formula::or(literal.atom().map(|atom| instance(&|this| plain(this, atom))))
                }
                _ => {
                    let atoms = disjuncts
                        .iter()
                        .enumerate()
                        .filter_map(|(index, it)| Some((index, it.literal.positive_atom()?)));
                    let rows = atoms.flat_map(|(index, atom)| {
                        atom.rows_of(predicate).map(move |row| (index, row))
                    });
                    Formula::or(rows.map(|(index, row)| {
                        instance(&|this| this.shifted(rule, disjuncts, index, row, goal))
                    }))
                }
            },
            Head::Theory(_) => Formula::FALSE,
        }
    }

    /// The goal is one of the atoms that `atom` stands for.
    pub fn is_among(&mut self, atom: &Atom, predicate: Predicate, parameters: &[Var]) -> Formula {
        let (vars, formula) = self.with_parameters(|this| {
            Formula::and([this.matches(atom, Goal { predicate, parameters }), this.is_grounded()])
        });
        Formula::exists(vars, formula)
    }

    fn matches(&mut self, atom: &Atom, goal: Goal) -> Formula {
        Formula::or(atom.rows_of(goal.predicate).map(|row| self.takes_values(goal.parameters, row)))
    }

    /// clingo drops an instance whose guard has no value, and an element whose tuple has none or
    /// lacks the weight that a guard needs.
    fn chosen(&mut self, rule: &Rule, aggregate: &Aggregate, goal: Goal) -> Formula {
        let body = self.body(rule);
        let guards = Formula::and(
            aggregate
                .guards()
                .map(|guard| self.has_values(std::slice::from_ref(&guard.term), false)),
        );
        let is_sum =
            matches!(aggregate.function, Some(AggregateFunction::Sum | AggregateFunction::SumPlus));
        let needs_weights = aggregate.guards().next().is_some()
            && aggregate.function.is_some_and(|function| function != AggregateFunction::Count);
        let elements = aggregate.elements.iter().filter_map(|element| {
            let atom = element.literal.as_ref()?.positive_atom()?;
            atom.rows_of(goal.predicate).next()?;
            if needs_weights && element.tuple.is_empty() {
                return None;
            }
            let (locals, formula) = self.with_locals(element.scope(), |this| {
                Formula::and([
                    this.matches(atom, goal),
                    this.literals(&element.condition),
                    this.has_values(&element.tuple, is_sum),
                ])
            });
            Some(Formula::exists(locals, formula))
        });
        let elements = Formula::or(elements);
        // Conditions read best after the body, and the shape of an atom before it.
        match aggregate.elements.iter().all(|element| element.condition.is_empty()) {
            true => Formula::and([elements, body, guards]),
            false => Formula::and([body, guards, elements]),
        }
    }

    fn has_values(&mut self, terms: &[ast::Term], is_weighted: bool) -> Formula {
        let mut values = Values::default();
        let weight = self.values(terms, &mut values).into_iter().next().filter(|_| is_weighted);
        values.some(Formula::and(weight.map(Formula::IsInteger)))
    }

    /// A disjunct supports an atom if no disjunct is true without that atom.
    fn shifted(
        &mut self,
        rule: &Rule,
        disjuncts: &[Conditional],
        index: usize,
        row: &[ast::Term],
        goal: Goal,
    ) -> Formula {
        let own = &disjuncts[index];
        let body = self.body(rule);
        // The other disjuncts do not see this one's local variables.
        let mut atom: Vec<Term> = goal.parameters.iter().copied().map(Term::Variable).collect();
        let (locals, (matched, condition)) = self.with_locals(own.scope(), |this| {
            let matched = this.takes_values(goal.parameters, row);
            for (membership, argument) in matched.conjuncts().iter().zip(&mut atom) {
                match membership {
                    Formula::Member(_, term)
                        if this.level != Level::Raw && term.is_argument(&this.variables) =>
                    {
                        argument.clone_from(term)
                    }
                    _ => {}
                }
            }
            (matched, this.literals(own.condition()))
        });
        let others = disjuncts
            .iter()
            .enumerate()
            .filter(|&(other, disjunct)| other != index || disjunct.condition.is_some());
        let others = others.map(|(_, disjunct)| {
            let (vars, formula) = self.with_locals(disjunct.scope(), |this| {
                this.literals(disjunct.condition()).implies(this.fails_without(
                    &disjunct.literal,
                    goal.predicate,
                    &atom,
                ))
            });
            Formula::all(vars, formula)
        });
        Formula::exists(locals, Formula::and([matched, body, condition].into_iter().chain(others)))
    }

    /// A literal of the head fails, or holds only thanks to `predicate(atom)`.
    fn fails_without(&mut self, literal: &Literal, predicate: Predicate, atom: &[Term]) -> Formula {
        let Some(other) = literal.positive_atom() else { return self.fails(literal) };
        Formula::or(other.rows.iter().map(|row| {
            let mut values = Values::default();
            let (fails, arguments) = self.atom(Sign::Not, other, row, &mut values);
            let differs = match other.predicate(row) == predicate {
                true => Formula::Compare(
                    Term::row(arguments),
                    Relation::NotEqual,
                    Term::row(atom.to_vec()),
                ),
                false => Formula::TRUE,
            };
            values.some(differs.implies(fails))
        }))
    }

    /// A literal of the head must hold for *all* values of its terms, so it fails if its opposite
    /// holds in the sense of a body.
    fn fails(&mut self, literal: &Literal) -> Formula {
        self.signed_literal(
            if literal.sign == Sign::Not { Sign::Positive } else { Sign::Not },
            &literal.kind,
        )
    }

    /// A head that is a disjunction, read as a formula.
    pub fn disjunction(&mut self, disjuncts: &[Conditional]) -> Formula {
        Formula::or(disjuncts.iter().map(|disjunct| {
            let (locals, formula) = self.with_locals(disjunct.scope(), |this| {
                Formula::and([
                    this.literals(disjunct.condition()),
                    this.fails(&disjunct.literal).negated(),
                ])
            });
            Formula::exists(locals, formula)
        }))
    }
}
