//! Typed statements. All spans are relative to the start of their statement.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use super::lexer::{TokenKind, is_token};
use super::{Name, Occurrence, Span};

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// A statement that lacks only its period keeps its kind. Any other faulty one is `Broken`.
    pub error: Option<Box<SyntaxError>>,
    pub len: u32,
    /// A hash of the statement's text, by which results are cached.
    pub fingerprint: u64,
}

#[derive(Debug)]
pub enum StatementKind {
    /// An atom whose arguments are all precomputed terms, without a body.
    Fact(Atom),
    /// Any other rule, a constraint, or a directive that may have a body.
    Rule(Box<Rule>),
    /// A weak constraint, or `#minimize` or `#maximize` with one rule per element.
    Objective(Direction, Box<[Rule]>),
    /// `#show p/1.`, `#project p/1.` or `#defined p/1.`; the span is the name's.
    Signature(SignatureKind, Predicate, Span),
    Const(Box<Const>),
    Part(Box<Part>),
    Include(Include),
    Script,
    TheoryDefinition,
    /// `#show.`
    ShowNothing,
    Broken(Box<Sketch>),
}

/// What the tokens of an unreadable statement suggest.
#[derive(Debug, Default)]
pub struct Sketch {
    pub occurrences: Vec<Occurrence>,
    /// The span of the `:-` that opens a constraint.
    pub constraint: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A period at the end of the error's span mends the statement.
    MissingPeriod,
    Malformed,
    /// The statement may be fine, but it is past one of the [`super::limits`].
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Minimize,
    Maximize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SignatureKind {
    Show,
    Project,
    Defined,
}

#[derive(Debug)]
pub struct Const {
    pub name: Name,
    pub span: Span,
    pub value: Term,
    pub overrides: bool,
}

/// `#program name(parameters).`
#[derive(Debug)]
pub struct Part {
    pub name: Name,
    pub parameters: Vec<(Name, Span)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Include {
    pub target: Name,
    pub span: Span,
    /// Written as `<name>`.
    pub built_in: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Head,
    pub body: Box<[BodyItem]>,
}

#[derive(Clone, Debug)]
pub enum Head {
    /// One literal is a disjunction of one element, and a constraint has none.
    Disjunction(Box<[Conditional]>),
    Aggregate(Box<Aggregate>),
    Theory(Box<TheoryAtom>),
    Directive(Box<Directive>),
}

/// What stands before the body of a directive, with the terms in its brackets.
#[derive(Clone, Debug)]
pub struct Directive {
    pub kind: DirectiveKind,
    pub atom: Option<Atom>,
    /// For a cost: the weight, the priority (0 where none is written), then the tuple.
    pub terms: Box<[Term]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveKind {
    External,
    Show,
    Project,
    Heuristic,
    Edge,
    Cost,
}

#[derive(Clone, Debug)]
pub enum BodyItem {
    Literal(Literal),
    Conditional(Box<Conditional>),
    Aggregate(Sign, Box<Aggregate>),
    Theory(Sign, Box<TheoryAtom>),
}

#[derive(Clone, Debug)]
pub struct Conditional {
    pub literal: Literal,
    /// `None` without a colon. A bare colon still makes the literal's variables local.
    pub condition: Option<Box<[Literal]>>,
}

#[derive(Clone, Debug)]
pub struct Literal {
    pub sign: Sign,
    pub kind: LiteralKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Positive,
    Not,
    NotNot,
}

#[derive(Clone, Debug)]
pub enum LiteralKind {
    Atom(Atom),
    /// A first term and one or more links: `1 < X < 4`.
    Comparison(Term, Box<[(Relation, Term)]>),
    Boolean(bool),
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub name: Name,
    /// Classical negation.
    pub negated: bool,
    /// The span of the name alone.
    pub span: Span,
    /// One row of arguments per alternative of a pool, and at least one: `p(1,2;3)` has two.
    pub rows: Box<[Box<[Term]>]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Predicate {
    pub name: Name,
    pub arity: u32,
    pub negated: bool,
}

#[derive(Clone, Debug)]
pub struct Aggregate {
    /// `None` for the brace form, which counts distinct literals.
    pub function: Option<AggregateFunction>,
    /// Reads `term relation aggregate`.
    pub lower: Option<Guard>,
    /// Reads `aggregate relation term`.
    pub upper: Option<Guard>,
    pub elements: Box<[Element]>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Guard {
    pub relation: Relation,
    pub term: Term,
}

/// `tuple : literal : condition`. The literal is there in heads and in the brace form.
#[derive(Clone, Debug)]
pub struct Element {
    pub tuple: Box<[Term]>,
    pub literal: Option<Literal>,
    pub condition: Box<[Literal]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AggregateFunction {
    Count,
    Sum,
    SumPlus,
    Min,
    Max,
}

/// Of theory terms only the variables and constants are kept: a theory gives them their meaning.
#[derive(Clone, Debug)]
pub struct TheoryAtom {
    /// The atom as written, on one line.
    pub text: Box<str>,
    pub form: super::theory::Form,
    pub arguments: Box<[Term]>,
    pub elements: Box<[Element]>,
    pub guard: Box<[Term]>,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Integer(i32),
    Constant(Name),
    String(Name),
    Infimum,
    Supremum,
    Variable(Name),
    Anonymous,
    /// A tuple has the empty name.
    Function(Name, Box<[Term]>),
    /// `@f(…)`, which a script computes.
    Call(Name, Box<[Term]>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<[Term; 2]>),
    Interval(Box<[Term; 2]>),
    Pool(Box<[Term]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Minus,
    Complement,
    Absolute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Xor,
    Or,
    And,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Statement {
    /// The statement's rules. A fact has none.
    pub fn rules(&self) -> &[Rule] {
        self.kind.rules()
    }
}

impl StatementKind {
    pub fn rules(&self) -> &[Rule] {
        match self {
            Self::Rule(rule) => std::slice::from_ref(rule),
            Self::Objective(_, rules) => rules,
            _ => &[],
        }
    }
}

impl Part {
    pub fn has_parameter(&self, name: Name) -> bool {
        self.parameters.iter().any(|(other, _)| *other == name)
    }
}

impl Conditional {
    pub fn condition(&self) -> &[Literal] {
        self.condition.as_deref().unwrap_or_default()
    }
}

impl Literal {
    pub fn atom(&self) -> Option<&Atom> {
        match &self.kind {
            LiteralKind::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    pub fn positive_atom(&self) -> Option<&Atom> {
        self.atom().filter(|_| self.sign == Sign::Positive)
    }
}

impl Atom {
    /// The predicate of one of the atom's rows.
    pub fn predicate(&self, row: &[Term]) -> Predicate {
        Predicate { name: self.name, arity: row.len() as u32, negated: self.negated }
    }

    /// The rows that belong to `predicate`.
    pub fn rows_of(&self, predicate: Predicate) -> impl Iterator<Item = &[Term]> {
        let rows = self.rows.iter().map(|row| &**row);
        rows.filter(move |row| self.predicate(row) == predicate)
    }
}

impl Predicate {
    /// `-p/1` for `p/1`, and the other way round.
    pub fn complement(self) -> Self {
        Self { negated: !self.negated, ..self }
    }
}

impl fmt::Display for Predicate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.negated { "-" } else { "" };
        write!(f, "{sign}{}/{}", self.name, self.arity)
    }
}

impl Serialize for Predicate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl FromStr for Predicate {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (negated, text) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
        let parts = text.split_once('/').filter(|(name, _)| is_token(name, TokenKind::Identifier));
        parts
            .and_then(|(name, arity)| {
                Some(Self { name: name.into(), arity: arity.parse().ok()?, negated })
            })
            .ok_or("a predicate is written as name/arity, such as edge/2")
    }
}

impl AggregateFunction {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Count => "#count",
            Self::Sum => "#sum",
            Self::SumPlus => "#sum+",
            Self::Min => "#min",
            Self::Max => "#max",
        }
    }
}

impl Aggregate {
    pub fn guards(&self) -> impl Iterator<Item = &Guard> {
        self.lower.iter().chain(&self.upper)
    }
}

impl Term {
    /// Whether the term has neither variables nor operations, and so is its own value.
    pub fn is_precomputed(&self) -> bool {
        use TermKind::*;
        match &self.kind {
            Integer(_) | Constant(_) | String(_) | Infimum | Supremum => true,
            Function(_, arguments) => arguments.iter().all(Self::is_precomputed),
            _ => false,
        }
    }

    pub fn as_variable(&self) -> Option<Name> {
        match self.kind {
            TermKind::Variable(name) => Some(name),
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<Name> {
        match self.kind {
            TermKind::Constant(name) => Some(name),
            _ => None,
        }
    }

    /// The value of a numeral, or of arithmetic on numerals.
    pub fn as_integer(&self) -> Option<i32> {
        match &self.kind {
            TermKind::Integer(number) => Some(*number),
            TermKind::Unary(operator, operand) => operator.apply(operand.as_integer()?),
            TermKind::Binary(operator, operands) => {
                let right = operands[1].as_integer()?;
                operator.apply(operands[0].as_integer()?, right)
            }
            _ => None,
        }
    }
}
