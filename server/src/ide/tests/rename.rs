//! Renaming across programs.

use std::fs;

use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::cancel::Cancel;
use crate::ide::navigation::references;
use crate::ide::rename::{FileEdits, everywhere, prepare};
use crate::workspace::relative;

fn outcome(fixture: &Fixture, name: &str) -> String {
    let show = |FileEdits { file, text, edits }| {
        let mut text = text.to_string();
        edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
        let name = relative(&file.path.unwrap(), &fixture.path(""));
        format!("{name}: {}", text.trim_end().replace('\n', " | "))
    };
    let project = &mut fixture.workspace.project();
    match everywhere(project, &fixture.shared(), fixture.cursor, name, &Cancel::default()) {
        Ok(renaming) => renaming.files.into_iter().map(show).join("\n"),
        Err(refusal) => format!("refused: {refusal}"),
    }
}

fn renamed(text: &str, name: &str) -> String {
    outcome(&Fixture::new(text), name)
}

const TWO_TABLES: &str = r#"
%- a.lp
p(1). m(fast).
%- b.lp
p(2). r(2).
%- unlisted.lp
p(3).
%- gringo-ls.toml
[[program]]
files = ["e.lp", "a.lp"]
constants = { n = 1, mode = "f(fast,fast(1))" } # fast
[[program]]
files = ["e.lp", "b.lp"]
constants."n" = 2
"#;

#[test]
fn every_table_with_the_encoding_is_covered() {
    let text = format!("%- e.lp\nq(X) :- $0p(X).{TWO_TABLES}");
    assert_snapshot!(renamed(&text, "s"), @"
    a.lp: s(1). m(fast).
    b.lp: s(2). r(2).
    e.lp: q(X) :- s(X).
    ");
    assert_eq!(renamed(&text, "r"), "refused: in e.lp with b.lp, the program has r/1 already");
}

#[test]
fn constants_and_values_are_renamed_in_the_configuration() {
    let text = format!("%- e.lp\nq(1..$0n).{TWO_TABLES}");
    assert_snapshot!(renamed(&text, "n'"), @r#"
    e.lp: q(1..n').
    gringo-ls.toml: [[program]] | files = ["e.lp", "a.lp"] | constants = { "n'" = 1, mode = "f(fast,fast(1))" } # fast | [[program]] | files = ["e.lp", "b.lp"] | constants."n'" = 2
    "#);
    assert_eq!(renamed(&text, "mode"), "refused: gringo-ls.toml has a constant mode already");
    assert_snapshot!(renamed(&format!("%- e.lp\nq :- m($0fast).{TWO_TABLES}"), "quick"), @r#"
    a.lp: p(1). m(quick).
    e.lp: q :- m(quick).
    gringo-ls.toml: [[program]] | files = ["e.lp", "a.lp"] | constants = { n = 1, mode = "f(quick,fast(1))" } # fast | [[program]] | files = ["e.lp", "b.lp"] | constants."n" = 2
    "#);
}

#[test]
fn every_includer_of_an_edited_file_is_covered() {
    let text = r#"
        %- one.lp
        #include "lib.lp". a :- $0p.
        %- lib.lp
        p.
        %- deep/two.lp
        #include "../lib.lp". #include "more.lp". b :- p.
        %- deep/more.lp
        c :- p.
        %- deep/three.lp
        #include "more.lp". {p}.
        %- unrelated.lp
        p. d :- p.
    "#;
    assert_snapshot!(renamed(text, "q"), @r#"
    deep/more.lp: c :- q.
    deep/three.lp: #include "more.lp". {q}.
    deep/two.lp: #include "../lib.lp". #include "more.lp". b :- q.
    lib.lp: q.
    one.lp: #include "lib.lp". a :- q.
    "#);
}

const EXERCISES: &str = "
%- one/instances/a.lp
edge(1,2). start(left).
%- one/instances/b.lp
edge(2,3).
%- one/other.lp
:- edge(X,X).
%- two/rules.lp
:- edge(X,_), start(left).
%- two/facts.lp
edge(5,6). start(left).
";

#[test]
fn an_input_is_renamed_in_its_instances_and_their_other_encodings() {
    let text = format!("%- one/e.lp\np(X) :- $0edge(X,_). edge(X,Y) :- edge(Y,X).{EXERCISES}");
    assert_snapshot!(renamed(&text, "arc"), @"
    one/e.lp: p(X) :- arc(X,_). arc(X,Y) :- arc(Y,X).
    one/instances/a.lp: arc(1,2). start(left).
    one/instances/b.lp: arc(2,3).
    one/other.lp: :- arc(X,X).
    ");
    assert_snapshot!(renamed(&format!("%- one/e.lp\np :- start($0left).{EXERCISES}"), "west"), @"
    one/e.lp: p :- start(west).
    one/instances/a.lp: edge(1,2). start(west).
    ");
    let far = format!("%- three/e.lp\np :- $0edge(_,_).{EXERCISES}");
    assert_eq!(renamed(&far, "arc"), "three/e.lp: p :- arc(_,_).");
}

#[test]
fn a_rename_in_an_instance_reaches_its_encoding() {
    let text = "%- e.lp\np(X) :- node(X).\n%- a.lp\n$0node(1).\n%- b.lp\nnode(2).\n";
    assert_eq!(renamed(text, "v"), "a.lp: v(1).\nb.lp: v(2).\ne.lp: p(X) :- v(X).");
}

#[test]
fn a_name_of_an_instance_is_taken() {
    let text = "%- e.lp\n$0p(X) :- node(X).\n%- a.lp\nnode(1). start(1).\n";
    assert_eq!(renamed(text, "start"), "refused: in a.lp, the program has start/1 already");
}

#[test]
fn a_program_that_may_be_its_own_is_not_edited_on_a_guess() {
    let mut fixture =
        Fixture::new("%- e.lp\np(X) :- $0node(X).\n%- whole.lp\nnode(1). q(X) :- node(X).\n");
    assert_snapshot!(outcome(&fixture, "v"), @"refused: whole.lp may give node/1 to e.lp; choose an instance, or list the files of the program in gringo-ls.toml");
    let far = "%- a/b/e.lp\np :- $0node(_).\n%- c/whole.lp\nnode(1). q(X) :- node(X).\n";
    assert_eq!(renamed(far, "v"), "a/b/e.lp: p :- v(_).");
    fixture.choose("whole.lp").unwrap();
    assert_eq!(outcome(&fixture, "v"), "e.lp: p(X) :- v(X).\nwhole.lp: v(1). q(X) :- v(X).");
}

#[test]
fn a_chosen_constant_is_renamed_once_it_is_saved() {
    let mut fixture = Fixture::new("p(1..$0n).");
    fixture.choose("n=3").unwrap();
    assert_snapshot!(outcome(&fixture, "m"), @"refused: the chosen instance has the constant n; save the instance first");
    fixture.change(|workspace, program| workspace.save_choice(program)).unwrap();
    assert_snapshot!(outcome(&fixture, "m"), @r#"
    gringo-ls.toml: [[program]] | files = ["main.lp"] | instance = { constants = { m = 3 } }
    main.lp: p(1..m).
    "#);
}

#[test]
fn a_name_that_is_a_parameter_in_only_one_program_is_refused() {
    let others = "%- lib.lp\nq(t).\n%- two.lp\n#include \"lib.lp\".\n";
    let text = format!("%- one.lp\n#program s($0t). #include \"lib.lp\".\n{others}");
    assert_snapshot!(renamed(&text, "k"), @"refused: the `t` of lib.lp means different things in different programs");
}

#[test]
fn names_that_clingo_reads_are_left_alone() {
    let outcomes = [
        renamed("p($0true). #external e. [true]\n#heuristic a. [1,true]", "yes"),
        renamed("#const $0level = sign. #heuristic a. [1,level]", "how"),
        renamed("#external e. [$0true]", "yes"),
        renamed("#const $0c = 1. #external e. [free]", "free"),
        renamed("m($0level). #heuristic a : m(M). [1,M]", "high"),
        renamed("#include <incmode>. #program check(t). :- $0query(t).", "ask"),
        renamed("#include <incmode>. $0p(1).", "query"),
        renamed("#include <incmode>. #const $0imax = 3.", "last"),
        renamed("$0query(1).", "ask"),
        renamed("#script (lua) f = Function(\"p\") #end. $0p.", "q"),
    ];
    assert_snapshot!(outcomes.join("\n"), @"
    main.lp: p(yes). #external e. [true] | #heuristic a. [1,true]
    main.lp: #const how = sign. #heuristic a. [1,how]
    refused: `true` is a keyword here
    refused: the program has a constant free already
    refused: `level` may become the keyword in the brackets of a directive
    refused: <incmode> sets query/1
    refused: <incmode> sets query/1
    refused: <incmode> reads the constant imax
    main.lp: ask(1).
    refused: a #script names `p`
    ");
}

#[test]
fn a_closed_file_in_a_guessed_encoding_is_refused() {
    let mut fixture = Fixture::new("#include \"old.lp\". q :- $0p.");
    fs::write(fixture.path("old.lp"), b"%* \x80 *% p.").unwrap();
    fixture.change(|workspace, _| workspace.refresh());
    assert_snapshot!(outcome(&fixture, "r"), @"refused: old.lp is not UTF-8; open it in its encoding first");
}

#[test]
fn claims_follow_and_can_start_a_rename() {
    let text = "p(1..n).\n%@ claim forall X ($0p(X) -> X <= n).\n%@ claim :- p(X), other(X).";
    assert_snapshot!(renamed(text, "q"), @"main.lp: q(1..n). | %@ claim forall X (q(X) -> X <= n). | %@ claim :- q(X), other(X).");
    assert_eq!(renamed(text, "other"), "refused: a `%@` comment has the name other already");
    assert_eq!(renamed(text, "and"), "refused: `and` is a keyword in claims");
    let fixture = Fixture::new(text);
    assert_eq!(prepare(fixture.snapshot(), fixture.cursor).unwrap().start, fixture.cursor.offset);
    assert_eq!(references(fixture.snapshot(), fixture.cursor).len(), 3);
    let variable = "p(1).\n%@ claim forall X, Y (p($0X) -> X != Y).";
    assert_snapshot!(renamed(variable, "Z"), @"main.lp: p(1). | %@ claim forall Z, Y (p(Z) -> Z != Y).");
    assert_eq!(renamed(variable, "Y"), "refused: the comment has the name Y already");
}
