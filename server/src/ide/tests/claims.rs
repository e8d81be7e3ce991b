use insta::assert_snapshot;
use itertools::Itertools;

use super::editing::{helped, suggested};
use super::fixture::Fixture;
use crate::ide::claims::{claim_this, diagnostics};
use crate::ide::{Cancel, tokens};
use crate::program::Location;
use crate::syntax::Span;

const PROGRAM: &str = "#const n = 2. { paint(Node,Color) } :- node(Node), Color = 1..n.\n";

fn claimed(text: &str) -> String {
    let fixture = Fixture::new(text);
    let Some(edit) = claim_this(fixture.snapshot(), fixture.cursor) else { return "none".into() };
    let edited = fixture.apply(&[edit]);
    assert_eq!(diagnostics(Fixture::new(&edited).snapshot()), []);
    edited
}

#[test]
fn claim_this_writes_a_claim_that_can_be_read() {
    assert_snapshot!(claimed(":- $0e(X,Y), p(X,C), p(Y,C). % why\np(1,1)."), @r"
    :- e(X,Y), p(X,C), p(Y,C). % why
    %@ claim forall X, Y, C (e(X, Y) and p(X, C) -> not p(Y, C)).
    p(1,1).
    ");
    assert_snapshot!(claimed("$0q(X+1) :- p(X), not r(X,_). p(1..3)."), @r"
    q(X+1) :- p(X), not r(X,_).
    %@ claim forall N:int (q(N) <-> p(N - 1) and not exists X r(N - 1, X)).
     p(1..3).
    ");
    let long =
        "the_first_long_predicate(X), not the_second_long_predicate(X), the_third_long_one(X)";
    let lines =
        claimed(&format!("$0q(X) :- {long}.")).lines().skip(1).map(String::from).collect_vec();
    assert!(lines.len() > 1 && lines.iter().all(|line| line.starts_with("%@ ")), "{lines:?}");
}

#[test]
fn only_exact_formulas_are_claimed() {
    for text in ["#external $0e.", "p :- $0input.", "$0:~ p. [1]", "$0:- p(@f()).", "$0{ a }."] {
        assert_eq!(claimed(text), "none", "{text}");
    }
}

#[test]
fn suggestions_and_signatures_reach_into_claims() {
    let typed = |text: &str| format!("{PROGRAM}{text}");
    assert_snapshot!(suggested(&typed("%@ $0")), @"claim assume reads view");
    assert_snapshot!(suggested(&typed("%@ claim forall X (node(X) and (pa$0")), @r"paint(Node,Color) X n not and or forall exists");
    assert_snapshot!(suggested(&typed("%@ claim forall X (node(X)\n%@ -> paint(X, $0")), @"X n");
    assert_eq!(suggested(&typed("%@ claim node(X). % pa$0")), "");
    assert_eq!(suggested(&typed("%@ claim node(X).\n% pa$0")), "");
    assert_snapshot!(helped(&typed("%@ claim forall X:int (not (paint(X, $0")), @"paint(Node, Color) at 1");
}

#[test]
fn claims_have_semantic_tokens() {
    let fixture =
        Fixture::new(&format!("{PROGRAM}%@ claim ∀X (node(X) -> paint(X,n) or X = a).\n"));
    let (snapshot, file) = (fixture.snapshot(), fixture.cursor.file);
    let span = Span::new(PROGRAM.len() + 1, PROGRAM.len() + 2);
    let all = tokens::tokens(snapshot, Location { file, span }, &Cancel::default());
    let words = all.iter().filter(|it| it.kind != tokens::TokenKind::Operator);
    let mut words =
        words.map(|it| format!("{}:{:?}", snapshot.program.source(file).slice(it.span), it.kind));
    assert_snapshot!(words.join(" "), @r"claim:Keyword ∀:Keyword X:GlobalVariable node:Input X:GlobalVariable paint:Predicate X:GlobalVariable n:Placeholder or:Keyword X:GlobalVariable a:Constant");
}
