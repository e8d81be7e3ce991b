//! Writes rules as the author of the statements that they replace would.

use itertools::Itertools;

use super::rules::{Head, Literal, Reader, Rule, Spellings};
use crate::program::{Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::lexer::{self, Lexer, TokenKind};
use crate::workspace::Snapshot;

const INDENT: &str = "    ";

pub struct Writer<'a> {
    program: &'a Program,
    spellings: Spellings,
    /// Whether the author writes `p(X, Y)`.
    is_spaced: bool,
    width: usize,
}

impl<'a> Writer<'a> {
    pub fn new(snapshot: &'a Snapshot, statements: &[StatementRef]) -> Self {
        let program = &snapshot.program;
        let (mut spellings, mut commas) = (Spellings::default(), Vec::new());
        for &at in statements {
            let source = program.source(at.file).slice(program.location(at).span);
            let mut reader = Reader::new(&source);
            program.statement(at).rules().iter().for_each(|rule| _ = reader.rule(rule));
            spellings.extend(reader.spellings);
            commas.extend(argument_commas(&source).map(|end| source[end..].starts_with(' ')));
        }
        let is_spaced = commas.iter().filter(|&&it| it).count() * 2 > commas.len();
        Self { program, spellings, is_spaced, width: snapshot.setting.config.style.width }
    }

    /// What stands in the place of a statement: the comments from inside it, the helpers, and the
    /// rules.
    pub fn statement(&self, at: StatementRef, helpers: &[Rule], rules: &[&Rule]) -> String {
        let (source, span) = (self.program.source(at.file), self.program.location(at).span);
        let old = source.slice(span);
        let comments = Lexer::new(&old).filter(|token| token.kind == TokenKind::Comment);
        let mut lines = comments.map(|token| token.text(&old).trim_end().to_owned()).collect_vec();
        let is_only_comments = !lines.is_empty() && helpers.is_empty() && rules.is_empty();
        lines.extend(helpers.iter().flat_map(|rule| self.rule(rule)));
        match lexer::significant(&old).next().filter(|it| it.kind == TokenKind::Keyword) {
            Some(keyword) if rules.iter().any(|it| matches!(it.head, Head::Cost(_))) => {
                lines.extend(self.objective(keyword.text(&old), rules));
            }
            _ => lines.extend(rules.iter().flat_map(|rule| self.rule(rule))),
        }
        // What follows on the line must not become part of a comment.
        lines.extend(is_only_comments.then(String::new));
        let start = source.text().line_to_byte(source.line_of(span.start));
        let before = source.slice(Span::new(start, span.start as usize));
        let margin = &before[..before.len() - before.trim_start_matches([' ', '\t']).len()];
        lines.join(&format!("{}{margin}", source.line_ending()))
    }

    fn rule(&self, rule: &Rule) -> Vec<String> {
        let head = self.spelled(rule.head.to_string());
        let (opening, closing) = match &rule.head {
            Head::Never => (":-".to_owned(), ".".to_owned()),
            Head::Cost(_) => (":~".to_owned(), format!(". [{head}]")),
            _ if rule.body.is_empty() => return vec![format!("{head}.")],
            _ => (format!("{head} :-"), ".".to_owned()),
        };
        let mut words = self.body(&rule.body);
        match words.last_mut() {
            Some(last) => last.push_str(&closing),
            None => words.push(format!("#true{closing}")),
        }
        filled(opening, words, self.width)
    }

    /// Weak constraints, if an element needs more than a condition.
    fn objective(&self, keyword: &str, rules: &[&Rule]) -> Vec<String> {
        if !rules.iter().flat_map(|rule| &rule.body).all(Literal::is_simple) {
            let factor = if keyword.starts_with("#max") { -1 } else { 1 };
            return rules.iter().flat_map(|rule| self.rule(&weighed(rule, factor))).collect();
        }
        let elements = rules.iter().enumerate().map(|(index, rule)| {
            let condition = self.body(&rule.body).join(" ");
            let colon = if condition.is_empty() { "" } else { " : " };
            let end = if index + 1 == rules.len() { " }." } else { ";" };
            let tuple = self.spelled(rule.head.to_string());
            format!("{tuple}{colon}{condition}{end}")
        });
        filled(format!("{keyword}{{"), elements.collect(), self.width)
    }

    /// Each literal with the mark that follows it. A comma would continue a condition.
    fn body(&self, body: &[Literal]) -> Vec<String> {
        let body = body
            .iter()
            .filter(|it| **it != Literal::Boolean(true))
            .unique_by(|it| it.to_string())
            .collect_vec();
        let words = body.iter().enumerate().map(|(index, literal)| {
            let mark = match literal {
                _ if index + 1 == body.len() => "",
                Literal::Conditional(..) => ";",
                _ => ",",
            };
            match literal {
                Literal::Aggregate(sign, aggregate) => {
                    format!("{}{}{mark}", sign.words(), self.spelled(aggregate.to_string()))
                }
                _ => self.spelled(literal.to_string()) + mark,
            }
        });
        words.collect()
    }

    fn spelled(&self, mut ours: String) -> String {
        if let Some(theirs) = self.spellings.get(&ours) {
            return theirs.clone();
        }
        let commas = argument_commas(&ours).filter(|_| self.is_spaced).collect_vec();
        commas.into_iter().rev().for_each(|end| ours.insert(end, ' '));
        ours
    }
}

fn weighed(rule: &Rule, factor: i32) -> Rule {
    let mut rule = rule.clone();
    if let Head::Cost(terms) = &mut rule.head
        && let Some(weight) = terms.first_mut()
    {
        *weight = weight.clone().times(factor);
    }
    rule
}

/// The offsets behind the commas that stand between parentheses.
fn argument_commas(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    lexer::significant(text).filter_map(move |token| {
        depth += i32::from(token.text(text) == "(") - i32::from(token.text(text) == ")");
        (token.kind == TokenKind::Comma && depth > 0).then_some(token.span.end as usize)
    })
}

fn filled(opening: String, words: Vec<String>, width: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), opening);
    for word in words {
        match line.len() + word.len() >= width && line.len() > INDENT.len() {
            true => lines.push(std::mem::replace(&mut line, format!("{INDENT}{word}"))),
            false => line = format!("{line} {word}"),
        }
    }
    lines.push(line);
    lines
}
