use itertools::Itertools;

use super::{Analysis, Premise};
use crate::program::{FileId, Program};

/// All that diagnostics ask for.
fn results(analysis: &Analysis, program: &Program) -> String {
    let unsafe_variables = analysis.unsafe_variables(program).into_iter();
    let unsafe_variables: Vec<_> =
        unsafe_variables.map(|it| (program.locate(it.at, it.span), it.message)).collect();
    let cycles = analysis.cycles(program).into_iter();
    let cycles: Vec<_> = cycles.map(|it| (analysis.witness(program, &it, FileId(0)), it)).collect();
    let suspects = [false, true].map(|whole| analysis.suspects(program, whole));
    let findings = [Premise::Read, Premise::Whole].map(|known| {
        let located = analysis.findings(program, known).into_iter().map(|it| {
            let related = it.related.map(|(at, span, _)| program.locate(at, span));
            (program.locate(it.at, it.span), it.message, it.is_hint, related)
        });
        located.sorted().collect_vec()
    });
    format!("{:#?}", (unsafe_variables, analysis.tightness(program), cycles, suspects, findings))
}

const STATEMENTS: &[&str] = &[
    "on(T) :- on(T-1), time(T).",
    "on(T) :- lit(T).",
    "lit(T) :- on(T).",
    "lit(U) :- lit(T), next(T,U).",
    "next(T,T+1) :- time(T).",
    "next(3,0).",
    "nxet(1,2).",
    "#defined next/2.",
    "time(T) :- 1 <= T <= n.",
    "time(1,2).",
    "#const n = 3.",
    "p(a) :- p(k).",
    "q :- time(X), X < k.",
    "#program step(k).",
    "#program base.",
    "{a; on(1)} :- b.",
    "b :- a.",
    "a :- b.",
    "a.",
    "#defined a/0.",
    "on(X) :- lit(",
    "b :- not a",
];

/// Each has a finding that rests on others.
const SLIPS: &[&str] = &[
    "kind(closed(a);closed(b)).",
    "kind(1).",
    "kind(\"x\").",
    "holds(K,0) :- kind(K).",
    "holds(K,T+1) :- holds(K,T), not stop(T).",
    "kind(K) :- holds(K,_).",
    "copy(K) :- holds(K,_).",
    "copy(K) :- copy(K).",
    "copy(open(a)).",
    "{ stop(1) }.",
    "stop(2).",
    "a :- copy(clsed(B)).",
    "b(K+1) :- copy(K).",
    ":- holds(open(a),7).",
    "hodls(K,1) :- kind(K).",
    "#defined kind/1.",
    "holds(K,0) :- kind(",
    "#const closed = 1.",
    "#const size = width.",
    "#const size = 2.",
    "#const width = size.",
    "limit(sise).",
    "city(new-york).",
    "year(1..new).",
    "#show stop.",
    "#theory t { e { }; &b/0 : e, body }.",
    "#theory t { e { + : 1, unary }; &b/0 : e, any }.",
    "#theory u {",
    "&b{ +x }.",
    "#program step(a).",
    "#script (lua) #end.",
];

#[test]
fn revised_results_equal_fresh_ones() {
    for (seed, statements) in (0..30).cartesian_product([STATEMENTS, SLIPS]) {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut program, mut analysis) = (Program::from_text(""), Analysis::default());
        let mut lines = Vec::new();
        for _ in 0..60 {
            let start = random.usize(..=lines.len());
            let end = lines.len().min(start + random.usize(..=lines.len() / 6));
            lines.splice(
                start..end,
                random.choice(statements).copied().filter(|_| random.u8(..5) > 0),
            );
            let text = lines.join("\n");
            analysis.update(&program.retype(&text));
            if random.u8(..3) > 0 {
                let fresh = results(&Analysis::default(), &Program::from_text(&text));
                assert_eq!(results(&analysis, &program), fresh, "seed {seed}:\n{text}");
            }
        }
    }
}

/// The ring is too large for shapes, which are inferred again once an edit opens it.
#[test]
fn short_cuts_and_gaps_in_a_large_ring_are_noticed() {
    let chain = (1..210).map(|index| format!("p{index}(X) :- p{}(X).\n", index - 1)).join("");
    let bodies =
        ["p209(X)", "p209(X), p7(X)", "p209(X), d(X)", "p3(X)", "d(X)", "0 < { p209(X) }, d(X)"];
    let text = |body| format!("p0(a). d(b).\n{chain}p0(X) :- {body}.\nq(X+1) :- p100(X).");
    let (mut program, mut analysis) = (Program::from_text(&text(bodies[0])), Analysis::default());
    for [one, other] in bodies.into_iter().array_combinations() {
        for body in [one, other, one] {
            analysis.update(&program.retype(&text(body)));
            let fresh = results(&Analysis::default(), &Program::from_text(&text(body)));
            assert_eq!(results(&analysis, &program), fresh, "{one} and {other}");
        }
    }
}
