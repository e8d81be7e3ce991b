//! Merges the user's words for clingo with what the command and the configuration say. clingo
//! refuses an option that comes twice.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::found::Keep;
use crate::solvers::{Commands, Limits};
use crate::workspace::check_constant;

/// What a user asks of a Solve.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// 0 is all.
    pub models: Option<u64>,
    pub arguments: Vec<String>,
    pub limits: Limits,
    pub scripts: bool,
    pub commands: Commands,
}

/// The words, sorted out. A later one replaces an earlier one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arguments {
    pub models: Option<u64>,
    pub constants: Vec<(String, String)>,
    pub files: Vec<PathBuf>,
    pub time_limit: Option<Duration>,
    /// `brave` or `cautious`.
    pub consequences: Option<&'static str>,
    /// Whether answer sets are only counted.
    pub is_quiet: bool,
    optimization: Option<String>,
    others: Vec<String>,
}

/// The options that are read here: the name, how much of it clingo needs, and the letter.
const READ: [(&str, usize, Option<char>); 8] = [
    ("models", 5, Some('n')),
    ("const", 4, Some('c')),
    ("opt-mode", 5, None),
    ("enum-mode", 3, Some('e')),
    ("time-limit", 2, None),
    ("quiet", 1, Some('q')),
    ("outf", 4, None),
    ("enable-python", 3, None),
];

/// The long options that never take the next word as their value, besides those in `--no-`.
const FLAGS: &str = "acyc-prop backprop berk-huang enable-python eq-dfs fast-exit init-moms \
    keep-facts learn-explicit local-restarts lookahead nant otfs out-hide-aux parse-ext \
    partial-check pre project quiet reify-sccs reify-steps restart-on-model reverse-arcs \
    rewrite-minimize sat-prepro save-progress sign-fix single-shot stats supp-models text \
    update-act verbose vsids-acids";
const LETTERS_WITH_VALUES: &str = "ncetrdoW";

impl Arguments {
    /// Also takes the options that are read here out of the request's command.
    pub fn of(request: &mut Request) -> Result<Self, String> {
        let mut all = Self::default();
        if let Some(command) = &mut request.commands.clingo
            && let Some(last) = command.iter().rposition(|word| names_clingo(word))
        {
            all.read(&command.split_off(last + 1), false)?;
            command.append(&mut all.others);
        }
        all.read(&request.arguments, true)?;
        all.models = request.models.filter(|&it| it == 0).or(all.models).or(request.models);
        Ok(all)
    }

    fn read(&mut self, words: &[String], with_files: bool) -> Result<(), String> {
        let mut words = words.iter().peekable();
        while let Some(word) = words.next() {
            let Some((name, attached, takes_next)) = option(word) else {
                match word.parse() {
                    Ok(count) => self.models = Some(count),
                    Err(_) if ["-", "--"].contains(&word.as_str()) => {}
                    Err(_) if with_files => self.files.push(word.into()),
                    Err(_) => self.others.push(word.clone()),
                }
                continue;
            };
            let is_value = |next: &&String| takes_next && (name.is_some() || !is_program(next));
            let next = words.next_if(is_value).map(String::as_str);
            match name {
                Some(name) => self.set(name, attached.or(next).unwrap_or_default())?,
                None => self.others.extend([word.as_str()].into_iter().chain(next).map(From::from)),
            }
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let number = || {
            let number = value.parse::<u32>();
            number.map_err(|_| format!("--{name} takes a whole number, and not `{value}`"))
        };
        match name {
            "models" if value == "-1" => self.models = None,
            "models" => self.models = Some(number()?.into()),
            "time-limit" => {
                self.time_limit =
                    Some(Duration::from_secs(number()?.into())).filter(|it| !it.is_zero());
            }
            "const" => {
                let wrong = || format!("-c takes name=term, such as n=8, and not `{value}`");
                let (name, value) = value.split_once('=').ok_or_else(wrong)?;
                check_constant(name.trim(), value)?;
                self.constants.push((name.trim().to_owned(), value.to_owned()));
            }
            "opt-mode" => self.optimization = Some(value.to_owned()),
            "enum-mode" => {
                let is_named = |mode: &&str| mode.eq_ignore_ascii_case(value);
                // `query` is another way to the cautious consequences.
                let named = ["brave", "cautious", "query"].into_iter().find(is_named);
                self.consequences = named.map(|it| if it == "query" { "cautious" } else { it });
                self.others.push(format!("--enum-mode={value}"));
            }
            "quiet" => self.is_quiet = value.is_empty() || value.starts_with('2'),
            _ => {}
        }
        Ok(())
    }

    /// Whether an option is given with a value that starts so. Its name may be cut to `enough`.
    pub fn has(&self, request: &Request, enough: &str, value: &str) -> bool {
        let words = request.commands.clingo.iter().flatten().chain(&self.others);
        let words = Vec::from_iter(words.map(|it| it.to_lowercase()));
        words.iter().enumerate().filter(|(_, it)| it.starts_with(enough)).any(|(at, word)| {
            let next = words.get(at + 1).map_or("", String::as_str);
            word.split_once('=').map_or(next, |it| it.1).starts_with(value)
        })
    }

    /// Whether one answer set is to stand for several, or only the minimal ones are wanted.
    pub fn skips_answers(&self, request: &Request) -> bool {
        self.has(request, "--proj", "") || self.has(request, "--enum-mode", "domrec")
    }

    /// For a theory's objective, under which each model is better than the last, to the optimum.
    pub fn for_improving(&self) -> (Vec<String>, Keep) {
        ([&self.others[..], &["--models=0".into()]].concat(), Keep::Best)
    }

    /// For what holds in all answer sets, or in some: `mode` is `cautious` or `brave`.
    pub fn for_consequences(&self, mode: &'static str, has_projection: bool) -> Self {
        let mut all = Self { models: Some(0), consequences: Some(mode), ..self.clone() };
        all.others.retain(|word| !word.starts_with("--enum-mode=") && !word.starts_with("--proj"));
        all.others.push(format!("--enum-mode={mode}"));
        // Even without `--project`, clingo gives only the consequences that `#project` names.
        all.others.extend(has_projection.then(|| "--project=show".to_owned()));
        all.optimization.take_if(|mode| mode.eq_ignore_ascii_case("opt"));
        all
    }

    /// clingo's options, and which of the models that they give are the answer.
    pub fn for_clingo(&self, has_objective: bool) -> (Vec<String>, Keep) {
        // clingo would count the improving steps, and not the optimal answer sets.
        let implied = (has_objective && self.models.is_some()).then_some("optN");
        let mode = self.optimization.as_deref().or(implied);
        let mut words = self.others.clone();
        words.extend(mode.map(|mode| format!("--opt-mode={mode}")));
        words.extend(self.models.map(|count| format!("--models={count}")));
        words.extend(self.is_quiet.then(|| "--quiet".to_owned()));
        let mode = mode.and_then(|it| it.split(',').next()).map(str::to_lowercase);
        let keep = match mode.as_deref() {
            _ if self.consequences.is_some() => Keep::Last,
            Some("enum" | "ignore") => Keep::All,
            Some("optn") => Keep::Optimal,
            _ => Keep::Best,
        };
        (words, keep)
    }
}

/// For an option: its name if it is read here, the value in the same word, and whether the next
/// word is its value.
fn option(word: &str) -> Option<(Option<&'static str>, Option<&str>, bool)> {
    if let Some(long) = word.strip_prefix("--").filter(|it| !it.is_empty()) {
        let (given, value) = long.split_once('=').map_or((long, None), |it| (it.0, Some(it.1)));
        let known = READ.iter().find(|it| it.0.starts_with(given) && given.len() >= it.1);
        let name = known.map_or(given, |it| it.0);
        let is_flag = name.starts_with("no-") || FLAGS.split(' ').any(|flag| flag == name);
        return Some((known.map(|it| it.0), value, value.is_none() && !is_flag));
    }
    let mut short = word.strip_prefix('-')?.chars();
    let letter = short.next().filter(char::is_ascii_alphabetic)?;
    let value = Some(short.as_str()).filter(|it| !it.is_empty());
    let name = READ.iter().find(|it| it.2 == Some(letter)).map(|it| it.0);
    Some((name, value, value.is_none() && LETTERS_WITH_VALUES.contains(letter)))
}

/// The words before it belong to a wrapper, as in `conda run -n asp clingo`.
fn names_clingo(word: &str) -> bool {
    let name = Path::new(word).file_stem().unwrap_or_default();
    ["clingo", "clingcon", "telingo"].iter().any(|it| name.to_string_lossy().starts_with(it))
}

fn is_program(word: &str) -> bool {
    [".lp", ".asp", ".clingo"].iter().any(|ending| word.ends_with(ending))
}
