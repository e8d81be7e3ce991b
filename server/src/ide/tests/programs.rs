//! Which files make a program.

use itertools::Itertools;

use super::fixture::Fixture;
use crate::ide::diagnostics::diagnostics;

fn files(text: &str) -> String {
    Fixture::new(text).snapshot().layout.files.iter().map(|file| file.short_name()).join(" ")
}

fn fault(config: &str) -> String {
    let fixture = Fixture::new(&format!("%- a.lp\np.\n%- gringo-ls.toml\n{config}"));
    let config = &fixture.snapshot().setting.config;
    let lines = config
        .faults
        .iter()
        .map(|it| (config.text.byte_to_line(it.span.start as usize) + 1, &it.message));
    lines.map(|(line, message)| format!("{line}: {message}")).join("\n")
}

#[test]
fn unrelated_files_are_never_pooled() {
    assert_eq!(files("%- a.lp\np.\n%- b.lp\nq. % #include \"a.lp\".\n"), "a.lp");
    assert_eq!(files("%- x/a.lp\np.\n%- y/a.lp\nq.\n%- y/b.lp\n#include \"a.lp\".\n"), "a.lp");
}

#[test]
fn an_included_file_is_read_inside_its_outermost_includer() {
    let text = r#"
        %- app/main.lp
        #include "../lib/a.lp". #include <incmode>.
        %- lib/a.lp
        #include "b.lp".
        %- lib/b.lp
        $0p.
    "#;
    assert_eq!(files(text), "main.lp a.lp b.lp");
}

#[test]
fn includes_may_form_a_cycle() {
    let text = "%- a.lp\n#include \"b.lp\". #include \"a.lp\".\n%- b.lp\n#include \"./a.lp\".\n";
    assert_eq!(files(text), "a.lp b.lp");
    assert!(diagnostics(Fixture::new(text).snapshot()).is_empty());
}

#[test]
fn the_working_directory_comes_before_the_folder_of_the_includer() {
    let fixture = Fixture::new(
        r#"
        %- main.lp
        #include "sub/a.lp".
        %- sub/a.lp
        #include "b.lp".
        %- sub/b.lp
        inner.
        %- b.lp
        outer.
    "#,
    );
    let names = fixture.snapshot().program.entries().map(|entry| entry.predicate.name.as_str());
    assert_eq!(names.collect_vec(), ["outer"]);
}

#[test]
fn an_include_may_be_relative_to_the_project_and_then_clingo_runs_there() {
    let fixture = Fixture::new("%- src/main.lp\n#include \"lib/a.lp\".\n%- lib/a.lp\np.\n");
    assert!(fixture.snapshot().solving_directory().unwrap().join("lib/a.lp").is_file());
}

#[test]
fn a_missing_file_is_an_error_on_its_include() {
    let fixture = Fixture::new("p.\n#include \"gone.lp\".\n#include <gone>.");
    let found = diagnostics(fixture.snapshot());
    assert_eq!(
        fixture.show_all(found.iter().map(|it| it.location)),
        "main.lp: #include «\"gone.lp\"».\nmain.lp: #include <«gone»>."
    );
    assert!(found.iter().all(|it| it.code.name() == "include"));
}

/// A file of version 1 with every key. It must load in every later release.
const VERSION_1: &str = r#"
version = 1

[[program]]
files = ["other.lp"]

[[program]]
files = ["encoding.lp", "instances/**/*.lp"]
constants = { n = 8, colour = "f(red)" }

[severity]
non-tight = "hint"
"#;

#[test]
fn the_configuration_lists_programs() {
    let text = format!(
        "%- lib.lp\np.\n%- encoding.lp\n#include \"lib.lp\".\n%- instances/b.lp\n%- instances/deep/a.lp\n\
         %- other.lp\n%- gringo-ls.toml\n{VERSION_1}"
    );
    assert_eq!(files(&text), "encoding.lp lib.lp b.lp a.lp");
    let fixture = Fixture::new(&text);
    let setting = &fixture.snapshot().setting;
    assert_eq!(
        setting.constants.iter().map(|(name, value)| format!("{name}={value}")).join(" "),
        "colour=f(red) n=8"
    );
    assert_eq!(
        setting.config.severity(crate::workspace::Code::NonTight),
        crate::workspace::Severity::Hint
    );
    assert!(setting.is_whole && setting.config.faults.is_empty());
}

#[test]
fn a_bad_configuration_names_its_line() {
    let configs = [
        "[[program]]\nfiles = [\"a.lp\"\n",
        "[[program]]\nfile = [\"a.lp\"]\n",
        "[severity]\n\nunsafe = \"loud\"\n",
        "[[program]]\nfiles = [\"a.lp\"]\nconstants = { n = \"X\" }\n",
        "[[program]]\nfiles = [\"a.lp\"]\nconstants = { N = 1 }\n",
        "[[program]]\nfiles = [\"a[.lp\"]\n",
        "[[program]]\nfiles = [\n\"a.lp\",\n\"b*.lp\"]\n",
        "version = 2\n",
    ];
    insta::assert_snapshot!(configs.map(fault).join("\n"), @r#"
    2: unclosed array, expected `]`; the default configuration applies
    2: unknown field `file`, expected one of `files`, `constants`, `instance`; the default configuration applies
    3: unknown variant `loud`, expected one of `error`, `warning`, `information`, `hint`, `off`; the default configuration applies
    3: the value of `n` must be an integer or a term without variables; the default configuration applies
    3: `N` is no name of a constant, which starts in lower case; the default configuration applies
    2: error parsing glob 'a[.lp': unclosed character class; missing ']'; the default configuration applies
    4: no file matches "b*.lp"
    1: this gringo-ls reads only version 1; the default configuration applies
    "#);
}
