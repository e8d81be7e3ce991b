//! The shapes that the atoms of some answer sets have, such as `holds(on(_,_),_)`.

use itertools::Itertools;

use crate::logic::evaluate::Value;
use crate::logic::{Formula, Term, Var};
use crate::prove::search::Example;
use crate::prove::theory::Theory;
use crate::syntax::ast::Predicate;

/// A predicate with more shapes than this has data in them, and no fluents.
const SHAPES: usize = 6;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub predicate: Predicate,
    /// With `_` for a hole.
    arguments: Vec<Term>,
}

impl Pattern {
    pub fn all(theory: &Theory, predicate: Predicate, samples: &[Example]) -> Vec<Self> {
        let shapes = |keeps: &dyn Fn(&Value) -> bool| {
            let atoms = samples.iter().flat_map(|sample| sample.atoms_of(predicate));
            let rows =
                atoms.map(|atom| atom.arguments().iter().map(|it| shape(it, keeps)).collect());
            rows.unique().map(|arguments| Self { predicate, arguments }).collect_vec()
        };
        let is_function = |value: &Value| !value.arguments().is_empty();
        let is_own = |value: &Value| {
            value.predicate().is_some_and(|it| theory.parameters.symbols.contains(&it.name))
        };
        let mut special = shapes(&|value| is_function(value) || is_own(value));
        if special.len() > SHAPES {
            special = shapes(&is_function);
        }
        special.truncate(SHAPES);
        let arguments = vec![Term::anonymous(); predicate.arity as usize];
        let all = std::iter::once(Self { predicate, arguments }).chain(special);
        all.filter(|pattern| pattern.holes() > 0).unique().collect()
    }

    pub fn holes(&self) -> usize {
        self.arguments.iter().map(|term| term.count(Term::is_anonymous)).sum()
    }

    /// The atom with these variables in its holes.
    pub fn atom(&self, vars: &[Var]) -> Formula {
        fn fill(term: &mut Term, vars: &mut dyn Iterator<Item = Var>) {
            match term.is_anonymous().then(|| vars.next()).flatten() {
                Some(var) => *term = Term::Variable(var),
                None => term.children_mut().iter_mut().for_each(|child| fill(child, vars)),
            }
        }
        let (mut arguments, mut vars) = (self.arguments.clone(), vars.iter().copied());
        arguments.iter_mut().for_each(|term| fill(term, &mut vars));
        Formula::Atom(self.predicate, arguments)
    }
}

fn shape(value: &Value, keeps: &dyn Fn(&Value) -> bool) -> Term {
    match value.predicate().filter(|functor| !functor.negated && keeps(value)) {
        Some(functor) if functor.arity == 0 => Term::Symbol(functor.name),
        Some(functor) => Term::Function(
            functor.name,
            value.arguments().iter().map(|it| shape(it, keeps)).collect(),
        ),
        None => Term::anonymous(),
    }
}
