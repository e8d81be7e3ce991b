use itertools::Itertools;

use crate::analysis::{Analysis, CycleKind};
use crate::program::{FileId, Program};

/// For each cycle its kind and reason, the atoms of its witness, and what is never true.
fn check(text: &str) -> String {
    let (program, analysis) = (Program::from_text(text), Analysis::default());
    let cycles = analysis.cycles(&program).into_iter().map(|cycle| {
        let witness = analysis.witness(&program, &cycle, FileId(0));
        let steps = witness.expect("one file has all edges").steps;
        let atoms = steps.iter().take(4).map(|step| {
            let rest = &text[step.location.span.start as usize..];
            rest.split([' ', '.', '}']).next().unwrap_or(rest).trim_end_matches(',')
        });
        let never = cycle.never_true.iter().map(|it| format!("; never {it}")).join("");
        format!("{:?} at {}: {}{never}", cycle.kind, atoms.format(" "), cycle.reason)
    });
    cycles.format("\n").to_string()
}

#[track_caller]
fn check_kind(kind: CycleKind, texts: &[&str]) {
    for text in texts {
        let found = check(text);
        assert!(found.starts_with(&format!("{kind:?} ")), "{text}\n{found}");
    }
}

fn table(texts: &[&str]) -> String {
    texts.iter().map(|text| format!("{text}\n  {}", check(text))).join("\n")
}

#[test]
fn arguments_that_move_one_way() {
    check_kind(
        CycleKind::Harmless,
        &[
            "p(T+1) :- p(T), d(T).",
            "p(X) :- p(Y), d(X), X < Y.",
            "p(X) :- p(Y), d(X), not X >= Y.",
            "p(X) :- p(Y), d(X), Y <= X, X != Y.",
            "p(X) :- p(Y), X = Z+1, Z = Y.",
            "p(X) :- p(X-(1..2)), d(X).",
            "p(X) :- p(X-1;X-2), d(X).",
            "p(X+D) :- p(X), d(D), D > 0.",
            "p(2*X) :- p(X), 0 < X < 9.",
            "p(X) :- q(X). q(X) :- p(X-1), d(X).",
            "p(X,T) :- q(T,X). q(T,X) :- p(Y,T-1), d(X,T).",
            "p(X) :- p(Y), d(X), X = f(Y).",
            "p(X) :- p((X,_)).",
            "#program step(t). on(t) :- on(t-1).",
            "#program back(t). on(-t) :- on(-t+1).",
            "p(X) :- d(X), #count{Y : p(Y), Y < X} > 1.",
            "{p(X) : p(X-1), d(X)}.",
            "next(T,T+1) :- time(T). on(U) :- on(T), next(T,U).",
            "dir(l,-1;r,1). go(D,X+S) :- go(D,X), dir(D,S), cell(X).",
        ],
    );
}

#[test]
fn atoms_that_do_not_match() {
    check_kind(
        CycleKind::Harmless,
        &[
            "h(on(X),T) :- h(clear(X),T).",
            "h(X) :- c(X). c(on(X)) :- h(clear(X)).",
            "p(f(a)) :- p(-f(a)).",
            "p(X+1) :- p(f(Y)), d(X).",
            "cost(all,S) :- S = #sum{C,X : cost(X,C), X != all}.",
        ],
    );
}

#[test]
fn near_misses_are_not_harmless() {
    check_kind(
        CycleKind::Least,
        &[
            "p(X) :- p(X-1), d(X). p(X) :- p(X+1), d(X).",
            "p(X) :- p(Y), d(X), Y <= X.",
            "p(X) :- p(Y), d(X), not 0 <= X <= Y.",
            "p(X) :- p(X-(0..1)), d(X).",
            "p(X) :- p(X-1;X+1), d(X).",
            "p(2*X) :- p(X), X < 9.",
            "p(X) :- p(X+1073741824).",
            "p(X) :- p(Y), d(X), -X < -Y. p(X) :- p(Y), d(X), Y < X.",
            "p(X,Y) :- p(Y,X).",
            "p(X-1,Y) :- p(X,_), d(Y). p(X,Y-1) :- p(_,Y), d(X).",
            "#const n = 1. p(X) :- p(X-n), d(X).",
            "#const k = b. p(a) :- p(k).",
            "#program step(t). p(a) :- p(t).",
            "p(f(X)) :- p(X), d(X). p(X) :- p(f(X)).",
            "p(X) :- p(@f(X)), d(X).",
            "edge(1,2). reach(Y) :- reach(X), edge(X,Y).",
            "edge(a,b,1;b,c,2). dist(Y,D+W) :- dist(X,D), edge(X,Y,W).",
            "toll(b,1). dist(Y,D+W) :- dist(X,D), road(X,Y), toll(Y,W).",
            "len(e,1). dist(Y,D+W) :- dist(X,D), arc(E,X,Y), len(E,W).",
            "d(1..3). p(2*X) :- p(X), d(X).",
            "next(T,T+1) :- time(T). next(9,0). on(U) :- on(T), next(T,U).",
            "next(T,T+1) :- time(T). #defined next/2. on(U) :- on(T), next(T,U).",
            "next(T,T+1) :- time(T). #external next(9,0). on(U) :- on(T), next(T,U).",
            "p(X,Y) :- p(Y,Z), e(X,Y,Z). #program s(k). e(a,k,k) :- b.",
        ],
    );
    check_kind(CycleKind::Unresolved, &["{p(X) : d(X), X > 1} :- 1 {p(X) : X < 1; p(X) : d(X)}."]);
}

#[test]
fn aggregates() {
    check_kind(
        CycleKind::Harmless,
        &[
            "p :- #count{1 : p} <= 2.",
            "p :- #count{1 : p} = 0.",
            "p :- 2 > #max{1 : p}.",
            "p :- #min{1 : p} > 0.",
            "p :- #sum{1 : p} < 2.",
            "p :- #sum{-1 : p} > -2.",
            "p :- #sum{W : p, w(W), W >= 0} < 2.",
            "p :- #sum+{-1 : p} > 0.",
        ],
    );
    check_kind(
        CycleKind::Unresolved,
        &[
            "p :- 1 {p}.",
            "p :- #count{1 : p} != 0.",
            "p :- #count{1 : p} = 1.",
            "p :- #min{1 : p} < 2.",
            "p :- #sum{-1 : p} < 0.",
            "p :- #sum{-1 : p; 1 : q} = 0.",
            "p :- #sum{W : p, w(W)} < 2.",
        ],
    );
}

#[test]
fn reasons() {
    insta::assert_snapshot!(table(&[
        "holds(F,T) :- holds(F,T-1), time(T).",
        "p(X,Y) :- p(X-1,_), d(X,Y). p(X,Y) :- p(X,Y+1), d(Y).",
        "p(X,Y) :- p(Y,X-1), d(X).",
        "p(T) :- q(T-1), d(T). q(T) :- p(T-1), d(T).",
        "at(f(X,T)) :- at(f(_,T-1)), d(X,T).",
        "wrapped(neg(F)) :- wrapped(F), sub(F).",
        "p(b) :- p(a), q.",
        "p :- {p} 1, q.",
        "p :- not 1 {p}, q.",
        "p :- 1 {not p}, q.",
        "p :- q : p.",
        "reach(Y) :- reach(X), edge(X,Y).",
        "p :- p : q.",
        "{p} :- p, q.",
        "{p : p} :- q.",
        "p ; q :- p, r.",
        "{p}. p :- p.",
        "p ; q. p :- p.",
        "#external p. p :- p.",
        "p :- p. p :- not p.",
        "p(X) :- p(X-1), d(X). p(X) :- p(X",
    ]), @"
    holds(F,T) :- holds(F,T-1), time(T).
      Harmless at holds(F,T-1): argument 2 of holds/2 increases on every pass
    p(X,Y) :- p(X-1,_), d(X,Y). p(X,Y) :- p(X,Y+1), d(Y).
      Harmless at p(X-1,_): argument 1 of p/2 increases or argument 2 of p/2 decreases on every pass
    p(X,Y) :- p(Y,X-1), d(X).
      Harmless at p(Y,X-1): argument 1 of p/2 increases or argument 2 of p/2 increases on every pass
    p(T) :- q(T-1), d(T). q(T) :- p(T-1), d(T).
      Harmless at q(T-1) p(T-1): argument 1 of p/1 or q/1 increases on every pass
    at(f(X,T)) :- at(f(_,T-1)), d(X,T).
      Harmless at at(f(_,T-1)): part 2 of argument 1 of at/1 increases on every pass
    wrapped(neg(F)) :- wrapped(F), sub(F).
      Harmless at wrapped(F): argument 1 of wrapped/1 becomes a larger term on every pass
    p(b) :- p(a), q.
      Harmless at p(a): the atoms in its bodies do not match the heads that would close a loop
    p :- {p} 1, q.
      Harmless at p: it closes only through an aggregate that more true atoms cannot help to satisfy
    p :- not 1 {p}, q.
      Harmless at p: it closes only through a negated aggregate
    p :- 1 {not p}, q.
      Harmless at p: it closes only through a negated atom in an aggregate
    p :- q : p.
      Harmless at p: it closes only through the condition of a conditional literal
    reach(Y) :- reach(X), edge(X,Y).
      Least at reach(X): it recurses only through plain positive literals
    p :- p : q.
      Unresolved at p: the recursion passes through a conditional literal
    {p} :- p, q.
      Unresolved at p: the recursion passes through a choice rule
    {p : p} :- q.
      Unresolved at p: the recursion passes through the condition of a choice
    p ; q :- p, r.
      Unresolved at p: the recursion passes through a disjunction
    {p}. p :- p.
      Unresolved at p: p/0 is also derived by a choice rule
    p ; q. p :- p.
      Unresolved at p: p/0 is also derived by a disjunction
    #external p. p :- p.
      Unresolved at p: p/0 is also declared `#external`
    p :- p. p :- not p.
      Unresolved at p: p/0 also occurs under `not` in the cycle's own rules
    p(X) :- p(X-1), d(X). p(X) :- p(X
      Unresolved at p(X-1): one of its rules has a syntax error
    ");
}

#[test]
fn a_reason_names_what_it_rests_on() {
    insta::assert_snapshot!(table(&[
        "dir(l,-1;r,1). go(D,X+S) :- go(D,X), dir(D,S), cell(X).",
        "coin(a,1;b,2). sum(S+C) :- sum(S), coin(_,C), S < 9.",
        "next(T,T+1) :- time(T). odd(X,Y) :- d(X,Y), X != Y. on(U) :- on(T), odd(T,U), next(T,U).",
    ]), @"
    dir(l,-1;r,1). go(D,X+S) :- go(D,X), dir(D,S), cell(X).
      Harmless at go(D,X): by the table dir/2, argument 2 of go/2 keeps moving one way on every pass
    coin(a,1;b,2). sum(S+C) :- sum(S), coin(_,C), S < 9.
      Harmless at sum(S): by the table coin/2, argument 1 of sum/1 increases on every pass
    next(T,T+1) :- time(T). odd(X,Y) :- d(X,Y), X != Y. on(U) :- on(T), odd(T,U), next(T,U).
      Harmless at on(T): by the rules of next/2, argument 1 of on/1 increases on every pass
    ");
}

#[test]
fn an_instance_may_give_the_first_state() {
    for text in [
        "time(1..3). on(F,T) :- on(F,T-1), time(T).",
        "time(1..3). on(F,T) :- on(F,T-1), time(T). on(F,T) :- on(G,T), tied(F,G). tied(a,b).",
        "block(a). holds(free(B)) :- holds(top(B)), block(B).",
    ] {
        assert!(!check(text).contains("never"), "{text}");
    }
}

#[test]
fn witnesses_keep_to_real_loops() {
    insta::assert_snapshot!(table(&[
        "p(T) :- p(T-1), d(T). p(T) :- q(T). q(T) :- p(T).",
        "a :- b, x. b :- c. c :- a. c :- b.",
    ]), @"
    p(T) :- p(T-1), d(T). p(T) :- q(T). q(T) :- p(T).
      Least at q(T) p(T): it recurses only through plain positive literals
    a :- b, x. b :- c. c :- a. c :- b.
      Least at c b: it recurses only through plain positive literals
    ");
}

#[test]
fn loops_that_nothing_starts() {
    insta::assert_snapshot!(table(&[
        "lit :- powered. powered :- charged. charged :- lit.",
        "edge(1,2). reach(Y) :- reach(X), edge(X,Y).",
        "a. a :- b. b :- a, b.",
        "reach(Y) :- reach(X), edge(X,Y).",
        "edge(X,Y) :- edge(Y,X).",
        "a :- a. #defined a/0.",
        "a :- a. b :- ,.",
        "a :- {a} 1.",
    ]), @"
    lit :- powered. powered :- charged. charged :- lit.
      Least at powered charged lit: it recurses only through plain positive literals; never charged/0; never lit/0; never powered/0
    edge(1,2). reach(Y) :- reach(X), edge(X,Y).
      Least at reach(X): it recurses only through plain positive literals; never reach/1
    a. a :- b. b :- a, b.
      Least at b: it recurses only through plain positive literals; never b/0
    reach(Y) :- reach(X), edge(X,Y).
      Least at reach(X): it recurses only through plain positive literals
    edge(X,Y) :- edge(Y,X).
      Least at edge(Y,X): it recurses only through plain positive literals
    a :- a. #defined a/0.
      Least at a: it recurses only through plain positive literals
    a :- a. b :- ,.
      Least at a: it recurses only through plain positive literals
    a :- {a} 1.
      Harmless at a: it closes only through an aggregate that more true atoms cannot help to satisfy
    ");
}

#[test]
fn a_large_component_is_judged() {
    let ring = |last: &str| {
        let rules = (1..5_000).map(|i| format!("p{i}(X) :- p{}(X).\n", i - 1)).join("");
        format!("p0(X) :- p4999({last}), d(X).\n{rules}")
    };
    check_kind(CycleKind::Harmless, &[&ring("X-1")]);
    check_kind(CycleKind::Least, &[&ring("X")]);
}

#[test]
fn the_search_gives_up_on_too_many_variants() {
    let pools = |count| {
        let head = (0..count).map(|_| "X").join(",");
        format!("p({head}) :- p({}), d(X).", (0..count).map(|_| "(X-1;X-2)").join(","))
    };
    check_kind(CycleKind::Harmless, &[&pools(3)]);
    check_kind(CycleKind::Least, &[&pools(30)]);
}
