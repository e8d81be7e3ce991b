//! The names in a statement, and what each refers to.

use crate::ide::Cursor;
use crate::program::{Location, Program, StatementRef};
use crate::syntax::ast::{Predicate, Rule, StatementKind, Term, TermKind};
use crate::syntax::lexer::{self, TokenKind};
use crate::syntax::{Name, Region, Role, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Predicate(Predicate),
    Constant(Name),
    /// A parameter of the part that the given statement opens.
    Parameter(Name, StatementRef),
    Variable(Name, Scope),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    pub at: StatementRef,
    /// Each element of a `#minimize` is a rule of its own.
    pub rule: usize,
    /// The number of the element or conditional literal; `None` for a global variable.
    pub local: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub symbol: Symbol,
    pub at: StatementRef,
    /// The name alone, relative to the statement.
    pub span: Span,
    /// Whether it is a head, a `#const` or a parameter of a `#program`.
    pub defines: bool,
}

impl Symbol {
    pub fn name(self) -> Name {
        match self {
            Self::Predicate(predicate) => predicate.name,
            Self::Constant(name) | Self::Parameter(name, _) | Self::Variable(name, _) => name,
        }
    }
}

impl Mention {
    pub fn location(&self, program: &Program) -> Location {
        program.locate(self.at, self.span)
    }
}

pub fn statement_at(program: &Program, cursor: Cursor) -> Option<StatementRef> {
    let placed = program.source(cursor.file).statement_at(cursor.offset)?;
    Some(StatementRef { file: cursor.file, id: placed.id })
}

pub fn mention_at(program: &Program, cursor: Cursor) -> Option<Mention> {
    let at = statement_at(program, cursor)?;
    let offset = cursor.offset - program.placed(at).start;
    mentions(program, at).into_iter().find(|mention| {
        let is_negated = matches!(mention.symbol, Symbol::Predicate(it) if it.negated);
        mention.span.touches(offset) || is_negated && mention.span.start == offset + 1
    })
}

/// Every mention of a symbol in its program, in order.
pub fn mentions_of(program: &Program, symbol: Symbol) -> Vec<Mention> {
    let statements = match symbol {
        Symbol::Variable(_, scope) => vec![scope.at],
        Symbol::Predicate(predicate) => {
            let entry = program.entry(predicate).into_iter();
            let mut all =
                program.in_order(entry.flat_map(|it| it.definitions().chain(it.uses.clone())));
            all.dedup();
            all
        }
        _ => program.statements().map(|(at, _)| at).collect(),
    };
    let all = statements.into_iter().flat_map(|at| mentions(program, at));
    all.filter(|mention| mention.symbol == symbol).collect()
}

/// In order. An atom whose pool has several arities is mentioned once for each.
pub fn mentions(program: &Program, at: StatementRef) -> Vec<Mention> {
    let statement = program.statement(at);
    let mut collector = Collector { program, at, found: Vec::new() };
    statement.for_each_occurrence(&mut |it| {
        collector.add(Symbol::Predicate(it.predicate), it.span, it.role == Role::Head);
    });
    match &statement.kind {
        StatementKind::Fact(atom) => atom.terms().for_each(|term| collector.constants(term)),
        StatementKind::Const(constant) => {
            collector.add(Symbol::Constant(constant.name), constant.span, true);
            collector.constants(&constant.value);
        }
        StatementKind::Part(part) => {
            for &(name, span) in &part.parameters {
                collector.add(Symbol::Parameter(name, at), span, true);
            }
        }
        StatementKind::Broken(_) => collector.tokens(),
        _ => statement.rules().iter().enumerate().for_each(|(index, it)| collector.rule(index, it)),
    }
    collector.found.sort_by_key(|mention| mention.span);
    collector.found.dedup_by_key(|mention| (mention.span, mention.symbol));
    collector.found
}

struct Collector<'a> {
    program: &'a Program,
    at: StatementRef,
    found: Vec<Mention>,
}

impl Collector<'_> {
    fn add(&mut self, symbol: Symbol, span: Span, defines: bool) {
        let span = Span { end: span.start + symbol.name().len() as u32, ..span };
        self.found.push(Mention { symbol, at: self.at, span, defines });
    }

    fn constant(&mut self, name: Name, span: Span) {
        let heading = self.program.part_heading(self.at);
        let owner = heading.filter(|(_, part)| part.has_parameter(name));
        let symbol = owner.map_or(Symbol::Constant(name), |(at, _)| Symbol::Parameter(name, at));
        self.add(symbol, span, false);
    }

    fn constants(&mut self, term: &Term) {
        term.walk(&mut |term| {
            if let TermKind::Constant(name) = term.kind {
                self.constant(name, term.span);
            }
        });
    }

    fn rule(&mut self, index: usize, rule: &Rule) {
        let globals = rule.global_variables();
        let mut locals = 0;
        rule.regions(&mut |region| {
            locals += usize::from(matches!(region, Region::Local(_)));
            region.walk(&mut |term| match term.kind {
                TermKind::Constant(name) => self.constant(name, term.span),
                TermKind::Variable(name) => {
                    let local = (!globals.contains(&name)).then_some(locals);
                    let scope = Scope { at: self.at, rule: index, local };
                    self.add(Symbol::Variable(name, scope), term.span, false);
                }
                _ => {}
            });
        });
    }

    /// Where a statement does not parse, its variables count as global, and a name that is neither
    /// an atom nor a function as a constant.
    fn tokens(&mut self) {
        let text = self.program.source(self.at.file).slice(self.program.placed(self.at).span());
        let mut atoms: Vec<_> = self.found.iter().map(|mention| mention.span).collect();
        atoms.sort_unstable();
        for token in lexer::significant(&text) {
            let name = || Name::from(token.text(&text));
            let is_applied = || text[token.span.range().end..].trim_start().starts_with('(');
            match token.kind {
                TokenKind::Variable => {
                    let scope = Scope { at: self.at, rule: 0, local: None };
                    self.add(Symbol::Variable(name(), scope), token.span, false);
                }
                TokenKind::Identifier
                    if atoms.binary_search(&token.span).is_err() && !is_applied() =>
                {
                    self.constant(name(), token.span);
                }
                _ => {}
            }
        }
    }
}
