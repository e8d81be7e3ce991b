use itertools::Itertools;

use crate::analysis::{Analysis, Suspect, SuspectKind};
use crate::program::Program;

#[track_caller]
fn check(text: &str, whole: bool, expected: &str) {
    let show = |Suspect { predicate, kind }| match kind {
        SuspectKind::Spelling(other) => format!("{predicate} is spelled {other}"),
        SuspectKind::Arity(other) => format!("{predicate} has the arity of {other}"),
        SuspectKind::Undefined => predicate.to_string(),
    };
    let suspects = Analysis::default().suspects(&Program::from_text(text), whole);
    assert_eq!(suspects.into_iter().map(show).join(", "), expected, "{text}");
}

#[test]
fn slips_of_the_fingers() {
    for name in ["raech", "rech", "reeach", "reacg", "reaCh", "re_ach"] {
        let text = format!("reach(1). reach(Y) :- {name}(X), edge(X,Y).");
        check(&text, false, &format!("{name}/1 is spelled reach/1"));
    }
    check("raech(1). a :- reach(1), b. c :- reach(2).", false, "reach/1 is spelled raech/1");
    check("node(1). a :- ndoe(1), node(1). b :- ndoe(2).", false, "ndoe/1 is spelled node/1");
}

#[test]
fn names_that_differ_on_purpose() {
    let pairs = ["row low", "xpos ypos", "pos_x pos_y", "setA setB", "node1 node2", "node node'"];
    for (defined, used) in pairs.iter().filter_map(|pair| pair.split_once(' ')) {
        check(&format!("{defined}(1). a :- {used}(1)."), false, "");
    }
    check("step(1..N) :- steps(N).", false, "");
    check("node(1). a :- -node(1).", false, "");
}

#[test]
fn arities() {
    check("edge(1,2). a :- edge(1), b.", false, "edge/1 has the arity of edge/2");
    check("{p(X,Y)} :- q(X,Y). #show p/1.", false, "p/1 has the arity of p/2");
    check("e(1,2). p(1,1). p(X,Y) :- p(X), e(X,Y).", false, "p/1 has the arity of p/2");
}

#[test]
fn an_encoding_without_its_instance_is_quiet() {
    check("{color(V,C) : color(C)} = 1 :- vertex(V).", false, "");
    check("on(X,0) :- on(X). on(X,T+1) :- on(X,T), T < 9.", false, "");
    check("at(R,0) :- start(R). a :- at(1). b :- at(2).", false, "");
    check("at(R,C,0) :- start(R,C). a :- at(1). b :- at(1,2).", false, "");
}

#[test]
fn a_whole_program_defines_all_that_it_uses() {
    check("a :- b, not c. #external c.", true, "b/0");
    check("on(X,0) :- on(X), b.", true, "b/0, on/1 has the arity of on/2");
    check("#include <incmode>. :- query(1).", true, "");
}

#[test]
fn defined_silences() {
    check("edge(1,2). a :- edge(1). #defined edge/1.", false, "");
    check("a :- b. #defined b/0.", true, "");
}

#[test]
fn a_broken_statement_raises_no_suspicion() {
    check("edge(1,2 :- b. a :- edge(1).", true, "");
    check("edge(1,2). a :- edg(1,2)", true, "");
    check("nodes(1) :- ,. a :- node(1).", false, "");
    check("a :- b. p(1 b.", true, "");
}
