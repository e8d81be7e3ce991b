//! Chooses the names of bound variables: the programmer's where possible, and never one that
//! shadows another.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Formula, Sentence, Sort, Var, Variables};
use crate::syntax::Name;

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
                Some(name) => self.bind(var, self.primed(name)),
                None => unnamed.push(var),
            }
        }
        if !unnamed.is_empty() {
            let inner = self.names_bound_in(body);
            unnamed.retain(|&var| {
                self.suggestion(var, &inner).map(|name| self.bind(var, name)).is_none()
            });
            self.invent(&unnamed, &inner);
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

    fn primed(&self, mut name: Name) -> Name {
        while self.scope.contains(&name) {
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

    /// The name that the programmer gave this variable most often. A whole word is worth a prime on
    /// an inner namesake; a letter is not.
    fn suggestion(&self, var: Var, inner: &FxHashSet<Name>) -> Option<Name> {
        let all = self.variables.suggestions(var);
        let counts = (all.len() > 1).then(|| all.iter().counts());
        let usable = all
            .iter()
            .filter(|name| !self.scope.contains(name) && (name.len() > 2 || !inner.contains(name)));
        let rank = |name: &&Name| {
            (inner.contains(name), std::cmp::Reverse(counts.as_ref().map(|counts| counts[name])))
        };
        usable.min_by_key(rank).copied()
    }

    fn invent(&mut self, vars: &[Var], inner: &FxHashSet<Name>) {
        for (sort, stem) in [(Sort::General, "X"), (Sort::Integer, "N")] {
            let vars = vars.iter().filter(|&&var| self.variables.sort(var) == sort).collect_vec();
            let letters: &[&str] = match (sort, vars.len()) {
                (_, 0) => continue,
                (Sort::General, ..=4) => &["X", "Y", "Z", "W", "V", "U"],
                (Sort::Integer, 1) => &["N", "M", "I", "J", "K", "L"],
                (Sort::Integer, ..=4) => &["I", "J", "K", "L", "M", "N"],
                _ => &[],
            };
            let numbered = (1..).map(|number| Name::from(&format!("{stem}{number}")));
            let candidates = letters.iter().map(|&letter| Name::from(letter)).chain(numbered);
            let free =
                candidates.filter(|name| !self.scope.contains(name) && !inner.contains(name));
            for (&var, name) in vars.into_iter().zip(free).collect_vec() {
                self.bind(var, name);
            }
        }
    }
}
