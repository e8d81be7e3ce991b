use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::support::topic::Topic;
use crate::ide::{Cancel, Settings, folding, lens, symbols, tokens};
use crate::program::Location;
use crate::syntax::Span;

const PROGRAM: &str = r#"
    %- main.lp
    #include "data.lp".
    % Colours,
    % one each.
    1 { paint(N,C) : color(C) } 1 :-
        node(N), N < n.
    color(red).
    color(blue).
    % Neighbours differ.
    :- edge(N,M), paint(N,C), paint(M,C).
    :- paint(N,red), shy(N).
    #minimize { 1,C : paint(_,C) }.
    #program extra(t).
    {free}.
    late(X) :- node(X), (
    %- data.lp
    #const n = 4.
    node(1..n). color(green).
"#;

#[test]
fn lenses_stand_over_first_rules_and_constraints() {
    let fixture = Fixture::new(PROGRAM);
    let (snapshot, file, settings) = (fixture.snapshot(), fixture.cursor.file, Settings::default());
    let memory = &lens::Memory::default();
    let lenses = lens::Lenses { snapshot, file, settings, memory, name: "main.lp" };
    let show = |it: lens::Lens| {
        assert_eq!(Topic::parse(&it.subject.topic.to_string()), Some(it.subject.topic));
        let line = snapshot.program.source(file).line_of(it.span.start);
        format!("{}: {}", line + 1, lenses.title(it.subject).unwrap())
    };
    assert_snapshot!(lenses.all(&Cancel::default()).into_iter().map(show).join("\n"), @r"
    4: ∀N, C (paint(N, C) → node(N) ∧ N < n ∧ color(C))
    4: ∀N (node(N) ∧ N < n → ∃!C (paint(N, C) ∧ color(C)))
    9: ∀N, M, C (edge(N, M) ∧ paint(N, C) → ¬paint(M, C))
    10: ∀N (shy(N) → ¬paint(N, red))
    11: minimize #sum{1, C : paint(_, C)}
    13: partial: free → ∃T (<extra(T) is grounded>)
    14: partial: ∀X (late(X) ↔ <a rule with an error>)
    ");
    let settings = Settings { lenses: false, ..settings };
    assert!(lens::Lenses { settings, ..lenses }.all(&Cancel::default()).is_empty());
}

#[test]
fn symbols_name_constraints_by_comment_or_formula() {
    let fixture = Fixture::new(PROGRAM);
    let (snapshot, settings, cancel) = (fixture.snapshot(), Settings::default(), Cancel::default());
    let show = |all: Vec<symbols::Symbol>| {
        all.iter().map(|it| format!("{:?} {}", it.kind, it.name)).join("\n")
    };
    assert_snapshot!(show(symbols::outline(snapshot, fixture.cursor.file, settings, &cancel)), @r"
    Predicate paint/2
    Predicate color/1
    Constraint Neighbours differ.
    Constraint ∀N (shy(N) → ¬paint(N, red))
    Objective minimize #sum{1, C : paint(_, C)}
    Part #program extra(t)
    Predicate free/0
    Predicate late/1
    ");
    assert_snapshot!(show(symbols::search(snapshot, "NDE", settings, &cancel)), @"
    Constraint Neighbours differ.
    Predicate node/1
    ");
}

#[test]
fn tokens_tell_inputs_locals_and_placeholders() {
    let fixture = Fixture::new(PROGRAM);
    let (snapshot, file) = (fixture.snapshot(), fixture.cursor.file);
    let source = snapshot.program.source(file);
    let all = tokens::tokens(
        snapshot,
        Location { file, span: Span { start: 0, end: u32::MAX } },
        &Cancel::default(),
    );
    let named = all.iter().map(|it| (format!("{:?}", it.kind), source.slice(it.span)));
    let groups = named.into_group_map().into_iter().sorted();
    assert_snapshot!(groups.map(|(kind, names)| format!("{kind}: {}", names.iter().unique().join(" "))).join("\n"), @"
    Constant: red blue
    GlobalVariable: N M C X
    Input: edge shy
    LocalVariable: C
    Placeholder: n t
    Predicate: paint color node free late
    ");
}

#[test]
fn folds_cover_rules_tables_parts_and_comments() {
    let fixture = Fixture::new(PROGRAM);
    let folds = folding::folds(fixture.snapshot(), fixture.cursor.file, &Cancel::default());
    let lines = folds.iter().map(|fold| (fold.first + 1, fold.last + 1, fold.is_comment));
    assert_eq!(lines.collect_vec(), [(2, 3, true), (4, 5, false), (6, 7, false), (12, 14, false)]);
}

#[test]
fn a_cancelled_feature_stops() {
    let (fixture, cancel) = (Fixture::new(PROGRAM), Cancel::default());
    cancel.cancel();
    let (snapshot, file, memory) = (fixture.snapshot(), fixture.cursor.file, &Default::default());
    let lenses = lens::Lenses { snapshot, file, settings: Settings::default(), memory, name: "" };
    assert!(lenses.all(&cancel).is_empty());
}
