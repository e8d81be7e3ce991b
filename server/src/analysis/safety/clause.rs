//! What a piece of a rule without pools means for safety.

use std::hash::Hash;

use crate::analysis::linear::Sum;
use crate::syntax::{Name, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Named(Name),
    /// The `_` at this span, or the value of the interval, call or operation there.
    Nameless(Span),
}

/// An occurrence of a variable.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub variable: Variable,
    pub span: Span,
    /// What keeps it from binding the variable.
    pub obstacle: Option<Obstacle>,
}

/// Ordered by how much it tells about a variable that nothing binds, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// In a head, a tuple or a guard, where nobody expects it to bind.
    Passive,
    Negated,
    Compared,
    /// A global variable in a local scope.
    Nested,
    /// Inside this term, which clingo does not solve for a variable.
    Unsolvable(Span),
}

/// Once the variables that it needs are bound, the literal or aggregate at `source` binds others.
#[derive(Clone, Debug)]
pub struct Binding {
    pub needs: Vec<Variable>,
    pub gives: Vec<Variable>,
    pub source: Span,
}

/// Reads `0 ≤ sum`.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub sum: Sum<Variable>,
    pub source: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Clause {
    /// All of them must get bound.
    pub uses: Vec<Use>,
    pub bindings: Vec<Binding>,
    pub inequalities: Vec<Inequality>,
}

/// The clauses that the pools of one piece stand for. A piece that has no value, such as `p(1/0)`,
/// has none, and clingo drops the rule or element around it unchecked.
pub type Alternatives = Vec<Clause>;

impl Clause {
    pub fn append(&mut self, other: Self) {
        self.uses.extend(other.uses);
        self.bindings.extend(other.bindings);
        self.inequalities.extend(other.inequalities);
    }

    /// Is equal for alternatives that differ in nothing that could matter.
    pub fn essence(&self) -> impl Hash + Eq + use<> {
        let uses: Vec<_> =
            self.uses.iter().map(|it| (it.variable, it.obstacle.is_some())).collect();
        let bindings: Vec<_> =
            self.bindings.iter().map(|it| (it.needs.clone(), it.gives.clone())).collect();
        let sums: Vec<_> = self.inequalities.iter().map(|it| it.sum.clone()).collect();
        (uses, bindings, sums)
    }

    pub fn variables(&self) -> Vec<Variable> {
        self.uses.iter().map(|it| it.variable).collect()
    }

    /// Puts an obstacle in the way of every use.
    pub fn obstructed(mut self, obstacle: Obstacle) -> Self {
        self.uses.iter_mut().for_each(|it| it.obstacle = Some(obstacle));
        self
    }

    /// What matching against a value binds, once the variables that the value `needs` are bound.
    pub fn binding(&self, needs: Vec<Variable>, source: Span) -> Option<Binding> {
        let open = self.uses.iter().filter(|it| it.obstacle.is_none());
        let gives: Vec<_> = open.map(|it| it.variable).collect();
        (!gives.is_empty()).then_some(Binding { needs, gives, source })
    }
}
