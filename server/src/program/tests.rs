use insta::assert_snapshot;
use itertools::Itertools;

use super::Program;

fn summary(program: &Program) -> String {
    let name = |id| program.entry_by_id(id).unwrap().predicate;
    let describe = |entry: &super::Entry| {
        let edges =
            entry.edges.iter().map(|edge| format!(" → {}", name(edge.target))).sorted().join("");
        let (rows, rules, uses) = (entry.fact_rows, entry.rules.len(), entry.uses.len());
        format!("{}: {rows} rows, {rules} rules, {uses} uses{edges}", entry.predicate)
    };
    program.entries().map(describe).sorted().join("\n")
}

#[test]
fn the_earliest_statements_come_in_order() {
    let program = Program::from_text("a. b. c. d. e.");
    let all: Vec<_> = program.statements().map(|(at, _)| at).collect();
    let shuffled = [3, 4, 1, 2, 0].map(|index| all[index]);
    for count in 0..=6 {
        assert_eq!(program.earliest(&shuffled, count), all[..count.min(5)]);
    }
}

#[test]
fn edges_lead_to_positive_literals_aggregates_and_own_conditions() {
    let text =
        "d(1;2). {p(X) : d(X); q : e} :- a, not b, not not c, #count{1 : not f} > 0, g : h, not i.";
    assert_snapshot!(summary(&Program::from_text(text)), @"
    a/0: 0 rows, 0 rules, 1 uses
    b/0: 0 rows, 0 rules, 1 uses
    c/0: 0 rows, 0 rules, 1 uses
    d/1: 2 rows, 0 rules, 1 uses
    e/0: 0 rows, 0 rules, 1 uses
    f/0: 0 rows, 0 rules, 1 uses
    g/0: 0 rows, 0 rules, 1 uses
    h/0: 0 rows, 0 rules, 1 uses
    i/0: 0 rows, 0 rules, 1 uses
    p/1: 0 rows, 1 rules, 0 uses → a/0 → d/1 → f/0 → g/0 → h/0
    q/0: 0 rows, 1 rules, 0 uses → a/0 → e/0 → f/0 → g/0 → h/0
    ");
}

#[test]
fn an_edited_index_equals_a_fresh_one() {
    let mut program = Program::from_text("");
    for text in
        ["p(1). q :- p(X).", "p(1). p(a). q :- p(X), r.", "p(a). q :- r", "p(a). q :- r(", ""]
    {
        program.retype(text);
        assert_eq!(summary(&program), summary(&Program::from_text(text)));
    }
}

#[test]
fn a_delta_reports_only_real_changes() {
    let mut program = Program::from_text("p(X) :- q(X), X < n.");
    let mut flags = |text| {
        let delta = program.retype(text);
        (delta.edges, delta.context)
    };
    assert_eq!(flags("p(X) :- q(X), X <= n."), (false, false));
    assert_eq!(flags("p(X) :- r(X), X <= n."), (true, false));
    assert_eq!(flags("p(X) :- r(X), X <= n+1."), (false, true));
}

#[test]
fn placeholders_are_declared_or_used_as_numbers_or_bounds() {
    let program = Program::from_text(
        "#const d = 1. #const s = x. p(1..n, s+1, -a, d). q :- b = 2, p(X), X = c, 1 {r} k. #program u(t). r(t-1).",
    );
    let kind = |name: &str| program.placeholder(name.into(), None).map(|it| it.is_integer);
    assert_eq!(["n", "k"].map(kind), [Some(true); 2]);
    assert_eq!(["d", "s", "b", "t"].map(kind), [Some(false); 4]);
    assert_eq!(["a", "c"].map(kind), [None; 2]);
}

#[test]
fn a_statement_belongs_to_the_last_part_before_it() {
    let program = Program::from_text("a. #program step(t). b. #program base. c.");
    let parts =
        program.statements().map(|(at, _)| program.part_of(at).map(|part| part.name.as_str()));
    assert_eq!(parts.collect_vec(), [None, None, Some("step"), Some("step"), None]);
}
