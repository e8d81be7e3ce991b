use itertools::Itertools;

use super::argument_shapes;
use crate::program::Program;

/// The arguments of `p/2`.
fn check(text: &str) -> String {
    let shapes = argument_shapes(&Program::from_text(text), "p/2".parse().unwrap());
    shapes.iter().map(|it| it.as_deref().unwrap_or("?")).join(" | ")
}

#[test]
fn shapes_are_said_in_words() {
    for (text, words) in [
        ("p(1..9,red). p(3,green).", "an integer from 1 to 9 | `green` or `red`"),
        ("p(0..n,\"a\"). p(0,\"`\").", "an integer from 0 up | a string such as `\"a\"`"),
        ("p(on(a,b),(1,)). p(7,(1,2)).", "`7` or `on(_,_)` | `(_,)` or `(_,_)`"),
        ("q(f(a);f(b);g(c)). r(b;c). p(X,Y+1) :- q(f(X)), r(X), s(Y).", "`b` | an integer"),
        ("p(N,X) :- N = #count{Y : q(Y)}, X = (a;b).", "an integer | `a` or `b`"),
        ("p(a,0). p(s(X),T+1) :- p(X,T), T < 9.", "`a` or `s(_)` | an integer"),
        ("q(a). { p(X,X) : q(X) }.", "`a` | `a`"),
    ] {
        assert_eq!(check(text), words, "{text}");
    }
}

#[test]
fn nothing_is_assumed_about_what_comes_from_elsewhere() {
    for text in [
        "q :- p(1,2).",
        "p(1,2). #defined p/2.",
        "p(X,Y) :- q(X,Y). p(1,2).",
        "p(a,T+1) :- p(a,T).",
        "#const c = a. p(c,@f(1)).",
        "#program step(t). p(t,t).",
        "p(1,2). p(X,Y) :- (",
    ] {
        assert_eq!(check(text), "? | ?", "{text}");
    }
}

#[test]
fn functions_that_multiply_are_cut_off() {
    let rules = (0..60).map(|index| format!("p(f{index}(X,X,X),1) :- p(X,_).")).join(" ");
    assert_eq!(check(&format!("p(a,1). {rules}")), "? | `1`");
}
