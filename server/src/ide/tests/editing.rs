use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::{rename, signature, suggest};

fn renamed(text: &str, name: &str) -> String {
    let fixture = Fixture::new(text);
    match rename::rename(fixture.snapshot(), fixture.cursor, name) {
        Ok(edits) => fixture.apply(&edits),
        Err(refusal) => format!("refused: {refusal}"),
    }
}

pub fn suggested(text: &str) -> String {
    let fixture = Fixture::new(text);
    let show = |it: suggest::Suggestion| match it.parameters.is_empty() {
        true => it.text,
        false => format!("{}({})", it.text, it.parameters.join(",")),
    };
    suggest::suggest(fixture.snapshot(), fixture.cursor)
        .items
        .into_iter()
        .filter(|it| !matches!(it.kind, suggest::SuggestionKind::Snippet(_)))
        .map(show)
        .join(" ")
}

pub fn helped(text: &str) -> String {
    let fixture = Fixture::new(text);
    let Some(help) = signature::help(fixture.snapshot(), fixture.cursor) else {
        return "none".into();
    };
    let active = &help.signatures[help.active];
    let documentation = active.documentation.as_deref().unwrap_or_default();
    format!(
        "{}({}) at {} {documentation}",
        active.name,
        active.parameters.join(", "),
        help.argument
    )
    .trim()
    .to_owned()
}

const GRAPH: &str =
    "%- graph.lp\n%*! edge(From, To) A road. *%\nedge(1,2). edge(3). #const n = 2.\n";

fn with_graph(text: &str) -> String {
    format!("%- main.lp\n#include \"graph.lp\".\n{text}\n{GRAPH}")
}

#[test]
fn a_predicate_is_renamed_by_name_and_arity_everywhere() {
    let text = with_graph(
        "p(edge(1,2)) :- $0edge(X,Y), not -edge(Y,X).\n#show edge/2. #external edge(5,6).\nq :- edge(X,Y), (",
    );
    assert_snapshot!(renamed(&text, "arc"), @r#"
    #include "graph.lp".
    p(edge(1,2)) :- arc(X,Y), not -arc(Y,X).
    #show arc/2. #external arc(5,6).
    q :- arc(X,Y), (
    ---
    %*! arc(From, To) A road. *%
    arc(1,2). edge(3). #const n = 2.
    "#);
}

#[test]
fn a_constant_is_renamed_apart_from_namesakes() {
    assert_snapshot!(renamed(&with_graph("n. p(1..$0n, n(1)).\n#program s(n). q(n)."), "size"), @r#"
    #include "graph.lp".
    n. p(1..size, n(1)).
    #program s(n). q(n).
    ---
    %*! edge(From, To) A road. *%
    edge(1,2). edge(3). #const size = 2.
    "#);
    assert_eq!(renamed("p(t). #program s(t). q($0t).", "k"), "p(t). #program s(k). q(k).");
}

#[test]
fn a_variable_is_renamed_in_its_scope() {
    assert_eq!(
        renamed("p($0X) :- q(X), {r(X,Y)} 1. s(X) :- q(X).", "Z"),
        "p(Z) :- q(Z), {r(Z,Y)} 1. s(X) :- q(X)."
    );
    assert_eq!(renamed(":- {r($0X); s(Y); t(X)} 1.", "Y"), ":- {r(Y); s(Y); t(X)} 1.");
    assert_eq!(renamed("#minimize{$0X : p(X); X : q(X)}.", "W"), "#minimize{W : p(W); X : q(X)}.");
    assert_eq!(renamed("p($0X) :- q(X), r(", "Z"), "p(Z) :- q(Z), r(");
}

#[test]
fn a_clash_is_refused() {
    let refusals = [
        renamed("$0p(1). q(2).", "q"),
        renamed("$0p(1). -q(2).", "q"),
        renamed("$0p(1;1,2).", "q"),
        renamed("$0p(1).", "Q"),
        renamed("$0p(1).", "not"),
        renamed("p($0X) :- q(X), {r(Y)} 1.", "Y"),
        renamed("p($0X) :- q(X).", "_"),
        renamed("p($0a). q(b).", "b"),
        renamed("p($0a). #program s(t). q(a).", "t"),
    ];
    assert_snapshot!(refusals.join("\n"), @"
    refused: the program has q/1 already
    refused: the program has -q/1 already
    refused: p/1 shares its name with another arity in a pool
    refused: the name must start with a lower-case letter, and hold only ASCII letters, digits, _ and '
    refused: `not` is a keyword
    refused: the rule has a variable Y already
    refused: the name must start with an upper-case letter, and hold only ASCII letters, digits, _ and '
    refused: the program has a constant b already
    refused: the program has a constant t already
    ");
    assert_eq!(renamed("$0p(1). q(1,2).", "q"), "q(1). q(1,2).");
}

#[test]
fn suggestions_fit_the_place() {
    assert_eq!(suggested(&with_graph("p(Node) :- ed$0")), "edge(X1) edge(From,To) Node n not");
    assert_eq!(suggested(&with_graph("p(Node) :- edge(N$0, Other).")), "Node Other n");
    assert_eq!(suggested(&with_graph("#show e$0")), "edge/1 edge/2 n not");
    assert_eq!(suggested("far(Node) :- near(Node).\nf$0"), "far(Node)");
    assert!(suggested("p.\n#$0").starts_with("#const #defined"));
    assert!(suggested("p :- #$0").starts_with("#count"));
}

#[test]
fn nothing_is_suggested_in_comments_and_strings() {
    assert_eq!(suggested("edge(1). % ed$0"), "");
    assert_eq!(suggested("edge(1). p(\"ed$0\")."), "");
    assert_eq!(suggested("edge(1). %* ed$0 *%"), "");
}

#[test]
fn signature_help_follows_the_commas() {
    assert_eq!(helped(&with_graph("p :- edge($0")), "edge(X1) at 0");
    assert_eq!(helped(&with_graph("p :- edge(f(1,2), g($0")), "edge(From, To) at 1 A road.");
    assert_eq!(helped("q(A,B) :- r(A,B).\np :- q(1, $0)."), "q(A, B) at 1");
    assert_eq!(helped(&with_graph("p :- edge(1,2), $0")), "none");
    assert_eq!(helped("p :- unknown(1, $0"), "none");
}

#[test]
fn each_snippet_is_a_safe_statement_or_a_part_of_one() {
    let mut labels = Vec::new();
    for (before, typed, after) in [("", "c", ""), ("", "#", ""), (":- 2 < ", "#", ".")] {
        let fixture = Fixture::new(&format!("{before}{typed}$0"));
        for item in suggest::suggest(fixture.snapshot(), fixture.cursor).items {
            let suggest::SuggestionKind::Snippet(template) = item.kind else { continue };
            let mut pieces = template.split("${");
            let start = pieces.next().unwrap();
            let filled = pieces.map(|piece| piece[2..].replacen('}', "", 1)).join("");
            let filled = Fixture::new(&format!("{before}{start}{filled}{after}"));
            let faults = crate::ide::diagnostics::diagnostics(filled.snapshot());
            assert!(faults.is_empty(), "{template}: {faults:?}");
            labels.push(item.label);
        }
    }
    assert_snapshot!(labels.join("; "), @r"choice rule; choice of exactly one; weak constraint; #minimize { … }; #maximize { … }; #count { … }; #sum { … }; #min { … }; #max { … }");
}
