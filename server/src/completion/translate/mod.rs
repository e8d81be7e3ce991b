//! The translation φ from the parts of a rule to formulas.
//!
//! At level `raw` it is literal. At the other levels it spares the simplifier the variables that
//! would stand for a term that is an argument already.

mod aggregates;
mod braces;
mod heads;
mod literals;
mod parts;
mod terms;

pub use heads::Force;

use crate::logic::{Formula, Level, Term, Var, Variables};
use crate::program::{Program, Stage};
use crate::syntax::ast::{self, BinaryOperator, Part, Rule, TermKind, UnaryOperator};
use crate::syntax::{LocalScope, Name, variable_names};

pub struct Translator<'a> {
    program: &'a Program,
    level: Level,
    pub variables: Variables,
    /// The part of the current statement.
    part: Option<&'a Part>,
    stage: Stage,
    /// The programmer's variables that are in scope, and the parameters of the part.
    scope: Vec<(Name, Var)>,
    /// The constants that a claim gives a meaning of its own.
    pub claimed: &'a [(Name, Term)],
    /// A variable for each `_` that was translated and is not bound yet.
    anonymous: Vec<Var>,
}

/// Variables, each standing for one value of a term, with the memberships that say so.
#[derive(Default)]
struct Values {
    vars: Vec<Var>,
    memberships: Vec<Formula>,
}

impl Values {
    /// Some choice of values satisfies the formula.
    fn some(self, formula: Formula) -> Formula {
        Formula::exists(self.vars, Formula::and(self.memberships.into_iter().chain([formula])))
    }
}

impl<'a> Translator<'a> {
    pub fn new(program: &'a Program, level: Level) -> Self {
        Self {
            program,
            level,
            variables: Variables::default(),
            part: None,
            stage: Stage::Base,
            scope: Vec::new(),
            claimed: &[],
            anonymous: Vec::new(),
        }
    }

    /// Translates with new variables for the global ones of a rule and for the parameters of its
    /// part, and returns them too.
    pub fn with_globals<T>(
        &mut self,
        rule: &Rule,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Var>, T) {
        let (parameters, (mut globals, result)) =
            self.with_parameters(|this| this.with_variables(rule.global_variables(), translate));
        globals.extend(parameters);
        (globals, result)
    }

    fn with_locals<T>(
        &mut self,
        scope: LocalScope,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Var>, T) {
        self.with_variables(variable_names(scope.terms()), translate)
    }

    /// The result has the variables that were not in scope yet, and every `_` that is left unbound.
    fn with_variables<T>(
        &mut self,
        names: Vec<Name>,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Var>, T) {
        let (named, anonymous) = (self.scope.len(), self.anonymous.len());
        for name in names {
            if self.lookup(name).is_none() {
                self.scope.push((name, self.variables.fresh(Some(name))));
            }
        }
        let result = translate(self);
        let vars = self.scope.drain(named..).map(|(_, var)| var);
        (vars.chain(self.anonymous.drain(anonymous..)).collect(), result)
    }

    fn with_anonymous<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> (Vec<Var>, T) {
        self.with_variables(Vec::new(), translate)
    }

    fn lookup(&self, name: Name) -> Option<Var> {
        self.scope.iter().find(|(other, _)| *other == name).map(|(_, var)| *var)
    }

    /// Variables for the arguments of a predicate that is being defined.
    pub fn parameters(&mut self, arity: u32) -> Vec<Var> {
        let mut parameter = |index| {
            let var = self.variables.fresh(None);
            if self.level == Level::Raw {
                let name = if arity == 1 { "V".to_owned() } else { format!("V{index}") };
                self.variables.suggest(var, Name::from(&name));
            }
            var
        };
        (1..=arity).map(&mut parameter).collect()
    }

    /// `V ∈ t`, for a row of variables and a row of terms.
    pub fn takes_values(&mut self, parameters: &[Var], row: &[ast::Term]) -> Formula {
        Formula::and(parameters.iter().zip(row).map(|(&var, term)| {
            self.variables.hint(var, self.name_for(term));
            Formula::Member(Term::Variable(var), self.term(term))
        }))
    }

    /// What a person would call a variable that stands for the term.
    fn name_for(&self, term: &ast::Term) -> Option<Name> {
        let is_parameter = |name| self.part.is_some_and(|it| it.has_parameter(name));
        match term.kind {
            TermKind::Variable(name) => Some(name),
            TermKind::Constant(name) if is_parameter(name) => capitalized(name),
            TermKind::Function(name, _) => capitalized(name),
            TermKind::Unary(UnaryOperator::Minus, _)
            | TermKind::Binary(BinaryOperator::Add | BinaryOperator::Subtract, _) => {
                self.name_for(&term.children()[0])
            }
            _ => None,
        }
    }
}

/// `NodeWeight` for `node_weight`.
fn capitalized(name: Name) -> Option<Name> {
    let words = name.split('_').filter_map(|word| word.split_at_checked(1));
    let joined: String = words.map(|(first, rest)| first.to_uppercase() + rest).collect();
    joined.starts_with(char::is_uppercase).then(|| Name::from(&joined))
}
