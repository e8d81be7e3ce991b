//! What the targets in `tests/fuzz` run. Other builds leave it out, except to replay findings as tests.

use std::fmt::Write;

use crate::doors::STACK_BYTES;
use crate::ide::hover::{Block, Hovers};
use crate::ide::specification::{Specification, render};
use crate::ide::support::results::Unsolved;
use crate::ide::{self, Cancel, Cursor, Settings};
use crate::logic::evaluate::Value;
use crate::logic::{Level, Notation, Style};
use crate::program::Location;
use crate::syntax::Span;
use crate::workspace::{Buffer, FileKey, View, Workspace};
use crate::{claims, solvers};

/// What claims and clingo's messages are about.
const SUBJECT: &str = "#const n = 2. % é\n{ p(1..n) }. q(X,\"é\") :- p(X), not r.\n";

/// A formula that is printed in fewer bytes is within the reader's limit on nesting.
const SHALLOW: usize = 100;

/// Parses a text, completes it at every level, and asks every feature about it.
pub fn read(text: &str) {
    if !names_a_file(text) {
        on_a_deep_stack(|| read_all(text));
    }
}

/// The input is a text and then edits, with `$` between them. An edit's first two characters say
/// where it is and how much it removes. The result must be that of reading the final text afresh.
pub fn edit(input: &str) {
    on_a_deep_stack(|| _ = edit_all(input));
}

/// Reads a text as a claim. What can be read must be readable again once it is printed.
pub fn claim(text: &str) {
    let read = |formula: &str| {
        let text = format!("{SUBJECT}%@ claim {}", formula.replace('\n', "\n%@"));
        let (workspace, key) = open(&text);
        let snapshot = view(&workspace, &key).snapshot;
        let first = snapshot.complete(Level::Integer, claims::read).into_iter().next()?;
        Some((text, first.sentence.ok()))
    };
    on_a_deep_stack(|| {
        let Some((program, sentence)) = (!names_a_file(text)).then(|| read(text)).flatten() else {
            return;
        };
        read_all(&program);
        let printed = sentence.map(|it| it.print(Style { notation: Notation::Ascii, width: None }));
        if let Some(printed) = printed.filter(|it| it.len() < SHALLOW) {
            assert!(matches!(read(&format!("{printed}.")), Some((_, Some(_)))), "{printed}");
        }
    });
}

/// Reads a text as clingo's output and as its messages. An atom must be the same when it is printed
/// and read again.
pub fn answers(text: &str) {
    on_a_deep_stack(|| {
        let (workspace, key) = open(SUBJECT);
        let atoms = solvers::fuzz::read_output(&view(&workspace, &key).snapshot, text);
        for value in atoms.iter().map(String::as_str).chain([text]).flat_map(str::parse::<Value>) {
            assert_eq!(value.to_string().parse::<Value>().ok(), Some(value));
        }
    });
}

/// Formats a text, at a width that its length picks.
pub fn format(text: &str) {
    let style =
        crate::format::Style { width: 20 + text.len() % 60, spaces_commas: text.len() % 7 < 2 };
    on_a_deep_stack(|| crate::format::check_invariants(text, style));
}

fn read_all(text: &str) {
    let (workspace, key) = open(text);
    let View { snapshot, file } = view(&workspace, &key);
    let (settings, cancel) = (Settings::default(), Cancel::default());
    for (level, notation) in [(Level::Raw, Notation::Ascii), (Level::Simplified, Notation::Latex)] {
        render(&Specification::of(&snapshot, level, &cancel), notation);
    }
    describe(&workspace, &key);
    for diagnostic in ide::diagnostics::diagnostics(&snapshot) {
        assert!(text.get(diagnostic.location.span.range()).is_some(), "{diagnostic:?}");
        ide::fixes::fixes(&snapshot, &diagnostic);
    }
    ide::folding::folds(&snapshot, file, &cancel);
    ide::symbols::outline(&snapshot, file, settings, &cancel);
    let tokens =
        ide::tokens::tokens(&snapshot, Location { file, span: Span::new(0, text.len()) }, &cancel);
    assert!(tokens.is_sorted_by(|one, next| one.span.end <= next.span.start), "{tokens:?}");
    for (offset, _) in text.char_indices().step_by(text.len() / 6 + 1) {
        let cursor = Cursor { file, offset: offset as u32 };
        let write = &|blocks: &[Block]| format!("{blocks:?}");
        Hovers { snapshot: &snapshot, settings, results: &Unsolved, write }.at(cursor);
        ide::claims::claim_this(&snapshot, cursor);
        ide::suggest::suggest(&snapshot, cursor);
        ide::signature::help(&snapshot, cursor);
        ide::navigation::definitions(&snapshot, cursor);
        _ = ide::rename::rename(&snapshot, cursor, "renamed");
    }
}

fn edit_all(input: &str) -> Option<()> {
    let mut parts = input.split('$');
    let mut text = parts.next().filter(|text| !names_a_file(text))?.to_owned();
    let (mut workspace, key) = open(&text);
    for part in parts.take(8) {
        // This fills the caches that the edit must outdate.
        describe(&workspace, &key);
        let mut characters = part.chars();
        let start = text.floor_char_boundary(characters.next()? as usize % 128 * text.len() / 127);
        let end = text.floor_char_boundary(start + characters.next()? as usize % 16);
        text.replace_range(start..end, characters.as_str());
        if names_a_file(&text) {
            return None;
        }
        workspace.edit(&key, 0, |source| source.edit(start..end, characters.as_str()));
    }
    assert_eq!(describe(&workspace, &key), describe(&open(&text).0, &key), "for {text:?}");
    Some(())
}

/// A buffer without a path can include only absolute ones, and the fuzzer is to read no files.
fn names_a_file(text: &str) -> bool {
    text.contains("\"/")
}

fn on_a_deep_stack(work: impl FnOnce() + Send) {
    let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).map(drop))
        .expect("a thread starts");
}

fn open(text: &str) -> (Workspace, FileKey) {
    let mut workspace = Workspace::default();
    let key = workspace.open(Buffer { name: "fuzzed".into(), version: 0 }, None, text);
    (workspace, key)
}

fn view(workspace: &Workspace, key: &FileKey) -> View {
    workspace.view(key).expect("the buffer is open")
}

fn describe(workspace: &Workspace, key: &FileKey) -> String {
    let snapshot = view(workspace, key).snapshot;
    let specification = Specification::of(&snapshot, Level::Integer, &Cancel::default());
    let mut text = render(&specification, Notation::Unicode).text;
    for it in ide::diagnostics::diagnostics(&snapshot) {
        _ = writeln!(text, "{:?} {} {:?}", it.location, it.message, it.related);
    }
    text
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    fn replay(target: &str, run: fn(&str)) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fuzz/cases").join(target);
        let cases: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
        assert!(!cases.is_empty());
        for path in cases {
            println!("{}", path.display());
            run(&fs::read_to_string(path).unwrap());
        }
    }

    #[test]
    fn the_cases_of_each_target_pass() {
        replay("read", super::read);
        replay("edit", super::edit);
        replay("claim", super::claim);
        replay("answers", super::answers);
        replay("format", super::format);
    }
}
