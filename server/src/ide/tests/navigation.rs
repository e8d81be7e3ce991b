use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::calls::{self, Call};
use crate::ide::navigation::{definitions, highlights, references};

const ACROSS_FILES: &str = r#"
    %- main.lp
    #include "graph.lp".
    node(X) :- edge(X,_).
    path(X,Y) :- $0edge(X,Y), node(X), not blocked(X).
    far(X) :- edge(X,Y), path(Y,
    %- graph.lp
    edge(1,2). edge(2,3). edge(7).
    edge(X,Y) :- road(Y,X).
    #show edge/2.
"#;

fn definition(text: &str) -> String {
    let fixture = Fixture::new(text);
    fixture.show_all(definitions(fixture.snapshot(), fixture.cursor))
}

fn highlighted(text: &str) -> String {
    let fixture = Fixture::new(text);
    fixture.show_all(highlights(fixture.snapshot(), fixture.cursor).iter().map(|it| it.location))
}

#[test]
fn a_predicate_is_defined_by_its_rules_and_its_first_fact() {
    assert_snapshot!(definition(ACROSS_FILES), @"
    graph.lp: «edge»(1,2). edge(2,3). edge(7).
    graph.lp: «edge»(X,Y) :- road(Y,X).
    ");
    assert_eq!(definition("#defined q/1.\np :- $0q(1)."), "main.lp: #defined «q»/1.");
}

#[test]
fn a_half_typed_rule_leads_to_definitions() {
    assert_eq!(definition("q(1).\np(X) :- $0q(X), r("), "main.lp: «q»(1).");
    assert_eq!(definition("#const n = 1.\np(X) :- q($0n), r("), "main.lp: #const «n» = 1.");
}

#[test]
fn other_names_lead_to_where_they_get_their_values() {
    assert_eq!(definition("p($0X) :- not r(X), q(X)."), "main.lp: p(X) :- not r(X), q(«X»).");
    assert_eq!(definition("#const t = 1.\n#program s(t).\np($0t)."), "main.lp: #program s(«t»).");
    assert_eq!(definition("%- a.lp\n#include \"$0b.lp\".\n%- b.lp\np.\n"), "b.lp: «»p.");
}

#[test]
fn references_cross_files_and_half_typed_rules() {
    let fixture = Fixture::new(ACROSS_FILES);
    let found = references(fixture.snapshot(), fixture.cursor);
    assert_snapshot!(fixture.show_all(found.iter().map(|it| it.location)), @"
    main.lp: node(X) :- «edge»(X,_).
    main.lp: path(X,Y) :- «edge»(X,Y), node(X), not blocked(X).
    main.lp: far(X) :- «edge»(X,Y), path(Y,
    graph.lp: «edge»(1,2). edge(2,3). edge(7).
    graph.lp: edge(1,2). «edge»(2,3). edge(7).
    graph.lp: «edge»(X,Y) :- road(Y,X).
    graph.lp: #show «edge»/2.
    ");
    assert_eq!(found.iter().filter(|it| it.defines).count(), 3);
}

#[test]
fn highlights_stay_in_their_file_and_scope() {
    assert_snapshot!(highlighted(ACROSS_FILES), @"
    main.lp: node(X) :- «edge»(X,_).
    main.lp: path(X,Y) :- «edge»(X,Y), node(X), not blocked(X).
    main.lp: far(X) :- «edge»(X,Y), path(Y,
    ");
    assert_snapshot!(highlighted("p :- #count{$0X : q(X); X : r(X)} > 1.\ns(X) :- q(X)."), @"
    main.lp: p :- #count{«X» : q(X); X : r(X)} > 1.
    main.lp: p :- #count{X : q(«X»); X : r(X)} > 1.
    ");
}

#[test]
fn the_call_hierarchy_is_the_dependency_graph() {
    let fixture = Fixture::new(ACROSS_FILES);
    let snapshot = fixture.snapshot();
    let show = |calls: Vec<Call>| {
        calls
            .into_iter()
            .map(|it| format!("{} at {}", it.item.predicate, fixture.show_all(it.sites)))
            .join("\n")
    };
    let edge = calls::item_at(snapshot, fixture.cursor).unwrap();
    assert_eq!(fixture.show(edge.name), "graph.lp: «edge»(1,2). edge(2,3). edge(7).");
    assert_snapshot!(show(calls::incoming(snapshot, edge.predicate)), @"
    node/1 at main.lp: node(X) :- «edge»(X,_).
    path/2 at main.lp: path(X,Y) :- «edge»(X,Y), node(X), not blocked(X).
    ");
    assert_snapshot!(show(calls::outgoing(snapshot, "path/2".parse().unwrap())), @"
    edge/2 at main.lp: path(X,Y) :- «edge»(X,Y), node(X), not blocked(X).
    node/1 at main.lp: path(X,Y) :- edge(X,Y), «node»(X), not blocked(X).
    ");
}
