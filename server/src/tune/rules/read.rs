//! From the statements of `syntax` to rules.

use rustc_hash::FxHashMap;

use super::{Aggregate, Atom, Element, Head, Literal, Rule, Sign, Term, Terms};
use crate::syntax::Span;
use crate::syntax::ast::{self, BodyItem, DirectiveKind, LiteralKind, TermKind};
use crate::syntax::lexer::{Lexer, TokenKind};

/// How the author wrote a literal or a head, by how we would.
pub type Spellings = FxHashMap<String, String>;

/// Its methods give `None` for what no rewrite is safe with: a theory atom, a call of a script, a
/// pool of variables or of rows, and any directive but an objective.
pub struct Reader<'a> {
    source: &'a str,
    pub spellings: Spellings,
}

impl<'a> Reader<'a> {
    /// `source` is the text of the statement.
    pub fn new(source: &'a str) -> Self {
        Self { source, spellings: Spellings::default() }
    }

    pub fn rule(&mut self, rule: &ast::Rule) -> Option<Rule> {
        let mut body = Vec::new();
        for item in &rule.body {
            match item {
                BodyItem::Literal(literal) => {
                    let literals = self.conjunction([literal])?;
                    if let [only] = &literals[..] {
                        self.note(only, literal.span);
                    }
                    body.extend(literals);
                }
                BodyItem::Conditional(conditional) => body.push(self.conditional(conditional)?),
                BodyItem::Aggregate(sign, written) => {
                    let aggregate = self.aggregate(written)?;
                    self.note(&aggregate, written.span);
                    body.push(Literal::Aggregate(*sign, aggregate));
                }
                BodyItem::Theory(..) => return None,
            }
        }
        let head = self.head(&rule.head, &mut body)?;
        Some(Rule { head, body })
    }

    fn head(&mut self, head: &ast::Head, body: &mut Vec<Literal>) -> Option<Head> {
        match head {
            ast::Head::Disjunction(written) => {
                let disjuncts = written.iter().map(|it| self.conditional(it));
                let disjuncts: Vec<_> = disjuncts.collect::<Option<_>>()?;
                Some(match &disjuncts[..] {
                    [] | [Literal::Boolean(false)] => Head::Never,
                    [Literal::Atom(Sign::Positive, atom)] => {
                        self.note(atom, written[0].literal.span);
                        Head::Atom(atom.clone())
                    }
                    [Literal::Compare(left, relation, right)] => {
                        (left.is_plain() && right.is_plain()).then_some(())?;
                        body.push(Literal::Compare(
                            left.clone(),
                            relation.negated(),
                            right.clone(),
                        ));
                        Head::Never
                    }
                    _ => Head::Disjunction(disjuncts),
                })
            }
            ast::Head::Aggregate(written) => {
                let choice = self.aggregate(written)?;
                self.note(&choice, written.span);
                Some(Head::Choice(choice))
            }
            ast::Head::Directive(cost) if cost.kind == DirectiveKind::Cost => {
                self.terms(&cost.terms).map(Head::Cost)
            }
            ast::Head::Directive(_) | ast::Head::Theory(_) => None,
        }
    }

    fn note(&mut self, read: &impl ToString, span: Span) {
        let written = &self.source[span.range()];
        if Lexer::new(written).all(|token| token.kind != TokenKind::Comment) {
            self.spellings.insert(read.to_string(), written.to_owned());
        }
    }

    fn conditional(&self, conditional: &ast::Conditional) -> Option<Literal> {
        let literal = self.literal(&conditional.literal)?;
        match conditional.condition.as_deref() {
            None => Some(literal),
            Some([]) => None,
            Some(condition) => {
                Some(Literal::Conditional(Box::new(literal), self.conjunction(condition)?))
            }
        }
    }

    fn aggregate(&self, aggregate: &ast::Aggregate) -> Option<Aggregate> {
        let lower = aggregate.lower.iter().map(|it| (it.relation.flipped(), &it.term));
        let guards = lower.chain(aggregate.upper.iter().map(|it| (it.relation, &it.term)));
        let guards = guards.map(|(relation, term)| Some((relation, self.term(term)?)));
        let elements = aggregate.elements.iter().map(|element| {
            let literal = match &element.literal {
                Some(literal) => Some(self.literal(literal)?),
                None => None,
            };
            let condition = self.conjunction(&element.condition)?;
            Some(Element { tuple: self.terms(&element.tuple)?, literal, condition })
        });
        let (elements, guards) = (elements.collect::<Option<_>>()?, guards.collect::<Option<_>>()?);
        Some(Aggregate { function: aggregate.function, elements, guards })
    }

    /// `1 < X < 4` becomes two comparisons.
    fn conjunction<'l>(
        &self,
        literals: impl IntoIterator<Item = &'l ast::Literal>,
    ) -> Option<Vec<Literal>> {
        let mut all = Vec::new();
        for literal in literals {
            if !literal.is_chain() || literal.sign != Sign::Positive {
                all.push(self.literal(literal)?);
                continue;
            }
            for (left, relation, right) in literal.comparisons() {
                let plain = |term| self.term(term).filter(Term::is_plain);
                all.push(Literal::Compare(plain(left)?, relation, plain(right)?));
            }
        }
        Some(all)
    }

    fn literal(&self, literal: &ast::Literal) -> Option<Literal> {
        let is_negated = literal.sign == Sign::Not;
        match &literal.kind {
            LiteralKind::Atom(atom) => Some(Literal::Atom(literal.sign, self.atom(atom)?)),
            LiteralKind::Boolean(value) => Some(Literal::Boolean(*value != is_negated)),
            LiteralKind::Comparison(left, links) => {
                let [(relation, right)] = &**links else { return None };
                let (left, right) = (self.term(left)?, self.term(right)?);
                let is_plain = left.is_plain() && right.is_plain();
                (literal.sign == Sign::Positive || is_plain).then_some(())?;
                let relation = if is_negated { relation.negated() } else { *relation };
                Some(Literal::Compare(left, relation, right))
            }
        }
    }

    fn atom(&self, atom: &ast::Atom) -> Option<Atom> {
        let arguments = match &*atom.rows {
            [row] => self.terms(row)?,
            rows if rows.iter().all(|row| row.len() == 1) => vec![self.pool(atom.terms())?],
            _ => return None,
        };
        Some(Atom { name: atom.name, negated: atom.negated, arguments })
    }

    fn pool<'t>(&self, alternatives: impl Iterator<Item = &'t ast::Term>) -> Option<Term> {
        let read = |term: &ast::Term| self.term(term).filter(|_| !term.has_anonymous());
        let pool = Term::Pool(alternatives.map(read).collect::<Option<_>>()?);
        pool.variables().is_empty().then_some(pool)
    }

    fn terms(&self, terms: &[ast::Term]) -> Option<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&self, term: &ast::Term) -> Option<Term> {
        let pair =
            |pair: &[ast::Term; 2]| Some(Box::new([self.term(&pair[0])?, self.term(&pair[1])?]));
        Some(match &term.kind {
            TermKind::Integer(value) => Term::Integer(Some(*value).filter(|&it| it != i32::MIN)?),
            TermKind::Constant(name) => Term::Constant(*name),
            TermKind::String(_) => Term::Verbatim(self.source[term.span.range()].into()),
            TermKind::Infimum => Term::Verbatim("#inf".into()),
            TermKind::Supremum => Term::Verbatim("#sup".into()),
            TermKind::Variable(name) => Term::Variable(*name),
            TermKind::Anonymous => Term::Anonymous,
            TermKind::Function(name, arguments) => Term::Function(*name, self.terms(arguments)?),
            TermKind::Call(..) => return None,
            TermKind::Unary(operator, operand) => {
                Term::Unary(*operator, Box::new(self.term(operand)?))
            }
            TermKind::Binary(operator, operands) => Term::Binary(*operator, pair(operands)?),
            TermKind::Interval(ends) => Term::Interval(pair(ends)?),
            TermKind::Pool(alternatives) => self.pool(alternatives.iter())?,
        })
    }
}
