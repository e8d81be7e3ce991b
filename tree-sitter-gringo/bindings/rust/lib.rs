//! The tree-sitter grammar for the input language of gringo and clingo.

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_gringo() -> *const ();
}

/// The grammar, for `tree_sitter::Parser::set_language`.
// SAFETY: the function is the one that the tree-sitter CLI generated in `src/parser.c`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_gringo) };
