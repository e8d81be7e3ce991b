//! The values that clingo-dl and clingcon give to their variables. They print them among the atoms.

use crate::program::Program;
use crate::solvers::{Dialect, Model, theory_atoms};
use crate::syntax::ast::{Predicate, StatementKind};

/// How to read the models of one program.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// How an atom starts that holds a variable and its value.
    prefix: Option<&'static str>,
    /// Whether the only objective is clingcon's, whose value is an atom too.
    pub has_objective: bool,
}

const COST: &str = "__csp_cost(";

impl Reading {
    pub fn of(program: &Program, dialect: Option<Dialect>) -> Self {
        let own = Predicate { name: "dl".into(), arity: 2, negated: false };
        let prefix = match dialect {
            // Nothing tells the program's own atoms of that name from the values.
            Some(Dialect::DifferenceLogic) if program.entry(own).is_none() => Some("dl("),
            Some(Dialect::Clingcon) => Some("__csp("),
            _ => None,
        };
        let has_objective = dialect == Some(Dialect::Clingcon)
            && theory_atoms(program).any(|it| matches!(&*it.form.name, "minimize" | "maximize"))
            && !has_objective(program);
        Self { prefix, has_objective }
    }

    /// Takes them out of the atoms, each as `start(a)=3`.
    pub fn take(self, model: &mut Model) -> Vec<String> {
        let Some(prefix) = self.prefix else { return Vec::new() };
        let mut assignment = Vec::new();
        for atom in std::mem::take(&mut model.atoms) {
            let inside = |prefix| atom.strip_prefix(prefix)?.strip_suffix(')');
            let pair = inside(prefix).and_then(|it| it.rsplit_once(','));
            let cost = inside(COST).and_then(|it| it.trim_matches('"').parse().ok());
            match (pair, cost) {
                (Some((name, value)), _) if super::answer::arity(&atom) == 2 => {
                    assignment.push(format!("{name}={}", value.trim_matches('"')));
                }
                (_, Some(cost)) if self.has_objective => model.costs.push(cost),
                (_, Some(cost)) => assignment.push(format!("&minimize={cost}")),
                _ => model.atoms.push(atom),
            }
        }
        assignment
    }
}

/// One of clingo's own.
pub fn has_objective(program: &Program) -> bool {
    program.statements().any(|(_, it)| matches!(it.statement.kind, StatementKind::Objective(..)))
}
