//! `gringo-ls format`

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::output::{Failure, print_text};
use crate::doors::files::{self, Kind, Stamp};
use crate::format::{Style, format};
use crate::syntax::SourceFile;
use crate::syntax::decode::{decode, encode_like};
use crate::syntax::limits::FILE_BYTES;
use crate::workspace::{Config, is_page};

#[derive(clap::Args)]
pub struct Options {
    /// Write nothing, and list the files that would change
    #[arg(long)]
    check: bool,
    /// The files to rewrite; `-` formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// A file that cannot be formatted does not keep the others from it.
pub fn run(Options { check, files }: Options) -> Result<bool, Failure> {
    let (mut passes, mut failures) = (true, Vec::new());
    for name in &files {
        match format_file(name, check) {
            Ok(changes) if changes && check => {
                passes = false;
                print_text(&format!("{}\n", name.display()))?;
            }
            Ok(_) => {}
            Err(why) => failures.push(format!("cannot format {}: {why}", name.display())),
        }
    }
    if failures.is_empty() { Ok(passes) } else { Err(failures.join("\ngringo-ls: ")) }
}

/// Returns whether the layout changes.
fn format_file(name: &Path, check: bool) -> Result<bool, String> {
    let old = read(name).map_err(|error| error.to_string())?;
    let new = formatted(name, &old)?;
    let written = match check {
        false if name == "-" => io::stdout().write_all(&new).and_then(|()| io::stdout().flush()),
        false if new != old => files::replace(name, &new),
        _ => Ok(()),
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(new != old),
    }
}

fn read(name: &Path) -> io::Result<Vec<u8>> {
    if name == "-" {
        let mut bytes = Vec::new();
        return io::stdin().take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes);
    }
    match Stamp::of(name)?.kind {
        Kind::File => files::read(name, FILE_BYTES + 1),
        _ => Err(io::Error::other("it is a folder, a device or a pipe")),
    }
}

fn formatted(name: &Path, bytes: &[u8]) -> Result<Vec<u8>, String> {
    let text = decode(bytes).0;
    let source = SourceFile::new(&text);
    if is_page(name, &source) {
        return Ok(bytes.to_vec());
    }
    let new = format(&source, style(name)?)?;
    if let Some(first) = source.statements().iter().find(|it| it.statement.error.is_some()) {
        let line = source.line_of(first.start) + 1;
        _ = writeln!(
            io::stderr(),
            "{}:{line}: statements with errors stay as they are",
            name.display()
        );
    }
    let encoded = if new == text { Some(bytes.to_vec()) } else { encode_like(bytes, &new) };
    encoded.ok_or_else(|| "it mixes encodings; save it as UTF-8".into())
}

/// The default width in place of an unreadable one would break lines that the next run cannot join.
fn style(name: &Path) -> Result<Style, String> {
    let path = std::path::absolute(name).map_err(|error| error.to_string())?;
    Ok(Config::of_file(&path).valid()?.style)
}
