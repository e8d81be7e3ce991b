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
        (!delta.edges.is_empty(), delta.context)
    };
    assert_eq!(flags("p(X) :- q(X), X <= n."), (false, false));
    assert_eq!(flags("p(X) :- r(X), X <= n."), (true, false));
    assert_eq!(flags("p(X) :- r(X), X <= n+1."), (false, true));
}

#[test]
fn placeholders_are_declared_or_used_as_numbers_or_bounds() {
    let program = Program::from_text(
        "#const d = 1. #const s = x. p(1..n, s+1, -a, d). q :- b = 2, v(X), X = c, 1 {r} k. #program u(t). r(t-1).",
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

#[test]
fn a_constant_that_meets_an_integer_is_a_placeholder() {
    let listed = |text: &str| {
        let program = Program::from_text(text);
        let name = |(name, it): (_, super::Placeholder)| {
            format!("{name}{}", if it.is_missing { "?" } else { "" })
        };
        program.placeholders().into_iter().map(name).join(" ")
    };
    assert_eq!(listed(":- N = #count{X : p(X)}, N != k."), "k?");
    assert_eq!(listed("p(1..3). :- p(X), (X,a) = (k,b)."), "k?");
    assert_eq!(listed("p(X+1) :- X = k. q :- X = n, X != j, r(1..n)."), "j? k? n?");
    assert_eq!(listed("#sum{w,a : p} 1. #minimize{v@u,b : p}."), "u? v? w?");
    assert_eq!(listed("p(-a). #const mode = slow. q :- mode = fast."), "fast mode");
    assert_eq!(listed("holds(-loaded). p(1..3). :- p(X), X = -k. :- p(X), X < -j."), "j? k?");
    assert_eq!(listed("p(1;a). :- p(X), X = b. :- input(X), X != c."), "");
    assert_eq!(listed("#program step(t). p(t-1)."), "");
}

#[test]
fn an_edit_of_a_signature_reports_the_constants_that_it_changes() {
    let mut program = Program::from_text("p(a). :- p(X), X = k.");
    assert!(!program.retype("p(b). :- p(X), X = k.").context);
    assert!(program.retype("p(1). :- p(X), X = k.").context);
    assert!(program.retype("p(1). :- p(X), X = k. #defined p/1.").context);
}

#[test]
fn open_predicates_wait_for_facts() {
    let open = |text: &str| {
        let program = Program::from_text(text);
        let predicates = program.entries().map(|entry| entry.predicate);
        predicates.filter(|&it| program.is_open(it)).map(|it| it.name).sorted().join(" ")
    };
    assert_eq!(open("p(X) :- q(X). #defined r/1. r(1)."), "q r");
    assert_eq!(open("path(X,Y) :- edge(X,Y). edge(X,Y) :- edge(Y,X)."), "edge");
    assert_eq!(open("a :- b. b :- a. c :- a. c :- c, d. d :- c."), "a b");
    assert_eq!(open("{p(X) : p(X-1)}. q :- not q. r :- r : s. s."), "p");
    assert_eq!(open("p(X) :- p(X-1). #external p(0)."), "");
    assert_eq!(open("#include <incmode>. :- query(0)."), "");
}

#[test]
fn signatures_assume_nothing_of_open_predicates() {
    let is_integer = |text: &str| {
        let program =
            Program::from_text(&format!("reach(1). reach(Y) :- reach(X), edge(X,Y). {text}"));
        program.is_integer("reach/1".parse().unwrap(), 0)
    };
    assert!(is_integer("edge(1,2). edge(X,Y) :- edge(Y,X)."));
    assert!(!is_integer("edge(X,Y) :- edge(Y,X)."));
    assert!(!is_integer("edge(1,2). #defined edge/2."));
    assert!(!is_integer("edge(1,2). #defined reach/1."));
}

#[test]
fn chosen_predicates_rest_on_a_choice() {
    let program =
        Program::from_text("{a} :- d. b :- not a. x :- not y. y :- not x. e :- d, not f. f :- f.");
    let chosen = program.entries().map(|it| it.predicate).filter(|&it| program.is_chosen(it));
    assert_eq!(chosen.sorted().join(" "), "a/0 b/0 x/0 y/0");
}
