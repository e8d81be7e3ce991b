use itertools::Itertools;

use crate::program::Program;

/// The late reads of a statement, in a program whose steps add `on(t)` and `at(f(a,t))`.
fn late(part: &str, statement: &str) -> String {
    let steps = "#include <incmode>. #program step(t). on(t). at(f(a,t)).";
    let program = Program::from_text(&format!("{steps} #program {part}. {statement}"));
    let (at, _) = program.statements().last().unwrap();
    program.late_reads(at).iter().map(|read| read.predicate).join(" ")
}

#[test]
fn a_statement_may_look_at_the_past() {
    for (part, statement) in [
        ("base", ":- on(0), on(-1..0), query(0), at(g(_)), at(f(b,_)), on(a)."),
        ("base", ":- on(T), T < 1."),
        ("step(k)", ":- on(k), not on(k-1), on(1), at(f(_,k)), on(0;1..k)."),
        ("step(t)", ":- on(T+1), T < U, U = t."),
        ("step(t)", ":- #count{T : on(T), T <= t} > 1; on(T) : T = 1..t."),
        ("check(t)", ":- query(t), on(_)."),
        ("check(t)", "#external query(t)."),
    ] {
        assert_eq!(late(part, statement), "", "{statement}");
    }
}

#[test]
fn what_a_later_step_may_add_is_missed() {
    for (part, statement, missed) in [
        ("base", ":- on(T), T > 1.", "on/1"),
        ("base", ":- on(n), p(1..n).", "on/1"),
        ("base", "{on(1)}.", "on/1"),
        ("check(t)", ":- on(1), query(t+1).", "on/1 query/1"),
        ("check(t)", ":- not query(t), at(_).", "at/1"),
        ("step(t)", ":- on(t;t+1).", "on/1"),
        ("step(t)", ":- on(T), not T < t.", "on/1"),
        ("step(t)", ":- #count{T : on(T); T : p(T), T < t} > 1.", "on/1"),
        ("step(t)", "done :- on(t), query(t).", "done/0"),
    ] {
        assert_eq!(late(part, statement), missed, "{statement}");
    }
}

#[test]
fn the_horizon_takes_a_free_name() {
    let horizon = |text| Program::from_text(text).horizon().map(|name| name.as_str());
    assert_eq!(horizon("p(h). #program other(t)."), None);
    assert_eq!(horizon("#include <incmode>. h. p(h(1))."), Some("h"));
    assert_eq!(horizon("block(h). #program check(t)."), Some("horizon"));
    assert_eq!(horizon("#include <incmode>. #const h = 1. p(1..horizon)."), Some("horizon'"));
}

#[test]
fn a_script_or_a_constant_can_upset_incmode() {
    let rules = |text| Program::from_text(&format!("#include <incmode>. {text}")).is_incremental();
    assert!(rules("#script (python)\ndef domain(): pass\n#end. #program step(t)."));
    assert!(!rules("#script (python)\ndef main(control): pass\n#end."));
    assert!(!rules("#const t = 5. #program step(t)."));
}
