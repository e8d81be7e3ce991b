use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::diagnostics::{Diagnostic, diagnostics};
use crate::ide::fixes::fixes;

fn check(text: &str) -> String {
    let fixture = Fixture::new(text);
    let show = |it: Diagnostic| {
        let related =
            it.related.iter().map(|(at, message)| format!("\n  {}  {message}", fixture.show(*at)));
        let message =
            textwrap::fill(&format!("{:?} {}: {}", it.severity, it.code.name(), it.message), 88);
        format!("{}\n{message}{}", fixture.show(it.location), related.format(""))
    };
    diagnostics(fixture.snapshot()).into_iter().map(show).join("\n")
}

fn codes(text: &str) -> Vec<&'static str> {
    diagnostics(Fixture::new(text).snapshot()).iter().map(|it| it.code.name()).collect()
}

/// Also checks that each fix removes a diagnostic.
fn fixed(text: &str) -> String {
    let fixture = Fixture::new(text);
    let before = diagnostics(fixture.snapshot());
    let show = |fix: crate::ide::fixes::Fix| {
        let result = fixture.apply(&[fix.edit]);
        assert!(codes(&result).len() < before.len(), "{result}");
        format!("== {}\n{result}", fix.title)
    };
    before.iter().flat_map(|it| fixes(fixture.snapshot(), it)).map(show).join("\n")
}

const REACH: &str = "reach(Y) :- reach(X), edge(X,Y).";

#[test]
fn a_cycle_is_reported_once_in_each_file() {
    assert_snapshot!(check(r#"
        %- main.lp
        #include "other.lp".
        a(X) :- start(X).
        a(X) :- b(X).
        %- other.lp
        b(Y) :- a(X), edge(X,Y).
    "#), @r#"
    main.lp: a(X) :- «b»(X).
    Warning non-tight: positive cycle a/1 → b/1 → a/1: recursion is fine, but the formula
    leaves out that atoms cannot be true just because of each other
      other.lp: b(Y) :- «a»(X), edge(X,Y).  b/1 depends on a/1 here
    other.lp: b(Y) :- «a»(X), edge(X,Y).
    Warning non-tight: positive cycle b/1 → a/1 → b/1: recursion is fine, but the formula
    leaves out that atoms cannot be true just because of each other
      main.lp: a(X) :- «b»(X).  a/1 depends on b/1 here
    "#);
}

#[test]
fn a_long_cycle_is_named_by_its_start() {
    let ring = (0..20).map(|index| format!("p{index} :- p{}.", (index + 1) % 20)).join("\n");
    let found = diagnostics(Fixture::new(&format!("p0.\n{ring}")).snapshot());
    assert!(found[0].message.contains("p11/0 → … 8 more → p0/0:"), "{found:?}");
}

#[test]
fn each_kind_of_cycle_has_its_words() {
    assert_snapshot!(check("p(0).\np(T+1) :- p(T), T < 9."), @r"
    main.lp: p(T+1) :- «p»(T), T < 9.
    Hint locally-tight: the cycle p/1 → p/1 is harmless: argument 1 of p/1 increases on
    every pass, so no atom depends on itself
    ");
    assert_snapshot!(check("{a}.\np(1) :- a.\np(X) :- d(X), #count{Y : p(Y)} > 0."), @r"
    main.lp: p(X) :- d(X), #count{Y : «p»(Y)} > 0.
    Warning non-tight: positive cycle p/1 → p/1: recursion is fine, but the formula leaves
    out that atoms cannot be true just because of each other (the recursion passes through
    an aggregate)
    ");
    assert_snapshot!(check("a :- b.\nb :- a."), @r#"
    main.lp: «a» :- b.
    Warning never-true: a/0 and b/0 are false in every stable model: each rule needs an atom
    of the loop, and none starts it
    main.lp: a :- «b».
    Warning non-tight: positive cycle a/0 → b/0 → a/0: recursion is fine, but the formula
    leaves out that atoms cannot be true just because of each other
      main.lp: b :- «a».  b/0 depends on a/0 here
    "#);
}

#[test]
fn a_half_typed_rule_costs_only_itself() {
    assert_snapshot!(check("p(X) :- q(X\n\nr(Y) :- not q(Y)."), @"
    main.lp: p(X) :- q«(»X
    Error syntax: this `(` is not closed: `)` is missing
    main.lp: r(«Y») :- not q(Y).
    Error unsafe: `Y` is unsafe: no positive literal of the body binds it; a literal under
    `not` binds nothing
    ");
}

#[test]
fn a_half_typed_rule_brings_no_warning_about_its_cycle() {
    assert_eq!(codes("p(0).\np(T+1) :- p(T), T < 9.\np(T) :- q(T), ("), ["syntax"]);
}

#[test]
fn an_encoding_without_its_instance_is_quiet() {
    assert_eq!(codes("path(X,Y) :- edge(X,Y), open(X)."), [""; 0]);
}

#[test]
fn a_comment_allows_a_code_on_the_next_statement_only() {
    assert_eq!(
        codes(&format!("reach(1).\n% gringo-ls: allow(unsafe, non-tight)\n% Why.\n{REACH}")),
        [""; 0]
    );
    assert_eq!(codes(&format!("% gringo-ls: allow(non-tight)\nreach(1).\n{REACH}")), ["non-tight"]);
    assert_eq!(codes(&format!("reach(1). % gringo-ls: allow(non-tight)\n{REACH}")), ["non-tight"]);
    assert_eq!(codes(&format!("reach(1).\n% gringo-ls: allow(unsafe)\n{REACH}")), ["non-tight"]);
}

#[test]
fn the_configuration_sets_severities() {
    assert_snapshot!(check(r#"
        %- main.lp
        p(X) :- not q(X). a :- b. b :- a. {a}.
        %- gringo-ls.toml
        [severity]
        unsafe = "hint"
        non-tight = "off"
    "#), @"
    main.lp: p(«X») :- not q(X). a :- b. b :- a. {a}.
    Hint unsafe: `X` is unsafe: no positive literal of the body binds it; a literal under
    `not` binds nothing
    ");
}

#[test]
fn a_whole_program_has_no_inputs() {
    assert_snapshot!(check(r#"
        %- main.lp
        path(X,Y) :- edge(X,Y), open(X), free(Y). #defined free/1.
        %- instance.lp
        edge(1,2).
        %- gringo-ls.toml
        [[program]]
        files = ["*.lp"]
    "#), @"
    main.lp: path(X,Y) :- edge(X,Y), «open»(X), free(Y). #defined free/1.
    Warning undefined: no rule defines open/1, so it is always false
    ");
}

#[test]
fn fixes_add_the_period() {
    assert_snapshot!(fixed("p(1) % one\nq(2)."), @"
    == Add the period
    p(1). % one
    q(2).
    ");
}

#[test]
fn fixes_respell_or_declare() {
    assert_snapshot!(fixed("colour(red).\n% Paint.\npaint(C) :- color(C)."), @"
    == Change to colour
    colour(red).
    % Paint.
    paint(C) :- colour(C).
    == Add #defined color/1.
    colour(red).
    #defined color/1.
    % Paint.
    paint(C) :- color(C).
    ");
}

#[test]
fn fixes_allow_a_cycle() {
    assert_snapshot!(fixed(&format!("reach(1).\n  {REACH}")), @"
    == Allow this cycle
    reach(1).
      % gringo-ls: allow(non-tight)
      reach(Y) :- reach(X), edge(X,Y).
    ");
    assert_snapshot!(fixed(&format!("reach(1). {REACH}")), @"
    == Allow this cycle
    reach(1). 
    % gringo-ls: allow(non-tight)
    reach(Y) :- reach(X), edge(X,Y).
    ");
}

#[test]
fn a_fix_reaches_into_an_included_file() {
    let fixture = Fixture::new("%- main.lp\n#include \"a.lp\".\n%- a.lp\np(1)\n");
    let found = diagnostics(fixture.snapshot());
    assert_eq!(fixture.apply(&[fixes(fixture.snapshot(), &found[0]).remove(0).edit]), "p(1).");
}

#[test]
fn fixes_mend_slips() {
    for (text, mended) in [
        (":~ p(X) [X@1]", ":~ p(X). [X@1]"),
        ("even(X) :- n(X), X % 2 = 0.", "even(X) :- n(X), X \\ 2 = 0."),
        ("city(new-york).", "city(new_york)."),
        ("c(\"rome\"). :- c(rome).", "c(\"rome\"). :- c(\"rome\")."),
        ("h(closed(1)). :- h(clsed(B)).", "h(closed(1)). :- h(closed(B))."),
        (":- p(From), e(Form,1).", ":- p(From), e(From,1)."),
        ("#const size=3. p(1..sise).", "#const size=3. p(1..size)."),
        ("reach(1). raech(2). :- reach(X).", "reach(1). reach(2). :- reach(X)."),
        ("g(x,z) :- p(x,y), p(y,z).", "g(X,Z) :- p(X,Y), p(Y,Z)."),
        (":~ late(J). [1@2]", ":~ late(J). [1@2,J]"),
        ("#minimize{ C : cost(I,K,C) }.", "#minimize{ C,I,K : cost(I,K,C) }."),
        ("p(9..1).", "p(1..9)."),
        ("-p(1). #show -p.", "-p(1). #show -p/1."),
        ("a :- p(X) : q(X) , r.", "a :- p(X) : q(X) ; r."),
        ("a(2^N) :- p(N).", "a(2**N) :- p(N)."),
        (":- q(R,C), q(S,C).", ":- q(R,C), q(S,C), R != S."),
    ] {
        assert_eq!(fixed(text).lines().skip(1).collect_vec(), [mended]);
    }
}

#[test]
fn a_project_can_allow_ordinary_recursion_alone() {
    let allowed =
        |text| codes(&format!("%- main.lp\n{text}\n%- gringo-ls.toml\nallow-recursion = true"));
    assert_eq!(allowed(format!("reach(1).\n{REACH}")), [""; 0]);
    assert_eq!(allowed("p(1).\np(X) :- d(X), #count{Y : p(Y)} > 0.".into()), ["non-tight"]);
}

#[test]
fn a_hint_stays_one_whatever_its_code_is_set_to() {
    let text = "%- main.lp\nc(red). :- c(blue). :- c(f(1)).\n%- gringo-ls.toml\n[severity]\nunmatched = \"error\"";
    let found = diagnostics(Fixture::new(text).snapshot());
    assert_eq!(
        found.iter().map(|it| format!("{:?}", it.severity)).collect_vec(),
        ["Hint", "Error"]
    );
}
