//! Runs `test/corpus` and compiles `queries`, so that checking the grammar needs no tree-sitter CLI.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use tree_sitter::{Language, Parser, Query};

struct Case {
    name: String,
    program: String,
    tree: String,
}

fn language() -> Language {
    tree_sitter_gringo::LANGUAGE.into()
}

/// The path and text of each file in a folder of this crate.
fn files(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap().replace("\r\n", "\n")))
        .collect();
    assert!(!files.is_empty(), "{folder} is empty");
    files
}

/// A case is a name between two lines of `=`, a program, a line of `-` and a tree.
fn corpus() -> Vec<Case> {
    let (heading, divider) = ("=".repeat(80) + "\n", "-".repeat(80) + "\n");
    let mut cases = Vec::new();
    for (path, text) in files("test/corpus") {
        let parts: Vec<&str> = text.split(&heading).skip(1).collect();
        assert!(!parts.is_empty(), "{} has no heading of 80 `=`", path.display());
        for case in parts.chunks(2) {
            let name = format!("{}: {}", path.display(), case[0].trim());
            let Some((program, tree)) = case.get(1).and_then(|body| body.split_once(&divider))
            else {
                panic!("{name} has no divider of 80 `-`");
            };
            let tree = tree.split_whitespace().collect::<Vec<_>>().join(" ");
            cases.push(Case { name, program: program.to_owned(), tree });
        }
    }
    cases
}

#[test]
fn programs_parse_to_their_trees() {
    let mut parser = Parser::new();
    parser.set_language(&language()).unwrap();
    let mut failures = Vec::new();
    for Case { name, program, tree } in corpus() {
        let found = parser.parse(&program, None).unwrap().root_node().to_sexp();
        if found != tree {
            failures.push(format!("{name}\nexpected {tree}\n   found {found}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn the_corpus_has_every_kind_of_node() {
    let language = language();
    let cases = corpus();
    let seen: BTreeSet<&str> =
        cases.iter().flat_map(|case| case.tree.split(['(', ')', ' '])).collect();
    let missing: Vec<_> = (0..u16::try_from(language.node_kind_count()).unwrap())
        .filter(|&id| language.node_kind_is_named(id))
        .filter_map(|id| language.node_kind_for_id(id))
        .filter(|kind| !seen.contains(kind))
        .collect();
    assert!(missing.is_empty(), "no case has {missing:?}");
}

#[test]
fn queries_compile() {
    for (path, text) in files("queries") {
        if let Err(error) = Query::new(&language(), &text) {
            panic!("{}: {error}", path.display());
        }
    }
}
