//! `gringo-ls tune`

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write as _};
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::options::{Format, Solving, Sources};
use super::output::{Failure, JSON_VERSION, json, print, print_text};
use super::places::Place;
use super::report::Report;
use crate::doors::files;
use crate::doors::process::on_interrupt;
use crate::ide::tune::{self as words, Hunk, Line, changed_files, hunks, version};
use crate::program::{FileId, Location};
use crate::prove::Means;
use crate::solvers::Solvers;
use crate::syntax::Span;
use crate::syntax::decode::{decode, encode_like};
use crate::tune::{self, Tuning, Warrant};
use crate::workspace::Snapshot;

const CONTEXT_LINES: usize = 2;

#[derive(clap::Args)]
pub struct Options {
    /// Apply the rewrites to the files
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Serialize)]
struct Output<'a> {
    version: u32,
    summary: String,
    finished: bool,
    notes: Vec<String>,
    files: Vec<File>,
    rewrites: Vec<Rewrite<'a>>,
}

#[derive(Serialize)]
struct File {
    file: String,
    text: String,
}

#[derive(Serialize)]
struct Rewrite<'a> {
    #[serde(flatten)]
    place: Place,
    rewrite: &'a str,
    title: &'a str,
    warrant: Warrant,
    before: f64,
    after: f64,
    estimated: bool,
    /// To a verdict, before and after.
    seconds: [Option<f64>; 2],
}

/// Passes also where there is nothing to gain.
pub fn run(Options { write, solving, sources }: Options) -> Result<bool, Failure> {
    if write && sources.files.iter().any(|it| it.as_os_str() == "-") {
        return Err("--write needs files, not standard input".into());
    }
    let snapshot = Arc::new(sources.load()?.clone());
    if let Some(obstacle) = tune::obstacle(&snapshot) {
        Report::of(&snapshot).warn();
        return Err(format!("cannot tune: {obstacle}"));
    }
    let time_limit = solving.time_limit.unwrap_or(tune::TIME_LIMIT);
    let means =
        Means { solvers: &Solvers::default(), time_limit, scripts: false, cancel: &on_interrupt() };
    let tuning = tune::tune(&snapshot, None, &means, &mut |title, origin, kept| {
        let Place { file, line, .. } = Place::of(&snapshot, origin);
        show_progress(&format!("{kept} kept; trying {file}:{line}: {title}"));
    });
    show_progress("");
    let tuning = tuning.map_err(|failure| failure.to_string())?;
    match solving.format {
        Format::Json => print(&as_json(&tuning))?,
        // A diff for `patch` must keep its carriage returns.
        Format::Text if io::stdout().is_terminal() => {
            print_text(&text(&tuning).replace("\r\n", "\n"))?
        }
        Format::Text => print(&text(&tuning))?,
    }
    if write {
        write_files(&snapshot, version(&tuning, usize::MAX))?;
    }
    Ok(true)
}

/// On one line of a terminal, in the place of the last.
fn show_progress(text: &str) {
    const WIDTH: usize = 78;
    if io::stderr().is_terminal() {
        let text: String = text.chars().filter(|it| !it.is_control()).take(WIDTH).collect();
        _ = write!(io::stderr(), "\r{text:WIDTH$}\r");
    }
}

fn name(snapshot: &Snapshot, file: FileId) -> String {
    Place::of(snapshot, Location { file, span: Span::default() }).file
}

fn text(tuning: &Tuning) -> String {
    let (old, new) = (&tuning.original, version(tuning, usize::MAX));
    let mut text = format!("{}\n", words::headline(tuning));
    words::notes(tuning).iter().for_each(|note| _ = writeln!(text, "{note}"));
    for step in &tuning.steps {
        let Place { file, line, .. } = Place::of(old, step.origins[0]);
        let (gain, warrant) = (words::gain(&step.gain), words::warrant(step.warrant));
        _ = writeln!(text, "\n{file}:{line}: {}\n  {gain}\n  {warrant}", step.title);
    }
    for file in changed_files(old, new) {
        _ = writeln!(text, "\n--- {0}\n+++ {0}", name(old, file));
        for Hunk { header, lines } in hunks(old, new, file, CONTEXT_LINES) {
            _ = writeln!(text, "{header}");
            for Line { mark, text: line } in lines {
                let end =
                    if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
                _ = write!(text, "{mark}{line}{end}");
            }
        }
    }
    text
}

fn as_json(tuning: &Tuning) -> String {
    let (old, new) = (&tuning.original, version(tuning, usize::MAX));
    let file =
        |file| File { file: name(old, file), text: new.program.source(file).text().to_string() };
    let rewrites = tuning.steps.iter().map(|step| Rewrite {
        place: Place::of(old, step.origins[0]),
        rewrite: step.rewrite,
        title: &step.title,
        warrant: step.warrant,
        before: step.gain.sizes[0].numbers.round(),
        after: step.gain.sizes[1].numbers.round(),
        estimated: step.gain.sizes.iter().any(|it| it.estimated),
        seconds: step.gain.verdicts.map(|it| it.map(|time| time.as_secs_f64())),
    });
    json(&Output {
        version: JSON_VERSION,
        summary: words::headline(tuning),
        finished: tuning.finished,
        notes: words::notes(tuning),
        files: changed_files(old, new).into_iter().map(file).collect(),
        rewrites: rewrites.collect(),
    })
}

/// A rewrite may span files, so none is written unless all can be, and a failure undoes the rest.
fn write_files(old: &Snapshot, new: &Snapshot) -> Result<(), Failure> {
    let refusal =
        |file, why: &str| format!("cannot write {}: {why}; nothing was changed", name(old, file));
    let mut planned = Vec::new();
    for file in changed_files(old, new) {
        planned.push((file, contents(old, new, file).map_err(|why| refusal(file, &why))?));
    }
    for (index, (file, (path, [_, bytes]))) in planned.iter().enumerate() {
        if let Err(error) = files::replace(path, bytes) {
            let mut undone =
                planned[..index].iter().map(|(_, (path, [bytes, _]))| files::replace(path, bytes));
            return Err(match undone.all(|it| it.is_ok()) {
                true => refusal(*file, &error.to_string()),
                false => {
                    format!("cannot write {}: {error}; other files were changed", name(old, *file))
                }
            });
        }
    }
    Ok(())
}

/// The path of a file, with its bytes now and those to come.
fn contents<'a>(
    old: &'a Snapshot,
    new: &Snapshot,
    file: FileId,
) -> Result<(&'a Path, [Vec<u8>; 2]), String> {
    let path = old
        .file(file)
        .path
        .as_deref()
        .filter(|it| files::is_file(it))
        .ok_or("it is no plain file")?;
    let bytes = files::read_whole(path).map_err(|error| error.to_string())?;
    if *old.program.source(file).text() != *decode(&bytes).0 {
        return Err("it has changed meanwhile".into());
    }
    let encoded = encode_like(&bytes, &new.program.source(file).text().to_string());
    Ok((path, [bytes, encoded.ok_or("it mixes encodings; save it as UTF-8")?]))
}
