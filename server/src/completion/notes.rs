//! What a reader must know besides the formulas: placeholders, and what is outside the theory.

use itertools::Itertools;

use super::{Claim, ClaimKind, Completer, Reading, Status, constant_value};
use crate::logic::Term;
use crate::program::{Entry, LateRead, Placeholder, Stage, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::*;

pub struct Notes<'a> {
    completer: Completer<'a>,
    /// Each makes the reading partial.
    gaps: Vec<String>,
    remarks: Vec<String>,
    /// The parts of the statements seen; `None` is `base`.
    parts: Vec<Option<&'a Part>>,
    /// The constants in the rules seen.
    constants: Vec<Name>,
}

impl<'a> Notes<'a> {
    pub fn new(completer: Completer<'a>) -> Self {
        Self {
            completer,
            gaps: Vec::new(),
            remarks: Vec::new(),
            parts: Vec::new(),
            constants: Vec::new(),
        }
    }

    /// `rules` are those that the claims were made of.
    pub fn definition(&mut self, entry: &Entry, rules: Vec<StatementRef>, claims: &[Claim]) {
        let program = self.completer.program;
        let is_query = program.is_incremental_query(entry.predicate);
        if !(is_query && program.has_plain_query(entry.predicate)) {
            program.in_order(rules).into_iter().for_each(|at| self.statement(at));
        }
        if !self.completer.is_whole && !entry.is_input() {
            self.gaps.push("a file of the program is not read, and may add rules".into());
        }
        if is_query {
            self.query(entry.predicate);
        } else if entry.is_input() {
            self.remarks.push("input: no rule defines it here".into());
        } else if entry.is_declared() {
            self.remarks
                .push("declared `#defined`: this holds unless another file adds to it".into());
        } else if claims.iter().all(|claim| claim.kind == ClaimKind::Signature) {
            // With an edge it may be a loop that cannot start, such as `{a} :- a.`
            let lead = if entry.edges.is_empty() { "a free choice: " } else { "" };
            self.remarks.push(format!("{lead}the completion puts no condition on it"));
        }
    }

    fn query(&mut self, query: Predicate) {
        let program = self.completer.program;
        if !program.is_incremental() {
            self.gaps.push(
                "a script's `main`, or a constant named like a parameter, upsets `<incmode>`"
                    .into(),
            );
        } else if !program.has_plain_query(query) {
            self.gaps.push("both `<incmode>` and the program set it".into());
        } else {
            self.remarks.push("`<incmode>` makes it true at the last step".into());
        }
    }

    pub fn statement(&mut self, at: StatementRef) {
        let statement = self.completer.program.statement(at);
        self.gaps.extend(statement.error.as_ref().map(|error| match error.kind {
            ErrorKind::Limit => "a statement is past a limit, and is not read".into(),
            _ => "a statement has a syntax error".into(),
        }));
        self.part(at);
        self.late_reads(at);
        let part = self.completer.program.part_of(at);
        self.gaps.extend(self.completer.quirks(at));
        for rule in statement.rules() {
            match &rule.head {
                Head::Directive(directive) if directive.kind == DirectiveKind::External => {
                    self.gaps.push(
                        "`#external` atoms are set from outside; they are shown as a choice".into(),
                    );
                }
                Head::Theory(atom) => self.theory(atom),
                _ => {}
            }
            for item in &rule.body {
                if let BodyItem::Theory(_, atom) = item {
                    self.theory(atom);
                }
            }
            rule.walk(&mut |term| match term.kind {
                TermKind::Call(name, _) => {
                    self.gaps.push(format!("a script computes the values of `@{name}`"))
                }
                TermKind::Constant(name) if !part.is_some_and(|it| it.has_parameter(name)) => {
                    self.constants.push(name)
                }
                _ => {}
            });
        }
    }

    fn part(&mut self, at: StatementRef) {
        let part = self.completer.program.part_of(at);
        if self
            .parts
            .iter()
            .any(|seen| seen.map(std::ptr::from_ref) == part.map(std::ptr::from_ref))
        {
            return;
        }
        self.parts.push(part);
        let program = self.completer.program;
        let stage = Stage::of(part);
        let Some(Part { name, parameters }) = part else { return };
        let list = parameters.iter().map(|(name, _)| name).join(", ");
        let heading = if list.is_empty() { name.to_string() } else { format!("{name}({list})") };
        for (name, _) in parameters.iter().filter(|it| program.default_of(it.0).is_some()) {
            self.gaps.push(format!("the constant `{name}` overrides the parameter of `{heading}`"));
        }
        let fate = match (program.is_incremental(), stage.parameter()) {
            (true, Some(_)) => return,
            (true, None) => "is never grounded by `<incmode>`",
            (false, Some(_)) => "is shown as `<incmode>` would ground it, but the caller decides",
            (false, None) => "holds only if the caller grounds it",
        };
        self.gaps.push(format!("`#program {heading}` {fate}"));
    }

    /// Outside `base` and the steps of `<incmode>`, the part has its note already.
    fn late_reads(&mut self, at: StatementRef) {
        let program = self.completer.program;
        let is_incremental = program.is_incremental();
        if !is_incremental && program.stage(at) != Stage::Base {
            return;
        }
        let later = if is_incremental { "a later step" } else { "another part" };
        self.gaps.extend(program.late_reads(at).iter().map(
            |LateRead { predicate, is_head, .. }| match is_head {
                true => format!("{later} may define an atom of `{predicate}` again"),
                false => format!(
                    "{later} may add atoms of `{predicate}` that a statement here never sees"
                ),
            },
        ));
    }

    fn theory(&mut self, atom: &TheoryAtom) {
        let is_name = |character: char| character.is_alphanumeric() || "_'".contains(character);
        let name: String = atom
            .text
            .chars()
            .skip_while(|&it| !is_name(it))
            .take_while(|&it| is_name(it))
            .collect();
        self.gaps.push(format!("a theory gives `&{name}` its meaning"));
    }

    pub fn finish(mut self, status: Status, claims: Vec<Claim>) -> Reading {
        for claim in &claims {
            claim.sentence.formula.walk_terms(&mut |term| {
                if let Term::Placeholder(name, _) = term {
                    self.constants.push(*name);
                }
            });
        }
        let program = self.completer.program;
        let placeholders = self.constants.iter().unique().filter_map(|&name| {
            if program.horizon() == Some(name) {
                return Some(format!("`{name}` is the horizon, the last step that is grounded"));
            }
            Some(self.placeholder(name, program.placeholder(name, None)?))
        });
        let status = if self.gaps.is_empty() { status } else { Status::Partial };
        let notes = self.gaps.iter().chain(&self.remarks).unique().cloned().collect();
        Reading { status, claims, notes, placeholders: placeholders.collect() }
    }

    fn placeholder(&self, name: Name, placeholder: Placeholder) -> String {
        let value = placeholder.default.map(|value| constant_value(self.completer.program, value));
        let origin = match value {
            Some(value) if placeholder.is_given => {
                format!("a placeholder that the configuration sets to {value}")
            }
            Some(value) => format!("a placeholder with the default {value}"),
            None => "a placeholder with no default".into(),
        };
        let is_relied_on = placeholder.is_integer && self.completer.level.has_integers();
        format!(
            "`{name}` is {origin}{}",
            if is_relied_on { ", taken to be an integer" } else { "" }
        )
    }
}
