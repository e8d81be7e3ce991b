//! Confines variables to finitely many values. Candidates include every solution; the search tests them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::search::{Binding, Goal};
use super::{Evaluator, Value};
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::ast::{BinaryOperator, Relation, UnaryOperator};

type Link<'a> = (&'a Term, Relation, &'a Term);

enum Source<'a> {
    /// The terms are the arguments of one of the atoms.
    Atoms(&'a [Term], &'a [Value]),
    /// One of the terms has one of the values.
    Values(&'a [Term], Vec<Value>),
    Range(Var, i32, i32),
}

impl Source<'_> {
    fn size(&self) -> usize {
        match self {
            Self::Atoms(_, atoms) => atoms.len(),
            Self::Values(terms, values) => terms.len() * values.len(),
            Self::Range(_, low, high) => (*low..=*high).size_hint().0,
        }
    }
}

impl<'a> Evaluator<'a> {
    /// Values for at least one more variable, from the goal that offers the fewest.
    pub(super) fn candidates(&mut self, goals: &[Goal<'a>]) -> Option<Vec<Binding>> {
        let links = goals.iter().flat_map(links).collect_vec();
        let mut sources = self.ranges(&links);
        for &(left, _, right) in links.iter().filter(|link| link.1 == Relation::Equal) {
            sources.extend(self.equation(left, right).or_else(|| self.equation(right, left)));
        }
        for goal in goals.iter().filter(|goal| goal.wanted) {
            sources.extend(self.source(goal.formula));
        }
        let Some(source) = sources.into_iter().min_by_key(Source::size) else {
            return goals.iter().find_map(|goal| self.unique(goal));
        };
        self.spend(source.size())?;
        let bindings = match source {
            Source::Atoms(terms, atoms) => {
                atoms.iter().filter_map(|atom| self.matched(terms, atom.arguments())).collect_vec()
            }
            Source::Values(terms, values) => {
                let pairs = terms.chunks(1).cartesian_product(values.chunks(1));
                pairs.filter_map(|(term, value)| self.matched(term, value)).collect()
            }
            Source::Range(var, low, high) => {
                (low..=high).map(|value| vec![(var, Value::Integer(value))]).collect()
            }
        };
        Some(bindings.into_iter().unique().collect())
    }

    /// `∃!X F` needs `∃X F`.
    fn unique(&mut self, goal: &Goal<'a>) -> Option<Vec<Binding>> {
        let Formula::Quantified(Quantifier::ExistsOne, _, body) = goal.formula else { return None };
        let free = self.free_variables(goal.formula);
        let open = free.iter().copied().filter(|&var| self.get(var).is_none()).collect_vec();
        let found = goal.wanted.then(|| self.solutions(&open, [body.as_ref()], usize::MAX))?;
        found.is_complete.then_some(found.rows)
    }

    fn source(&mut self, formula: &'a Formula) -> Option<Source<'a>> {
        match formula {
            Formula::Atom(predicate, terms) => {
                let mut atoms = self.atoms.of(*predicate);
                for (index, term) in terms.iter().enumerate() {
                    if let Some(value) = self.is_closed(term).then(|| self.argument(term)).flatten()
                    {
                        let having = self.atoms.having(*predicate, index, &value);
                        atoms = std::cmp::min_by_key(atoms, having, |atoms| atoms.len());
                    }
                }
                let binds = atoms.is_empty() || terms.iter().any(|term| self.binds(term));
                binds.then_some(Source::Atoms(terms, atoms))
            }
            Formula::Member(member, set) => {
                self.equation(member, set).or_else(|| self.equation(set, member))
            }
            _ => None,
        }
    }

    fn equation(&mut self, pattern: &'a Term, known: &'a Term) -> Option<Source<'a>> {
        let terms =
            if let Term::Set(members) = pattern { members } else { std::slice::from_ref(pattern) };
        (terms.iter().all(|term| self.binds(term)) && self.is_closed(known)).then_some(())?;
        Some(Source::Values(terms, self.values(known)?))
    }

    /// Whether a value of the term settles a variable that has none yet.
    fn binds(&mut self, term: &'a Term) -> bool {
        match term {
            Term::Variable(var) => self.get(*var).is_none(),
            Term::Function(_, terms) => terms.iter().any(|term| self.binds(term)),
            Term::Unary(UnaryOperator::Minus, operand) => self.binds(operand),
            _ => self.linear(term).is_some_and(|(operand, ..)| self.binds(operand)),
        }
    }

    /// The term as `factor * operand + offset`, where only the operand is open.
    fn linear(&mut self, term: &'a Term) -> Option<(&'a Term, i64, i64)> {
        let Term::Binary(operator, operands) = term else { return None };
        let side = usize::from(self.is_closed(&operands[0]));
        let known = &operands[1 - side];
        let known = i64::from(self.is_closed(known).then(|| self.argument(known))??.integer()?);
        let (factor, offset) = match (operator, side) {
            (BinaryOperator::Add, _) => (1, known),
            (BinaryOperator::Subtract, 0) => (1, -known),
            (BinaryOperator::Subtract, _) => (-1, known),
            (BinaryOperator::Multiply, _) if known != 0 => (known, 0),
            _ => return None,
        };
        Some((&operands[side], factor, offset))
    }

    /// What the open variables must be for the terms to have these values; `None` if they cannot.
    pub fn matched(&mut self, terms: &'a [Term], values: &[Value]) -> Option<Binding> {
        let mut binding = Vec::new();
        self.match_all(terms, values, &mut binding).then_some(binding)
    }

    fn match_all(&mut self, terms: &'a [Term], values: &[Value], binding: &mut Binding) -> bool {
        terms.len() == values.len()
            && terms.iter().zip(values).all(|(term, value)| self.match_one(term, value, binding))
    }

    fn match_one(&mut self, term: &'a Term, value: &Value, binding: &mut Binding) -> bool {
        match term {
            &Term::Variable(var) => {
                let earlier = binding.iter().find(|it| it.0 == var).map(|it| &it.1);
                if let Some(known) = self.get(var).or(earlier) {
                    return known == value;
                }
                binding.push((var, value.clone()));
                value.has_sort(self.variables.sort(var))
            }
            Term::Function(name, terms) => {
                matches!(value, Value::Function { negated: false, name: other, .. } if other == name)
                    && self.match_all(terms, value.arguments(), binding)
            }
            _ if self.is_closed(term) => self.has_value(term, value) != Some(false),
            Term::Unary(UnaryOperator::Minus, operand) => {
                value.minus().is_some_and(|value| self.match_one(operand, &value, binding))
            }
            _ => self.linear(term).is_none_or(|(operand, factor, offset)| {
                let scaled = value.integer().map(|value| i64::from(value) - offset);
                let solved = scaled.filter(|it| it % factor == 0).map(|it| it / factor);
                let solved = solved.and_then(|value| value.try_into().ok()).map(Value::Integer);
                solved.is_some_and(|value| self.match_one(operand, &value, binding))
            }),
        }
    }

    /// The variables that lie between two integers, directly or through others: `1 ≤ X < Y + 1 ≤ 8`.
    fn ranges(&mut self, links: &[Link<'a>]) -> Vec<Source<'a>> {
        // Each says `small + gap ≤ large`, where `None` stands for 0.
        let mut differences = Vec::new();
        for &(left, relation, right) in links.iter().filter(|link| link.1.is_order()) {
            let is_less = matches!(relation, Relation::Less | Relation::LessEqual);
            let (small, large) = if is_less { (left, right) } else { (right, left) };
            let strict = i64::from(matches!(relation, Relation::Less | Relation::Greater));
            if let Some((small, large)) = self.shifted(small).zip(self.shifted(large)) {
                differences.push((small.0, small.1 + strict - large.1, large.0));
            }
        }
        let mut lows = FxHashMap::from_iter([(None, 0)]);
        let mut highs = lows.clone();
        for &(small, gap, large) in differences.iter().cycle().take(differences.len().pow(2)) {
            if let Some(low) = lows.get(&small).filter(|_| large.is_some()).map(|low| low + gap) {
                lows.entry(large).and_modify(|old| *old = low.max(*old)).or_insert(low);
            }
            if let Some(high) = highs.get(&large).filter(|_| small.is_some()).map(|it| it - gap) {
                highs.entry(small).and_modify(|old| *old = high.min(*old)).or_insert(high);
            }
        }
        let range = |(&var, &low): (&Option<Var>, &i64)| {
            Some(Source::Range(var?, low.try_into().ok()?, (*highs.get(&var)?).try_into().ok()?))
        };
        lows.iter().sorted().filter_map(range).collect()
    }

    /// The term as an integer, plus an open variable if it has one.
    fn shifted(&mut self, term: &'a Term) -> Option<(Option<Var>, i64)> {
        match term {
            Term::Aggregate(..) => None,
            _ if self.is_closed(term) => Some((None, self.argument(term)?.integer()?.into())),
            Term::Variable(var) => Some((Some(*var), 0)),
            _ => match self.linear(term)? {
                (&Term::Variable(var), 1, offset) if self.variables.sort(var) == Sort::Integer => {
                    Some((Some(var), offset))
                }
                _ => None,
            },
        }
    }
}

/// The comparisons that hold if the goal is reached.
fn links<'a>(goal: &Goal<'a>) -> Vec<Link<'a>> {
    match (goal.formula, goal.wanted) {
        (Formula::Compare(left, relation, right), wanted) => {
            vec![(left, if wanted { *relation } else { relation.negated() }, right)]
        }
        (Formula::Chain(first, links), true) => {
            let lefts = std::iter::once(first).chain(links.iter().map(|link| &link.1));
            lefts.zip(links).map(|(left, (relation, right))| (left, *relation, right)).collect()
        }
        _ => Vec::new(),
    }
}
