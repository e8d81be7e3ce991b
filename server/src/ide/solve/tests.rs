use insta::assert_snapshot;
use itertools::Itertools;

use super::answer::Answer;
use super::arguments::{Arguments, Request};
use super::found::{Found, Keep};
use crate::solvers::Model;

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

/// The command, then clingo's options, then the files and the constants.
fn merged(command: &str, models: Option<u64>, arguments: &str) -> String {
    let mut request = Request { models, arguments: words(arguments), ..Request::default() };
    request.commands.clingo = Some(words(command));
    match Arguments::of(&mut request) {
        Ok(all) => format!(
            "{} | {} | {:?} {:?}",
            request.commands.clingo.unwrap().join(" "),
            all.for_clingo(false).0.join(" "),
            all.files,
            all.constants
        ),
        Err(why) => why,
    }
}

#[test]
fn no_option_reaches_clingo_twice() {
    assert_snapshot!(merged("clingo", Some(0), "0"), @"clingo | --models=0 | [] []");
    assert_snapshot!(merged("clingo", Some(0), "-n 3"), @"clingo | --models=0 | [] []");
    assert_snapshot!(merged("clingo", Some(5), "--model=3 --outf 0"), @"clingo | --models=3 | [] []");
    assert_snapshot!(merged("conda run -n asp clingo -n2 -t 2", Some(0), ""), @"conda run -n asp clingo -t 2 | --models=0 | [] []");
}

#[test]
fn a_value_is_neither_a_file_nor_a_count() {
    assert_snapshot!(merged("clingo", None, "-t 4 --seed 7 --stats 2 --new a.lp -c n=3 -cm=a b"), @r#"clingo | -t 4 --seed 7 --stats --new --models=2 | ["a.lp", "b"] [("n", "3"), ("m", "a")]"#);
}

#[test]
fn a_bad_value_is_named() {
    assert_snapshot!(merged("clingo", None, "-n many"), @"--models takes a whole number, and not `many`");
    assert_snapshot!(merged("clingo", None, "-c"), @"-c takes name=term, such as n=8, and not ``");
}

#[test]
fn atoms_are_grouped_and_sorted() {
    let atoms = words(r#"p(10) 3 p(9) p(-1) p(-2) p(a) -p(1) p("a,\",",f(1,2)) (1,2) a p(9) "s""#);
    let answer = Answer::from(Model { atoms, ..Model::default() });
    let groups = answer.groups().iter();
    let lines =
        groups.map(|it| format!("{}: {}", it.predicate.iter().join(""), it.atoms.join(" ")));
    assert_snapshot!(lines.format("\n"), @r#"
    a/0: a
    p/1: p(-2) p(-1) p(9) p(10) p(a)
    -p/1: -p(1)
    p/2: p("a,\",",f(1,2))
    : 3 "s" (1,2)
    "#);
}

#[test]
fn each_step_has_its_own_optimum() {
    let mut found = Found { keep: Keep::Optimal, ..Found::default() };
    let models = [(0, 2, "a"), (0, 1, "b"), (0, 1, "c"), (0, 1, "b"), (1, 9, "d"), (1, 8, "e")];
    for (call, cost, atom) in models {
        found.add(Model { atoms: words(atom), costs: vec![cost], call });
    }
    assert_eq!(found.answers.iter().flat_map(|it| it.atoms()).join(" "), "c b e");
    assert_eq!((found.cost, found.is_optimal), (vec![8], false));
}
