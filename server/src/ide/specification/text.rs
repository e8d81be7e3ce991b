//! The specification as a text to read, or as a LaTeX document.

use itertools::Itertools;

use super::{Definition, Specification};
use crate::analysis::{Cycle, CycleKind, Tightness};
use crate::completion::{ClaimKind, Reading, Status};
use crate::ide::conditions::Condition;
use crate::ide::support::words::place;
use crate::logic::{Notation, Style};
use crate::program::Location;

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
}

pub fn render(specification: &Specification, notation: Notation) -> Text {
    let writer = Writer { specification, notation };
    let mut sections = specification.definitions(|definition| writer.definition(definition));
    sections.extend(specification.conditions.iter().map(|it| writer.condition(it)));
    let placeholders = sections.iter().flat_map(|section| &section.placeholders).unique();
    let text = placeholders.chain(&specification.notes()).map(|note| writer.note(note)).join("");
    sections.extend((!text.is_empty()).then(|| Section { text, ..Section::default() }));
    sections.extend(specification.cycles.iter().map(|cycle| writer.plain(&describe(cycle))));
    sections.push(writer.plain(verdict(specification.tightness)));

    let is_latex = notation == Notation::Latex;
    let mut text = String::from(if is_latex { LATEX_OPENING } else { "" });
    let (mut anchors, mut line) = (Vec::new(), text.lines().count());
    for (index, section) in sections.into_iter().enumerate() {
        if index > 0 {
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
    notation: Notation,
}

impl Writer<'_> {
    fn definition(&self, Definition { predicate, location, reading }: Definition) -> Section {
        let id = predicate.to_string();
        let text = self.reading(&id, None, &reading);
        Section { text, origin: Some((id, location)), placeholders: reading.placeholders.clone() }
    }

    fn condition(&self, condition: &Condition) -> Section {
        let place = place(self.specification.snapshot, condition.location);
        let heading = format!("{} at {place}", condition.title());
        let text = self.reading(&heading, condition.comment.as_deref(), &condition.reading);
        let origin = Some((condition.id.clone(), condition.location));
        Section { text, origin, placeholders: condition.reading.placeholders.clone() }
    }

    fn plain(&self, words: &str) -> Section {
        Section { text: self.remark(words), ..Section::default() }
    }

    fn reading(&self, heading: &str, comment: Option<&str>, reading: &Reading) -> String {
        let mark = if reading.status == Status::Partial { " (partial)" } else { "" };
        let comment = comment.map(|comment| format!(": {comment}")).unwrap_or_default();
        let mut text = self.remark(&format!("{heading}{mark}{comment}"));
        let is_mixed = reading.claims.iter().any(|claim| claim.kind == ClaimKind::MustHold);
        for (kind, claims) in &reading.claims.iter().chunk_by(|claim| claim.kind) {
            match kind {
                ClaimKind::MustHold => text += &self.remark("must hold if"),
                ClaimKind::MayHold if is_mixed => text += &self.remark("may hold only if"),
                _ => {}
            }
            for claim in claims {
                let style = Style { notation: self.notation, width: Some(COLUMNS) };
                text += &match (self.notation, claim.sentence.print(style)) {
                    (Notation::Latex, formula) => format!("${formula}$\\par\n"),
                    (_, formula) => formula + "\n",
                };
            }
        }
        text + &reading.notes.iter().map(|note| self.note(note)).join("")
    }

    /// Backticks mark code, unless they may be part of a user's string.
    fn note(&self, note: &str) -> String {
        if note.contains('"') { self.remark(note) } else { self.remark(&note.replace('`', "")) }
    }

    /// Words as comments, or as a paragraph of LaTeX.
    fn remark(&self, words: &str) -> String {
        let words = words.replace(char::is_control, " ");
        let line = |line: &str| match self.notation {
            Notation::Latex => {
                format!("{{\\footnotesize {}}}\\par\n", self.notation.verbatim(line))
            }
            _ => format!("% {line}\n"),
        };
        if words.len() <= COLUMNS - 2 {
            return line(&words);
        }
        textwrap::wrap(&words, COLUMNS - 2).iter().map(|it| line(it)).collect()
    }
}

fn describe(Cycle { predicates, kind, reason, .. }: &Cycle) -> String {
    let members = predicates.iter().join(", ");
    match (kind, predicates.len()) {
        (CycleKind::Harmless, _) => format!("The cycle of {members} is harmless: {reason}."),
        (CycleKind::Least, 1) => {
            format!("{members} is the least relation that satisfies its definition.")
        }
        (CycleKind::Least, _) => {
            format!("{members} are the least relations that satisfy their definitions together.")
        }
        (CycleKind::Unresolved, _) => format!("The cycle of {members} is unresolved: {reason}."),
    }
}

fn verdict(tightness: Tightness) -> &'static str {
    match tightness {
        Tightness::Tight => "The program is tight: no predicate lies on a positive cycle.",
        Tightness::LocallyTight => "The program is locally tight: no atom depends on itself.",
        Tightness::NotTight => {
            "The program is not tight: the formulas alone may have models that are not stable."
        }
    }
}
