use itertools::Itertools;

use super::terms::number;
use super::{Lowered, Reader};
use crate::syntax::ast::{Term, TheoryAtom};
use crate::syntax::theory::{AtomDefinition, Form, Operator, Place, TermDefinition, Theory};
use crate::syntax::{Name, Span, lexer};

impl Reader<'_> {
    pub(super) fn theory_atom(&mut self) -> Lowered<TheoryAtom> {
        let atom = self.atom()?;
        let arities = atom.rows.iter().map(|row| row.len()).unique().collect();
        let (operators, guard) = Default::default();
        let mut form = Form { name: atom.name, span: atom.span, arities, operators, guard };
        let (mut elements, mut guard) = (Vec::new(), Vec::new());
        self.children(|reader, kind| {
            match kind {
                "theory_element" => {
                    reader.operators(&mut form.operators)?;
                    elements.push(reader.element()?);
                }
                "theory_guard" => {
                    reader.operators(&mut form.guard)?;
                    reader.theory_leaves(&mut guard)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(TheoryAtom {
            text: lexer::one_line(self.word()).into(),
            form,
            arguments: atom.rows.into_iter().flatten().collect(),
            elements: elements.into(),
            guard: guard.into(),
        })
    }

    /// Collects the variables and constants of a theory term.
    pub(super) fn theory_leaves(&mut self, leaves: &mut Vec<Term>) -> Lowered<()> {
        let in_function = self.kind() == "theory_function";
        self.children(|reader, kind| {
            match kind {
                "identifier" if in_function => {}
                "identifier" | "variable" => leaves.push(reader.term()?),
                _ => reader.theory_leaves(leaves)?,
            }
            Ok(())
        })
    }

    /// Collects the operators below this node. Only one right after an operand is binary.
    fn operators(&mut self, found: &mut Vec<Operator>) -> Lowered<()> {
        let mut is_unary = true;
        self.children(|reader, kind| {
            match kind {
                "theory_operator" => found.push(reader.operator(is_unary)),
                "condition" => {}
                _ => reader.operators(found)?,
            }
            is_unary = kind == "theory_operator";
            Ok(())
        })
    }

    fn operator(&self, is_unary: bool) -> Operator {
        Operator { name: self.name(), span: self.span(), is_unary }
    }

    pub(super) fn theory(&mut self) -> Lowered<Theory> {
        let (name, span) = self.first_name()?;
        let mut theory = Theory { name, span, terms: Vec::new(), atoms: Vec::new() };
        self.children(|reader, kind| {
            match kind {
                "term_definition" => theory.terms.push(reader.term_definition()?),
                "atom_definition" => theory.atoms.push(reader.atom_definition()?),
                _ => {}
            }
            Ok(())
        })?;
        Ok(theory)
    }

    fn first_name(&mut self) -> Lowered<(Name, Span)> {
        let parts = self.list(|reader| Ok((reader.word(), reader.span())))?;
        self.required(parts.first().map(|&(word, span)| (word.into(), span)))
    }

    fn term_definition(&mut self) -> Lowered<TermDefinition> {
        let (name, span) = self.first_name()?;
        let mut operators = Vec::new();
        self.children(|reader, kind| {
            if kind == "operator_definition" {
                let (name, span) = reader.first_name()?;
                operators.push(Operator { name, span, is_unary: reader.word().ends_with("unary") });
            }
            Ok(())
        })?;
        Ok(TermDefinition { name, span, operators })
    }

    fn atom_definition(&mut self) -> Lowered<AtomDefinition> {
        let (name, span) = self.first_name()?;
        let (mut arity, mut place) = (0, Place::Any);
        let (mut names, mut relations) = (Vec::new(), Vec::new());
        self.children(|reader, kind| {
            match kind {
                "identifier" => names.push(reader.name()),
                "number" => arity = number(reader.word()).cast_unsigned() as usize,
                "theory_operator" => relations.push(reader.name()),
                "head" => place = Place::Head,
                "body" => place = Place::Body,
                "directive" => place = Place::Directive,
                _ => {}
            }
            Ok(())
        })?;
        let elements = self.required(names.get(1).copied())?;
        let guard = names.get(2).map(|&term| (relations, term));
        Ok(AtomDefinition { name, span, arity, elements, guard, place })
    }
}
