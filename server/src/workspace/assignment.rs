//! A constant and its value, as `gringo-ls.toml` spells them.

use toml_edit::{Key, Value};

use crate::syntax::Span;
use crate::syntax::lexer::{self, TokenKind};

#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub name: String,
    /// The text of the term.
    pub value: String,
    /// With the quotes, if there are any.
    pub name_span: Span,
    pub value_span: Span,
}

impl Assignment {
    /// The replacements that give a constant another name here.
    pub fn renaming(&self, old: &str, new: &str) -> Vec<(Span, String)> {
        let mut value = self.value.clone();
        for span in constant_in(&self.value, old).into_iter().rev() {
            value.replace_range(span.range(), new);
        }
        let name = (self.name == old).then(|| (self.name_span, Key::new(new).to_string()));
        let value =
            (value != self.value).then(|| (self.value_span, Value::from(value).to_string()));
        name.into_iter().chain(value).collect()
    }
}

/// Where the text of a term has a constant. A function of that name is another thing.
pub fn constant_in(term: &str, name: &str) -> Vec<Span> {
    let names = lexer::significant(term)
        .filter(|it| it.kind == TokenKind::Identifier && it.text(term) == name);
    let is_bare = |span: &Span| {
        !term[span.range().end..].trim_start().starts_with('(')
            && !term[..span.range().start].trim_end().ends_with('@')
    };
    names.map(|token| token.span).filter(is_bare).collect()
}
