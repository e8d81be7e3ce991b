//! Follows `#const` definitions. They may be circular, so nothing else walks them.

use rustc_hash::FxHashSet;

use super::Program;
use crate::syntax::Name;
use crate::syntax::ast::{Term, TermKind, UnaryOperator};
use crate::syntax::limits::DEFINITION_DEPTH;

impl Program {
    /// The definitions of some constants and of those in their values, down to a depth. Each comes
    /// once, and after all that it needs unless they form a circle.
    pub fn definitions(
        &self,
        names: impl IntoIterator<Item = Name>,
        depth: usize,
    ) -> Vec<(Name, &Term)> {
        let (mut ordered, mut seen) = (Vec::new(), FxHashSet::default());
        let mut open: Vec<_> = names.into_iter().map(|name| (name, depth, false)).collect();
        while let Some((name, depth, is_ready)) = open.pop() {
            let Some(value) = self.default_of(name) else { continue };
            if is_ready {
                ordered.push((name, value));
            } else if depth > 0 && seen.insert(name) {
                open.push((name, depth, true));
                value
                    .walk(&mut |it| open.extend(it.as_constant().map(|it| (it, depth - 1, false))));
            }
        }
        ordered
    }

    /// What a term comes to, apart from its sign: `f(1)` for `-a`, with `#const a = b.` and
    /// `#const b = f(1).` `None` if the definitions do not end.
    pub fn unaliased<'a>(&'a self, term: &'a Term) -> Option<&'a Term> {
        let mut term = term;
        for _ in 0..=DEFINITION_DEPTH {
            while let TermKind::Unary(UnaryOperator::Minus, operand) = &term.kind {
                term = operand;
            }
            match term.as_constant().and_then(|name| self.default_of(name)) {
                Some(value) => term = value,
                None => return Some(term),
            }
        }
        None
    }
}
