//! Many-sorted first-order logic with integers and one datatype of terms, as provers read it.
//!
//! The constructors of this module fold what is plain, so that a term that is known to be an
//! integer leaves no trace of the datatype.

use crate::syntax::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Bool,
    Integer,
    Real,
    Term,
}

/// Its number is that of the variables in scope at its binder, so formulas that differ only in
/// their names are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: usize,
    pub sort: Sort,
}

/// A constructor of terms. The order is clingo's, apart from `Other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Functor {
    Infimum,
    Number,
    Constant {
        negated: bool,
        name: Name,
    },
    String(Name),
    Function {
        negated: bool,
        arity: usize,
        name: Name,
    },
    /// Numbers the countably many terms whose constructors a problem does not name.
    Other,
    Supremum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    And,
    Or,
    Not,
    Implies,
    Iff,
    If,
    Equal,
    Less,
    LessEqual,
    Add,
    Subtract,
    Multiply,
    /// Euclidean: the remainder is never negative.
    Quotient,
    Remainder,
    Make(Functor),
    Is(Functor),
    /// The integer in a term that is one.
    Value,
    Named(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Integer(i64),
    Real(usize),
    Variable(Variable),
    Apply(Op, Vec<Expr>),
    /// With the terms that together trigger an instance, if the prover is not to choose them.
    All(Vec<Variable>, Box<Expr>, Vec<Expr>),
    Exists(Vec<Variable>, Box<Expr>),
}

pub const TRUE: Expr = Expr::Apply(Op::And, Vec::new());
pub const FALSE: Expr = Expr::Apply(Op::Or, Vec::new());

impl Functor {
    pub fn named(name: Name, arity: usize, negated: bool) -> Self {
        match arity {
            0 => Self::Constant { negated, name },
            _ => Self::Function { negated, arity, name },
        }
    }

    /// That of the same terms with a minus sign, if they can have one.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Self::Constant { negated, name } => Some(Self::named(name, 0, !negated)),
            Self::Function { negated, arity, name } => Some(Self::named(name, arity, !negated)),
            _ => None,
        }
    }

    pub fn fields(self) -> Vec<Sort> {
        match self {
            Self::Number | Self::Other => vec![Sort::Integer],
            Self::Function { arity, .. } => vec![Sort::Term; arity],
            _ => Vec::new(),
        }
    }
}

impl Expr {
    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        match self {
            Self::Apply(_, operands) => operands.iter().for_each(|operand| operand.walk(visit)),
            Self::All(_, body, _) | Self::Exists(_, body) => body.walk(visit),
            _ => {}
        }
    }

    /// The constructor and the fields of a term that shows them.
    pub fn made(&self) -> Option<(Functor, &[Expr])> {
        match self {
            Self::Apply(Op::Make(functor), fields) => Some((*functor, fields)),
            _ => None,
        }
    }
}

impl Variable {
    /// The variable as a term, even if it is an integer.
    pub fn term(self) -> Expr {
        if self.sort == Sort::Integer { number(self.into()) } else { self.into() }
    }
}

impl From<Variable> for Expr {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

pub fn truth(value: bool) -> Expr {
    if value { TRUE } else { FALSE }
}

fn junction(op: Op, decisive: Expr, parts: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Expr::Apply(inner, operands) if inner == op => flat.extend(operands),
            other if other == decisive => return decisive,
            other => flat.push(other),
        }
    }
    <[Expr; 1]>::try_from(flat).map_or_else(|flat| Expr::Apply(op, flat), |[only]| only)
}

pub fn and(parts: impl IntoIterator<Item = Expr>) -> Expr {
    junction(Op::And, FALSE, parts)
}

pub fn or(parts: impl IntoIterator<Item = Expr>) -> Expr {
    junction(Op::Or, TRUE, parts)
}

pub fn not(inner: Expr) -> Expr {
    if inner == TRUE || inner == FALSE {
        return truth(inner == FALSE);
    }
    Expr::Apply(Op::Not, vec![inner])
}

pub fn implies(premise: Expr, conclusion: Expr) -> Expr {
    if [&premise, &conclusion].into_iter().any(|side| *side == TRUE || *side == FALSE) {
        return or([not(premise), conclusion]);
    }
    Expr::Apply(Op::Implies, vec![premise, conclusion])
}

pub fn iff(left: Expr, right: Expr) -> Expr {
    Expr::Apply(Op::Iff, vec![left, right])
}

pub fn choose(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match test {
        _ if test == TRUE => then,
        _ if test == FALSE => otherwise,
        _ => Expr::Apply(Op::If, vec![test, then, otherwise]),
    }
}

pub fn all(variables: Vec<Variable>, body: Expr) -> Expr {
    triggered(variables, body, Vec::new())
}

pub fn triggered(variables: Vec<Variable>, body: Expr, triggers: Vec<Expr>) -> Expr {
    let is_idle = variables.is_empty() || body == TRUE || body == FALSE;
    if is_idle { body } else { Expr::All(variables, Box::new(body), triggers) }
}

pub fn exists(variables: Vec<Variable>, body: Expr) -> Expr {
    let is_idle = variables.is_empty() || body == TRUE || body == FALSE;
    if is_idle { body } else { Expr::Exists(variables, Box::new(body)) }
}

pub fn equal(left: Expr, right: Expr) -> Expr {
    if let (Some((this, these)), Some((that, those))) = (left.made(), right.made()) {
        return if this == that { all_equal(these, those) } else { FALSE };
    }
    match (&left, &right) {
        _ if left == right => TRUE,
        (Expr::Integer(_), Expr::Integer(_)) => FALSE,
        _ => Expr::Apply(Op::Equal, vec![left, right]),
    }
}

pub fn all_equal(these: &[Expr], those: &[Expr]) -> Expr {
    let pairs = these.iter().zip(those).map(|(this, that)| equal(this.clone(), that.clone()));
    if these.len() == those.len() { and(pairs) } else { FALSE }
}

/// Of numbers, as is [`at_most`].
pub fn below(left: Expr, right: Expr) -> Expr {
    match (&left, &right) {
        (Expr::Integer(left), Expr::Integer(right)) => truth(left < right),
        _ => Expr::Apply(Op::Less, vec![left, right]),
    }
}

pub fn at_most(left: Expr, right: Expr) -> Expr {
    match (&left, &right) {
        (Expr::Integer(left), Expr::Integer(right)) => truth(left <= right),
        _ => Expr::Apply(Op::LessEqual, vec![left, right]),
    }
}

pub fn apply(op: Op, left: Expr, right: Expr) -> Expr {
    Expr::Apply(op, vec![left, right])
}

pub fn make(functor: Functor, fields: Vec<Expr>) -> Expr {
    Expr::Apply(Op::Make(functor), fields)
}

pub fn is(functor: Functor, term: &Expr) -> Expr {
    match term.made() {
        Some((own, _)) => truth(own == functor),
        None => Expr::Apply(Op::Is(functor), vec![term.clone()]),
    }
}

/// An integer as a term.
pub fn number(integer: Expr) -> Expr {
    make(Functor::Number, vec![integer])
}

/// It says nothing of a term that is no integer.
pub fn value(term: &Expr) -> Expr {
    match term.made() {
        Some((Functor::Number, [integer])) => integer.clone(),
        _ => Expr::Apply(Op::Value, vec![term.clone()]),
    }
}
