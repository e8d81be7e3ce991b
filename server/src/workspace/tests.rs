//! Paths under the rules of each platform, the working directory, and server pages.

use std::fs;

use itertools::Itertools;
use tempfile::TempDir;

use super::platform::Platform;
use super::{Buffer, View, Workspace, is_program, relative};

/// Saves the files in a project, and opens the first.
fn open(platform: Platform, files: &[(&str, &str)]) -> (View, TempDir) {
    open_in(tempfile::tempdir().unwrap(), platform, files)
}

fn open_in(folder: TempDir, platform: Platform, files: &[(&str, &str)]) -> (View, TempDir) {
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let mut workspace = Workspace::default();
    workspace.known.files.platform = platform;
    workspace.change_projects(|all| all.push(folder.path().to_owned()));
    let (name, text) = files[0];
    let key = workspace.open(
        Buffer { name: name.into(), version: 1 },
        Some(folder.path().join(name)),
        text,
    );
    (workspace.view(&key).unwrap(), folder)
}

/// The files of the program, and what it lacks.
fn describe((View { snapshot, .. }, folder): (View, TempDir)) -> String {
    let paths = snapshot.layout.files.iter().filter_map(|it| it.path.as_ref());
    let failures = snapshot.layout.failures.iter().map(|it| format!("({})", it.message));
    paths.map(|it| relative(it, folder.path())).chain(failures).join(" ")
}

#[test]
fn all_includes_are_resolved_from_one_working_directory() {
    let main = ("src/main.lp", "#include \"b.lp\". #include \"lib/a.lp\".");
    let files = [main, ("lib/a.lp", ""), ("src/b.lp", ""), ("b.lp", "")];
    assert_eq!(describe(open(Platform::LINUX, &files)), "src/main.lp b.lp lib/a.lp");
    let main = ("x/y/main.lp", "#include \"a.lp\". #include \"b.lp\".");
    assert_eq!(
        describe(open(Platform::LINUX, &[main, ("x/a.lp", ""), ("b.lp", "")])),
        "x/y/main.lp x/a.lp (cannot include \"b.lp\": there is no such file)"
    );
}

#[test]
fn a_listed_file_is_in_base_even_if_a_part_includes_it() {
    let config = ("gringo-ls.toml", "[[program]]\nfiles = ['a.lp', 'b.lp']");
    let (view, _folder) = open(
        Platform::LINUX,
        &[("b.lp", "p."), ("a.lp", "#program s(t). #include \"b.lp\"."), config],
    );
    let (fact, _) = view.snapshot.program.statements_of(view.file).next().unwrap();
    assert!(view.snapshot.program.part_of(fact).is_none());
    assert_eq!(view.snapshot.layout.roots.len(), 2);
}

#[test]
fn two_spellings_matter_where_clingo_goes_by_them() {
    let read = |platform, main: &str, library| {
        describe(open(platform, &[("m.lp", main), ("l.lp", library)]))
    };
    let twice = "#include \"l.lp\". #include \"./l.lp\".";
    let refused = "m.lp l.lp (on this system clingo reads the file twice, as \"l.lp\" and as \"./l.lp\": spell its path in one way)";
    assert_eq!(read(Platform::LINUX, twice, "#const n = 1."), "m.lp l.lp");
    assert_eq!(read(Platform::MACOS, twice, "#const n = 1."), refused);
    assert_eq!(read(Platform::MACOS, twice, "p."), "m.lp l.lp");
    assert_eq!(read(Platform::MACOS, &twice.replace(". #", ". #program s. #"), "p."), refused);
    assert_eq!(read(Platform::MACOS, "#include \"l.lp\".", "#include \"./l.lp\"."), refused);
    assert_eq!(read(Platform::MACOS, &twice.replace("./", ""), "#const n = 1."), "m.lp l.lp");

    let main = ("m.lp", "#include \"d/a.lp\". #include \"d/l.lp\".");
    let files = [main, ("d/a.lp", "#include \"l.lp\"."), ("d/l.lp", "#const n = 1.")];
    assert_eq!(describe(open(Platform::MACOS, &files)), "m.lp d/a.lp d/l.lp");
    assert!(describe(open(Platform::WINDOWS, &files)).contains(r#"as "d\l.lp" and as "d/l.lp""#));
}

/// A link stands in for a disk that ignores case.
#[cfg(target_os = "linux")]
#[test]
fn an_includer_may_spell_a_name_in_another_case() {
    let files = |platform| {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink("lib.lp", folder.path().join("Lib.LP")).unwrap();
        describe(open_in(folder, platform, &[("lib.lp", ""), ("m.lp", "#include \"Lib.LP\".")]))
    };
    assert_eq!(files(Platform::MACOS), "m.lp lib.lp");
    assert_eq!(files(Platform::LINUX), "lib.lp");
}

#[test]
fn on_windows_globs_and_includes_take_backslashes_and_globs_any_case() {
    let config = ("gringo-ls.toml", r"program = [{ files = ['e.lp', 'd\*\I*.lp'] }]");
    let files = [("e.lp", ""), ("d/x/i1.lp", ""), config];
    assert_eq!(describe(open(Platform::WINDOWS, &files)), "e.lp d/x/i1.lp");
    assert_eq!(describe(open(Platform::LINUX, &files)), "e.lp");
    let files = [("d/l.lp", ""), ("m.lp", r#"#include "d\\l.lp"."#)];
    assert_eq!(describe(open(Platform::WINDOWS, &files)), "m.lp d/l.lp");
}

#[test]
fn clingopath_is_split_at_colons_everywhere() {
    let files = [("m.lp", "#include \"l.lp\"."), ("b/l.lp", "")];
    let with = |path: &str| {
        describe(open(Platform { clingo_path: path.into(), ..Platform::WINDOWS }, &files))
    };
    assert_eq!(with("a::b"), "m.lp b/l.lp");
    assert!(with("a;b").contains("cannot include"));
}

#[test]
fn logic_programs_are_told_from_server_pages() {
    let programs = [
        "edge(1,2). edge(2,3).",
        "\u{FEFF}% <b>Queens</b> <% of %>\nq(1..n).",
        "a v b :- c",
        "p(\"</td>\"). q(X) :- p(X), X <% small\n 3.",
        "% To do",
    ];
    let others = [
        "<%@ Language=VBScript %>\n<% x = 1 %>",
        "\u{FEFF}\r\n<!DOCTYPE html>\n<p>a :- b.</p>",
        "Hello <%= name %> :-)",
        "Dim x\nResponse.Write x",
        "",
    ];
    assert_eq!(programs.map(is_program), [true; 5]);
    assert_eq!(others.map(is_program), [false; 5]);
}
