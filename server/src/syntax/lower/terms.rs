use super::{Lowered, Reader};
use crate::syntax::ast::{Atom, BinaryOperator, Term, TermKind, UnaryOperator};
use crate::syntax::{Name, Span, explain, limits};

impl Reader<'_> {
    pub(super) fn term(&mut self) -> Lowered<Term> {
        let span = self.span();
        if self.depth == limits::NESTING {
            return Err(explain::too_deep(Span { end: span.start, ..span }));
        }
        self.depth += 1;
        let term = self.term_at(span);
        self.depth -= 1;
        term
    }

    fn term_at(&mut self, span: Span) -> Lowered<Term> {
        let word = &self.text[span.range()];
        let kind = match self.kind() {
            "number" => TermKind::Integer(number(word)),
            "string" => TermKind::String(unquote(word)),
            "identifier" => TermKind::Constant(word.into()),
            "variable" => TermKind::Variable(word.into()),
            "anonymous" => TermKind::Anonymous,
            "infimum" => TermKind::Infimum,
            "supremum" => TermKind::Supremum,
            "function" => return self.function(span, TermKind::Function),
            "external_function" => return self.function(span, TermKind::Call),
            "tuple" => return self.tuple(span),
            "absolute" => {
                let operand = pool(self.list(Self::term)?, span);
                TermKind::Unary(UnaryOperator::Absolute, Box::new(operand))
            }
            _ => self.operation()?,
        };
        Ok(Term { kind, span })
    }

    /// Reads an atom, or anything else with a name and optional arguments.
    pub(super) fn atom(&mut self) -> Lowered<Atom> {
        let (mut name, mut negated, mut rows) = (None, false, None);
        self.children(|reader, kind| {
            match kind {
                "-" => negated = true,
                "identifier" => name = Some((reader.name(), reader.span())),
                "arguments" => rows = Some(reader.rows()?),
                _ => {}
            }
            Ok(())
        })?;
        let (name, span) = self.required(name)?;
        Ok(Atom { name, negated, span, rows: rows.unwrap_or_else(|| Box::new([Box::default()])) })
    }

    fn rows(&mut self) -> Lowered<Box<[Box<[Term]>]>> {
        let mut rows = Vec::with_capacity(1);
        self.alternatives(|row, _| rows.push(row.into()))?;
        Ok(rows.into())
    }

    /// Reads `(a, b; c,)`, and reports each list with whether a comma ends it.
    fn alternatives(&mut self, mut found: impl FnMut(Vec<Term>, bool)) -> Lowered<()> {
        let (mut row, mut comma) = (Vec::new(), false);
        self.children(|reader, kind| {
            match kind {
                "(" => {}
                "," => comma = true,
                ";" | ")" => found(std::mem::take(&mut row), std::mem::take(&mut comma)),
                _ => {
                    row.push(reader.term()?);
                    comma = false;
                }
            }
            Ok(())
        })
    }

    fn function(&mut self, span: Span, build: fn(Name, Box<[Term]>) -> TermKind) -> Lowered<Term> {
        let atom = self.atom()?;
        let alternatives = atom.rows.into_iter().map(|row| match build(atom.name, row) {
            TermKind::Function(name, row) if row.is_empty() => {
                Term { kind: TermKind::Constant(name), span: atom.span }
            }
            kind => Term { kind, span },
        });
        Ok(pool(alternatives.collect(), span))
    }

    fn tuple(&mut self, span: Span) -> Lowered<Term> {
        let mut alternatives = Vec::new();
        self.alternatives(|mut row, comma| {
            if row.len() == 1 && !comma {
                alternatives.append(&mut row);
            } else {
                alternatives.push(Term { kind: TermKind::Function("".into(), row.into()), span });
            }
        })?;
        Ok(pool(alternatives, span))
    }

    fn operation(&mut self) -> Lowered<TermKind> {
        let (mut left, mut symbol, mut right) = (None, None, None);
        self.children(|reader, kind| {
            match (reader.node().is_named(), symbol) {
                (false, _) => symbol = Some(kind),
                (true, None) => left = Some(reader.term()?),
                (true, Some(_)) => right = Some(reader.term()?),
            }
            Ok(())
        })?;
        let (symbol, right) = self.required(symbol.zip(right))?;
        let Some(left) = left else {
            return Ok(match (symbol, &right.kind) {
                ("-", &TermKind::Integer(value)) => TermKind::Integer(value.wrapping_neg()),
                ("-", _) => TermKind::Unary(UnaryOperator::Minus, Box::new(right)),
                _ => TermKind::Unary(UnaryOperator::Complement, Box::new(right)),
            });
        };
        let operands = Box::new([left, right]);
        let operator = match symbol {
            ".." => return Ok(TermKind::Interval(operands)),
            "^" => BinaryOperator::Xor,
            "?" => BinaryOperator::Or,
            "&" => BinaryOperator::And,
            "+" => BinaryOperator::Add,
            "-" => BinaryOperator::Subtract,
            "*" => BinaryOperator::Multiply,
            "/" => BinaryOperator::Divide,
            "\\" => BinaryOperator::Remainder,
            _ => BinaryOperator::Power,
        };
        Ok(TermKind::Binary(operator, operands))
    }
}

fn pool(alternatives: Vec<Term>, span: Span) -> Term {
    match <[Term; 1]>::try_from(alternatives) {
        Ok([only]) => only,
        Err(several) => Term { kind: TermKind::Pool(several.into()), span },
    }
}

/// Numerals wrap at 32 bits, as they do in clingo.
pub(super) fn number(word: &str) -> i32 {
    let (radix, digits) = match word.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, word),
    };
    let digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    digits.fold(0_u32, |value, digit| value.wrapping_mul(radix).wrapping_add(digit)).cast_signed()
}

pub(super) fn unquote(word: &str) -> Name {
    let mut characters = word[1..word.len() - 1].chars();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        value.extend(match character {
            '\\' => characters.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped }),
            plain => Some(plain),
        });
    }
    Name::from(&value)
}
