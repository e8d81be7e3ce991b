use super::terms::{number, unquote};
use super::{Lowered, Reader, malformed};
use crate::syntax::Span;
use crate::syntax::ast::*;

/// The parts of a rule or a directive, whichever of them it has.
#[derive(Default)]
struct Parts {
    head: Option<Head>,
    body: Vec<BodyItem>,
    atom: Option<Atom>,
    terms: Vec<Term>,
    signature: Option<(Predicate, Span)>,
}

impl Parts {
    fn into_rule(self) -> Rule {
        let head = self.head.unwrap_or(Head::Disjunction(Box::default()));
        Rule { head, body: self.body.into() }
    }

    fn into_directive(self, kind: DirectiveKind) -> Rule {
        let directive = Directive { kind, atom: self.atom, terms: self.terms.into() };
        Rule { head: Head::Directive(Box::new(directive)), body: self.body.into() }
    }
}

impl Reader<'_> {
    pub(super) fn statement(&mut self) -> Lowered<StatementKind> {
        Ok(match self.kind() {
            "rule" | "constraint" => fact_or_rule(self.parts()?.into_rule()),
            "weak_constraint" => {
                let rule = self.parts()?.into_directive(DirectiveKind::Cost);
                StatementKind::Objective(Direction::Minimize, Box::new([rule]))
            }
            "optimize" => self.optimize()?,
            "const" => self.constant()?,
            "program" => self.part()?,
            "include" => self.include()?,
            "script" => StatementKind::Script,
            "theory" => StatementKind::TheoryDefinition,
            directive => self.directive(directive)?,
        })
    }

    fn parts(&mut self) -> Lowered<Parts> {
        let mut parts = Parts::default();
        self.children(|reader, kind| {
            match kind {
                "literal" => {
                    parts.head = Some(Head::Disjunction(Box::new([reader.conditional()?])))
                }
                "disjunction" => {
                    parts.head = Some(Head::Disjunction(reader.list(Self::conditional)?.into()))
                }
                "head_aggregate" => {
                    parts.head = Some(Head::Aggregate(Box::new(reader.aggregate()?)))
                }
                "theory_atom" => parts.head = Some(Head::Theory(Box::new(reader.theory_atom()?))),
                "body" | "condition" => parts.body = reader.list(Self::body_item)?,
                "atom" => parts.atom = Some(reader.atom()?),
                "signature" => parts.signature = Some(reader.signature()?),
                "cost" => parts.terms = reader.cost()?,
                "priority" => parts.terms.extend(reader.list(Self::term)?),
                _ if reader.node().is_named() => parts.terms.push(reader.term()?),
                _ => {}
            }
            Ok(())
        })?;
        Ok(parts)
    }

    fn directive(&mut self, name: &str) -> Lowered<StatementKind> {
        let parts = self.parts()?;
        if let Some((predicate, span)) = parts.signature {
            let kind = match name {
                "show" => SignatureKind::Show,
                "project" => SignatureKind::Project,
                _ => SignatureKind::Defined,
            };
            return Ok(StatementKind::Signature(kind, predicate, span));
        }
        let kind = match name {
            "show" if parts.terms.is_empty() => return Ok(StatementKind::ShowNothing),
            "show" => DirectiveKind::Show,
            "project" => DirectiveKind::Project,
            "heuristic" => DirectiveKind::Heuristic,
            "edge" => DirectiveKind::Edge,
            _ => DirectiveKind::External,
        };
        Ok(StatementKind::Rule(Box::new(parts.into_directive(kind))))
    }

    fn signature(&mut self) -> Lowered<(Predicate, Span)> {
        let Atom { name, negated, span, .. } = self.atom()?;
        let arity = self.list(|reader| Ok(reader.word()))?.pop().map(number);
        Ok((Predicate { name, negated, arity: self.required(arity)?.cast_unsigned() }, span))
    }

    fn cost(&mut self) -> Lowered<Vec<Term>> {
        let has_priority = self.list(|reader| Ok(reader.kind()))?.contains(&"priority");
        let mut terms = self.parts()?.terms;
        if !has_priority {
            let end = self.required(terms.first())?.span.end;
            terms.insert(1, Term { kind: TermKind::Integer(0), span: Span { start: end, end } });
        }
        Ok(terms)
    }

    fn optimize(&mut self) -> Lowered<StatementKind> {
        let direction =
            if self.word().starts_with("#max") { Direction::Maximize } else { Direction::Minimize };
        let mut rules = Vec::new();
        self.children(|reader, kind| {
            if kind == "optimize_element" {
                rules.push(reader.parts()?.into_directive(DirectiveKind::Cost));
            }
            Ok(())
        })?;
        Ok(StatementKind::Objective(direction, rules.into()))
    }

    fn constant(&mut self) -> Lowered<StatementKind> {
        let overrides = self.word().ends_with(']')
            && self.word().rsplit('[').next().is_some_and(|mode| mode.contains("override"));
        let [name, value] = self.required_terms()?;
        let mut fault = None;
        value.walk(&mut |term| {
            use TermKind::*;
            if matches!(term.kind, Variable(_) | Anonymous | Interval(_) | Pool(_)) {
                fault.get_or_insert(term.span);
            }
        });
        if let Some(span) = fault {
            return Err(malformed(
                span,
                "a constant has one value: it cannot hold a variable, an interval or a pool",
            ));
        }
        let span = name.span;
        let name = self.text[span.range()].into();
        Ok(StatementKind::Const(Box::new(Const { name, span, value, overrides })))
    }

    fn required_terms<const N: usize>(&mut self) -> Lowered<[Term; N]> {
        let terms = self.list(Self::term)?;
        self.required(terms.try_into().ok())
    }

    fn part(&mut self) -> Lowered<StatementKind> {
        let (mut name, mut parameters) = (None, Vec::new());
        self.children(|reader, kind| {
            match kind {
                "identifier" => name = Some(reader.name()),
                "parameters" => {
                    parameters = reader.list(|reader| Ok((reader.name(), reader.span())))?
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(StatementKind::Part(Box::new(Part { name: self.required(name)?, parameters })))
    }

    fn include(&mut self) -> Lowered<StatementKind> {
        let [Term { span, .. }] = self.required_terms()?;
        let word = &self.text[span.range()];
        let built_in = !word.starts_with('"');
        let target = if built_in { word.into() } else { unquote(word) };
        Ok(StatementKind::Include(Include { target, span, built_in }))
    }
}

fn fact_or_rule(mut rule: Rule) -> StatementKind {
    if let Head::Disjunction(disjuncts) = &mut rule.head
        && let [Conditional { literal, condition: None }] = &mut **disjuncts
        && let (Sign::Positive, LiteralKind::Atom(atom)) = (literal.sign, &mut literal.kind)
        && rule.body.is_empty()
        && atom.terms().all(Term::is_precomputed)
    {
        return StatementKind::Fact(Atom { rows: std::mem::take(&mut atom.rows), ..*atom });
    }
    StatementKind::Rule(Box::new(rule))
}
