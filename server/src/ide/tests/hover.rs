use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::Settings;
use crate::ide::hover::{Block, Hovers};
use crate::ide::support::results::Results;
use crate::syntax::ast::Predicate;

/// An answer set that has only atoms of `picked/1`.
struct Answer;

impl Results for Answer {
    fn atoms(&self, predicate: Predicate) -> Option<(String, Vec<String>)> {
        let atoms = (1..=40).map(|number| format!("picked({number})")).collect();
        (predicate.name == "picked").then(|| ("answer set 2".into(), atoms))
    }
}

fn check(text: &str) -> String {
    let fixture = Fixture::new(text);
    let block = |block: &Block| match block {
        Block::Prose(text) | Block::Title(text, _) => textwrap::fill(text, 88),
        Block::Quote(text) => textwrap::indent(text, "> "),
        Block::Formulas(text) | Block::Code(text) => textwrap::indent(text, "  "),
        Block::Links(_, targets) if targets.is_empty() => String::new(),
        Block::Links(lead, targets) => {
            format!("{lead} {}", targets.iter().map(|it| &it.0).join(", "))
        }
    };
    let write =
        &|all: &[Block]| all.iter().map(block).filter(|it| !it.trim().is_empty()).join("\n");
    let (snapshot, settings) = (fixture.snapshot(), Settings::default());
    let hover = Hovers { snapshot, settings, results: &Answer, write }.at(fixture.cursor);
    hover.map_or("none".into(), |hover| hover.text)
}

#[test]
fn a_predicate_has_the_rules_of_all_files() {
    assert_snapshot!(check(r#"
        %- main.lp
        #include "more.lp".
        % The nodes that some edge touches.
        % covered(X) :- old(X).
        covered(X) :- edge(X,Y).
        #show $0covered/1.
        %- more.lp
        covered(Y) :- edge(X,Y).
        covered(home). covered(work).
    "#), @r"
    `covered/1` · on no positive cycle
    > The nodes that some edge touches.
      ∀X (covered(X) ↔ X ∈ {home, work} ∨ edge(X, _) ∨ edge(_, X))
    Defined by 2 rules and 2 facts: main.lp:4, more.lp:1, more.lp:2
    ");
}

#[test]
fn a_choice_shows_its_bounds() {
    assert_snapshot!(check("1 { $0assign(N,C) : color(C) } 1 :- node(N)."), @r"
    `assign/2` · on no positive cycle
      ∀N, C (assign(N, C) → node(N) ∧ color(C))
    Its rules also demand:
      ∀N (node(N) → ∃!C (assign(N, C) ∧ color(C)))
    Defined by 1 rule: main.lp:1
    ");
}

#[test]
fn basic_and_choice_rules_read_as_must_and_may() {
    assert_snapshot!(check("p$0(X) :- q(X).\n{p(X)} :- r(X)."), @r"
    `p/1` · on no positive cycle
    It must hold if:
      ∀X (q(X) → p(X))
    It may hold only if:
      ∀X (p(X) → q(X) ∨ r(X))
    Defined by 2 rules: main.lp:1, main.lp:2
    ");
}

#[test]
fn an_input_says_so_first() {
    assert_snapshot!(check("%*! edge(From, To) A road. *%\np(X) :- $0edge(X,_)."), @r"
    `edge/2` · input: no rule defines it here
    > edge(From, To)
    > A road.
    ");
}

#[test]
fn a_half_typed_rule_makes_only_its_own_predicate_partial() {
    assert_snapshot!(check("p(1).\n$0p(X) :- q(X), \nq(2) :- r."), @r"
    `p/1` (partial) · on no positive cycle
      ∀X (p(X) ↔ X = 1 ∨ <a rule with an error>)
    A statement has a syntax error.
    Defined by 1 rule and 1 fact: main.lp:1, main.lp:2
    ");
    assert_snapshot!(check("p(X) :- q(X), (.\n$0q(2)."), @r"
    `q/1` · 1 fact
      ∀X (q(X) ↔ X = 2)
    Defined by 1 fact: main.lp:2
    ");
}

#[test]
fn a_missing_file_may_hold_more_rules() {
    assert_snapshot!(check("#include \"gone.lp\".\n$0p :- q."), @r"
    `p/0` (partial) · on no positive cycle
      p ↔ q
    A file of the program is not read, and may add rules.
    Defined by 1 rule: main.lp:2
    ");
}

#[test]
fn a_recursive_component_is_shown_together() {
    assert_snapshot!(check("
        $0red(X) :- start(X).
        red(Y) :- blue(X), edge(X,Y).
        blue(Y) :- red(X), edge(X,Y)."), @r"
    `red/1` · ordinary recursion
      ∀Y (red(Y) ↔ start(Y) ∨ ∃X (blue(X) ∧ edge(X, Y)))
    blue/1 and red/1 are the least relations that satisfy their definitions together.
      ∀Y (blue(Y) ↔ ∃X (red(X) ∧ edge(X, Y)))
    Defined by 2 rules: main.lp:1, main.lp:2
    ");
}

#[test]
fn other_cycles_say_what_they_mean_for_the_formula() {
    assert_snapshot!(check("holds(F,0) :- init(F).\n$0holds(F,T) :- holds(F,T-1), T = 1..9."), @r"
    `holds/2` · harmless recursion
      ∀F, T (holds(F, T) ↔ T = 0 ∧ init(F) ∨ holds(F, T - 1) ∧ 1 ≤ T ≤ 9)
    No atom of holds/2 depends on itself: argument 2 of holds/2 increases on every pass.
    Argument 2 is an integer from 0 to 9.
    Defined by 2 rules: main.lp:1, main.lp:2
    ");
    assert_snapshot!(check("{a}.\n$0p(1) :- a.\np(X) :- d(X), #count{Y : p(Y)} > 0."), @r"
    `p/1` · possible self-support
      ∀X (p(X) ↔ X = 1 ∧ a ∨ d(X) ∧ p(_))
    The completion may let atoms of p/1 support only each other, which no answer set does:
    the recursion passes through an aggregate.
    Defined by 2 rules: main.lp:2, main.lp:3
    ");
}

#[test]
fn a_huge_cycle_is_left_to_its_diagnostic() {
    let ring = (0..600).map(|index| format!("p{index} :- p{}.", (index + 1) % 600)).join("\n");
    assert!(check(&ring).contains("On a positive cycle of 600 predicates."));
}

#[test]
fn a_constraint_shows_its_formula() {
    assert_snapshot!(check("% One queen a row.\n$0:- queen(X,Y), queen(X,Z), Y != Z."), @"
    Constraint
    > One queen a row.
      ∀X, Y, Z (queen(X, Y) ∧ queen(X, Z) → Y = Z)
    ");
    assert_eq!(check("p $0:- q."), "none");
}

#[test]
fn a_variable_shows_its_scope_and_binder() {
    assert_snapshot!(check("p($0X) :- not r(X), q(X, 1)."), @"
    `X` is a global variable of its rule, bound by:
      q(X, 1)
    ");
    assert_snapshot!(check("p :- #count{$0Y : r(Y)} > 1."), @"
    `Y` is a local variable of its element or conditional literal, bound by:
      r(Y)
    ");
    assert_snapshot!(check("p($0X) :- not r(X)."), @"
    `X` is a global variable of its rule.
    `X` is unsafe: no positive literal of the body binds it; a literal under `not` binds
    nothing
    ");
    assert_snapshot!(check("p($0X) :- r(X, "), @"`X` is a variable of a statement with an error.");
}

#[test]
fn a_constant_shows_its_default() {
    assert_snapshot!(check(r#"
        %- main.lp
        #include "size.lp". p(1..$0n).
        %- size.lp
        % The side of the board.
        #const n = 8.
    "#), @"
    `n` is a placeholder, which `-c n=…` sets. Its default is:
      n = 8
    > The side of the board.
    Declared at size.lp:2
    ");
    assert_snapshot!(check("p($0red)."), @"`red` is a constant that stands for itself.");
    assert_snapshot!(check("#program step(t).\np($0t)."), @"
    `t` is a parameter of its part: each grounding gives it a value.
    Declared at main.lp:1
    ");
}

#[test]
fn an_atom_with_a_pattern_shows_its_own_case() {
    assert_snapshot!(check("
        holds(lit(L),T) :- switch(L,T).
        % A block rests where it was put.
        $0holds(on(X,Y),T) :- move(X,Y,T).
        holds(on(X,Y),T) :- holds(on(X,Y),T-1), not moved(X,T), time(T).
        holds(free(X),T) :- block(X), time(T), not covered(X,T)."), @r"
    `holds/2` · harmless recursion
    > A block rests where it was put.
    For `holds(on(_, _), _)`, one of 3 cases:
      ∀X, Y, T (holds(on(X, Y), T) ↔
        move(X, Y, T) ∨ holds(on(X, Y), T - 1) ∧ ¬moved(X, T) ∧ time(T))
    No atom of holds/2 depends on itself: argument 2 of holds/2 increases on every pass.
    Defined by 2 rules: main.lp:3, main.lp:4
    ");
}

#[test]
fn the_atoms_of_the_answer_set_are_counted_past_a_few() {
    assert_snapshot!(check("{ $0picked(1..40) }."), @r"
    `picked/1` · on no positive cycle
      ∀X (picked(X) → 1 ≤ X ≤ 40)
    In answer set 2: `picked(1)`, `picked(2)`, `picked(3)`, `picked(4)`, `picked(5)`,
    `picked(6)`, `picked(7)`, `picked(8)`, `picked(9)`, `picked(10)`, `picked(11)`,
    `picked(12)`, `picked(13)`, `picked(14)` and 26 more.
    Its argument is an integer from 1 to 40.
    Defined by 1 rule: main.lp:1
    ");
}

#[test]
fn a_long_definition_keeps_its_first_rules_and_counts_the_others() {
    let rule = |it| format!("ok(X) :- first_condition_{it}(X), second_condition_{it}(X).");
    assert_snapshot!(check(&(1..=24).map(rule).join("\n")).lines().tail(4).join("\n"), @r"
        ∨ first_condition_20(X) ∧ second_condition_20(X)
        ∨ first_condition_21(X) ∧ second_condition_21(X)
        ∨ … 3 more)
    Defined by 24 rules, first at main.lp:1, main.lp:2, main.lp:3, main.lp:4
    ");
}

#[test]
fn the_heading_of_a_section_is_no_documentation() {
    let quoted = |comment: &str| {
        let hover = check(&format!("%- a.lp\n{comment}\n$0p :- q."));
        hover.lines().filter_map(|line| line.strip_prefix("> ")).join("|")
    };
    for heading in [
        "% Generate",
        "% TEST PART:",
        "% 2. Auxiliary predicates",
        "%%% Moves %%%",
        "% --- Moves ---",
        "%%%%%%%%%%%%\n% Effects of actions\n%%%%%%%%%%%%",
        "% Moves\n% ----------",
        "%@ claim p -> q.",
        "% p(1).",
    ] {
        assert_eq!(quoted(heading), "", "{heading}");
    }
    assert_eq!(quoted("% Define\n% It holds with q."), "It holds with q.");
    assert_eq!(quoted("% ----------\n% Moves\n% ----------\n% Only with q"), "Only with q");
    assert_eq!(quoted("% Generate one colour for each node"), "Generate one colour for each node");
    assert_eq!(quoted("% Holds under all\n% constraints"), "Holds under all|constraints");
}
