//! The specification, the constraints, the graph and the formula to copy.

use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::specification::{Specification, render};
use crate::ide::{Cancel, Settings, conditions, formula, graph};
use crate::logic::{Level, Notation};

const PROGRAM: &str = r#"
    %- main.lp
    #include "reach.lp".
    { $0open(X) } 1 :- door(X).
    -open(back).
    % Every room is reached.
    :- room(X), not reach(X).
    :- open(X), (
    %- reach.lp
    reach(hall).
    reach(Y) :- reach(X), open(Y).
"#;

#[test]
fn the_specification_has_an_anchor_for_each_entry() {
    let fixture = Fixture::new(PROGRAM);
    let rendered = render(
        &Specification::of(fixture.snapshot(), Level::Integer, &Cancel::default()),
        Notation::Unicode,
    );
    assert_snapshot!(rendered.text, @r"
    % Inputs, which no rule defines here:
    %   door/1
    %   room/1

    % open/1
    ∀X (open(X) → door(X))

    % -open/1
    ∀X (-open(X) ↔ X = back)

    % reach/1
    ∀Y (reach(Y) ↔ Y = hall ∨ ∃X reach(X) ∧ open(Y))

    % Bounds at main.lp:2
    ∀X (door(X) → #count{1 : open(X)} ≤ 1)

    % Consistency of -open/1 at main.lp:3
    ∀X (-open(X) → ¬open(X))

    % Constraint at main.lp:5: Every room is reached.
    ∀X (room(X) → reach(X))

    % Constraint at main.lp:6 (partial)
    <a constraint with an error>
    % A statement has a syntax error.

    % reach/1 is the least relation that satisfies its definition.

    % The program is not tight: the formulas alone may have models that are not stable.
    ");
    let lines = rendered.text.lines().collect_vec();
    let anchors = rendered
        .anchors
        .iter()
        .map(|it| format!("{} | {}", lines[it.line], fixture.show(it.location)));
    assert_snapshot!(anchors.format("\n"), @r"
    %   door/1 | main.lp: «{ open(X) } 1 :- door(X).»
    %   room/1 | main.lp: «:- room(X), not reach(X).»
    % open/1 | main.lp: «{ open(X) } 1 :- door(X).»
    % -open/1 | main.lp: «-open(back).»
    % reach/1 | reach.lp: «reach(hall).»
    % Bounds at main.lp:2 | main.lp: «{ open(X) } 1 :- door(X).»
    % Consistency of -open/1 at main.lp:3 | main.lp: «-open(back).»
    % Constraint at main.lp:5: Every room is reached. | main.lp: «:- room(X), not reach(X).»
    % Constraint at main.lp:6 (partial) | main.lp: «:- open(X), (»
    ");
}

#[test]
fn constraints_can_be_narrowed_to_a_predicate() {
    let fixture = Fixture::new(PROGRAM);
    let found = conditions::mentioning(fixture.snapshot(), fixture.cursor, Level::Integer).unwrap();
    assert_eq!(
        found.iter().map(|it| it.title()).collect_vec(),
        ["Bounds", "Consistency of -open/1", "Constraint"]
    );
}

#[test]
fn the_formula_to_copy_is_whole() {
    let fixture = Fixture::new(PROGRAM);
    let settings = Settings { notation: Notation::Ascii, ..Settings::default() };
    assert_snapshot!(formula::formula(fixture.snapshot(), fixture.cursor, settings).unwrap(), @r"
    forall X (open(X) -> door(X))
    forall X (door(X) -> #count{1 : open(X)} <= 1)
    forall X (-open(X) -> not open(X))
    ");
}

#[test]
fn the_graph_marks_cycles_and_inputs() {
    let graph = graph::graph(Fixture::new(PROGRAM).snapshot());
    assert_snapshot!(graph.dot(), @r#"
    digraph dependencies {
      rankdir=LR;
      node [shape=box, style=rounded, fontname="Helvetica"];
      n0 [id="n0", label="open/1"];
      n1 [id="n1", label="-open/1"];
      n3 [id="n3", label="door/1", class="input", style="rounded,dashed"];
      n4 [id="n4", label="room/1", class="input", style="rounded,dashed"];
      subgraph cluster_0 {
        graph [label="ordinary recursion", fontname="Helvetica", style=rounded, class="cycle least", color="darkorange"];
        n2 [id="n2", label="reach/1"];
      }
      n0 -> n3;
      n2 -> n0;
      n2 -> n2 [class="cycle least", color="darkorange"];
    }
    "#);
    assert_snapshot!(graph.mermaid(), @r#"
    flowchart LR
      n0["open/1"]
      n1["-open/1"]
      n3(["door/1"])
      n4(["room/1"])
      subgraph cycle0 ["ordinary recursion"]
        n2["reach/1"]
      end
      n0 --> n3
      n2 --> n0
      n2 ==> n2
    "#);
}
