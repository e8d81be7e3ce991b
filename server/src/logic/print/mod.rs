//! Writes formulas, breaking long ones at their main connectives.

pub mod english;
mod formulas;
mod latex;
mod lexicon;
mod marks;
mod negation;
mod nouns;
mod symbols;
mod terms;
mod wording;

use pretty::{Arena, DocAllocator, DocBuilder};
use serde::{Deserialize, Serialize};

use super::{Formula, Quantifier, Sentence, Sort, Term, Var, Variables, naming};
use crate::syntax::Name;
pub use marks::{Mark, Piece};
use symbols::Symbols;
pub use wording::{Part, Phrase, Wording};

/// How formulas are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    #[default]
    Unicode,
    Ascii,
    /// Math mode, with the packages amsmath and amssymb
    Latex,
    /// Sentences, with the words of `%@ reads` comments
    English,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub notation: Notation,
    /// The number of columns to fit; `None` for one line.
    pub width: Option<usize>,
}

impl Notation {
    /// Words that are to stand among formulas.
    pub fn verbatim(self, text: &str) -> String {
        if self == Self::Latex { latex::verbatim(text) } else { text.to_owned() }
    }
}

impl Sentence {
    pub fn print(&self, style: Style) -> String {
        self.print_with(style, &Wording::default())
    }

    /// Only English uses the wording.
    pub fn print_with(&self, Style { notation, width }: Style, wording: &Wording) -> String {
        match notation {
            Notation::English => {
                english::text(&self.spoken(wording, width.is_some()), width.unwrap_or(usize::MAX))
            }
            _ => self.in_symbols(&self.formula, notation, width),
        }
    }

    /// On one line, and without an outermost `∀` that says nothing about sorts.
    pub fn print_open(&self, notation: Notation) -> String {
        let is_general = |&var: &Var| self.variables.sort(var) == Sort::General;
        match &self.formula {
            Formula::Quantified(Quantifier::All, vars, body) if vars.iter().all(is_general) => {
                self.in_symbols(body, notation, None)
            }
            whole => self.in_symbols(whole, notation, None),
        }
    }

    fn in_symbols(&self, part: &Formula, notation: Notation, width: Option<usize>) -> String {
        let arena = Arena::new();
        let printer = Printer::new(&arena, notation, &self.variables, naming::names(self));
        render(printer.formula(part), width)
    }
}

impl Term {
    /// Writes a term without variables on one line.
    pub fn print(&self, notation: Notation) -> String {
        let (arena, variables) = (Arena::new(), Variables::default());
        render(Printer::new(&arena, notation, &variables, Vec::new()).term(self), None)
    }
}

type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

fn render(doc: Doc, width: Option<usize>) -> String {
    doc.group().pretty(width.unwrap_or(usize::MAX / 2)).to_string()
}

struct Printer<'a> {
    arena: &'a Arena<'a, Mark>,
    notation: Notation,
    symbols: &'static Symbols,
    variables: &'a Variables,
    names: Vec<Name>,
}

impl<'a> Printer<'a> {
    fn new(
        arena: &'a Arena<'a, Mark>,
        notation: Notation,
        variables: &'a Variables,
        names: Vec<Name>,
    ) -> Self {
        Self { arena, notation, symbols: Symbols::of(notation), variables, names }
    }

    fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    fn on_one_line(&self, term: &Term) -> String {
        render(self.term(term), None)
    }

    /// The name of a variable, a constant or a predicate.
    fn name(&self, name: Name) -> Doc<'a> {
        match self.notation {
            Notation::Latex => self.text(latex::name(&name)),
            _ => self.text(name.as_str()),
        }
    }

    /// Text that is no mathematics: a string with its quotes, or a theory atom.
    fn verbatim(&self, text: &str) -> Doc<'a> {
        self.text(self.notation.verbatim(text)).annotate(Mark::Verbatim)
    }

    /// Items with commas, as many on a line as fit.
    fn filled(&self, items: impl Iterator<Item = Doc<'a>>) -> Doc<'a> {
        let later = |item| self.text(",").append(self.arena.line().append(item).group());
        let items =
            items.enumerate().map(|(index, item)| if index == 0 { item } else { later(item) });
        self.arena.concat(items).nest(2)
    }
}
