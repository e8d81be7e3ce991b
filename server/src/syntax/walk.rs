//! Walks over the terms of a statement, and the split of variables into global and local.

use super::Name;
use super::ast::*;

impl Term {
    pub fn children(&self) -> &[Term] {
        match &self.kind {
            TermKind::Function(_, terms) | TermKind::Call(_, terms) | TermKind::Pool(terms) => {
                terms
            }
            TermKind::Unary(_, operand) => std::slice::from_ref(operand),
            TermKind::Binary(_, operands) | TermKind::Interval(operands) => &**operands,
            _ => &[],
        }
    }

    /// Visits the term and all terms inside it, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    pub fn has_anonymous(&self) -> bool {
        self.any(&|term| matches!(term.kind, TermKind::Anonymous))
    }

    pub fn has_variable(&self, name: Name) -> bool {
        self.any(&|term| term.as_variable() == Some(name))
    }

    pub fn any(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }
}

/// The name of each variable in the terms, once for each occurrence.
pub fn variable_names<'a>(terms: impl Iterator<Item = &'a Term>) -> Vec<Name> {
    let mut names = Vec::new();
    for term in terms {
        term.walk(&mut |term| {
            if let TermKind::Variable(name) = term.kind {
                names.push(name);
            }
        });
    }
    names
}

/// The items of a body that are literals without a condition.
pub fn plain_literals(body: &[BodyItem]) -> impl Iterator<Item = &Literal> + Clone {
    body.iter().filter_map(|item| match item {
        BodyItem::Literal(literal) => Some(literal),
        _ => None,
    })
}

impl Atom {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.rows.iter().flatten()
    }
}

impl Literal {
    /// Whether it has several comparisons, as `1 < X < 4` has.
    pub fn is_chain(&self) -> bool {
        matches!(&self.kind, LiteralKind::Comparison(_, links) if links.len() > 1)
    }

    pub fn is_negated_chain(&self) -> bool {
        self.sign == Sign::Not && self.is_chain()
    }

    /// Each comparison of a chain, whatever the literal's sign.
    pub fn comparisons(&self) -> impl Iterator<Item = (&Term, Relation, &Term)> {
        let links = match &self.kind {
            LiteralKind::Comparison(_, links) => &**links,
            _ => &[],
        };
        links.iter().zip(self.terms()).map(|((relation, right), left)| (left, *relation, right))
    }

    /// The outermost terms of the literal.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (first, links) = match &self.kind {
            LiteralKind::Comparison(first, links) => (Some(first), &**links),
            _ => (None, &[][..]),
        };
        let arguments = self.atom().into_iter().flat_map(Atom::terms);
        arguments.chain(first).chain(links.iter().map(|(_, term)| term))
    }
}

/// An element of an aggregate or a theory atom, or a conditional literal: the scope of local
/// variables.
#[derive(Clone, Copy)]
pub struct LocalScope<'a> {
    pub tuple: &'a [Term],
    pub literal: Option<&'a Literal>,
    pub condition: &'a [Literal],
}

impl<'a> LocalScope<'a> {
    pub fn literals(self) -> impl Iterator<Item = &'a Literal> {
        self.literal.into_iter().chain(self.condition)
    }

    /// The outermost terms of the scope.
    pub fn terms(self) -> impl Iterator<Item = &'a Term> {
        self.tuple.iter().chain(self.literals().flat_map(Literal::terms))
    }

    pub fn has_pool(self) -> bool {
        self.literals().filter_map(Literal::atom).any(|atom| atom.rows.len() > 1)
            || self.terms().any(|term| term.any(&|inner| matches!(inner.kind, TermKind::Pool(_))))
    }
}

impl Element {
    pub fn scope(&self) -> LocalScope<'_> {
        LocalScope {
            tuple: &self.tuple,
            literal: self.literal.as_ref(),
            condition: &self.condition,
        }
    }
}

impl Conditional {
    pub fn scope(&self) -> LocalScope<'_> {
        LocalScope { tuple: &[], literal: Some(&self.literal), condition: self.condition() }
    }
}

/// A stretch of a rule whose variables have the same scope.
#[derive(Clone, Copy)]
pub enum Region<'a> {
    /// A global term outside any literal: a guard, or a term of a directive or a theory atom.
    Term(&'a Term),
    Literal(&'a Literal),
    Local(LocalScope<'a>),
}

impl<'a> Region<'a> {
    pub fn literals(self) -> impl Iterator<Item = &'a Literal> {
        let (literal, condition) = match self {
            Self::Term(_) => (None, &[][..]),
            Self::Literal(literal) => (Some(literal), &[][..]),
            Self::Local(scope) => (scope.literal, scope.condition),
        };
        literal.into_iter().chain(condition)
    }

    /// Visits every term of the region, the nested ones too.
    pub fn walk(self, visit: &mut impl FnMut(&'a Term)) {
        match self {
            Self::Term(term) => term.walk(visit),
            Self::Literal(literal) => literal.terms().for_each(|term| term.walk(visit)),
            Self::Local(scope) => scope.terms().for_each(|term| term.walk(visit)),
        }
    }
}

impl Aggregate {
    fn regions<'a>(&'a self, visit: &mut impl FnMut(Region<'a>)) {
        self.lower.iter().for_each(|guard| visit(Region::Term(&guard.term)));
        self.elements.iter().for_each(|element| visit(Region::Local(element.scope())));
        self.upper.iter().for_each(|guard| visit(Region::Term(&guard.term)));
    }
}

impl TheoryAtom {
    pub fn regions<'a>(&'a self, visit: &mut impl FnMut(Region<'a>)) {
        self.arguments.iter().for_each(|term| visit(Region::Term(term)));
        self.elements.iter().for_each(|element| visit(Region::Local(element.scope())));
        self.guard.iter().for_each(|term| visit(Region::Term(term)));
    }
}

impl Statement {
    /// Visits every term of the statement, the nested ones too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        match &self.kind {
            StatementKind::Fact(atom) => atom.terms().for_each(|term| term.walk(visit)),
            StatementKind::Const(constant) => constant.value.walk(visit),
            _ => self.rules().iter().for_each(|rule| rule.walk(visit)),
        }
    }
}

impl Rule {
    /// Visits the regions of the head, then those of the body.
    pub fn regions<'a>(&'a self, visit: &mut impl FnMut(Region<'a>)) {
        match &self.head {
            Head::Disjunction(elements) => {
                for element in elements {
                    visit(match element.condition {
                        None => Region::Literal(&element.literal),
                        Some(_) => Region::Local(element.scope()),
                    });
                }
            }
            Head::Aggregate(aggregate) => aggregate.regions(visit),
            Head::Theory(atom) => atom.regions(visit),
            Head::Directive(directive) => {
                let arguments = directive.atom.iter().flat_map(Atom::terms);
                arguments.chain(&directive.terms).for_each(|term| visit(Region::Term(term)));
            }
        }
        for item in &self.body {
            match item {
                BodyItem::Literal(literal) => visit(Region::Literal(literal)),
                BodyItem::Conditional(conditional) => visit(Region::Local(conditional.scope())),
                BodyItem::Aggregate(_, aggregate) => aggregate.regions(visit),
                BodyItem::Theory(_, atom) => atom.regions(visit),
            }
        }
    }

    /// Visits every term of the rule, the nested ones too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.regions(&mut |region| region.walk(visit));
    }

    /// Visits every literal of the rule, those of elements and conditions too.
    pub fn for_each_literal<'a>(&'a self, visit: &mut impl FnMut(&'a Literal)) {
        self.regions(&mut |region| region.literals().for_each(&mut *visit));
    }

    /// Visits the atoms of the rule's literals.
    pub fn for_each_atom(&self, visit: &mut impl FnMut(&Atom)) {
        self.for_each_literal(&mut |literal| literal.atom().into_iter().for_each(&mut *visit));
    }

    /// The aggregates of the head and the body.
    pub fn aggregates(&self) -> impl Iterator<Item = &Aggregate> {
        let head = match &self.head {
            Head::Aggregate(aggregate) => Some(&**aggregate),
            _ => None,
        };
        head.into_iter().chain(self.body.iter().filter_map(|item| match item {
            BodyItem::Aggregate(_, aggregate) => Some(&**aggregate),
            _ => None,
        }))
    }

    /// The variables that occur outside every local scope, in order of appearance.
    pub fn global_variables(&self) -> Vec<Name> {
        let mut names = Vec::new();
        self.regions(&mut |region| {
            if !matches!(region, Region::Local(_)) {
                region.walk(&mut |term| match term.kind {
                    TermKind::Variable(name) if !names.contains(&name) => names.push(name),
                    _ => {}
                });
            }
        });
        names
    }
}
