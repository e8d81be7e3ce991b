use super::{Formula, Sort, Var};
use crate::syntax::Name;
use crate::syntax::ast::{AggregateFunction, BinaryOperator, UnaryOperator};

/// A term has a set of values. One that always has exactly one is an *argument*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Integer(i32),
    /// A constant that stands for itself.
    Symbol(Name),
    /// A constant whose value is not known.
    Placeholder(Name, Sort),
    String(Name),
    Infimum,
    Supremum,
    Variable(Var),
    /// A tuple has the empty name.
    Function(Name, Vec<Term>),
    /// `@f(…)`, whose values are not known.
    Call(Name, Vec<Term>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<[Term; 2]>),
    Interval(Box<[Term; 2]>),
    Set(Vec<Term>),
    Aggregate(AggregateFunction, Vec<Element>),
    /// The last member of a set that is too long to show, with the number of those left out.
    Elided(usize),
}

/// The tuples for all values of `bound` that satisfy the condition. The notation cannot mark these
/// variables, so they are general, and each of them occurs in the tuple.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    pub bound: Vec<Var>,
    pub tuple: Vec<Term>,
    pub condition: Formula,
}

impl Term {
    /// A tuple, or the term itself if there is just one.
    pub fn row(terms: Vec<Term>) -> Self {
        match <[Term; 1]>::try_from(terms) {
            Ok([only]) => only,
            Err(terms) => Self::Function(Name::default(), terms),
        }
    }

    pub fn binary(operator: BinaryOperator, left: Term, right: Term) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    /// `_`, which only patterns and the level `readable` have.
    pub fn anonymous() -> Self {
        Self::Symbol("_".into())
    }

    pub fn is_anonymous(&self) -> bool {
        matches!(self, Self::Symbol(name) if *name == "_")
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::Infimum)
    }

    pub fn is(&self, var: Var) -> bool {
        matches!(self, Self::Variable(other) if *other == var)
    }

    /// The terms right below this one, apart from those of an aggregate.
    pub fn children(&self) -> &[Term] {
        match self {
            Self::Function(_, terms) | Self::Call(_, terms) | Self::Set(terms) => terms,
            Self::Unary(_, operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) | Self::Interval(operands) => &**operands,
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Term] {
        match self {
            Self::Function(_, terms) | Self::Call(_, terms) | Self::Set(terms) => terms,
            Self::Unary(_, operand) => std::slice::from_mut(operand),
            Self::Binary(_, operands) | Self::Interval(operands) => &mut **operands,
            _ => &mut [],
        }
    }

    pub fn elements(&self) -> &[Element] {
        match self {
            Self::Aggregate(_, elements) => elements,
            _ => &[],
        }
    }

    pub fn elements_mut(&mut self) -> &mut [Element] {
        match self {
            Self::Aggregate(_, elements) => elements,
            _ => &mut [],
        }
    }

    /// An aggregate stands only as a whole side of a comparison.
    pub fn is_aggregate(&self) -> bool {
        matches!(self, Self::Aggregate(..))
    }

    /// Visits the term and all terms inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Term)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
        for element in self.elements() {
            element.tuple.iter().for_each(|term| term.walk(visit));
            element.condition.walk_terms(visit);
        }
    }

    pub fn count(&self, test: impl Fn(&Term) -> bool) -> usize {
        let mut count = 0;
        self.walk(&mut |term| count += usize::from(test(term)));
        count
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.count(|term| term.is(var)) > 0
    }

    /// Whether the term has neither variables nor aggregates.
    pub fn is_ground(&self) -> bool {
        !matches!(self, Self::Variable(_) | Self::Aggregate(..))
            && self.children().iter().all(Self::is_ground)
    }

    pub fn substitute(&mut self, var: Var, value: &Term) {
        self.replace(&Self::Variable(var), value);
    }

    pub fn replace(&mut self, leaf: &Term, value: &Term) {
        if self == leaf {
            return self.clone_from(value);
        }
        self.children_mut().iter_mut().for_each(|child| child.replace(leaf, value));
        for element in self.elements_mut() {
            element.tuple.iter_mut().for_each(|term| term.replace(leaf, value));
            element.condition.replace(leaf, value);
        }
    }
}
