//! What must be shown for a plan to turn each answer set of one program into one of the other.

use itertools::Itertools;

use super::output;
use super::pair::Direction;
use super::plan::Plan;
use crate::completion::Support;
use crate::logic::{Formula, Sentence, Var, Variables};
use crate::program::StatementRef;
use crate::prove::definition::{Definition, atom};
use crate::prove::edits::{for_each_plain_atom, rename};
use crate::prove::ghosts::Ghost;
use crate::prove::search::Quest;
use crate::prove::theory::{Premise, Theory, quoted};
use crate::syntax::ast::{DirectiveKind, Predicate};

pub struct Obligations {
    pub premises: Vec<Premise>,
    pub goals: Vec<Goal>,
}

pub struct Goal {
    pub sentence: Sentence,
    /// What an answer set does if the goal holds: "obeys `:- p.`".
    pub meaning: String,
}

/// Puts formulas of the other program in terms of the given answer set.
#[derive(Clone, Copy)]
pub struct Translation<'a> {
    pub direction: Direction<'a>,
    pub plan: &'a Plan,
}

impl Obligations {
    /// The error says why no proof of them would do.
    pub fn of(direction: Direction, plan: &Plan) -> Result<Self, String> {
        let Direction { from, to, other_name, .. } = direction;
        if let Some(gap) = to.gaps.first() {
            return Err(gap.reason.clone());
        }
        if output::has(to, DirectiveKind::Edge) || !output::is_exact(to) {
            return Err(format!(
                "The {other_name} program has a directive without an exact formula."
            ));
        }
        let translation = Translation { direction, plan };
        let (mut premises, mut goals) = (from.premises(), translation.goals());
        let mut define = |sentences: Vec<Sentence>| {
            premises.extend(sentences.into_iter().map(|it| Premise::new(it, Vec::new())));
        };
        for definition in &to.definitions {
            let predicate = definition.predicate;
            if plan.is_private(predicate) && !plan.settles(direction, definition) {
                return Err(format!(
                    "Only the {other_name} program has {predicate}, and it is chosen or recursive."
                ));
            } else if plan.is_private(predicate) {
                define(completion(definition).map(|it| translation.of(it)).collect());
            } else if let Some(input) =
                from.definition(predicate).filter(|it| it.is_input() && !definition.is_input())
            {
                define(completion(input).collect());
            }
        }
        let foundations = translation.foundations()?;
        if !foundations.is_empty() {
            premises.extend(
                from.foundations(&from.definitions.iter().map(|it| it.predicate).collect_vec()),
            );
        }
        goals.extend(foundations);
        goals.extend(translation.same_costs());
        Ok(Self { premises, goals })
    }
}

/// The same obligations, for a search. It gives ghosts the atoms that rules derive for them.
pub fn quest(direction: Direction) -> Quest {
    let plan = &Plan::new(direction, &|_| false);
    let translation = Translation { direction, plan };
    let mut goals = translation.goals().into_iter().map(|goal| goal.sentence).collect_vec();
    let mut definitions = Vec::new();
    for definition in &direction.to.definitions {
        let (name, cycle) = (plan.name(definition.predicate), &definition.cycle);
        if plan.is_private(definition.predicate) {
            definitions.push(translation.definition(definition, name, |_| ()));
        }
        if !cycle.is_empty() {
            let derivable = Ghost::Derivable.of(definition.predicate);
            definitions.push(translation.definition(definition, derivable, |support| {
                let formula = &mut support.sentence.formula;
                for_each_plain_atom(formula, &mut |predicate, _| {
                    if cycle.contains(predicate) {
                        *predicate = Ghost::Derivable.of(*predicate);
                    }
                });
                *formula =
                    Formula::and([atom(definition.predicate, &support.parameters), formula.take()]);
                support.is_optional = false;
            }));
            goals.push(for_all(name.arity, |vars, _| {
                atom(name, vars).implies(atom(derivable, vars))
            }));
        }
    }
    Quest { goals, definitions }
}

fn completion(definition: &Definition) -> impl Iterator<Item = Sentence> {
    definition.consequences().map(|(sentence, _)| sentence).chain([definition.supportedness()])
}

fn for_all(count: u32, build: impl FnOnce(&[Var], &mut Variables) -> Formula) -> Sentence {
    let mut variables = Variables::default();
    let vars = (0..count).map(|_| variables.fresh(None)).collect_vec();
    let formula = build(&vars, &mut variables);
    Sentence { formula: Formula::all(vars, formula), variables }
}

impl Translation<'_> {
    /// Only the signatures of the given answer set are known: those of the other program are part
    /// of what is to be shown.
    pub fn of(self, mut sentence: Sentence) -> Sentence {
        rename(&mut sentence.formula, |predicate| self.plan.name(predicate));
        self.direction.from.simplified(sentence)
    }

    fn definition(
        self,
        original: &Definition,
        predicate: Predicate,
        edit: impl Fn(&mut Support),
    ) -> Definition {
        let support = |support: &Support| {
            let mut support = Support {
                statements: Vec::new(),
                is_optional: support.is_optional,
                parameters: support.parameters.clone(),
                sentence: support.sentence.clone(),
            };
            edit(&mut support);
            rename(&mut support.sentence.formula, |predicate| self.plan.name(predicate));
            support
        };
        let supports = original.supports.iter().map(support).collect();
        Definition { predicate, supports, cycle: Vec::new(), ..*original }
    }

    /// The atoms satisfy the completion of the other program, and show the same.
    fn goals(self) -> Vec<Goal> {
        let Direction { from, to, other_name, .. } = self.direction;
        let obeys = |(sentence, statements): (Sentence, &[StatementRef])| {
            let subject = statements.first().map(|&at| quoted(&to.snapshot.program, at));
            let meaning = format!(
                "obeys {} of the {other_name} one",
                subject.as_deref().unwrap_or("the rules")
            );
            Goal { sentence: self.of(sentence), meaning }
        };
        let is_input = |it: &Definition| {
            it.is_input() && from.definition(it.predicate).is_none_or(Definition::is_input)
        };
        let shared =
            to.definitions.iter().filter(|it| !self.plan.is_private(it.predicate) && !is_input(it));
        let mut goals = Vec::new();
        for definition in shared.filter(|definition| definition.is_exact) {
            goals.extend(definition.consequences().map(obeys));
            let meaning = format!(
                "has only atoms of {} that the {other_name} one supports",
                definition.predicate
            );
            goals.push(Goal { sentence: self.of(definition.supportedness()), meaning });
        }
        goals.extend(to.conditions.iter().map(|(it, statements)| obeys((it.clone(), statements))));
        goals.extend(self.same_output());
        goals
    }

    fn same_output(self) -> Vec<Goal> {
        let Direction { from, to, other_name, .. } = self.direction;
        let [own, other] = self.direction.shown();
        let meaning = format!("is shown alike by the {other_name} one");
        let goal = |sentence| Goal { sentence, meaning: meaning.clone() };
        if [from, to].iter().any(|theory| output::has(theory, DirectiveKind::Show)) {
            return self
                .same(|theory, is_own, value, variables| {
                    let atoms =
                        output::is_atom(if is_own { &own } else { &other }, value, variables);
                    Formula::or([
                        atoms,
                        output::yields(theory, DirectiveKind::Show, value, variables),
                    ])
                })
                .into_iter()
                .map(goal)
                .collect();
        }
        let same = |&predicate: &Predicate| {
            let sides = [(&own, predicate), (&other, self.plan.name(predicate))];
            let sides = sides.map(|(shown, name)| shown.contains(&predicate).then_some(name));
            (sides[0] != sides[1]).then(|| {
                goal(for_all(predicate.arity, |vars, _| {
                    let [left, right] =
                        sides.map(|name| Formula::or(name.map(|name| atom(name, vars))));
                    left.iff(right)
                }))
            })
        };
        own.iter().chain(&other).unique().filter_map(same).collect()
    }

    fn same_costs(self) -> Vec<Goal> {
        let meaning = format!("has the same costs in the {} one", self.direction.other_name);
        let costs = self.same(|theory, _, value, variables| {
            output::yields(theory, DirectiveKind::Cost, value, variables)
        });
        costs.into_iter().map(|sentence| Goal { sentence, meaning: meaning.clone() }).collect()
    }

    /// Each program's set of values has the other's. `contains` is told whether it is about `from`.
    fn same(
        self,
        contains: impl Fn(&Theory, bool, Var, &mut Variables) -> Formula,
    ) -> [Sentence; 2] {
        let Direction { from, to, .. } = self.direction;
        [true, false].map(|is_forward| {
            from.simplified(for_all(1, |vars, variables| {
                let own = contains(from, true, vars[0], variables);
                let mut other = contains(to, false, vars[0], variables);
                rename(&mut other, |predicate| self.plan.name(predicate));
                if is_forward { own.implies(other) } else { other.implies(own) }
            }))
        })
    }
}
