use super::{Lowered, Reader};
use crate::syntax::ast::*;

impl Reader<'_> {
    pub(super) fn body_item(&mut self) -> Lowered<BodyItem> {
        match self.kind() {
            "literal" => return Ok(BodyItem::Literal(self.literal()?)),
            "conditional_literal" => {
                return Ok(BodyItem::Conditional(Box::new(self.conditional()?)));
            }
            _ => {}
        }
        let (mut sign, mut item) = (Sign::Positive, None);
        self.children(|reader, kind| {
            match kind {
                "negation" => sign = reader.negation()?,
                "theory_atom" => {
                    item = Some(BodyItem::Theory(sign, Box::new(reader.theory_atom()?)))
                }
                _ => item = Some(BodyItem::Aggregate(sign, Box::new(reader.aggregate()?))),
            }
            Ok(())
        })?;
        self.required(item)
    }

    fn negation(&mut self) -> Lowered<Sign> {
        let mut sign = Sign::Positive;
        self.children(|_, _| {
            sign = if sign == Sign::Positive { Sign::Not } else { Sign::NotNot };
            Ok(())
        })?;
        Ok(sign)
    }

    pub(super) fn literal(&mut self) -> Lowered<Literal> {
        let (mut sign, mut found) = (Sign::Positive, None);
        self.children(|reader, kind| {
            match kind {
                "negation" => sign = reader.negation()?,
                "atom" => found = Some(LiteralKind::Atom(reader.atom()?)),
                "comparison" => found = Some(reader.comparison()?),
                _ => found = Some(LiteralKind::Boolean(reader.word() == "#true")),
            }
            Ok(())
        })?;
        Ok(Literal { sign, kind: self.required(found)?, span: self.span() })
    }

    fn comparison(&mut self) -> Lowered<LiteralKind> {
        let (mut first, mut pending, mut links) = (None, None, Vec::with_capacity(1));
        self.children(|reader, kind| {
            match (kind, pending) {
                ("relation", _) => pending = Some(relation(reader.word())),
                (_, None) => first = Some(reader.term()?),
                (_, Some(relation)) => links.push((relation, reader.term()?)),
            }
            Ok(())
        })?;
        Ok(LiteralKind::Comparison(self.required(first)?, links.into()))
    }

    /// Reads a literal with or without a condition.
    pub(super) fn conditional(&mut self) -> Lowered<Conditional> {
        if self.kind() == "literal" {
            return Ok(Conditional { literal: self.literal()?, condition: None });
        }
        let element = self.element()?;
        Ok(Conditional {
            literal: self.required(element.literal)?,
            condition: Some(element.condition),
        })
    }

    pub(super) fn aggregate(&mut self) -> Lowered<Aggregate> {
        let (mut function, mut lower, mut upper, mut elements) = (None, None, None, Vec::new());
        self.children(|reader, kind| {
            match kind {
                "{" | "}" | ";" => {}
                "lower_guard" => lower = Some(reader.guard()?),
                "upper_guard" => upper = Some(reader.guard()?),
                "aggregate_function" => function = Some(aggregate_function(reader.word())),
                "literal" => {
                    let literal = Some(reader.literal()?);
                    elements.push(Element {
                        tuple: Box::default(),
                        literal,
                        condition: Box::default(),
                    });
                }
                _ => elements.push(reader.element()?),
            }
            Ok(())
        })?;
        Ok(Aggregate { function, lower, upper, elements: elements.into(), span: self.span() })
    }

    fn guard(&mut self) -> Lowered<Guard> {
        let (mut written, mut term) = (Relation::LessEqual, None);
        self.children(|reader, kind| {
            match kind {
                "relation" => written = relation(reader.word()),
                _ => term = Some(reader.term()?),
            }
            Ok(())
        })?;
        Ok(Guard { relation: written, term: self.required(term)? })
    }

    /// Reads a conditional literal, or an element of an aggregate or a theory atom.
    pub(super) fn element(&mut self) -> Lowered<Element> {
        let (mut tuple, mut literal, mut condition) = (Vec::new(), None, Box::default());
        self.children(|reader, kind| {
            match kind {
                "," | ":" => {}
                "literal" => literal = Some(reader.literal()?),
                "condition" => condition = reader.list(Self::literal)?.into(),
                "conditional_literal" => Element { literal, condition, .. } = reader.element()?,
                "theory_term" => reader.theory_leaves(&mut tuple)?,
                _ => tuple.push(reader.term()?),
            }
            Ok(())
        })?;
        Ok(Element { tuple: tuple.into(), literal, condition })
    }
}

fn relation(word: &str) -> Relation {
    match word {
        "<" => Relation::Less,
        "<=" => Relation::LessEqual,
        ">" => Relation::Greater,
        ">=" => Relation::GreaterEqual,
        "!=" | "<>" => Relation::NotEqual,
        _ => Relation::Equal,
    }
}

fn aggregate_function(word: &str) -> AggregateFunction {
    match word {
        "#sum" => AggregateFunction::Sum,
        "#sum+" => AggregateFunction::SumPlus,
        "#min" => AggregateFunction::Min,
        "#max" => AggregateFunction::Max,
        _ => AggregateFunction::Count,
    }
}
