//! Recognises a body that says "there are k different things of one kind".

use itertools::Itertools;

use crate::syntax::Name;
use crate::tune::rules::{Linear, Literal, Relation, Rule, Substitution, Term, Terms, swap};

/// `:- seat(A,T), seat(B,T), big(T), A < B.` has two copies of `seat(A,T)`, which differ in `A`.
pub struct Copies {
    pub count: usize,
    /// What differs between the copies, as the first one has it.
    pub counted: Vec<Name>,
    /// The literals of the first copy.
    pub own: Vec<Literal>,
    /// The variables that no other copy has.
    pub private: Vec<Name>,
    /// Terms of the first copy whose values the second shares: `R-C`, for `R-C = S-D`.
    pub keys: Vec<Term>,
    /// The rule without the copies.
    pub rest: Rule,
}

pub fn find(rule: &Rule) -> Vec<Copies> {
    let rule = rule.without_aliases();
    let found = groups(&rule).into_iter().filter_map(|(terms, comparisons)| {
        are_all_different(&rule, &terms, &comparisons).then_some(())?;
        Copies::of(&rule.without(&comparisons), &terms)
    });
    found.collect()
}

/// The terms that `!=`, `<` and `>` link, each group with the indices of those comparisons.
fn groups(rule: &Rule) -> Vec<(Vec<Term>, Vec<usize>)> {
    let mut groups: Vec<(Vec<Term>, Vec<usize>)> = Vec::new();
    for (index, literal) in rule.body.iter().enumerate() {
        let Literal::Compare(left, relation, right) = literal else { continue };
        let is_name = |term: &Term| term.is_pattern() && !term.variables().is_empty();
        if !relation.accepts(std::cmp::Ordering::Equal) && is_name(left) && is_name(right) {
            let (mut terms, mut indices) = (vec![left.clone(), right.clone()], vec![index]);
            for (more, theirs) in
                groups.extract_if(.., |it| it.0.contains(left) || it.0.contains(right))
            {
                terms.splice(..0, more);
                indices.extend(theirs);
            }
            groups.push((terms.into_iter().unique_by(Term::to_string).collect(), indices));
        }
    }
    groups
}

/// Whether the comparisons say just that the terms differ, in some order. They do if their `<` has
/// no cycle, and each pair is in that order or has a `!=`.
fn are_all_different(rule: &Rule, terms: &[Term], comparisons: &[usize]) -> bool {
    let links = |wanted: Relation| {
        let readings =
            rule.readings().filter(move |it| it.2 == wanted && comparisons.contains(&it.0));
        readings.map(|(_, left, _, right)| (left, right)).collect_vec()
    };
    let (mut less, unequal) = (links(Relation::Less), links(Relation::NotEqual));
    for middle in terms {
        for pair in terms.iter().cartesian_product(terms) {
            if less.contains(&(pair.0, middle))
                && less.contains(&(middle, pair.1))
                && !less.contains(&pair)
            {
                less.push(pair);
            }
        }
    }
    terms.iter().cartesian_product(terms).all(|(one, other)| {
        let is_apart = less.contains(&(one, other)) || less.contains(&(other, one));
        (is_apart || unequal.contains(&(one, other))) == (one != other)
    })
}

impl Copies {
    /// `rule` lacks the comparisons that keep the terms apart.
    fn of(rule: &Rule, terms: &[Term]) -> Option<Self> {
        let (first, others) = terms.split_first().filter(|it| !it.1.is_empty())?;
        let swaps: Vec<_> = others.iter().map(|it| swap(rule, first, it)).collect::<Option<_>>()?;
        let counted =
            first.variables().into_iter().filter(|it| swaps[0].contains_key(it)).collect_vec();
        let private = linked(rule, &counted, &swaps[0]);
        let mut images = Vec::new();
        for swap in &swaps {
            (swap.len() == 2 * private.len()).then_some(())?;
            for variable in &private {
                images.push(swap.get(variable)?.as_variable()?);
            }
        }
        let moved = [&private[..], &images].concat();
        (moved.iter().all_unique() && !rule.head.mentions_any(&moved)).then_some(())?;

        let (mut own, mut rest, mut across) = (Vec::new(), Vec::new(), Vec::new());
        for literal in &rule.body {
            match (literal.mentions_any(&private), literal.mentions_any(&images)) {
                (false, false) => rest.push(literal.clone()),
                _ if !literal.is_simple() => return None,
                (true, false) => own.push(literal.clone()),
                (false, true) => {}
                (true, true) => across.push(literal),
            }
        }
        let rest = rule.with_body(rest);
        let mut copies = Self { count: terms.len(), counted, own, private, keys: Vec::new(), rest };
        copies.keys = across.iter().filter_map(|it| copies.key(it, &swaps[0])).collect();
        let implied = across.iter().filter(|it| copies.is_implied(it, &swaps[0])).count();
        let is_accounted = copies.count == 2 && copies.keys.len() + implied == across.len();
        (across.is_empty() || is_accounted).then_some(copies)
    }

    /// The term of the first copy that an equation says is the same in the second.
    fn key(&self, literal: &Literal, swap: &Substitution) -> Option<Term> {
        let Literal::Compare(left, Relation::Equal, right) = literal else { return None };
        let is_own = |term: &Term| {
            term.variables().iter().all(|it| self.private.contains(it) || !swap.contains_key(it))
        };
        if left.substituted(swap) == *right {
            let side = [left, right].into_iter().find(|it| is_own(it) && it.is_plain());
            if side.is_some() {
                return side.cloned();
            }
        }
        (left.is_arithmetic() || right.is_arithmetic()).then_some(())?;
        let (own, other) = Linear::difference(left, right)?.split(is_own);
        let image = Linear::of(&own.negated().term().substituted(swap))?;
        (image.sorted().term() == other.sorted().term()).then_some(())?;
        let order = self.own.variables();
        let mut own = own;
        own.summands.sort_by_key(|(term, _)| order.iter().position(|&it| term.mentions(it)));
        Some(own.unsigned().term()).filter(Term::is_arithmetic)
    }

    /// `C != D` follows from `R != S` and `R-C = S-D`.
    fn is_implied(&self, literal: &Literal, swap: &Substitution) -> bool {
        let Literal::Compare(left @ Term::Variable(_), Relation::NotEqual, right) = literal else {
            return false;
        };
        let [counted] = self.counted[..] else { return false };
        let ties = |key: Linear| match &key.summands[..] {
            [(one, _), (other, _)] => [(one, other), (other, one)].iter().any(|(one, other)| {
                one.as_variable() == Some(counted) && [left, right].contains(other)
            }),
            _ => false,
        };
        left.substituted(swap) == *right && self.keys.iter().filter_map(Linear::of).any(ties)
    }

    /// The variables that all copies have.
    pub fn shared(&self) -> Vec<Name> {
        let all = self.own.variables().into_iter().chain(self.keys.variables()).unique();
        all.filter(|it| !self.private.contains(it)).collect()
    }

    pub fn tuple(&self) -> Vec<Term> {
        self.counted.iter().copied().map(Term::Variable).collect()
    }
}

/// The variables that move, and that atoms link to those of `start`.
fn linked(rule: &Rule, start: &[Name], swap: &Substitution) -> Vec<Name> {
    let mut found = start.to_vec();
    let atoms = rule.body.iter().filter(|it| matches!(it, Literal::Atom(..))).collect_vec();
    loop {
        let touching = atoms.iter().filter(|it| it.mentions_any(&found));
        let mut variables = touching.flat_map(|it| it.variables());
        match variables.find(|it| swap.contains_key(it) && !found.contains(it)) {
            Some(variable) => found.push(variable),
            None => return found,
        }
    }
}
