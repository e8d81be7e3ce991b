//! Turns the tree of one valid statement into its typed form.

mod literals;
mod statements;
mod terms;
mod theory;

use std::sync::LazyLock;

use tree_sitter::{Language, Node, Tree, TreeCursor};

use super::ast::{ErrorKind, StatementKind, SyntaxError};
use super::theory::Theory;
use super::{Name, Span};

type Lowered<T> = Result<T, SyntaxError>;

pub fn statement(tree: &Tree, text: &str) -> Lowered<StatementKind> {
    Reader::new(tree, text).statement()
}

pub fn theory(tree: &Tree, text: &str) -> Lowered<Theory> {
    Reader::new(tree, text).theory()
}

/// The names of the grammar's symbols by id, since `Node::kind` checks UTF-8 on every call.
static KINDS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let language = Language::from(tree_sitter_gringo::LANGUAGE);
    let ids = 0..language.node_kind_count() as u16;
    ids.map(|id| language.node_kind_for_id(id).unwrap_or_default().to_owned()).collect()
});

/// Each method reads the node under the cursor and leaves the cursor there.
struct Reader<'a> {
    cursor: TreeCursor<'a>,
    text: &'a str,
    /// How many terms enclose the current node.
    depth: usize,
}

impl<'a> Reader<'a> {
    /// Starts at the tree's one statement.
    fn new(tree: &'a Tree, text: &'a str) -> Self {
        let mut cursor = tree.walk();
        cursor.goto_first_child();
        Self { cursor, text, depth: 0 }
    }

    fn node(&self) -> Node<'a> {
        self.cursor.node()
    }

    fn kind(&self) -> &'static str {
        KINDS.get(usize::from(self.node().kind_id())).map_or("", String::as_str)
    }

    fn span(&self) -> Span {
        let node = self.node();
        Span::new(node.start_byte(), node.end_byte())
    }

    fn word(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    fn name(&self) -> Name {
        Name::from(self.word())
    }

    /// Calls `visit` on each child but the comments, with the child's kind.
    fn children(
        &mut self,
        mut visit: impl FnMut(&mut Self, &'static str) -> Lowered<()>,
    ) -> Lowered<()> {
        if !self.cursor.goto_first_child() {
            return Ok(());
        }
        loop {
            match self.kind() {
                "line_comment" | "block_comment" => {}
                kind => visit(self, kind)?,
            }
            if !self.cursor.goto_next_sibling() {
                self.cursor.goto_parent();
                return Ok(());
            }
        }
    }

    /// Reads the children that are not punctuation.
    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Lowered<T>) -> Lowered<Vec<T>> {
        let mut items = Vec::new();
        self.children(|reader, _| {
            if reader.node().is_named() {
                items.push(read(reader)?);
            }
            Ok(())
        })?;
        Ok(items)
    }

    /// A part that the grammar promises.
    fn required<T>(&self, part: Option<T>) -> Lowered<T> {
        part.ok_or_else(|| malformed(self.span(), "this statement is incomplete"))
    }
}

fn malformed(span: Span, message: &str) -> SyntaxError {
    SyntaxError { kind: ErrorKind::Malformed, span, message: message.into() }
}
