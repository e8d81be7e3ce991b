//! Chooses the names of bound variables: the programmer's where possible, and never one that
//! shadows another.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Formula, Sentence, Sort, Var, Variables};
use crate::syntax::Name;

const GENERAL: [&str; 6] = ["X", "Y", "Z", "W", "V", "U"];

/// The name of each variable, by its index.
pub fn names(sentence: &Sentence) -> Vec<Name> {
    let variables = &sentence.variables;
    let mut namer = Namer {
        variables,
        names: vec![Name::default(); variables.len()],
        scope: FxHashSet::default(),
    };
    namer.formula(&sentence.formula);
    namer.names
}

struct Namer<'a> {
    variables: &'a Variables,
    names: Vec<Name>,
    scope: FxHashSet<Name>,
}

impl Namer<'_> {
    fn formula(&mut self, formula: &Formula) {
        if let Formula::Quantified(_, vars, body) = formula {
            return self.binder(vars, body);
        }
        formula.children().iter().for_each(|child| self.formula(child));
        formula.for_each_term(|term| {
            term.elements()
                .iter()
                .for_each(|element| self.binder(&element.bound, &element.condition));
        });
    }

    fn binder(&mut self, vars: &[Var], body: &Formula) {
        let mut unnamed = Vec::new();
        for &var in vars {
            match self.variables.name(var) {
                Some(name) => self.bind(var, self.primed(name, &FxHashSet::default())),
                None => unnamed.push(var),
            }
        }
        if !unnamed.is_empty() {
            let inner = self.names_bound_in(body);
            unnamed.retain(|&var| {
                self.suggestion(var, &inner).map(|name| self.bind(var, name)).is_none()
            });
            unnamed
                .retain(|&var| self.hint(var, &inner).map(|name| self.bind(var, name)).is_none());
            self.invent(vars, &unnamed, &inner);
        }
        self.formula(body);
        for var in vars {
            self.scope.remove(&self.names[var.index()]);
        }
    }

    fn bind(&mut self, var: Var, name: Name) {
        self.names[var.index()] = name;
        self.scope.insert(name);
    }

    fn primed(&self, mut name: Name, inner: &FxHashSet<Name>) -> Name {
        while self.scope.contains(&name) || inner.contains(&name) {
            name = Name::from(&format!("{name}'"));
        }
        name
    }

    /// The programmer's names that binders inside a formula would like to keep.
    fn names_bound_in(&self, formula: &Formula) -> FxHashSet<Name> {
        let mut names = FxHashSet::default();
        let mut note =
            |vars: &[Var]| names.extend(vars.iter().filter_map(|&var| self.variables.name(var)));
        formula.walk(&mut |part| match part {
            Formula::Quantified(_, vars, _) => note(vars),
            _ => part.for_each_term(|term| {
                term.elements().iter().for_each(|element| note(&element.bound))
            }),
        });
        names
    }

    /// The name that the programmer gave this variable most often. A long name is worth a prime on
    /// an inner namesake; a short one only if most rules agree on it. A word misleads if few heads
    /// use it, or if most rules have another name.
    fn suggestion(&self, var: Var, inner: &FxHashSet<Name>) -> Option<Name> {
        let all = self.variables.suggestions(var);
        let counts = (all.len() > 1).then(|| all.iter().counts());
        let count = |name: &Name| counts.as_ref().map_or(1, |counts| counts[name]);
        let heads = self.variables.hints(var).len();
        let misleads =
            |name: &Name| is_word(name) && (3 * count(name) < heads || 2 * count(name) < all.len());
        let is_worth_a_prime =
            |name: &Name| name.len() > 2 || count(name) > 1 && 2 * count(name) > all.len();
        let usable = all.iter().filter(|name| {
            !self.scope.contains(name)
                && !misleads(name)
                && (!inner.contains(name) || is_worth_a_prime(name))
        });
        usable.min_by_key(|name| (Reverse(count(name)), inner.contains(name))).copied()
    }

    /// `T` for the head `p(T + 1)`, and `Node` for `p(node(X))`, if most heads agree. A free `X` says
    /// less than the `N` of an integer.
    fn hint(&self, var: Var, inner: &FxHashSet<Name>) -> Option<Name> {
        let all = self.variables.hints(var);
        let counts = all.iter().flatten().counts();
        let (&name, _) = counts
            .iter()
            .find(|&(_, count)| 2 * count > counts.values().sum() && 3 * count >= all.len())?;
        let is_generic = GENERAL.contains(&name.as_str()) && !inner.contains(name);
        (!is_generic).then(|| self.primed(*name, inner))
    }

    /// Takes letters if there are enough, and else numbers the variables by their places.
    fn invent(&mut self, binder: &[Var], unnamed: &[Var], inner: &FxHashSet<Name>) {
        for (sort, stem) in [(Sort::General, "X"), (Sort::Integer, "N")] {
            let vars =
                unnamed.iter().filter(|&&var| self.variables.sort(var) == sort).collect_vec();
            let letters: &[&str] = match (sort, vars.len()) {
                (_, 0) => continue,
                (Sort::General, 1) => &GENERAL,
                (Sort::General, _) => &GENERAL[..4],
                (Sort::Integer, 1) => &["N", "M", "I", "J", "K", "L"],
                (Sort::Integer, _) => &["I", "J", "K", "L"],
            };
            let is_free = |name: &Name| !self.scope.contains(name) && !inner.contains(name);
            let free =
                letters.iter().map(|&letter| Name::from(letter)).filter(is_free).collect_vec();
            if free.len() >= vars.len() {
                vars.into_iter().zip(free).for_each(|(&var, name)| self.bind(var, name));
                continue;
            }
            let wanted: FxHashSet<_> = vars.into_iter().collect();
            for (&var, place) in binder.iter().zip(1..).filter(|(var, _)| wanted.contains(var)) {
                self.bind(var, self.primed(Name::from(&format!("{stem}{place}")), inner));
            }
        }
    }
}

/// `OS` and `Node` say what a value is; `X`, `XX` and `X1` do not.
fn is_word(name: &str) -> bool {
    !name.chars().filter(char::is_ascii_alphabetic).all_equal()
}
