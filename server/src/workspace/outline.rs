//! What a file defines and uses, guessed from its tokens at a bounded cost.

use std::io;
use std::path::Path;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::doors::files;
use crate::syntax::ast::Predicate;
use crate::syntax::decode::decode;
use crate::syntax::lexer::{self, TokenKind};
use crate::syntax::{Name, Role, sketch};

/// A larger file is sampled: half of this from its start, and half from all over it.
pub const EXCERPT_BYTES: u64 = 256 << 10;
const SAMPLES: u64 = 64;

/// The text of a file, or samples of it.
#[derive(Debug, Default)]
pub struct Excerpt {
    pub text: String,
    pub is_whole: bool,
    outline: OnceLock<Outline>,
}

#[derive(Debug, Default)]
pub struct Outline {
    /// Not by a rule that needs the same predicate, such as `edge(X,Y) :- edge(Y,X).`
    pub defined: FxHashSet<Predicate>,
    pub used: FxHashSet<Predicate>,
    /// Those that a `#const` declares.
    pub constants: FxHashSet<Name>,
    facts: usize,
    rules: usize,
}

impl Excerpt {
    pub fn of(text: String) -> Self {
        Self { text, is_whole: true, outline: OnceLock::new() }
    }

    /// Empty if the file cannot be read.
    pub fn read(path: &Path, len: u64) -> Self {
        if len <= EXCERPT_BYTES {
            return Self::of(decode(&files::read(path, len as usize).unwrap_or_default()).0);
        }
        Self { text: samples(path, len).unwrap_or_default(), ..Self::default() }
    }

    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::of(&self.text))
    }

    /// Whether the file uses a predicate, and leaves it to another to define.
    pub fn awaits(&self, predicate: Predicate) -> bool {
        self.text.contains(predicate.name.as_str())
            && self.outline().used.contains(&predicate)
            && !self.outline().defined.contains(&predicate)
    }

    /// A file that lacks the name is not even cut into tokens.
    pub fn defines(&self, predicate: Predicate) -> bool {
        self.text.contains(predicate.name.as_str()) && self.outline().defined.contains(&predicate)
    }
}

/// Facts come in runs of one predicate, so even steps through a file meet all but the rarest.
fn samples(path: &Path, len: u64) -> io::Result<String> {
    const FACT_END: &str = ").";
    let mut read = files::pieces(path)?;
    let mut text = decode(&read(0, EXCERPT_BYTES / 2)?).0;
    let size = EXCERPT_BYTES / 2 / SAMPLES;
    for step in 1..=SAMPLES {
        text.truncate(text.rfind(FACT_END).map_or(0, |at| at + FACT_END.len()));
        text.push('\n');
        let bytes = read((len - size) * step / SAMPLES, size)?;
        text.extend(String::from_utf8_lossy(&bytes).split_once(FACT_END).map(|(_, rest)| rest));
    }
    Ok(text)
}

impl Outline {
    fn of(text: &str) -> Self {
        let mut outline = Self::default();
        let (mut start, mut is_rule) = (None, false);
        for token in lexer::significant(text) {
            let first = *start.get_or_insert(token.span);
            is_rule |= token.kind == TokenKind::Neck || token.text(text) == "{";
            match token.kind {
                TokenKind::Period => outline.add(&text[first.to(token.span).range()], is_rule),
                TokenKind::Close if token.text(text) == "]" => {}
                _ => continue,
            }
            (start, is_rule) = (None, false);
        }
        outline
    }

    fn add(&mut self, statement: &str, is_rule: bool) {
        if let Some(rest) = statement.strip_prefix("#const") {
            let name = lexer::significant(rest).next();
            return self.constants.extend(name.map(|it| Name::from(it.text(rest))));
        }
        self.rules += usize::from(is_rule);
        self.facts += usize::from(!is_rule && !statement.starts_with('#'));
        let all = sketch(statement).occurrences;
        let (heads, uses): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.role == Role::Head);
        let uses: FxHashSet<_> = uses.into_iter().map(|it| it.predicate).collect();
        self.defined.extend(heads.iter().map(|it| it.predicate).filter(|it| !uses.contains(it)));
        self.used.extend(uses);
    }

    /// Whether it looks like an instance, which may have a rule or two among its facts.
    pub fn is_data(&self) -> bool {
        self.rules == 0 || self.facts > 4 * self.rules
    }
}
