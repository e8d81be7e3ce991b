//! Reads clingo's JSON output as it comes.
//!
//! It is read by lines and not as one document: a solver that is stopped never closes it, and what
//! a script prints lands in the middle of it.

use std::time::Duration;

use super::interjections::{self, Possible};

/// An answer set, as far as it is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model {
    /// Atoms and shown terms, as clingo prints them.
    pub atoms: Vec<String>,
    /// By falling priority. Empty without an objective.
    pub costs: Vec<i64>,
    /// Which call of the solver found it, from 0. An incremental program makes several.
    pub call: usize,
}

/// All but the models.
#[derive(Debug, Default)]
pub struct Summary {
    /// Whether our launcher said that it has loaded the Python module.
    pub is_module: bool,
    pub solver: Option<String>,
    pub result: Option<String>,
    pub count: Option<u64>,
    pub more: Option<bool>,
    pub optimal: Option<u64>,
    pub costs: Vec<i64>,
    /// How many calls of the solver have begun.
    pub calls: usize,
    pub is_interrupted: bool,
    /// What clingo says at its end that it spent on the search.
    pub search_time: Option<Duration>,
    pub processor_time: Option<Duration>,
    /// The numbers in the ground program, as far as it was printed.
    pub ground_size: u64,
    /// Whether it has printed a lemma.
    pub has_learnt: bool,
    pub last_lemma: Option<String>,
    /// The start of all that is no part of the JSON, and the statistics.
    pub printed: String,
}

#[derive(Debug, Default)]
pub struct Reader {
    pub summary: Summary,
    /// Those of a ground program, until they are taken.
    pub possible: Vec<Possible>,
    takes_ground_program: bool,
    is_in_ground_program: bool,
    line: Vec<u8>,
    section: Section,
    list: Option<List>,
    model: Option<Model>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Section {
    #[default]
    Head,
    Calls,
    Models,
    Statistics,
    Other,
}

#[derive(Clone, Copy, Debug)]
enum List {
    Atoms,
    Costs,
    Other,
}

const PRINTED_BYTES: usize = 1 << 20;
/// How a model ends. The line break comes only with the next one.
const MODEL_END: &str = "        }";

impl Reader {
    pub fn new(takes_ground_program: bool) -> Self {
        Self { takes_ground_program, ..Self::default() }
    }

    pub fn feed(&mut self, bytes: &[u8], found: &mut dyn FnMut(Model)) {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            if self.line.starts_with(MODEL_END.as_bytes()) {
                self.model.take().map(&mut *found);
            }
            if piece.ends_with(b"\n") && self.is_in_ground_program {
                self.summary.ground_size += memchr::memchr_iter(b' ', &self.line).count() as u64;
                self.possible.extend(interjections::possible(&self.line));
                self.is_in_ground_program = self.line.trim_ascii_end() != b"0";
                self.line.clear();
            } else if piece.ends_with(b"\n") {
                let line = std::mem::take(&mut self.line);
                self.read(String::from_utf8_lossy(&line).trim_end_matches(['\r', '\n']));
            }
        }
    }

    fn read(&mut self, line: &str) {
        let (before_lemma, lemma) = interjections::lemma(line).unzip();
        if let Some(body) = lemma {
            (self.summary.has_learnt, self.summary.last_lemma) = (true, Some(body.trim().into()));
        }
        self.is_in_ground_program =
            self.takes_ground_program && interjections::starts_ground_program(line);
        if self.is_in_ground_program {
            return;
        }
        let line = before_lemma.unwrap_or(line);
        let text = line.trim_start_matches(' ');
        let depth = (line.len() - text.len()) / 2;
        if let Some(list) = self.list {
            return self.read_list(list, text);
        }
        let field = text.strip_prefix('"').and_then(|it| it.split_once("\": "));
        match field.filter(|_| depth > 0) {
            _ if self.section == Section::Statistics => self.print(line),
            Some((key, value)) => self.read_field(depth, key, value),
            None if line == "the module is loaded" => self.summary.is_module = true,
            None if depth == 2 && text.starts_with('{') && self.section == Section::Calls => {
                self.summary.calls += 1;
                self.print(&text[1..]);
            }
            None if depth > 0 && text.starts_with(['{', '}', ']']) => self.print(&text[1..]),
            None if ["{", "}"].contains(&line) => {}
            None => self.print(line),
        }
    }

    fn read_field(&mut self, depth: usize, key: &str, value: &str) {
        let plain = value.trim_end_matches(',').trim_matches('"');
        let summary = &mut self.summary;
        match (depth, key, self.section) {
            (1, "Solver", _) => summary.solver = Some(plain.to_owned()),
            (1, "Call", _) => self.section = Section::Calls,
            (1, "Result", _) => summary.result = Some(plain.to_owned()),
            (1, "INTERRUPTED" | "TIME LIMIT", _) => summary.is_interrupted = true,
            (1, "Models", _) => self.section = Section::Models,
            (1, "Stats", _) => self.section = Section::Statistics,
            (2, "Solve", Section::Other) => summary.search_time = seconds(plain),
            (2, "Total", Section::Other) => summary.processor_time = seconds(plain),
            // The WebAssembly build cannot tell it and says 0, and then the total stands for it.
            (2, "CPU", Section::Other) => {
                let told = seconds(plain).filter(|it| !it.is_zero());
                summary.processor_time = told.or(summary.processor_time);
            }
            (_, "Witnesses", _) => {}
            (_, "Value", Section::Calls) => {
                self.model =
                    Some(Model { call: summary.calls.saturating_sub(1), ..Model::default() });
                self.list = Some(List::Atoms);
            }
            (_, "Costs", Section::Calls) if self.model.is_some() => self.list = Some(List::Costs),
            (2, "Costs", Section::Models) => self.list = Some(List::Costs),
            (2, "Number", Section::Models) => summary.count = plain.parse().ok(),
            (2, "More", Section::Models) => summary.more = Some(plain != "no"),
            (2, "Optimal", Section::Models) => summary.optimal = plain.parse().ok(),
            _ if value == "[" => self.list = Some(List::Other),
            (1, ..) => self.section = Section::Other,
            // A time has three decimals, and what a script prints may follow at once.
            (_, "Start", _) => {
                self.print(value.split_once('.').and_then(|it| it.1.get(3..)).unwrap_or(""))
            }
            _ => {}
        }
    }

    fn read_list(&mut self, list: List, text: &str) {
        if text.starts_with(']') {
            self.list = None;
            return;
        }
        match (list, &mut self.model) {
            (List::Atoms, Some(model)) => model.atoms.extend(strings(text)),
            (List::Costs, model) => {
                let costs = model.as_mut().map_or(&mut self.summary.costs, |it| &mut it.costs);
                costs.extend(text.split(',').filter_map(|it| it.trim().parse::<i64>().ok()));
            }
            _ => {}
        }
    }

    fn print(&mut self, text: &str) {
        let printed = &mut self.summary.printed;
        if !["", ",", "}"].contains(&text) && printed.len() < PRINTED_BYTES {
            printed.extend([&text[..text.floor_char_boundary(PRINTED_BYTES)], "\n"]);
        }
    }
}

fn seconds(text: &str) -> Option<Duration> {
    Duration::try_from_secs_f64(text.parse().ok()?).ok()
}

/// The strings of a list. clingo leaves most control characters raw, which a JSON parser refuses.
fn strings(mut text: &str) -> impl Iterator<Item = String> {
    std::iter::from_fn(move || {
        text = text.split_once('"')?.1;
        let mut string = String::new();
        loop {
            let (plain, rest) = text.split_at(text.find(['"', '\\'])?);
            string.push_str(plain);
            let mut characters = rest.chars();
            let escaped = if characters.next()? == '\\' { Some(characters.next()?) } else { None };
            text = characters.as_str();
            string.push(match escaped {
                None => return Some(string),
                Some('b') => '\u{8}',
                Some('f') => '\u{c}',
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(other) => other,
            });
        }
    })
}
