//! The parameters of a `#program` part become variables, which range over its groundings.

use super::{Translator, capitalized};
use crate::logic::{Formula, Level, Sort, Term, Var};
use crate::program::{Stage, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

impl Translator<'_> {
    /// Moves to a statement, whose part decides what its constants mean.
    pub fn enter(&mut self, at: StatementRef) {
        self.part = self.program.part_of(at);
        self.stage = Stage::of(self.part);
    }

    /// Translates with new variables for the parameters of the part, and returns them too.
    pub(super) fn with_parameters<T>(
        &mut self,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Var>, T) {
        let outer = self.scope.len();
        for &(name, _) in self.part.iter().flat_map(|part| &part.parameters) {
            // Without a name of its own, it gives way to a variable of the programmer.
            let var = self.variables.fresh(None);
            capitalized(name).into_iter().for_each(|name| self.variables.suggest(var, name));
            if self.level.has_integers() && self.stage != Stage::Other {
                self.variables.set_sort(var, Sort::Integer);
            }
            self.scope.push((name, var));
        }
        let result = translate(self);
        (self.scope.drain(outer..).map(|(_, var)| var).collect(), result)
    }

    /// The part is grounded with the values of its parameters.
    pub(super) fn is_grounded(&self) -> Formula {
        let Some(part) = self.part else { return Formula::TRUE };
        let variable = |&(name, _): &(Name, _)| self.lookup(name).map(Term::Variable);
        let parameters: Vec<_> = part.parameters.iter().filter_map(variable).collect();
        match (&parameters[..], self.stage.parameter().and_then(|_| self.horizon())) {
            ([], _) => Formula::TRUE,
            ([step], Some(last)) => {
                let steps = Term::Interval(Box::new([Term::Integer(self.stage.first()), last]));
                Formula::Member(step.clone(), steps)
            }
            _ => {
                let grounding = Term::Function(part.name, parameters);
                Formula::Opaque(vec!["<".into(), " is grounded>".into()], vec![grounding])
            }
        }
    }

    /// Whether `query(T)` is written `T = h`. A goal is then about the horizon itself.
    pub(super) fn names_horizon(&self) -> bool {
        self.level == Level::Readable
    }

    pub(super) fn plain_atom(&self, predicate: Predicate, arguments: Vec<Term>) -> Formula {
        let is_query = self.names_horizon() && self.program.marks_horizon(predicate);
        match (&arguments[..], is_query.then(|| self.horizon()).flatten()) {
            ([step], Some(last)) => Formula::equal(step.clone(), last),
            _ => Formula::Atom(predicate, arguments),
        }
    }

    pub fn horizon(&self) -> Option<Term> {
        self.program.horizon().map(|name| Term::Placeholder(name, Sort::Integer))
    }
}
