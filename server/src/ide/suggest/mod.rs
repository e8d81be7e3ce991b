//! Suggests predicates, variables, constants, directives and snippets for the word that is being typed.

mod snippets;

use itertools::Itertools;

use super::Cursor;
use super::signature::is_known_elsewhere;
use crate::claims::comments::Keyword;
use crate::ide::support::comments;
use crate::ide::support::context::{Context, Place};
use crate::ide::support::mentions::{Symbol, mentions, statement_at};
use crate::ide::support::parameters::parameters;
use crate::program::{Entry, Program};
use crate::syntax::Span;
use crate::syntax::lexer::{DIRECTIVES, INNER_KEYWORDS, TokenKind};
use crate::workspace::Snapshot;

/// Past so many predicates the client is to ask again as the word grows.
const PREDICATES: usize = 100;

const FORMULA_WORDS: [&str; 5] = ["not", "and", "or", "forall", "exists"];

#[derive(Debug, Default)]
pub struct Suggestions {
    /// What a suggestion replaces.
    pub span: Span,
    pub items: Vec<Suggestion>,
    pub is_incomplete: bool,
}

#[derive(Debug)]
pub struct Suggestion {
    pub label: String,
    pub kind: SuggestionKind,
    pub text: String,
    /// The names of the arguments that are to follow the text.
    pub parameters: Vec<String>,
    pub documentation: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuggestionKind {
    Predicate,
    Variable,
    Constant,
    Keyword,
    /// With what it inserts, in the snippet syntax that editors share.
    Snippet(&'static str),
}

impl Suggestion {
    fn word(kind: SuggestionKind, word: &str) -> Self {
        let (label, text) = (word.to_owned(), word.to_owned());
        Self { label, kind, text, parameters: Vec::new(), documentation: None }
    }
}

pub fn suggest(snapshot: &Snapshot, cursor: Cursor) -> Suggestions {
    let program = &snapshot.program;
    let Some(context) = Context::at(program, cursor) else { return Suggestions::default() };
    let (prefix, span) = context.prefix();
    let opens_statement = context.place == Place::Statement && context.words().next().is_none();
    let mut all = Suggestions { span, ..Suggestions::default() };
    let keyword = |word: &&str| Suggestion::word(SuggestionKind::Keyword, word);
    if context.place == Place::AfterMark {
        all.items.extend(Keyword::ALL.map(Keyword::text).iter().map(keyword));
        return all;
    }
    if prefix.starts_with('#') {
        let directives = DIRECTIVES.iter().filter(|it| opens_statement && !it.ends_with("ise"));
        let inner = INNER_KEYWORDS.iter().filter(|it| !it.ends_with("mum"));
        all.items.extend(directives.chain(inner).map(keyword));
        all.items.extend(snippets::snippets(prefix, opens_statement));
        return all;
    }
    if prefix.starts_with(|first: char| first.is_ascii_digit()) {
        return all;
    }
    let in_term = context.open_atom().is_some();
    if !in_term {
        let entries = predicates(program, cursor, prefix);
        all.is_incomplete = entries.len() > PREDICATES;
        let shown = entries.into_iter().take(PREDICATES);
        all.items.extend(shown.map(|entry| predicate(program, entry, &context, cursor)));
    }
    if !opens_statement {
        all.items.extend(variables(program, &context, cursor));
        let constants = program.declared_constants().sorted();
        all.items.extend(constants.map(|it| Suggestion::word(SuggestionKind::Constant, &it)));
        let words = if context.place == Place::Formula { &FORMULA_WORDS[..] } else { &["not"] };
        all.items.extend(words.iter().filter(|_| !in_term).map(keyword));
    } else {
        all.items.extend(snippets::snippets(prefix, true));
    }
    all
}

/// Those whose names hold the letters of the prefix in order; those that start with it come first.
fn predicates<'a>(program: &'a Program, cursor: Cursor, prefix: &str) -> Vec<&'a Entry> {
    let matches = |entry: &&Entry| {
        let mut letters = entry.predicate.name.chars();
        prefix.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let known =
        program.entries().filter(matches).filter(|it| is_known_elsewhere(program, it, cursor));
    let rank = |entry: &&Entry| (!entry.predicate.name.starts_with(prefix), entry.predicate);
    known.k_smallest_by_key(PREDICATES + 1, rank).collect()
}

fn predicate(program: &Program, entry: &Entry, context: &Context, cursor: Cursor) -> Suggestion {
    let predicate = entry.predicate;
    let mut words = context.words().map(|(_, word)| word).collect_vec();
    let has_sign = words.pop_if(|word| *word == "-").is_some();
    let name =
        format!("{}{}", if predicate.negated && !has_sign { "-" } else { "" }, predicate.name);
    let documentation = comments::documentation(program, entry);
    let text = program.source(cursor.file).text();
    let has_arguments = text.get_byte(cursor.offset as usize) == Some(b'(');
    let (text, parameters) = match words[..] {
        ["#show" | "#defined" | "#project"] => (format!("{name}/{}", predicate.arity), Vec::new()),
        _ if has_arguments => (name, Vec::new()),
        _ => (name, parameters(program, entry, documentation.as_ref())),
    };
    let (label, documentation) = (predicate.to_string(), documentation.map(|it| it.text));
    Suggestion { label, kind: SuggestionKind::Predicate, text, parameters, documentation }
}

/// Those of the statement, before the cursor and after it.
fn variables(program: &Program, context: &Context, cursor: Cursor) -> Vec<Suggestion> {
    let before = context.words().filter(|(kind, _)| *kind == TokenKind::Variable).map(|it| it.1);
    let all = statement_at(program, cursor).into_iter().flat_map(|at| mentions(program, at));
    let after = all.filter(|it| {
        matches!(it.symbol, Symbol::Variable(..)) && it.location(program).span.start > cursor.offset
    });
    let names = before.chain(after.map(|it| it.symbol.name().as_str())).unique();
    names.map(|name| Suggestion::word(SuggestionKind::Variable, name)).collect()
}
