use itertools::Itertools;

use crate::analysis::{Analysis, binder};
use crate::program::Program;
use crate::syntax::Span;

/// The messages for a program, one a line.
fn check(text: &str) -> String {
    let (program, analysis) = (Program::from_text(text), Analysis::default());
    let messages = analysis.unsafe_as_written(&program).into_iter().map(|it| it.message);
    messages.chain(analysis.over_limit(&program).iter().map(|_| "limit".into())).join("\n")
}

#[test]
fn safe_rules() {
    for text in [
        "p(X) :- q(X), not r(X,_).",
        "p(X) :- q(2*X+1).",
        "p(X) :- q(f(-X)).",
        "p(Y) :- q(X), f(Y) = X.",
        "p(X) :- 1 < X < 4.",
        "p(X) :- 3 < X < 1.",
        "p(X,Y) :- 0 < X < Y, Y < 9.",
        "p(X) :- 1 = 2*Z, X < 1.",
        "p(X) :- X > X, X = X*X.",
        "p(X) :- q(Y), Y > Y, |X| = X+1.",
        "#const n = 3. p(X) :- 1 <= X <= n.",
        "p(X) :- q(1/0).",
        "p(N) :- N = #count{X : q(X)}.",
        "{p(X) : q(X)} = 1.",
        "p :- q(X) : r(X).",
        "#heuristic p(X). [X,level]",
        "p(X) :- q(X",
    ] {
        assert_eq!(check(text), "", "{text}");
    }
}

#[test]
fn unsafe_rules_say_why() {
    let cases = [
        "p(X).",
        "p(_) :- q.",
        "p :- not q(X).",
        "p :- not -q(_).",
        "p(X) :- X > 1.",
        "p(X) :- -1 = 2*Z, X < 1.",
        "p(X) :- 1 <= X <= n.",
        "p(X) :- q(X*X).",
        "p(Y) :- q(|X|), Y = X.",
        "p(X) :- #count{1 : q(X)} > 0.",
        "p :- #sum{W : q} > 0.",
        "p(X) :- X = #count{Y : q(X,Y)}.",
        "p(X) :- q(X;1).",
        "#external p(X).",
    ];
    insta::assert_snapshot!(cases.map(|text| format!("{text}\n  {}", check(text))).join("\n"), @"
    p(X).
      `X` is unsafe: no positive literal of the body binds it
    p(_) :- q.
      `_` is unsafe: each `_` is a new variable, and nothing binds this one
    p :- not q(X).
      `X` is unsafe: no positive literal of the body binds it; a literal under `not` binds nothing
    p :- not -q(_).
      `_` is unsafe: under `not` it is allowed only outside arithmetic and classical negation
    p(X) :- X > 1.
      `X` is unsafe: no positive literal of the body binds it; comparisons bind it only with `=`, or between two fixed integers
    p(X) :- -1 = 2*Z, X < 1.
      `X` is unsafe: no positive literal of the body binds it; comparisons bind it only with `=`, or between two fixed integers
    p(X) :- 1 <= X <= n.
      `X` is unsafe: its bounds are not known to be integers; `n` needs a `#const` or a value in gringo-ls.toml
    p(X) :- q(X*X).
      `X` is unsafe: clingo does not solve `X*X` for it, and nothing else binds it
    p(Y) :- q(|X|), Y = X.
      `X` is unsafe: clingo does not solve `|X|` for it, and nothing else binds it
    p(X) :- #count{1 : q(X)} > 0.
      `X` is unsafe: it is global, so an aggregate element or a condition cannot bind it
    p :- #sum{W : q} > 0.
      `W` is unsafe: it is local, and no positive literal of its condition binds it
    p(X) :- X = #count{Y : q(X,Y)}.
      `X` is unsafe: it is global, so an aggregate element or a condition cannot bind it
    p(X) :- q(X;1).
      `X` is unsafe: some alternative of a pool or a negated chain leaves it unbound
    #external p(X).
      `X` is unsafe: no positive literal of the body binds it
    ");
}

#[test]
fn constants_without_a_value_are_integers_in_an_open_program() {
    let count = |text| Analysis::default().unsafe_variables(&Program::from_text(text)).len();
    assert_eq!(count("p(X) :- 1 <= X <= n."), 0);
    assert_eq!(count("cell(X,Y) :- X = 0..n-1."), 1);
    assert_eq!(check("cell(X,Y) :- X = 0..n-1."), "");
}

#[test]
fn pools_do_not_blow_up() {
    let pools = |pool: fn(usize) -> String| (0..30).map(pool).join(", ");
    assert_eq!(check(&format!("p(X) :- d(X), {}.", pools(|i| format!("q({i};X)")))), "");
    assert_eq!(check(&format!("p(X) :- d(X+1), {}.", pools(|i| format!("q({i};a)")))), "");
    assert_eq!(check(&format!("p :- {}.", pools(|i| format!("q(X{i};Y{i})")))), "limit");
}

/// What binds the last `X` of a rule.
fn check_binder(text: &str) -> Option<&str> {
    let program = Program::from_text(text);
    let (at, _) = program.statements().next()?;
    let start = text.rfind('X')?;
    Some(&text[binder(&program, at, Span::new(start, start + 1))?.range()])
}

#[test]
fn binders() {
    assert_eq!(check_binder("p :- X = Y, q(X,Y), not r(X)."), Some("q(X,Y)"));
    assert_eq!(check_binder("p :- q(Y), X = Y+1."), Some("X = Y+1"));
    assert_eq!(check_binder("p :- 1 < X < 4."), Some("1 < X < 4"));
    assert_eq!(check_binder("p :- 1 {a : q(X)}, 1 {b : r(X)}."), Some("r(X)"));
    assert_eq!(check_binder("p :- not q(X)."), None);
}
