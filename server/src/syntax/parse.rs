//! Runs tree-sitter on the text of one statement.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser
            .set_language(&tree_sitter_gringo::LANGUAGE.into())
            .expect("the grammar is built with this version of tree-sitter");
        parser
    });
}

/// The tree of `text`, if that is exactly one valid statement.
pub fn statement_tree(text: &str) -> Option<Tree> {
    let tree = PARSER.with_borrow_mut(|parser| parse_until_error(parser, text, || false))?;
    let root = tree.root_node();
    (!root.has_error() && root.child_count() == 1).then_some(tree)
}

/// The length of the longest run of whole tokens at the start of `text` that some valid text
/// starts with.
///
/// A recovered tree does not show where the parser first got stuck, so this reads its log.
pub fn viable_prefix(text: &str) -> usize {
    #[derive(Default)]
    struct Log {
        last_step: String,
        stuck: bool,
    }
    let log = Arc::new(Mutex::new(Log::default()));
    let writer = Arc::clone(&log);
    PARSER.with_borrow_mut(|parser| {
        parser.set_logger(Some(Box::new(move |_, message| {
            let Ok(mut log) = writer.lock() else { return };
            log.stuck |= message.starts_with("detect_error");
            if !log.stuck && message.starts_with("process") {
                message.clone_into(&mut log.last_step);
            }
        })));
        parse_until_error(parser, text, || log.lock().is_ok_and(|log| log.stuck));
        parser.set_logger(None);
    });
    let stuck_at =
        log.lock().ok().filter(|log| log.stuck).and_then(|log| offset_of(&log.last_step, text));
    stuck_at.unwrap_or(text.len())
}

/// The offset in a line of the log that ends in `row:2, col:7`.
fn offset_of(step: &str, text: &str) -> Option<usize> {
    let (row, column) = step.split_once("row:")?.1.split_once(", col:")?;
    let line_start: usize = text.split_inclusive('\n').take(row.parse().ok()?).map(str::len).sum();
    Some(line_start + column.parse::<usize>().ok()?)
}

/// Gives up soon after an error, since tree-sitter's recovery is slow and its result is not used.
/// Its own flag misses an error that it mends at once, such as a missing period.
fn parse_until_error(parser: &mut Parser, text: &str, is_stuck: impl Fn() -> bool) -> Option<Tree> {
    let mut stop = |state: &ParseState| {
        if state.has_error() || is_stuck() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    let options = ParseOptions::new().progress_callback(&mut stop);
    let tree = parser.parse_with_options(&mut read, None, Some(options));
    if tree.is_none() {
        parser.reset();
    }
    tree
}
