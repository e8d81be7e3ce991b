//! The parts of a program that can rule a candidate out.

use itertools::Itertools;

use super::Kind;
use crate::derive::{Steps, Subject};
use crate::explain::question::Literal;
use crate::program::StatementRef;
use crate::syntax::ast::{self, BodyItem, DirectiveKind, Head, Predicate, Rule, Sign, TermKind};
use crate::syntax::{Name, Region, Role, Span, lexer, plain_literals, variable_names};

#[derive(Clone, Debug, PartialEq)]
pub enum Switch {
    /// What the head forbids: a constraint, bounds, or a rule such as `p :- q, not p.`
    Forbids(StatementRef, Kind),
    /// A statement whose instances can only be set aside as a whole.
    Applies(StatementRef, Kind),
    /// That no atom holds along with its classical negation.
    Consistent(Predicate),
    Expects(Literal),
}

impl Switch {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Forbids(_, kind) | Self::Applies(_, kind) => *kind,
            Self::Consistent(_) => Kind::Consistency,
            Self::Expects(_) => Kind::Expectation,
        }
    }

    pub fn statement(&self) -> Option<StatementRef> {
        if let Self::Forbids(at, _) | Self::Applies(at, _) = self { Some(*at) } else { None }
    }

    /// Constraints and bounds are what a conflict is minimal in.
    pub fn is_primary(&self) -> bool {
        matches!(self.kind(), Kind::Constraint | Kind::Bounds)
    }

    /// Whether lifting it takes nothing from the atoms that can be derived.
    pub fn only_forbids(&self) -> bool {
        !matches!(self, Self::Applies(..))
    }

    /// Whether it joins so many variables that it probably has very many instances.
    pub fn is_heavy(&self, subject: &Subject) -> bool {
        const VARIABLES: usize = 6;
        let Self::Forbids(at, Kind::Constraint | Kind::Bounds) = *self else { return false };
        let varying = varying(subject, at);
        // A state over time has more atoms than anything else, so pairs of them are worse.
        let pairs_states =
            varying.iter().duplicates().any(|&it| subject.dependencies.share_cycle(it, it));
        varying.len() > 1 && key(subject, at).len() + usize::from(pairs_states) >= VARIABLES
    }

    /// Whether it looks as if it asks for atoms to be true, rather than false.
    pub fn is_demand(&self, subject: &Subject) -> bool {
        let is_negative = |item: &BodyItem| match item {
            BodyItem::Literal(literal) => literal.sign == Sign::Not,
            BodyItem::Aggregate(sign, _) => *sign == Sign::Not,
            _ => false,
        };
        let rules =
            self.statement().into_iter().flat_map(|at| subject.program.statement(at).rules());
        self.kind() == Kind::Bounds || rules.flat_map(|rule| &rule.body).any(is_negative)
    }

    /// Whether it is a rule that derives atoms too, and is suspected only if nothing else is left.
    pub fn is_last_resort(&self) -> bool {
        matches!(self, Self::Applies(_, Kind::OddLoop | Kind::Disjunction))
    }
}

pub fn switches(subject: &Subject, expected: &[Literal]) -> Vec<Switch> {
    let mut switches = expected.iter().cloned().map(Switch::Expects).collect_vec();
    for (at, statement) in subject.rules() {
        let ast::StatementKind::Rule(rule) = &statement.kind else { continue };
        switches.extend(classify(subject, at, rule));
    }
    let predicates = subject.predicates();
    let signed = predicates.iter().filter(|it| it.negated && predicates.contains(&it.complement()));
    switches.extend(signed.map(|it| Switch::Consistent(it.complement())));
    switches
}

fn classify(subject: &Subject, at: StatementRef, rule: &Rule) -> Option<Switch> {
    let is_atom =
        |it: &ast::Conditional| it.literal.positive_atom().is_some() && it.condition.is_none();
    let odd_loop =
        subject.dependencies.is_on_odd_loop(rule).then_some(Switch::Applies(at, Kind::OddLoop));
    match &rule.head {
        Head::Aggregate(it) if it.guards().next().is_some() => {
            Some(Switch::Forbids(at, Kind::Bounds))
        }
        Head::Directive(it) if it.kind == DirectiveKind::Edge => {
            Some(Switch::Applies(at, Kind::Acyclicity))
        }
        Head::Disjunction(all) => match &**all {
            [] => Some(Switch::Forbids(at, Kind::Constraint)),
            [only] if only.condition.is_none() && !is_atom(only) => {
                Some(Switch::Forbids(at, Kind::Constraint))
            }
            [only] if is_atom(only) && defeats_itself(subject, at, rule, &only.literal) => {
                Some(Switch::Forbids(at, Kind::OddLoop))
            }
            _ if !all.iter().any(is_atom) => Some(Switch::Applies(at, Kind::Disjunction)),
            _ => odd_loop,
        },
        _ => None,
    }
}

/// Whether the body has `not` before the very atom of the head, so that the rule is a constraint.
fn defeats_itself(subject: &Subject, at: StatementRef, rule: &Rule, head: &ast::Literal) -> bool {
    let program = subject.program;
    let tokens = |literal: &ast::Literal| {
        let text = program.source(at.file).slice(program.locate(at, literal.span).span);
        lexer::significant(&text).map(|it| it.text(&text).to_owned()).collect_vec()
    };
    let is_several = |it: &ast::Term| {
        matches!(it.kind, TermKind::Pool(_) | TermKind::Interval(_) | TermKind::Call(..))
    };
    let is_single = head.atom().is_some_and(|it| it.rows.len() == 1)
        && !head.terms().any(|it| it.any(&is_several));
    let mut negative = plain_literals(&rule.body).filter(|it| it.sign == Sign::Not);
    is_single && negative.any(|literal| tokens(literal)[1..] == tokens(head))
}

/// The variables whose values tell a rule's instances apart: the global ones that every alternative
/// of its pools has. Those that facts bind come first, and the parameter of its part last.
pub fn key(subject: &Subject, at: StatementRef) -> Vec<Name> {
    fn collect(term: &ast::Term, names: &mut Vec<Name>) {
        match term.kind {
            TermKind::Variable(name) => names.push(name),
            TermKind::Pool(_) => {}
            _ => term.children().iter().for_each(|child| collect(child, names)),
        }
    }
    let mut names = Vec::new();
    for rule in subject.program.statement(at).rules() {
        rule.regions(&mut |region| match region {
            Region::Literal(it) if it.atom().is_none_or(|atom| atom.rows.len() == 1) => {
                it.terms().for_each(|term| collect(term, &mut names));
            }
            Region::Term(term) if !matches!(rule.head, Head::Directive(_)) => {
                collect(term, &mut names)
            }
            _ => {}
        });
    }
    let parameter = if let Steps::Each(name, _) = subject.steps(at) { Some(name) } else { None };
    let given = given_variables(subject, at);
    names.into_iter().unique().sorted_by_key(|it| !given.contains(it)).chain(parameter).collect()
}

/// How many values at the start of a key tell where an attempt violates the rule. What was chosen
/// there is of less interest, and an atom for each instance would make the ground program far larger.
pub fn telling(subject: &Subject, at: StatementRef) -> usize {
    const MOST: usize = 3;
    let given = given_variables(subject, at);
    let count = key(subject, at).iter().filter(|it| given.contains(it)).count();
    if count == 0 { MOST } else { count.min(MOST) }
}

/// For a constraint that joins atoms that vary, an atom of its body that alone binds those values.
pub fn anchor(subject: &Subject, at: StatementRef) -> Option<Span> {
    let [rule] = subject.program.statement(at).rules() else { return None };
    if varying(subject, at).len() < 2
        || !matches!(&rule.head, Head::Disjunction(all) if all.is_empty())
    {
        return None;
    }
    let (variables, mut told) = (rule.global_variables(), key(subject, at));
    told.truncate(telling(subject, at));
    told.retain(|it| variables.contains(it));
    let binds = |atom: &ast::Atom| {
        let is_computed = |term: &ast::Term| {
            !matches!(term.kind, TermKind::Function(..)) && !term.children().is_empty()
                || matches!(term.kind, TermKind::Call(..))
        };
        atom.rows.len() == 1
            && !atom.terms().any(|it| it.any(&is_computed))
            && told.iter().all(|&name| atom.terms().any(|it| it.has_variable(name)))
    };
    plain_literals(&rule.body).find(|it| it.positive_atom().is_some_and(binds)).map(|it| it.span)
}

/// The predicate of each plain atom in the body that may differ between answer sets.
fn varying(subject: &Subject, at: StatementRef) -> Vec<Predicate> {
    let occurrences = subject.program.statement(at).occurrences().into_iter();
    let positive = occurrences.filter(|it| it.role == Role::Positive).map(|it| it.predicate);
    positive.filter(|&it| subject.dependencies.varies(it)).collect()
}

fn given_variables(subject: &Subject, at: StatementRef) -> Vec<Name> {
    let rules = subject.program.statement(at).rules().iter();
    let atoms =
        rules.flat_map(|it| plain_literals(&it.body)).filter_map(ast::Literal::positive_atom);
    let is_given = |atom: &&ast::Atom| {
        atom.rows.iter().all(|row| !subject.dependencies.varies(atom.predicate(row)))
    };
    variable_names(atoms.filter(is_given).flat_map(ast::Atom::terms))
}
