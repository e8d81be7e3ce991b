use itertools::Itertools;

use super::Premise;
use crate::analysis::Analysis;
use crate::program::Program;

/// Each finding as its code and the text that it marks. A hint has a `?` after its code.
fn marks(text: &str, known: Premise) -> String {
    let program = Program::from_text(text);
    assert_eq!(program.faulty().count(), 0, "{text}");
    let found = Analysis::default().findings(&program, known).into_iter();
    let found = found.map(|it| (program.locate(it.at, it.span).span, it.code.name(), it.is_hint));
    let show = |(span, code, is_hint): (crate::syntax::Span, _, _)| {
        format!("{code}{} {}", if is_hint { "?" } else { "" }, &text[span.range()])
    };
    found.sorted().map(show).join(", ")
}

/// Each line is a program, then `=>` and its marks unless it is quiet.
#[track_caller]
fn check(known: Premise, cases: &str) {
    for line in cases.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (text, expected) = line.split_once(" => ").unwrap_or((line, ""));
        assert_eq!(marks(text, known), expected, "{text}");
    }
}

#[test]
fn constants_and_theories() {
    check(
        Premise::Read,
        "
        #const n=1. #const n=1. => redefined-constant n
        #const n=1. #const n=2. #const n=3. [override] => redefined-constant n
        #const n=3. [override] #const n=1. #const n=2.
        #const a=f(b). #const b=-c. #const c=a. => cyclic-constant a
        #const a=f(a).
        &diff{ x - y } <= 1.
        #theory t { e { - : 1, unary }; &b/0 : e, any }. &b{ -x; f(- 1) }. &b{ x - y }. => theory -
        #theory t { e { }; e { }; &b/0 : e, head }. :- &b{ }. &c{ }. => theory e, theory b, theory c
    ",
    );
}

#[test]
fn operations_without_a_value() {
    check(
        Premise::Read,
        r#"
        p(X/0) :- q(X). p(X\(1-1)) :- q(X). => no-value X/0, no-value X\(1-1)
        p(1.."a";|f(1)|;-"a";-a;-f(1)). => no-value 1.."a", no-value |f(1)|, no-value -"a"
        w(1;"12"). h(W/2) :- w(W). => no-value W/2
        w(1;"12"). n(1). h(W/2) :- w(W), n(W).
        c(red;green). d(f(C)) :- c(C). e(C+1) :- d(f(C)). => no-value C+1
        size(n). last(N-1) :- size(N).
        c(x-ray;f(san-jose-north)). => no-value x-ray, no-value san-jose-north
        span(last-first). t(first..last). d(n-k). e(width - height).
        #const d = 0. #const e = none. p(1/d,e+1).
        #program step(t). p(t-1).
    "#,
    );
}

#[test]
fn a_whole_program_waits_for_nothing() {
    check(
        Premise::Whole,
        "
        row(1..n). sign(-n). => no-value 1..n
        size(n). last(N-1) :- size(N). => no-value N-1
        #const e = none. p(e+1). => no-value e+1
        #const n = 3. row(1..n). #program step(t). p(t-1).
        age(1..3). :- age(n). => unmatched n
        c(red). :- c(blue). => unmatched blue
    ",
    );
    check(Premise::None, "#const size = 3. p(sise). h(closed(1)). :- h(clsed(1)).");
}

#[test]
fn tuples() {
    check(
        Premise::Read,
        "
        :- #sum{ f(X) : p(X); : q } > 1. => ignored-tuple f(X), ignored-tuple q
        :- #sum+{ -1 : p } > 1. :- #count{ f(1) : p } > 1. => ignored-tuple -1
        i(pen;ink;pad). #minimize{ I,C : i(I), cost(I,C) }. => ignored-tuple I
        #heuristic a. [1@-1,sign] #heuristic a. [1,sing] => ignored-tuple -1, ignored-tuple sing
        w(a,1;b,\"2\"). :~ w(I,W), on. [W,I] => ignored-tuple W
        :~ a. [penalty@level]
        :- n(X), #max{ X : p(X) } > 1. => global-in-tuple X
        :- n(X), #sum{ X,Y : p(Y) } > 1. => global-in-tuple? X
        :- n(X), #count{ Y : p(X,Y) } > 1, { p(X) } > 0.
        :~ late(J). [1] #maximize{ V : cost(_,V) }. => merged-tuples 1, merged-tuples V
        :- #sum{ 3 : a; 3 : b } > 4. => merged-tuples 3
        #minimize{ W,X : on(X,Y), c(X,Y,W); C : total(C); X : p(X), e(X,Y) }.
        :- #sum{ N : m(R,N) } != 9. :- m(R,N), m(S,N), R != S.
    ",
    );
}

#[test]
fn atoms_that_match_nothing() {
    check(
        Premise::Read,
        r#"
        c("rome"). :- c(rome). :- c("Rome"), in. => unmatched rome, unmatched "Rome"
        a(1..3). :- a("2"). => unmatched "2"
        h(on(X,Y)) :- in(X,Y). :- h(on(a)). :- h(off(a)). => unmatched on(a)
        h(on(a,b)). :- not h(off(_)). => unmatched off(_)
        { h(a,1) }. { h(b,2) }. :- h(a,2). => unmatched h(a,2)
        c(red). :- c(blue). => unmatched? blue
        a(1..3). :- a(n).
        h(closed(1)). #defined h/1. :- h(clsed(1)).
        h(closed(1)). h(F) :- init(F). :- h(clsed(1)).
        t(1). h(f,T+1) :- h(f,T), t(T). :- h(g,0).
    "#,
    );
}

#[test]
fn endless_grounding() {
    check(
        Premise::Read,
        "
        p(T) :- p(T-1). => endless T-1
        n(M) :- n(N), M = N+1, N > 0. => endless N+1
        nat(s(X)) :- nat(X). => endless s(X)
        b(T+1) :- a(T). a(T) :- b(T). => endless T+1
        h(c(N-1),a) :- h(c(N),a). => endless N-1
        h(F,T+1) :- h(F,T), not -h(F,T+1). => endless T+1
        { go(1) }. at(T+1) :- at(T), not go(T). => endless T+1
        d(Y,D+W) :- d(X,D), e(X,Y,W). e(X,Y,W) :- e(Y,X,W). => endless D+W
        d(Y,D+1) :- d(X,D), e(X,Y). e(1,2;2,1). => endless D+1
        d(Y,D+1) :- d(X,D), e(X,Y). e(1,2;2,3).
        stop(5). at(T+1) :- at(T), not stop(T).
        c(T-1) :- c(T), T > 0. d(T+1) :- d(T), T != 9. e(T+1) :- e(T), time(T).
        b(T+1) :- a(T). a(T-1) :- b(T).
        g(b,N+1) :- g(a,N). k(X+1,Y-1) :- k(X,Y), Y > 0.
        s(-D,X+D) :- s(D,X).
    ",
    );
}

#[test]
fn spellings() {
    check(
        Premise::Read,
        "
        :- p(Item), q(Itme), Item > 0. => misspelled-variable Itme
        :- p(Item), size(Items), e(Cost,Cast), f(NodeA), g(NodeB), h(_Itme).
        #const size = 3. p(sise). => misspelled-constant sise
        #const steps = 3. kind(step).
        #const steps = 3. t(1..step). => misspelled-constant step
        node(1). nodes(5). :- node(X).
        reach(1). :- reach(X). raech(2). #show raech/1.
        g(x,z) :- parent(x,y), parent(y,z). => lower-case-variable x
        e(a,b). r(X,y) :- e(X,y). => lower-case-variable y
        axis(x;y). both(x,y) :- axis(x), axis(y).
        cell(1..n,1..m). goal(n,m) :- cell(n,m).
    ",
    );
}

#[test]
fn rules_that_never_apply() {
    check(
        Premise::Read,
        "
        a :- p(X), not p(X). => never-applies not p(X)
        a :- p(X,Y,Z), X < Y, Y < Z, Z <= X. => never-applies Z <= X
        a :- X = 1..3, X > 5. b :- p(X), 3 < X < 4. => never-applies? X > 5, never-applies? 3 < X < 4
        a :- p(X), X = red, X = blue. => never-applies X = blue
        { a : p(X), X = 1, not X = 1 }. => never-applies? not X = 1
        a :- p(X), X < n, X > m, X != k, X < X+1, 1 = 2.
        a :- p(1..2), not p(1..2), q(X), X = (1;2), X = (2;3).
    ",
    );
}

#[test]
fn other_slips() {
    check(Premise::Read, "
        p(2**32;-2147483649;0x1FFFFFFFF). => overflow 2**32, overflow -2147483649, overflow 0x1FFFFFFFF
        p(2**31-1;-2147483648;0xFFFFFFFF).
        p(3..1;1..1;n..1). => empty-interval 3..1
        -p(1). #show -p. #show q. #show p : a. => missing-arity -p
        a :- p(X) : q(X), r(Y). => swallowed-literal r(Y)
        a :- p(X) : q(X,Y), r(Y). a :- p(X) : q(X), mode = 1. a :- p(X) : q(X), r; s.
        d(X^2+Y^2) :- p(X,Y). => xor-power ^, xor-power ^
        d(X^1;X^Y) :- p(X,Y). e((X^2)&1) :- p(X,_).
        :- q(X,Y), q(U,V), |X-U| = |Y-V|. => missing-inequality q(U,V)
        :- c(X,C), c(X,D), color(C), color(D). => missing-inequality c(X,D)
        :- q(X,Y), q(Y,X). :- e(X,Y), c(X,C), c(Y,C). :- at(X,T), at(Y,T), robot(X), box(Y).
    ");
}

#[test]
fn comparisons_that_mean_something_else() {
    check(
        Premise::Read,
        "
        w(D) :- d(D), D != (sat;sun). => unequal-to-pool D != (sat;sun)
        w(D) :- d(D), not D = 1..n. => unequal-to-pool not D = 1..n
        { w(D) : d(D), f(1;2) != D }. => unequal-to-pool f(1;2) != D
        w(D) :- d(D), D = (sat;sun), D != 1..1. D != 1..3 :- d(D).
        e(X) :- n(X), mod(X,2) = 0, abs(X-1) < X. => operator-name mod(X,2), operator-name abs(X-1)
        e(T) :- n(X), T = mod(X,2), div(X,1) < div(X,2).
    ",
    );
}

#[test]
fn rules_that_choose_or_derive_nothing() {
    check(
        Premise::Read,
        "
        1 { t(X) : b(X) } 2 :- s(X). => choice-of-one 1 { t(X) : b(X) } 2
        { t(X,Y) } = 1 :- s(X), b(Y). => choice-of-one { t(X,Y) } = 1
        0 { t(X) } 1 :- s(X). { t(X) : b(X) } :- s(X). { t(X) } = N :- s(X,N).
        1 { t(X); u(X) } 1 :- s(X). 1 { t(X,1..3) } 1 :- s(X). 1 { t(X,Y) : b(Y) } 1 :- s(X).
        s(Y) :- s(Y), a(X,Y). => self-support s(Y)
        { s(Y) } :- a(Y), s(Y). => self-support s(Y)
        s(Y) :- s(X), a(X,Y). s(X) :- s(X). s(1..2) :- s(1..2), b. s(X) :- a(X,X), not s(X).
    ",
    );
}

#[test]
fn values_and_arities_that_stand_alone() {
    check(
        Premise::Read,
        "
        meal(soup;salad). eats(bob,sallad). :- eats(P,M), not meal(M). => misspelled-value sallad
        h(closed(B)) :- a(B). h(clsed(B)) :- b(B). :- h(closed(1)). => misspelled-value clsed
        name(anna;anne). likes(anna,bob). :- likes(P,Q), not name(P).
        tree(pine). color(pink). :- tree(X), color(Y), a.
        e(1,2). e(2,3). e(3,4,5). :- e(X,X). => unused-arity e
        r(1). r(X,Y) :- r(X), e(X,Y). :- not r(2). => unused-arity r
        c(a,1). c(S) :- S = #sum{ W,X : c(X,W) }.
        c(red;blue). { c(N,C) } :- n(N), c(C).
        c(1). ab(d1(X)) :- c(X). l(X) :- c(X), not ab(d2(X)), not ab(d3).
    ",
    );
}

#[test]
fn steps_that_look_ahead() {
    check(
        Premise::Read,
        "
        #include <incmode>. #program step(t). { go(t) }. :- go(t), go(t+1). => later-step go
        #include <incmode>. #program step(t). { go(t+1) }. :- go(t), go(t+1).
        #include <incmode>. #program step(t). #external go(t+1). { go(t) }. :- go(t), go(t+1).
        #include <incmode>. next(1..9). #program step(t). { go(t) } :- next(t+1).
    ",
    );
}
