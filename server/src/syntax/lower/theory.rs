use super::{Lowered, Reader};
use crate::syntax::ast::{Term, TheoryAtom};
use crate::syntax::lexer;

impl Reader<'_> {
    pub(super) fn theory_atom(&mut self) -> Lowered<TheoryAtom> {
        let arguments = self.atom()?.rows.into_iter().flatten().collect();
        let (mut elements, mut guard) = (Vec::new(), Vec::new());
        self.children(|reader, kind| {
            match kind {
                "theory_element" => elements.push(reader.element()?),
                "theory_guard" => reader.theory_leaves(&mut guard)?,
                _ => {}
            }
            Ok(())
        })?;
        Ok(TheoryAtom {
            text: lexer::one_line(self.word()).into(),
            arguments,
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
}
