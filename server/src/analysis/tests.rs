use super::Analysis;
use crate::program::{FileId, Program};

/// All that diagnostics ask for.
fn results(analysis: &Analysis, program: &Program) -> String {
    let unsafe_variables = analysis.unsafe_variables(program).into_iter();
    let unsafe_variables: Vec<_> =
        unsafe_variables.map(|it| (program.locate(it.at, it.span), it.message)).collect();
    let cycles = analysis.cycles(program).into_iter();
    let cycles: Vec<_> = cycles.map(|it| (analysis.witness(program, &it, FileId(0)), it)).collect();
    let suspects = [false, true].map(|whole| analysis.suspects(program, whole));
    format!("{:#?}", (unsafe_variables, analysis.tightness(program), cycles, suspects))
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

#[test]
fn revised_results_equal_fresh_ones() {
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut program, mut analysis) = (Program::from_text(""), Analysis::default());
        let mut lines = Vec::new();
        for _ in 0..60 {
            let start = random.usize(..=lines.len());
            let end = lines.len().min(start + random.usize(..=lines.len() / 4));
            lines.splice(
                start..end,
                random.choice(STATEMENTS).copied().filter(|_| random.u8(..5) > 0),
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
