//! What must be shown for a plan to turn each answer set of one program into one of the other.

use itertools::Itertools;

use super::guesses::for_all;
use super::pair::Direction;
use super::plan::Plan;
use super::way::{Goal, Obligations};
use super::{costs, output, shared};
use crate::completion::Support;
use crate::logic::{Formula, Sentence, Var, Variables};
use crate::program::StatementRef;
use crate::prove::definition::{Definition, atom};
use crate::prove::edits::{for_each_plain_atom, rename};
use crate::prove::ghosts::Ghost;
use crate::prove::search::Quest;
use crate::prove::theory::{Premise, Theory, quoted};
use crate::syntax::ast::{DirectiveKind, Predicate};

/// Puts formulas of the other program in terms of the given answer set.
#[derive(Clone, Copy)]
pub struct Translation<'a> {
    pub direction: Direction<'a>,
    pub plan: &'a Plan,
}

/// The error says why no proof of them would do.
pub fn of(direction: Direction, plan: &Plan) -> Result<Obligations, String> {
    let Direction { pair, from, to, other_name, .. } = direction;
    pair.shared.obstacle(to).map_or(Ok(()), Err)?;
    let translation = Translation { direction, plan };
    let mut premises = from.premises();
    let mut define = |sentences: Vec<Sentence>| {
        premises.extend(sentences.into_iter().map(|it| Premise::new(it, Vec::new())));
    };
    define(plan.empty().map(|it| for_all(it.arity, |vars, _| atom(it, vars).negated())).collect());
    for definition in &to.definitions {
        let predicate = definition.predicate;
        if !definition.is_exact && !shared::is_alike(from, to, predicate) {
            return Err(format!(
                "The rules of {predicate} have changed, and its formula is partial."
            ));
        }
        if plan.is_private(predicate) {
            if !plan.settles(direction, definition) {
                return Err(format!(
                    "Only the {other_name} program has {predicate}, and its rules leave a choice or \
                     depend on their own absence."
                ));
            }
            define(completion(definition).map(|it| translation.of(it)).collect());
        }
        let is_derived = plan.is_private(predicate) || !definition.is_input();
        if let Some(input) = from.definition(predicate).filter(|it| it.is_input() && is_derived) {
            define(completion(input).collect());
        }
    }
    let foundations = translation.foundations()?;
    if !foundations.is_empty() {
        premises.extend(
            from.foundations(&from.definitions.iter().map(|it| it.predicate).collect_vec()),
        );
    }
    let goals =
        translation.goals().into_iter().chain(foundations).chain(translation.no_more_edges());
    let goals = goals.chain(translation.same_costs()).collect();
    let mut obligations = Obligations { premises, goals, ..Obligations::default() };
    translation.add_lemmas(&mut obligations);
    Ok(obligations)
}

/// The same obligations, for a search. It gives ghosts the atoms that rules derive for them.
pub fn quest(direction: Direction) -> Quest {
    let plan = &Plan::new(direction, &|predicate| direction.is_shown(predicate));
    let translation = Translation { direction, plan };
    let goals = translation.goals().into_iter().chain(translation.same_costs());
    let mut goals = goals.map(|goal| goal.sentence).collect_vec();
    let (mut definitions, name) = (Vec::new(), |predicate| plan.name(predicate));
    for definition in &direction.to.definitions {
        let own = name(definition.predicate);
        if plan.is_private(definition.predicate) {
            definitions.push(renamed(definition, own, &name));
        } else if !definition.cycle.is_empty() {
            let derivable = |predicate| match plan.is_private(predicate) {
                true => predicate,
                false => Ghost::Derivable.of(predicate),
            };
            let mut ghost = renamed(definition, derivable(definition.predicate), &|it| it);
            for Support { sentence: Sentence { formula, .. }, parameters, is_optional, .. } in
                &mut ghost.supports
            {
                for_each_plain_atom(formula, &mut |predicate, _| {
                    if definition.cycle.contains(predicate) {
                        *predicate = derivable(*predicate);
                    }
                });
                *formula = Formula::and([atom(definition.predicate, parameters), formula.take()]);
                rename(formula, name);
                *is_optional = false;
            }
            goals.push(for_all(own.arity, |vars, _| {
                atom(own, vars).implies(atom(ghost.predicate, vars))
            }));
            definitions.push(ghost);
        }
    }
    Quest { goals, definitions }
}

fn completion(definition: &Definition) -> impl Iterator<Item = Sentence> {
    definition.consequences().map(|(sentence, _)| sentence).chain([definition.supportedness()])
}

/// A copy for another predicate, with new names for those in its supports.
pub fn renamed(
    original: &Definition,
    predicate: Predicate,
    name: &dyn Fn(Predicate) -> Predicate,
) -> Definition {
    let support = |support: &Support| {
        let (parameters, mut sentence) = (support.parameters.clone(), support.sentence.clone());
        rename(&mut sentence.formula, name);
        Support { statements: Vec::new(), is_optional: support.is_optional, parameters, sentence }
    };
    let supports = original.supports.iter().map(support).collect();
    let cycle = original.cycle.iter().copied().map(name).collect();
    Definition { predicate, supports, cycle, ..*original }
}

impl Translation<'_> {
    /// Only the signatures of the given answer set are known: those of the other program are part
    /// of what is to be shown.
    pub fn of(self, mut sentence: Sentence) -> Sentence {
        rename(&mut sentence.formula, |predicate| self.plan.name(predicate));
        self.direction.from.simplified(sentence)
    }

    /// The atoms satisfy the completion of the other program, and show the same.
    fn goals(self) -> Vec<Goal> {
        let Direction { from, to, other_name, .. } = self.direction;
        let obeys = |(sentence, statements): (Sentence, &[StatementRef])| {
            let subject = statements.first().map(|&at| quoted(&to.snapshot.program, at));
            let subject = subject.as_deref().unwrap_or("the rules");
            Goal::new(self.of(sentence), format!("obeys {subject} of the {other_name} one"))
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
            goals.push(Goal::new(self.of(definition.supportedness()), meaning));
        }
        goals.extend(to.conditions.iter().map(|(it, statements)| obeys((it.clone(), statements))));
        let meaning = format!("is shown alike by the {other_name} one");
        goals.extend(self.same_output().into_iter().map(|it| Goal::new(it, meaning.clone())));
        goals
    }

    fn same_output(self) -> Vec<Sentence> {
        let Direction { pair, .. } = self.direction;
        let [own, other] = self.direction.shown();
        if pair.has(DirectiveKind::Show) {
            let shows = |theory: &Theory, is_own, value, variables: &mut _| {
                let atoms = output::is_atom(if is_own { &own } else { &other }, value, variables);
                Formula::or([
                    atoms,
                    output::yields(theory, &pair.shared, DirectiveKind::Show, value, variables),
                ])
            };
            return [true, false].map(|is_forward| self.includes(is_forward, shows)).into();
        }
        let same = |&predicate: &Predicate| {
            let sides = [(&own, predicate), (&other, self.plan.name(predicate))];
            let sides = sides.map(|(shown, name)| shown.contains(&predicate).then_some(name));
            [[sides[0], sides[1]], [sides[1], sides[0]]].into_iter().filter_map(
                move |[one, other]| {
                    let premise = one.filter(|_| one != other)?;
                    Some(for_all(predicate.arity, |vars, _| {
                        atom(premise, vars).implies(Formula::or(other.map(|name| atom(name, vars))))
                    }))
                },
            )
        };
        own.iter().chain(&other).unique().flat_map(same).collect()
    }

    /// Part of an acyclic graph is acyclic.
    pub fn no_more_edges(self) -> Option<Goal> {
        let meaning =
            format!("has all the edges that the {} one gives it", self.direction.other_name);
        let has_edges = output::has(self.direction.to, DirectiveKind::Edge);
        has_edges.then(|| Goal::new(self.yields_all(false, DirectiveKind::Edge), meaning))
    }

    /// The same tuples have the same sums, which is all that counts.
    fn same_costs(self) -> Option<Goal> {
        let Direction { pair, from, to, other_name, .. } = self.direction;
        pair.has(DirectiveKind::Cost).then_some(())?;
        let meaning = format!("has the same costs in the {other_name} one");
        let [forward, backward] = [true, false].map(|it| self.yields_all(it, DirectiveKind::Cost));
        let tuples = for_all(0, |_, variables| {
            Formula::and(
                [&forward, &backward].map(|it| crate::prove::edits::adopt(it, [], variables)),
            )
        });
        if [from, to].iter().any(|theory| output::has_inexact(theory, &[DirectiveKind::Cost])) {
            return Some(Goal::new(tuples, meaning));
        }
        let sentence = from.simplified(costs::are_equal([from, to], |it| self.plan.name(it)));
        Some(Goal { sentence, shortcut: Some(tuples), meaning })
    }

    /// The same as [`Self::includes`], for what the directives of a kind yield.
    pub fn yields_all(self, is_forward: bool, kind: DirectiveKind) -> Sentence {
        self.includes(is_forward, |theory, _, value, variables| {
            output::yields(theory, &self.direction.pair.shared, kind, value, variables)
        })
    }

    /// The set of values that `to` has includes that of `from`, or else the other way round.
    /// `contains` is told whether it is about `from`.
    fn includes(
        self,
        is_forward: bool,
        contains: impl Fn(&Theory, bool, Var, &mut Variables) -> Formula,
    ) -> Sentence {
        let Direction { from, to, .. } = self.direction;
        from.simplified(for_all(1, |vars, variables| {
            let own = contains(from, true, vars[0], variables);
            let mut other = contains(to, false, vars[0], variables);
            rename(&mut other, |predicate| self.plan.name(predicate));
            if is_forward { own.implies(other) } else { other.implies(own) }
        }))
    }
}
