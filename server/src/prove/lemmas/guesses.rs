//! What might be true of the recursive predicates in every answer set. Nothing here needs to be
//! sound, since a guess is used only once it is proved.

use itertools::Itertools;

use super::patterns::Pattern;
use super::variants;
use crate::logic::{Formula, Sentence, Sort, Term, Var, Variables};
use crate::prove::theory::Theory;
use crate::syntax::ast::{Predicate, Relation};

/// A pattern with more holes gets no guesses.
const HOLES: usize = 5;

/// So many numerals are tried as bounds.
const NUMERALS: usize = 8;

/// Guesses of which only the first that holds is worth a proof.
pub type Family = Vec<Sentence>;

struct Guesser<'a> {
    theory: &'a Theory<'a>,
    /// Those of all the relevant predicates.
    patterns: Vec<Pattern>,
    /// Sorted.
    numerals: Vec<i32>,
    variables: Variables,
    /// Two rows of general variables.
    xs: Vec<Var>,
    ys: Vec<Var>,
    step: Var,
}

/// The kinds that most often help come first.
pub fn families(
    theory: &Theory,
    goal: &Sentence,
    relevant: &[Predicate],
    mut patterns: Vec<Pattern>,
) -> Vec<Family> {
    patterns.retain(|pattern| pattern.holes() <= HOLES);
    let mut variables = Variables::default();
    let [xs, ys] = [(); 2].map(|()| (0..HOLES).map(|_| variables.fresh(None)).collect());
    let step = variables.fresh(None);
    variables.set_sort(step, Sort::Integer);
    let numerals = numerals(theory, goal, relevant);
    let guesser = Guesser { theory, patterns, numerals, variables, xs, ys, step };
    let recursive = guesser.patterns.iter().filter(|it| theory.is_recursive(it.predicate));
    let kinds =
        [Guesser::one_value, Guesser::bounds, Guesser::some_value, Guesser::orders, Guesser::links];
    let widened = recursive.clone().flat_map(|pattern| variants::widened(goal, pattern));
    let others =
        kinds.iter().cartesian_product(recursive).flat_map(|(kind, it)| kind(&guesser, it));
    widened.chain(others).collect()
}

fn numerals(theory: &Theory, goal: &Sentence, relevant: &[Predicate]) -> Vec<i32> {
    let definitions = relevant.iter().filter_map(|&predicate| theory.definition(predicate));
    let supports = definitions.flat_map(|it| &it.supports).map(|support| &support.sentence);
    let mut found = vec![0, 1];
    for sentence in std::iter::once(goal).chain(supports) {
        sentence.formula.walk_terms(&mut |term| {
            if let Term::Integer(numeral) = term {
                found.push(*numeral);
            }
        });
    }
    found.into_iter().unique().take(NUMERALS).sorted().collect()
}

fn compare(left: Var, relation: Relation, right: Term) -> Formula {
    Formula::Compare(Term::Variable(left), relation, right)
}

impl Guesser<'_> {
    fn row(&self, pattern: &Pattern) -> &[Var] {
        &self.xs[..pattern.holes()]
    }

    /// The variables of the premise are universal, and the others of the conclusion existential.
    fn rule(&self, premise: Formula, conclusion: Formula) -> Sentence {
        let all = || self.xs.iter().chain(&self.ys).chain([&self.step]).copied();
        let (universal, others): (Vec<_>, Vec<_>) = all().partition(|&var| premise.mentions(var));
        let existential = others.into_iter().filter(|&var| conclusion.mentions(var)).collect();
        let formula = premise.implies(Formula::exists(existential, conclusion));
        Sentence { formula: Formula::all(universal, formula), variables: self.variables.clone() }
    }

    /// Each atom of the pattern has one of the properties.
    fn always(&self, pattern: &Pattern, properties: impl IntoIterator<Item = Formula>) -> Family {
        properties.into_iter().map(|it| self.rule(pattern.atom(self.row(pattern)), it)).collect()
    }

    fn placeholders(&self) -> impl Iterator<Item = Term> {
        let parameters = &self.theory.parameters;
        let free = parameters.integers.iter().filter(|&&name| parameters.is_free(name));
        free.map(|&name| Term::Placeholder(name, Sort::Integer))
    }

    /// `at(X,T) ∧ at(Y,T) → X = Y`: some holes determine the others.
    fn one_value(&self, pattern: &Pattern) -> Vec<Family> {
        let (xs, last) = (self.row(pattern), pattern.holes() - 1);
        let determined_by = |key: &Vec<usize>| {
            let pick = |hole| if key.contains(&hole) { xs[hole] } else { self.ys[hole] };
            let ys = (0..=last).map(pick).collect_vec();
            let differing = xs.iter().zip(&ys).filter(|(x, y)| x != y);
            let same = differing.map(|(&x, &y)| compare(x, Relation::Equal, Term::Variable(y)));
            self.rule(Formula::and([pattern.atom(xs), pattern.atom(&ys)]), Formula::and(same))
        };
        let family = |hole: usize| {
            let rest = (0..=last).filter(|&other| other != hole).collect();
            let keys =
                [vec![last], vec![0, last], rest].map(|key| key.into_iter().dedup().collect_vec());
            keys.iter().filter(|key| !key.contains(&hole)).unique().map(determined_by).collect()
        };
        (0..=last).map(family).collect()
    }

    /// `at(X,T) → 0 ≤ X`, `X ≤ n`, `X ∈ ℤ`
    fn bounds(&self, pattern: &Pattern) -> Vec<Family> {
        let families = |&x: &Var| {
            let numerals = || self.numerals.iter().copied().map(Term::Integer);
            let mut all = vec![
                self.always(
                    pattern,
                    numerals().rev().map(|it| compare(x, Relation::GreaterEqual, it)),
                ),
                self.always(pattern, numerals().map(|it| compare(x, Relation::LessEqual, it))),
            ];
            let below = |limit: Term| {
                [Relation::Less, Relation::LessEqual].map(|it| compare(x, it, limit.clone()))
            };
            all.extend(self.placeholders().map(|limit| self.always(pattern, below(limit))));
            let signatures = |predicate, argument| self.theory.is_integer(predicate, argument);
            if !pattern.atom(self.row(pattern)).forces_integer(x, &self.variables, &signatures) {
                all.push(self.always(pattern, [Formula::IsInteger(Term::Variable(x))]));
            }
            all
        };
        self.row(pattern).iter().flat_map(families).collect()
    }

    /// `0 ≤ T ≤ n → ∃X at(X,T)`, also for each object of a domain in the first hole.
    fn some_value(&self, pattern: &Pattern) -> Vec<Family> {
        let (xs, step) = (self.row(pattern), Term::Variable(self.step));
        let atom = pattern.atom(&[&xs[..xs.len() - 1], &[self.step]].concat());
        let domains = self.patterns.iter().filter(|it| it.holes() == 1 && *it != pattern);
        let domains = domains.filter(|it| !self.theory.is_recursive(it.predicate)).collect_vec();
        let range = |(last, first)| {
            let links = [step.clone(), last].map(|it| (Relation::LessEqual, it));
            Formula::Chain(Term::Integer(first), links.into())
        };
        let times =
            self.placeholders().collect_vec().into_iter().cartesian_product([0, 1]).map(range);
        let times = times.chain(domains.iter().map(|it| it.atom(&[self.step]))).collect_vec();
        let objects = domains.iter().filter(|_| xs.len() > 2).map(|it| it.atom(&xs[..1]));
        let family = |object: Formula| {
            let premises = times.iter().map(|time| Formula::and([object.clone(), time.clone()]));
            premises.map(|premise| self.rule(premise, atom.clone())).collect()
        };
        objects.chain([Formula::TRUE]).map(family).collect()
    }

    /// `at(X,T) → X ≤ T`, and that a relation is transitive or symmetric.
    fn orders(&self, pattern: &Pattern) -> Vec<Family> {
        use Relation::*;
        let xs = self.row(pattern);
        let between = |[&x, &y]: [&Var; 2]| {
            let relations = [Equal, Less, Greater, LessEqual, GreaterEqual, NotEqual];
            self.always(pattern, relations.map(|it| compare(x, it, Term::Variable(y))))
        };
        let mut all = xs.iter().array_combinations().map(between).collect_vec();
        if let &[x, y] = xs {
            let chain = Formula::and([pattern.atom(xs), pattern.atom(&[y, self.ys[0]])]);
            all.push(vec![self.rule(chain, pattern.atom(&[x, self.ys[0]]))]);
            all.push(self.always(pattern, [pattern.atom(&[y, x])]));
        }
        all
    }

    /// `at(X,T) → room(X)`, `on(X,T) → ¬off(X,T)`
    fn links(&self, pattern: &Pattern) -> Vec<Family> {
        let xs = self.row(pattern);
        let with = |other: &Pattern| {
            let (holes, mut all) = (other.holes(), Vec::new());
            if holes == 1 {
                all.extend(xs.iter().map(|&x| self.always(pattern, [other.atom(&[x])])));
            } else if holes == xs.len() {
                all.push(self.always(pattern, [other.atom(xs)]));
            }
            if self.theory.is_recursive(other.predicate) {
                // They share the step; the step and the object; or all.
                let (first, last) = (&xs[..1], &xs[xs.len() - 1..]);
                let rows = [
                    Some([&self.ys[..holes - 1], last].concat()),
                    (holes > 1 && xs.len() > 1)
                        .then(|| [first, &self.ys[1..holes - 1], last].concat()),
                    (holes == xs.len()).then(|| xs.to_vec()),
                ];
                let excluded = rows.into_iter().flatten().unique().map(|row| {
                    self.rule(Formula::and([pattern.atom(xs), other.atom(&row)]), Formula::FALSE)
                });
                all.push(excluded.collect());
            }
            all
        };
        self.patterns.iter().filter(|other| *other != pattern).flat_map(with).collect()
    }
}
