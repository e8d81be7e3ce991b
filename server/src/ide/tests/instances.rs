//! Choosing and saving an instance, and what neighbours change.

use std::fs;

use insta::assert_snapshot;
use itertools::Itertools;

use super::fixture::Fixture;
use crate::cancel::Cancel;
use crate::ide::diagnostics::diagnostics;
use crate::ide::instances::{candidates, state};
use crate::ide::navigation::definitions;
use crate::program::FileId;
use crate::workspace::Snapshot;

const GRAPHS: &str = "
%- e.lp
#const k = 3. #show shown/1.
{paint(N,1..k)} :- $0node(N), N < n+1.
:- edge(N,M), paint(N,C), paint(M,C).
%- instances/g10.lp
node(1..3). edge(1,2).
%- instances/g2.lp
node(1;2). edge(1,2;2,1).
%- instances/sized.lp
#const n = 2. node(1). edge(1,1).
%- nodes.lp
node(1).
%- rival.lp
node(1). edge(1,1). {q(X)} :- node(X).
%- unrelated.lp
#const n = 1. {node}. :- edge(1,2).
";

fn offered(fixture: &Fixture) -> String {
    let all = candidates(fixture.snapshot(), &Cancel::default()).into_iter();
    all.map(|it| format!("{}{}: {}", if it.is_chosen { "* " } else { "" }, it.label, it.detail))
        .join("\n")
}

fn summary(snapshot: &Snapshot) -> String {
    let files = snapshot.layout.files.iter().map(|file| file.short_name());
    files
        .chain(snapshot.setting.constants.iter().map(|(name, value)| format!("{name}={value}")))
        .join(" ")
}

fn saved(config: &str, choice: &str) -> String {
    let mut fixture = Fixture::new("%- e.lp\np(1..n) :- q.\n%- d/i[1].lp\nq.\n");
    fs::write(fixture.path("gringo-ls.toml"), config).unwrap();
    fixture.change(|workspace, _| workspace.refresh());
    fixture.choose(choice).unwrap();
    let before = summary(fixture.snapshot());
    match fixture.change(|workspace, program| workspace.save_choice(program)) {
        Ok(path) => {
            assert_eq!(summary(fixture.snapshot()), before);
            assert!(
                fixture.workspace.choices().is_empty() && !fixture.snapshot().can_save_instance()
            );
            fs::read_to_string(path).unwrap()
        }
        Err(why) => {
            assert_eq!(fs::read_to_string(fixture.path("gringo-ls.toml")).unwrap(), config);
            why
        }
    }
}

#[test]
fn the_state_says_what_is_missing_and_chosen() {
    let mut fixture = Fixture::new(GRAPHS);
    let words = |fixture: &Fixture| {
        state(fixture.snapshot())
            .status
            .zip(state(fixture.snapshot()).tooltip)
            .map(|(a, b)| format!("{a} / {b}"))
    };
    assert_snapshot!(words(&fixture).unwrap(), @"no instance / The program needs facts for edge/2 and node/1. Nothing sets n yet.");
    fixture.choose("nodes.lp n=8").unwrap();
    assert_snapshot!(words(&fixture).unwrap(), @"nodes.lp, n=8 / The instance is nodes.lp, n=8. The program needs facts for edge/2.");
    let constants = state(fixture.snapshot()).constants.into_iter();
    assert_snapshot!(constants.map(|it| format!("{} {:?} {:?}", it.name, it.value, it.default)).join("; "), @r#"k None Some("3"); n Some("8") None"#);
    assert_eq!(
        words(&Fixture::new("#include <incmode>. #program step(t). p(t-1) :- query(t).")),
        None
    );
}

#[test]
fn candidates_come_best_first() {
    let mut fixture = Fixture::new(GRAPHS);
    fixture.choose("instances/g2.lp").unwrap();
    assert_snapshot!(offered(&fixture), @"
    instances/sized.lp: gives edge/2, node/1 and n
    * instances/g2.lp: gives edge/2 and node/1; lacks n
    instances/g10.lp: gives edge/2 and node/1; lacks n
    nodes.lp: gives node/1; lacks edge/2 and n
    rival.lp: gives edge/2 and node/1; lacks n
    ");
}

#[test]
fn a_large_candidate_is_sampled_all_over() {
    let fixture = Fixture::new("p :- node(_), edge(_,_), start(_).");
    let facts = "node(1).\n".repeat(100_000) + &"edge(1,2). ".repeat(100_000);
    fs::write(fixture.path("large.lp"), facts).unwrap();
    assert_eq!(offered(&fixture), "large.lp: gives edge/2 and node/1");
}

#[test]
fn an_input_leads_to_its_facts_once_they_are_chosen() {
    let mut fixture = Fixture::new(GRAPHS);
    assert!(definitions(fixture.snapshot(), fixture.cursor).is_empty());
    fixture.choose("instances/g10.lp").unwrap();
    let found = definitions(fixture.snapshot(), fixture.cursor);
    assert_eq!(fixture.show_all(found), "g10.lp: «node»(1..3). edge(1,2).");
    fixture.choose("").unwrap();
    assert_eq!(summary(fixture.snapshot()), "e.lp");
}

#[test]
fn a_bad_choice_changes_nothing() {
    let mut fixture = Fixture::new(GRAPHS);
    fixture.choose("nodes.lp").unwrap();
    assert!(
        fixture
            .choose("gone.lp")
            .unwrap_err()
            .ends_with("gone.lp cannot be read: there is no such file")
    );
    assert!(fixture.choose("n=X").unwrap_err().starts_with("the value of `n` must be"));
    assert_eq!(summary(fixture.snapshot()), "e.lp nodes.lp");
}

#[test]
fn an_instance_can_be_taken_off_whether_chosen_or_saved() {
    let config = "%- gringo-ls.toml\n[[program]]\nfiles = ['e.lp']\nconstants = { k = 4, n = 1 }\n";
    let mut fixture = Fixture::new(&format!("{GRAPHS}{config}"));
    fixture.choose("nodes.lp n=8").unwrap();
    for _ in ["chosen", "saved"] {
        assert_eq!(summary(fixture.snapshot()), "e.lp nodes.lp k=4 n=8");
        assert_eq!(summary(&fixture.snapshot().without_instance()), "e.lp k=4 n=1");
        _ = fixture.change(|workspace, program| workspace.save_choice(program));
    }
    assert!(fixture.snapshot().setting.is_whole);
    assert!(!fixture.snapshot().without_instance().setting.is_whole);
}

#[test]
fn a_program_can_be_varied() {
    let fixture = Fixture::new(GRAPHS);
    let snapshot = fixture.snapshot();
    assert_eq!(summary(&snapshot.with_text(FileId(0), "#include \"nodes.lp\".")), "e.lp nodes.lp");
    let extended = snapshot.extended(&[fixture.path("nodes.lp")], &[("n".into(), "2".into())]);
    assert_eq!(extended.missing().names(), ["edge/2"]);
    assert_eq!(
        summary(&extended.of_other_file(&fixture.path("rival.lp"), None).unwrap()),
        "rival.lp"
    );
}

#[test]
fn saving_keeps_the_rest_of_the_configuration() {
    assert_snapshot!(saved("# Ours.\n[severity]\nunsafe   = 'off' # for now\n# The end.\n", "d/i[1].lp n=2 m=f(\"a\")"), @r#"
    # Ours.
    [severity]
    unsafe   = 'off' # for now
    # The end.

    [[program]]
    files = ["e.lp"]
    instance = { files = ["d/i[1].lp"], constants = { m = 'f("a")', n = 2 } }
    "#);
    let table = "[[program]]\r\nfiles = [ 'e.lp' ]\r\ninstance = { constants.n = 1 } # small\r\n";
    assert_eq!(saved(table, "n=2"), table.replace("constants.n = 1", "constants = { n = 2 }"));
    assert_eq!(saved(table, ""), "[[program]]\r\nfiles = [ 'e.lp' ]\r\n");
    assert_snapshot!(saved("program = []\n", "n=2"), @r#"program = [{ files = ["e.lp"], instance = { constants = { n = 2 } } }]"#);
    assert!(saved("colour = 1\n", "n=2").starts_with("gringo-ls.toml, line 1: unknown field"));
}

#[test]
fn a_neighbours_predicate_is_no_typo_unless_the_program_is_declared() {
    let codes = |more: &str| {
        let fixture =
            Fixture::new(&format!("%- a.lp\nrobot(1). p(X) :- robot(X), robots(X).\n{more}"));
        diagnostics(fixture.snapshot()).iter().map(|it| it.code.name()).join(" ")
    };
    assert_eq!(codes("%- b.lp\n% robots(1).\nq :- robots(1). robots(1,2).\n"), "undefined");
    assert_eq!(codes("%- b.lp\n{robots(N)} :- size(N).\n"), "");
    assert_eq!(
        codes("%- b.lp\nrobots(1).\n%- gringo-ls.toml\n[[program]]\nfiles = ['a.lp']"),
        "undefined"
    );
}
