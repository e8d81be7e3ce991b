//! Symbols, semantic tokens and folds.

use itertools::Itertools;
use tower_lsp::lsp_types::*;

use crate::ide::folding;
use crate::ide::symbols::{self, Symbol};
use crate::ide::tokens::{self, TokenKind};
use crate::lsp::request::Context;
use crate::program;
use crate::syntax::Span;

const SEARCH_RESULTS: usize = 1_000;

const DEFINITION: u32 = 1;
const READONLY: u32 = 2;

pub fn outline(context: &Context) -> Option<DocumentSymbolResponse> {
    let all = symbols::outline(&context.snapshot, context.file, context.settings, &context.cancel)
        .into_iter();
    #[expect(deprecated, reason = "the type has no default")]
    let node = |symbol: Symbol| DocumentSymbol {
        kind: kind(&symbol),
        range: context.range(symbol.span),
        selection_range: context.range(symbol.focus),
        name: symbol.name,
        detail: symbol.detail,
        tags: None,
        deprecated: None,
        children: None,
    };
    Some(match context.abilities.symbol_tree {
        true => DocumentSymbolResponse::Nested(all.map(node).collect()),
        false => {
            DocumentSymbolResponse::Flat(all.filter_map(|it| information(context, it)).collect())
        }
    })
}

/// Searches the programs of all open documents.
pub fn search(contexts: &[Context], query: &str) -> Option<Vec<SymbolInformation>> {
    let programs = contexts.iter().unique_by(|context| std::sync::Arc::as_ptr(&context.snapshot));
    let all = programs.flat_map(|context| {
        let found = symbols::search(&context.snapshot, query, context.settings, &context.cancel);
        found.into_iter().filter_map(|symbol| information(context, symbol))
    });
    let place = |it: &SymbolInformation| {
        (it.location.uri.clone(), it.location.range.start.line, it.name.clone())
    };
    Some(all.unique_by(place).take(SEARCH_RESULTS).collect())
}

fn information(context: &Context, symbol: Symbol) -> Option<SymbolInformation> {
    #[expect(deprecated, reason = "the type has no default")]
    Some(SymbolInformation {
        kind: kind(&symbol),
        location: context.location(program::Location { file: symbol.file, span: symbol.span })?,
        name: symbol.name,
        tags: None,
        deprecated: None,
        container_name: None,
    })
}

fn kind(symbol: &Symbol) -> SymbolKind {
    match symbol.kind {
        symbols::SymbolKind::Predicate => SymbolKind::FUNCTION,
        symbols::SymbolKind::Constant => SymbolKind::CONSTANT,
        symbols::SymbolKind::Constraint => SymbolKind::BOOLEAN,
        symbols::SymbolKind::Objective => SymbolKind::NUMBER,
        symbols::SymbolKind::Part => SymbolKind::NAMESPACE,
    }
}

pub fn legend() -> SemanticTokensLegend {
    use SemanticTokenType as Type;
    SemanticTokensLegend {
        token_types: vec![
            Type::FUNCTION,
            Type::VARIABLE,
            Type::PARAMETER,
            Type::MACRO,
            Type::ENUM_MEMBER,
            Type::KEYWORD,
            Type::OPERATOR,
            Type::NUMBER,
            Type::STRING,
        ],
        token_modifiers: vec![SemanticTokenModifier::DEFINITION, SemanticTokenModifier::READONLY],
    }
}

/// Indices into the legend.
fn classify(kind: TokenKind) -> (u32, u32) {
    match kind {
        TokenKind::Predicate => (0, 0),
        TokenKind::Input => (0, READONLY),
        TokenKind::GlobalVariable => (1, 0),
        TokenKind::LocalVariable => (2, 0),
        TokenKind::Placeholder => (3, 0),
        TokenKind::Constant => (4, 0),
        TokenKind::Keyword => (5, 0),
        TokenKind::Operator => (6, 0),
        TokenKind::Number => (7, 0),
        TokenKind::String => (8, 0),
    }
}

pub fn semantic_tokens(context: &Context, range: Option<Range>) -> SemanticTokens {
    let span = range.map_or(Span { start: 0, end: u32::MAX }, |range| context.span(range));
    let all = tokens::tokens(
        &context.snapshot,
        program::Location { file: context.file, span },
        &context.cancel,
    );
    let source = context.snapshot.program.source(context.file);
    let mut previous = Position::default();
    let encode = |token: tokens::Token| {
        let start = context.abilities.encoding.position(source.text(), token.span.start);
        let Position { line, character } = std::mem::replace(&mut previous, start);
        let (token_type, modifiers) = classify(token.kind);
        SemanticToken {
            delta_line: start.line - line,
            delta_start: start.character - if start.line == line { character } else { 0 },
            length: context.abilities.encoding.width(&source.slice(token.span)),
            token_type,
            token_modifiers_bitset: modifiers | if token.defines { DEFINITION } else { 0 },
        }
    };
    SemanticTokens {
        result_id: None,
        data: context.cancel.guard(all.into_iter()).map(encode).collect(),
    }
}

pub fn folds(context: &Context) -> Option<Vec<FoldingRange>> {
    let range = |fold: folding::Fold| FoldingRange {
        start_line: fold.first as u32,
        end_line: fold.last as u32,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    Some(
        folding::folds(&context.snapshot, context.file, &context.cancel)
            .into_iter()
            .map(range)
            .collect(),
    )
}
