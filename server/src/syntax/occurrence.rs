//! Where predicates occur in a statement, and in which role.

use super::Span;
use super::ast::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub predicate: Predicate,
    /// The span of the name alone.
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// The statement can make the atom true: a fact, a head atom or an `#external`.
    Head,
    /// A plain positive literal of the body.
    Positive,
    /// Anywhere inside an aggregate of the body, whatever the signs.
    Aggregate,
    /// A positive literal in a condition of the head or in a conditional literal.
    Condition,
    /// Under `not` or `not not`, outside the aggregates of the body.
    Negative,
    /// Named by a directive or inside a theory atom.
    Mention,
}

impl Role {
    /// Whether a head gets an edge to this occurrence in the dependency graph.
    pub fn gives_edge(self) -> bool {
        matches!(self, Self::Positive | Self::Aggregate | Self::Condition)
    }
}

/// A positive atom in the head of a rule, with the condition of its element.
#[derive(Clone, Copy)]
pub struct Derivation<'a> {
    pub atom: &'a Atom,
    pub condition: &'a [Literal],
}

impl Statement {
    /// Visits the occurrences in the head, then those in the body. A pooled atom occurs once for
    /// each of its arities.
    pub fn for_each_occurrence(&self, visit: &mut impl FnMut(Occurrence)) {
        match &self.kind {
            StatementKind::Fact(atom) => atom.occurrences(Role::Head, visit),
            &StatementKind::Signature(_, predicate, span) => {
                visit(Occurrence { predicate, span, role: Role::Mention });
            }
            StatementKind::Broken(sketch) => sketch.occurrences.iter().copied().for_each(visit),
            _ => {
                for rule in self.rules() {
                    rule.head_occurrences(visit);
                    rule.body_occurrences(visit);
                }
            }
        }
    }

    pub fn occurrences(&self) -> Vec<Occurrence> {
        let mut found = Vec::new();
        self.for_each_occurrence(&mut |occurrence| found.push(occurrence));
        found
    }
}

impl Rule {
    pub fn directive(&self) -> Option<DirectiveKind> {
        if let Head::Directive(directive) = &self.head { Some(directive.kind) } else { None }
    }

    /// The atoms that the rule can derive. An `#external` derives none.
    pub fn derivations(&self) -> impl Iterator<Item = Derivation<'_>> {
        let (disjuncts, elements) = match &self.head {
            Head::Disjunction(disjuncts) => (&**disjuncts, &[][..]),
            Head::Aggregate(aggregate) => (&[][..], &*aggregate.elements),
            Head::Theory(_) | Head::Directive(_) => (&[][..], &[][..]),
        };
        let scopes = disjuncts.iter().map(Conditional::scope);
        scopes.chain(elements.iter().map(Element::scope)).filter_map(|scope| {
            Some(Derivation { atom: scope.literal?.positive_atom()?, condition: scope.condition })
        })
    }

    /// Visits the rule's edges in the dependency graph: from a predicate of the head to an
    /// occurrence in the body, or in the condition of that same head atom.
    pub fn for_each_edge(&self, visit: &mut impl FnMut(Predicate, Occurrence)) {
        for Derivation { atom, condition } in self.derivations() {
            atom.occurrences(Role::Head, &mut |head| {
                let mut follow = |target: Occurrence| {
                    if target.role.gives_edge() {
                        visit(head.predicate, target);
                    }
                };
                literal_occurrences(condition, Role::Condition, &mut follow);
                self.body_occurrences(&mut follow);
            });
        }
    }

    fn head_occurrences(&self, visit: &mut impl FnMut(Occurrence)) {
        match &self.head {
            Head::Disjunction(disjuncts) => {
                for disjunct in disjuncts {
                    literal_occurrences([&disjunct.literal], Role::Head, visit);
                    literal_occurrences(disjunct.condition(), Role::Condition, visit);
                }
            }
            Head::Aggregate(aggregate) => {
                for element in &aggregate.elements {
                    literal_occurrences(&element.literal, Role::Head, visit);
                    literal_occurrences(&element.condition, Role::Condition, visit);
                }
            }
            Head::Theory(atom) => element_occurrences(&atom.elements, Role::Mention, visit),
            Head::Directive(directive) => {
                let is_external = directive.kind == DirectiveKind::External;
                let role = if is_external { Role::Head } else { Role::Mention };
                directive.atom.iter().for_each(|atom| atom.occurrences(role, visit));
            }
        }
    }

    pub fn body_occurrences(&self, visit: &mut impl FnMut(Occurrence)) {
        for item in &self.body {
            match item {
                BodyItem::Literal(literal) => literal_occurrences([literal], Role::Positive, visit),
                BodyItem::Conditional(conditional) => {
                    literal_occurrences(conditional.scope().literals(), Role::Condition, visit);
                }
                BodyItem::Aggregate(_, aggregate) => {
                    element_occurrences(&aggregate.elements, Role::Aggregate, visit);
                }
                BodyItem::Theory(_, atom) => {
                    element_occurrences(&atom.elements, Role::Mention, visit);
                }
            }
        }
    }
}

impl Atom {
    fn occurrences(&self, role: Role, visit: &mut impl FnMut(Occurrence)) {
        for (index, row) in self.rows.iter().enumerate() {
            // Searching backwards is quick, because long pools repeat one arity.
            if !self.rows[..index].iter().rev().any(|earlier| earlier.len() == row.len()) {
                visit(Occurrence { predicate: self.predicate(row), span: self.span, role });
            }
        }
    }
}

fn literal_occurrences<'a>(
    literals: impl IntoIterator<Item = &'a Literal>,
    positive_role: Role,
    visit: &mut impl FnMut(Occurrence),
) {
    for literal in literals {
        let role = if literal.sign == Sign::Positive { positive_role } else { Role::Negative };
        literal.atom().into_iter().for_each(|atom| atom.occurrences(role, visit));
    }
}

fn element_occurrences(elements: &[Element], role: Role, visit: &mut impl FnMut(Occurrence)) {
    let literals = elements.iter().flat_map(|element| element.scope().literals());
    literals.filter_map(Literal::atom).for_each(|atom| atom.occurrences(role, visit));
}
