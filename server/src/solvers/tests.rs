use std::path::{Path, PathBuf};

use super::clingo::Reader;
use super::*;

/// Creates the files, none of them executable by the rules of Unix.
fn windows(root: &Path, files: &[&str], beside: &str, path: &[&str]) -> System {
    for file in files.iter().map(|name| root.join(name)) {
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, "").unwrap();
    }
    let path = path.iter().map(|folder| root.join(folder)).collect();
    System { is_windows: true, beside: Some(root.join(beside)), path, stub: None }
}

fn candidates(root: &Path, system: System, clingo: Option<&str>) -> Vec<PathBuf> {
    let commands = Commands { clingo: clingo.map(|it| vec![it.into()]), ..Commands::default() };
    let all = Solvers { commands, system, dialect: None }.candidates().unwrap();
    all.iter().map(|it| it.command.program.strip_prefix(root).unwrap().to_owned()).collect()
}

#[test]
fn windows_finds_shims_by_their_full_names() {
    let root = tempfile::tempdir().unwrap();
    // The file without an ending is for Git's bash.
    let files = ["shims/python", "shims/python.bat", "tools/py.cmd", "tools/py.exe"];
    let system = windows(root.path(), &files, "ours", &["shims", "tools"]);
    let found = |clingo| candidates(root.path(), system.clone(), clingo);
    assert_eq!(found(None), ["shims/python.bat", "tools/py.exe"].map(PathBuf::from));
    assert_eq!(found(Some("python")), [PathBuf::from("shims/python.bat")]);
    assert_eq!(found(Some("py.cmd")), [PathBuf::from("tools/py.cmd")]);
}

#[test]
fn windows_has_its_python_above_the_scripts() {
    let root = tempfile::tempdir().unwrap();
    let files = ["Python/python.exe", "Python/Scripts/z3.exe"];
    let system = windows(root.path(), &files, "Python/Scripts", &[]);
    assert_eq!(candidates(root.path(), system.clone(), None), [PathBuf::from(files[0])]);
    let z3 = Solvers { system, ..Solvers::default() }.find_z3().unwrap();
    assert_eq!(z3.program, root.path().join(files[1]));
}

#[test]
fn a_stub_for_python_is_never_started() {
    let root = tempfile::tempdir().unwrap();
    let files = ["system/python.exe", "own/python.exe"];
    let system = windows(root.path(), &files, "ours", &["system", "own"]);
    let system = System { stub: Some(root.path().join(files[0])), ..system };
    assert_eq!(candidates(root.path(), system, None), [PathBuf::from(files[1])]);
}

#[test]
fn a_missing_z3_comes_with_its_cure() {
    let solvers = Solvers { system: System::default(), ..Solvers::default() };
    assert!(solvers.find_z3().unwrap_err().to_string().contains("`pip install z3-solver`"));
}

#[test]
fn output_may_come_in_any_pieces_with_prints_in_it_and_without_an_end() {
    let output = r#"{
  "Solver": "clingo version 5.8.0",
  "Call": [
    {
      "Start": 0.000first
,
      "Witnesses": [
        {
          "Value": [
            "a", "p(\"\\\"\")"
          ],
          "Costs": [
            1, -2
          ]
        }second
,
        {
          "Value": [

          ]
        },
        {
          "Value": [
            "cut"#
        .replace('\n', "\r\n");
    for size in [1, 7, output.len()] {
        let (mut reader, mut models) = (Reader::default(), Vec::new());
        for piece in output.as_bytes().chunks(size) {
            reader.feed(piece, &mut |model| models.push(model));
        }
        let atoms = vec!["a".into(), r#"p("\"")"#.into()];
        assert_eq!(models, [Model { atoms, costs: vec![1, -2], call: 0 }, Model::default()]);
        assert_eq!(reader.summary.printed, "first\nsecond\n");
    }
}

#[test]
fn a_place_outside_the_text_is_dropped() {
    let errors = "-:0:0: error: a\n-:99:1-2: info: b\n-:1:18446744073709551615-0: note: c";
    let mut program = Staged::default();
    program.add("é.");
    let messages = program.messages(errors);
    assert_eq!(Vec::from_iter(messages.iter().map(|it| it.location)), [None; 3]);
}

#[test]
fn the_total_time_stands_for_a_processor_time_of_zero() {
    for (told, milliseconds) in [("0.000", 500), ("0.250", 250)] {
        let output =
            format!("{{\n  \"Time\": {{\n    \"Total\": 0.500,\n    \"CPU\": {told}\n  }}\n}}\n");
        let mut reader = Reader::default();
        reader.feed(output.as_bytes(), &mut |_| {});
        assert_eq!(reader.summary.processor_time.unwrap().as_millis(), milliseconds);
    }
}
