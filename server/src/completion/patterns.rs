//! Patterns of atoms, such as `holds(on(_, _), _)`, and the heads that fit them.

use crate::logic::{Notation, Term, Var, Variables};
use crate::program::{Program, StatementRef};
use crate::syntax::ast::{self, Head, Predicate, StatementKind, TermKind, UnaryOperator};

/// The arguments of an atom, made of numerals, constants, strings, functions and `_`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern(pub Vec<Term>);

impl Pattern {
    /// What all atoms that a row in statement `at` stands for have in common.
    pub fn of(program: &Program, at: StatementRef, row: &[ast::Term]) -> Self {
        Self(row.iter().map(|term| shape(program, at, term)).collect())
    }

    /// Those of the atoms that a statement defines. One that does not parse may define any.
    pub fn of_heads(program: &Program, at: StatementRef, predicate: Predicate) -> Vec<Self> {
        let atoms: Vec<_> = match &program.statement(at).kind {
            StatementKind::Fact(atom) => vec![atom],
            StatementKind::Rule(rule) => match &rule.head {
                Head::Directive(external) => external.atom.iter().collect(),
                _ => rule.derivations().map(|head| head.atom).collect(),
            },
            _ => return vec![Self(vec![Term::anonymous(); predicate.arity as usize])],
        };
        let rows = atoms.into_iter().flat_map(|atom| atom.rows_of(predicate));
        rows.map(|row| Self::of(program, at, row)).collect()
    }

    /// Whether some atom fits both.
    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(this, that)| fits(this, that, true))
    }

    /// Whether every atom that fits `other` fits this one.
    pub fn covers(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(this, that)| fits(this, that, false))
    }

    /// The pattern with all that the others have in common where it has `_`.
    pub fn narrowed<'a>(&self, others: impl Iterator<Item = &'a Self>) -> Self {
        let shared = others.map(|other| other.0.clone()).reduce(|these, those| {
            these.iter().zip(&those).map(|(this, that)| common(this, that)).collect()
        });
        let Some(shared) = shared else { return self.clone() };
        Self(self.0.iter().zip(&shared).map(|(part, more)| filled(part, more)).collect())
    }

    pub fn print(&self, predicate: Predicate) -> String {
        let atom = Term::Function(predicate.name, self.0.clone()).print(Notation::Unicode);
        if predicate.negated { format!("-{atom}") } else { atom }
    }
}

fn shape(program: &Program, at: StatementRef, term: &ast::Term) -> Term {
    match &term.kind {
        &TermKind::Constant(name) if program.stands_for_itself(name, at) => Term::Symbol(name),
        &TermKind::Integer(value) => Term::Integer(value),
        &TermKind::String(text) => Term::String(text),
        TermKind::Function(name, terms) => {
            Term::Function(*name, terms.iter().map(|term| shape(program, at, term)).collect())
        }
        TermKind::Unary(UnaryOperator::Minus, operand) => match shape(program, at, operand) {
            function @ Term::Function(..) => Term::Unary(UnaryOperator::Minus, Box::new(function)),
            Term::Integer(value) => value.checked_neg().map_or(Term::anonymous(), Term::Integer),
            _ => Term::anonymous(),
        },
        _ => Term::anonymous(),
    }
}

fn common(this: &Term, that: &Term) -> Term {
    if root(this) != root(that) {
        return Term::anonymous();
    }
    combined(this, that, common)
}

fn filled(part: &Term, more: &Term) -> Term {
    match part {
        _ if part.is_anonymous() => more.clone(),
        _ if root(part) == root(more) => combined(part, more, filled),
        _ => part.clone(),
    }
}

/// Two terms with one root, with their arguments combined in pairs.
fn combined(this: &Term, that: &Term, combine: fn(&Term, &Term) -> Term) -> Term {
    let mut term = this.clone();
    for (child, other) in term.children_mut().iter_mut().zip(that.children()) {
        *child = combine(child, other);
    }
    term
}

/// Whether a part of a pattern can name a case. A numeral is a value, such as the first step.
pub fn is_shaped(term: &Term) -> bool {
    !term.is_anonymous() && !matches!(term, Term::Integer(_))
}

/// The outermost constructor of a part of a pattern, with `_` for its arguments.
pub fn root(term: &Term) -> Term {
    match term {
        Term::Function(name, terms) => Term::Function(*name, vec![Term::anonymous(); terms.len()]),
        Term::Unary(sign, function) => Term::Unary(*sign, Box::new(root(function))),
        other => other.clone(),
    }
}

/// `is_mutual` lets a `_` in `that` fit too.
fn fits(this: &Term, that: &Term, is_mutual: bool) -> bool {
    let alike = match (this, that) {
        _ if this.is_anonymous() || is_mutual && that.is_anonymous() => return true,
        (Term::Function(f, these), Term::Function(g, those)) => {
            f == g && these.len() == those.len()
        }
        (Term::Unary(..), Term::Unary(..)) => true,
        _ => this == that,
    };
    alike && this.children().iter().zip(that.children()).all(|(a, b)| fits(a, b, is_mutual))
}

/// A part of a pattern with a new variable for each `_`. They are added to `vars`.
pub fn instance(part: &Term, variables: &mut Variables, vars: &mut Vec<Var>) -> Term {
    if part.is_anonymous() {
        let var = variables.fresh(None);
        vars.push(var);
        return Term::Variable(var);
    }
    let mut term = part.clone();
    term.children_mut().iter_mut().for_each(|child| *child = instance(child, variables, vars));
    term
}
