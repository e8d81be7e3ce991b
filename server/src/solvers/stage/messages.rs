//! Reads what clingo writes to standard error.

use std::cell::LazyCell;
use std::fmt;

use serde::Serialize;

use super::Staged;
use crate::program::Location;

#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub kind: MessageKind,
    /// Without the place and the kind. It may have several lines.
    pub text: String,
    /// `None` also for a place in text that was added.
    pub location: Option<Location>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum MessageKind {
    Error,
    Warning,
    Info,
    /// It belongs to the message before it.
    Note,
    /// What a script or a wrapper printed.
    Output,
}

const LABELS: [(&str, MessageKind); 4] = [
    (": error: ", MessageKind::Error),
    (": warning: ", MessageKind::Warning),
    (": info: ", MessageKind::Info),
    (": note: ", MessageKind::Note),
];

/// What the application says, as opposed to the grounder.
const BANNERS: [(&str, MessageKind); 3] = [
    ("*** ERROR: (", MessageKind::Error),
    ("*** Warn : (", MessageKind::Warning),
    ("*** Info : (", MessageKind::Info),
];

/// What builds of clingo call standard input.
const OUR_TEXT: [&str; 3] = ["-:", "<block>:", "<string>:"];

/// A line and a column of bytes, both counted from 1.
type Point = (usize, usize);
type Stretch = (Point, Point);

impl Message {
    /// Whether it is an error at a place in the user's program.
    pub fn blames_program(&self) -> bool {
        self.kind == MessageKind::Error && self.location.is_some()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let label = LABELS.iter().find(|(_, kind)| *kind == self.kind);
        write!(f, "{}{}", label.map_or("", |(label, _)| &label[2..]), self.text)
    }
}

impl Staged {
    pub(in crate::solvers) fn messages(&self, errors: &str) -> Vec<Message> {
        let skipped = self.preamble().matches('\n').count();
        let breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
        let starts = LazyCell::new(|| [0].into_iter().chain(breaks).collect::<Vec<_>>());
        let offset = |(line, column): Point| {
            let start = starts.get(line.checked_sub(skipped + 1)?)?;
            Some(start.saturating_add(column.saturating_sub(1)).min(self.text.len()))
        };
        let mut messages: Vec<Message> = Vec::new();
        let mut is_open = false;
        for line in without_own_frames(errors) {
            if let Some((kind, range, text)) = heading(line) {
                let location = range.and_then(|(start, end)| {
                    self.origin(offset(start)?, offset(end).unwrap_or(self.text.len()))
                });
                messages.push(Message { kind, text: text.to_owned(), location });
            } else if let Some(last) = messages.last_mut().filter(|_| is_open && !line.is_empty()) {
                last.text.extend(["\n", line]);
            } else if !line.is_empty() {
                let (kind, text) = (MessageKind::Output, line.to_owned());
                messages.push(Message { kind, text, location: None });
            }
            is_open = !line.is_empty();
        }
        messages
    }
}

/// The lines, except for the frames of a traceback that lie in clingo's Python package.
fn without_own_frames(errors: &str) -> impl Iterator<Item = &str> {
    let mut is_own = false;
    errors.lines().filter(move |line| {
        let file = line.strip_prefix("  File \"").and_then(|it| it.split('"').next());
        let folder = file.map(|file| file.rsplit(['/', '\\']).nth(1));
        is_own = folder.map_or(is_own && line.starts_with("    "), |it| it == Some("clingo"));
        !is_own
    })
}

fn heading(line: &str) -> Option<(MessageKind, Option<Stretch>, &str)> {
    if let Some((_, kind)) = BANNERS.iter().find(|(banner, _)| line.starts_with(banner)) {
        let text = line.split_once("): ")?.1;
        return heading(text).or(Some((*kind, None, text)));
    }
    let found = LABELS.iter().filter_map(|(label, kind)| Some((line.split_once(label)?, *kind)));
    let ((place, text), kind) = found.min_by_key(|((place, _), _)| place.len())?;
    if line.starts_with(' ') {
        return None;
    }
    match OUR_TEXT.iter().find_map(|name| place.strip_prefix(name)) {
        Some(place) => Some((kind, range(place), text)),
        None if place.starts_with('<') => Some((kind, None, text)),
        // A file that a script loaded.
        None => Some((kind, None, line)),
    }
}

/// Reads `3:7`, `3:7-9` or `3:7-4:2`.
fn range(place: &str) -> Option<Stretch> {
    let point = |text: &str| {
        let (line, column) = text.split_once(':')?;
        Some((line.parse().ok()?, column.parse().ok()?))
    };
    let (start, end) = place.split_once('-').unwrap_or((place, place));
    let start: Point = point(start)?;
    Some((start, point(end).or_else(|| Some((start.0, end.parse().ok()?))).unwrap_or(start)))
}
