//! Ranks the files around an encoding as its instances.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::enumerated;
use crate::cancel::Cancel;
use crate::program::FileId;
use crate::workspace::{FileKey, Missing, Neighbour, Snapshot, relative};

pub struct Candidate {
    pub path: PathBuf,
    /// The way to it from the encoding's folder.
    pub label: String,
    pub detail: String,
    /// Inputs and constants.
    pub gives: Vec<String>,
    pub is_chosen: bool,
}

/// The files that give something that the encoding lacks, and those that are chosen. Data comes
/// before other encodings; then what gives more inputs, lies nearer, and gives more constants.
pub fn candidates(snapshot: &Snapshot, cancel: &Cancel) -> Vec<Candidate> {
    const SHOWN: usize = 500;
    let encoding = snapshot.without_instance();
    let missing = encoding.expected();
    let folder = snapshot.file(FileId(0)).folder().unwrap_or(Path::new(""));
    let chosen = snapshot.setting.instance.files.iter().map(|it| FileKey::of(it)).collect_vec();
    let neighbours = snapshot.layout.neighbours.survey(&encoding.layout.files);
    let ranked = cancel.guard(neighbours.into_iter()).filter_map(|neighbour| {
        let (given, lacking) = split(&missing, &neighbour);
        let is_chosen = chosen.contains(&neighbour.key);
        let is_data = || neighbour.excerpt.outline().is_data();
        // Many encodings declare an `n` of their own.
        if given.inputs.is_empty() && !is_chosen && (given.is_empty() || !is_data()) {
            return None;
        }
        let label = relative(&neighbour.path, folder);
        let rank = (
            (given.inputs.is_empty(), !is_data(), Reverse(given.inputs.len())),
            (neighbour.distance(folder), Reverse(given.constants.len())),
            (label.matches('/').count(), in_natural_order(&label)),
        );
        // Samples cannot show that something is absent.
        let lacks = enumerated(&lacking.names()).filter(|_| neighbour.excerpt.is_whole);
        let gives = given.names();
        let clauses = [
            enumerated(&gives).map(|it| format!("gives {it}")),
            lacks.map(|it| format!("lacks {it}")),
        ];
        let detail = clauses.into_iter().flatten().join("; ");
        Some((rank, Candidate { path: neighbour.path, label, detail, gives, is_chosen }))
    });
    ranked.sorted_by(|a, b| a.0.cmp(&b.0)).map(|(_, candidate)| candidate).take(SHOWN).collect()
}

/// What the file gives, and what it does not.
fn split(missing: &Missing, Neighbour { excerpt, .. }: &Neighbour) -> (Missing, Missing) {
    let declares =
        |name: &&_| excerpt.text.contains("#const") && excerpt.outline().constants.contains(*name);
    let inputs = missing.inputs.iter().partition(|&&it| excerpt.defines(it));
    let constants = missing.constants.iter().partition(declares);
    (
        Missing { inputs: inputs.0, constants: constants.0 },
        Missing { inputs: inputs.1, constants: constants.1 },
    )
}

/// A key that puts `graph2.lp` before `graph10.lp`.
fn in_natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| (run.len(), run.to_vec())).collect()
}
