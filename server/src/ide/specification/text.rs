//! The specification as a text to read, or as a LaTeX document.

use itertools::Itertools;

use super::Specification;
use crate::completion::Status;
use crate::ide::conditions::Condition;
use crate::ide::support::meaning::{Meaning, Passage, mark, passages};
use crate::ide::support::pen::Pen;
use crate::ide::support::verdicts;
use crate::ide::support::words::sentences;
use crate::logic::Notation;
use crate::program::Location;
use crate::syntax::ast::Predicate;

const COLUMNS: usize = 88;

const LATEX_OPENING: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright
";

pub struct Text {
    pub text: String,
    pub anchors: Vec<Anchor>,
}

/// Where an entry stands in the text and in the source.
pub struct Anchor {
    pub id: String,
    pub line: usize,
    pub location: Location,
}

#[derive(Default)]
struct Section {
    origin: Option<(String, Location)>,
    text: String,
    placeholders: Vec<String>,
    /// Inputs are a list, without space between them.
    is_input: bool,
}

pub fn render(specification: &Specification, notation: Notation) -> Text {
    render_within(specification, notation, None)
}

/// Formulas and comments fit the number of columns.
pub fn render_within(
    specification: &Specification,
    notation: Notation,
    columns: Option<usize>,
) -> Text {
    let pen = Pen::new(&specification.snapshot.program, notation);
    let writer = Writer { specification, pen, columns: columns.unwrap_or(COLUMNS) };
    let mut entries = specification.meanings(|name, place, it| writer.definition(name, place, &it));
    entries.extend(specification.conditions.iter().map(|it| writer.condition(it)));
    let placeholders = entries.iter().flat_map(|section| &section.placeholders).unique();
    let placeholders = writer.notes(placeholders);

    let mut sections = entries.extract_if(.., |section| section.is_input).collect_vec();
    if !sections.is_empty() {
        sections.insert(0, writer.plain("Inputs, which no rule defines here:"));
    }
    sections.push(Section { text: placeholders, ..Section::default() });
    sections.extend(entries);
    sections.push(Section { text: writer.notes(&specification.notes()), ..Section::default() });
    let program = &specification.snapshot.program;
    sections.extend(
        specification.cycles.iter().map(|it| writer.plain(&verdicts::in_full(program, it))),
    );
    sections.push(writer.plain(specification.tightness.sentence()));
    sections.retain(|section| !section.text.is_empty());

    let is_latex = notation == Notation::Latex;
    let mut text = String::from(if is_latex { LATEX_OPENING } else { "" });
    let (mut anchors, mut line) = (Vec::new(), text.lines().count());
    for (index, section) in sections.into_iter().enumerate() {
        if index > 0 && !section.is_input {
            text.push_str(if is_latex { "\\medskip\n" } else { "\n" });
            line += 1;
        }
        anchors.extend(section.origin.map(|(id, location)| Anchor { id, line, location }));
        line += section.text.matches('\n').count();
        text.push_str(&section.text);
    }
    text.push_str(if is_latex { "\\end{document}\n" } else { "" });
    Text { text, anchors }
}

struct Writer<'a> {
    specification: &'a Specification<'a>,
    pen: Pen,
    columns: usize,
}

impl Writer<'_> {
    fn definition(&self, predicate: Predicate, location: Location, meaning: &Meaning) -> Section {
        let (id, status) = (predicate.to_string(), meaning.status());
        let is_input = status == Status::Input;
        let heading = match meaning.signature() {
            _ if is_input => format!("  {id}"),
            Some(signature) => format!("{id}{}: {signature}", mark(status)),
            None => format!("{id}{}", mark(status)),
        };
        Section {
            text: self.remark(&heading)
                + &self.passages(meaning.passages())
                + &self.notes(meaning.notes()),
            origin: Some((id, location)),
            placeholders: meaning.placeholders().into_iter().cloned().collect(),
            is_input,
        }
    }

    fn condition(&self, condition: &Condition) -> Section {
        let Condition { id, location, comment, reading, .. } = condition;
        let comment = comment.as_ref().map(|comment| format!(": {comment}")).unwrap_or_default();
        let heading =
            condition.heading(self.specification.snapshot) + mark(reading.status) + &comment;
        Section {
            text: self.remark(&heading)
                + &self.passages(passages(reading))
                + &self.notes(&reading.notes),
            origin: Some((id.clone(), *location)),
            placeholders: reading.placeholders.clone(),
            is_input: false,
        }
    }

    fn plain(&self, words: &str) -> Section {
        Section { text: self.remark(words), ..Section::default() }
    }

    fn passages(&self, passages: Vec<Passage>) -> String {
        let print = |sentence| self.pen.print(sentence, Some(self.columns));
        let passage = |passage| match (passage, self.pen.notation) {
            (Passage::Words(words), _) => self.note(&words),
            (Passage::Formula(it), Notation::Latex) => format!("${}$\\par\n", print(it)),
            (Passage::Formula(it), _) => print(it) + "\n",
        };
        passages.into_iter().map(passage).collect()
    }

    fn notes<'a>(&self, notes: impl IntoIterator<Item = &'a String>) -> String {
        notes.into_iter().map(|note| self.note(&sentences([note]))).collect()
    }

    /// Backticks mark code, unless they may be part of a user's string.
    fn note(&self, note: &str) -> String {
        if note.contains('"') { self.remark(note) } else { self.remark(&note.replace('`', "")) }
    }

    /// Words as comments, or as a paragraph of LaTeX.
    fn remark(&self, words: &str) -> String {
        let words = words.replace(char::is_control, " ");
        let line = |line: &str| match self.pen.notation {
            Notation::Latex => {
                format!("{{\\footnotesize {}}}\\par\n", self.pen.notation.verbatim(line))
            }
            _ => format!("% {line}\n"),
        };
        if words.len() <= self.columns - 2 {
            return line(&words);
        }
        textwrap::wrap(&words, self.columns - 2).iter().map(|it| line(it)).collect()
    }
}
