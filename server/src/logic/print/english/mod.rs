//! Formulas in a controlled English, which has one reading. docs/english.md has its grammar.

mod aggregates;
mod atoms;
mod clause;
mod connectives;
mod layout;
mod quantifiers;
mod statements;

use pretty::Arena;

use super::{Notation, Printer, Wording};
use crate::logic::{Formula, Sentence, Term, Var, Variables, naming};
pub use clause::{Role, Run};
pub use layout::{Line, text};

struct Speaker<'a> {
    /// It writes the terms.
    printer: Printer<'a>,
    wording: &'a Wording,
}

impl Sentence {
    /// The sentence and the items of its lists, none of them broken at any width.
    pub fn english(&self, wording: &Wording) -> Vec<Line> {
        self.spoken(wording, true)
    }

    /// Without lists it is one line, and has parentheses in their place.
    pub(super) fn spoken(&self, wording: &Wording, has_lists: bool) -> Vec<Line> {
        let mut sentence = self.clone();
        name_blanks(&mut sentence.formula, &mut sentence.variables, wording);
        let (arena, names) = (Arena::new(), naming::names(&sentence));
        let printer = Printer::new(&arena, Notation::Unicode, &sentence.variables, names);
        layout::lines(Speaker { printer, wording }.statement(&sentence.formula), has_lists)
    }
}

/// "G sits at table _" is no English, so such a `_` becomes the variable that it abbreviates.
fn name_blanks(formula: &mut Formula, variables: &mut Variables, wording: &Wording) {
    if wording.parts(formula).is_some() {
        let mut vars = Vec::new();
        formula.for_each_term_mut(|term| name_blank(term, variables, &mut vars));
        *formula = Formula::exists(vars, formula.take());
        return;
    }
    formula.children_mut().iter_mut().for_each(|child| name_blanks(child, variables, wording));
    formula.for_each_term_mut(|term| {
        for element in term.elements_mut() {
            name_blanks(&mut element.condition, variables, wording);
        }
    });
}

fn name_blank(term: &mut Term, variables: &mut Variables, vars: &mut Vec<Var>) {
    if term.is_anonymous() {
        let var = variables.fresh(None);
        vars.push(var);
        *term = Term::Variable(var);
    }
    term.children_mut().iter_mut().for_each(|child| name_blank(child, variables, vars));
}
