//! The terms that each round of the search draws on.

use itertools::Itertools;

use super::{Quest, Search};
use crate::logic::Term;
use crate::logic::evaluate::Value;
use crate::prove::parameters::{Free, constants_in, plain_value, walk_terms};
use crate::syntax::Name;
use crate::words::in_a_row;

/// A statement gets about so many copies, for the values of its placeholders.
const COPIES: f64 = 130.0;

/// So many of the program's own numerals are taken, and as many of its constants.
const BORROWED: usize = 4;

/// No placeholder is tried with a value beyond this, unless it is the default.
const LARGE: i32 = 1000;

/// Where the facts of an instance come from.
pub enum Facts {
    /// They are made of the round's values.
    Drawn,
    SomeOf(Vec<Value>),
    All(Vec<Value>),
}

/// What a round draws the arguments of facts and the values of placeholders from.
#[derive(Clone, Copy, PartialEq)]
pub enum Draw {
    /// The first positive integers.
    Small,
    /// Just two of them, but in all the functions and beside all the constants that an input meets.
    Shaped,
    /// Integers of either sign, and symbols.
    Mixed,
    /// The program's own numerals, and the defaults of its placeholders.
    Large,
    /// Terms that the program does not expect, and the neighbours of the goal's numerals.
    Foreign,
}

impl Draw {
    fn last_horizon(self) -> i32 {
        match self {
            Self::Small | Self::Shaped => 2,
            Self::Mixed => 4,
            Self::Large => 6,
            Self::Foreign => 8,
        }
    }
}

pub struct Round {
    pub draw: Draw,
    pub facts: Facts,
    /// For the arguments of facts, the most telling first.
    pub values: Vec<Value>,
    /// For each free placeholder, the simplest first.
    pub settings: Vec<Vec<Value>>,
    /// For the variables of a goal that no atom binds.
    pub terms: Vec<Value>,
}

impl Round {
    pub fn new(search: &Search, draw: Draw, quest: &Quest) -> Self {
        let stated =
            quest.goals.iter().chain(search.theory.assumptions.iter().map(|it| &it.sentence));
        let mut mentioned = Vec::new();
        stated.for_each(|it| it.formula.walk_terms(&mut |term| mentioned.extend(plain(term))));
        let near = mentioned.iter().filter_map(Value::integer).unique().take(BORROWED);
        let near =
            near.flat_map(|it| [it, it.saturating_add(1), it.saturating_sub(1)]).collect_vec();
        let (numerals, symbols): (Vec<_>, Vec<_>) = mentioned
            .iter()
            .cloned()
            .chain(written(search))
            .unique()
            .partition(|it| it.integer().is_some());
        let [numerals, symbols] =
            [numerals, symbols].map(|it| it.into_iter().take(BORROWED).collect_vec());
        let [a, b, f] = ["a", "b", "f"].map(|name| fresh(search, name));
        let function = Value::function(f, [Value::Integer(1)]);
        let [a, b] = [a, b].map(Value::symbol);

        let values = match draw {
            Draw::Small => integers(&[1, 2, 3]),
            Draw::Shaped => integers(&[1, 2]),
            Draw::Mixed => {
                [integers(&[1, 0]), symbols, integers(&[-1, 2]), vec![a.clone()]].concat()
            }
            Draw::Large => [integers(&[1, 2, 3, 4, 5, 0]), numerals].concat(),
            Draw::Foreign => {
                [vec![a.clone(), function], integers(&near), integers(&[1, -1, -2, 0]), vec![b]]
                    .concat()
            }
        };
        let values = values.into_iter().unique().collect_vec();
        let width = COPIES.powf(1.0 / most_placeholders(search) as f64) as usize;
        let setting = |free: &Free| {
            let is_horizon =
                search.programs.iter().any(|it| it.snapshot.program.horizon() == Some(free.name));
            let default = Vec::from_iter(free.default.as_ref().and_then(plain));
            let moderate = near.iter().copied().filter(|it| it.unsigned_abs() <= LARGE as u32);
            let mut choices = match draw {
                _ if is_horizon => integers(&(0..=draw.last_horizon()).collect_vec()),
                _ if !free.is_number => [default, vec![a.clone()], integers(&[1, 0])].concat(),
                Draw::Small | Draw::Shaped => integers(&[1, 2, 3, 0]),
                Draw::Mixed => integers(&[2, 4, 1, 3, 5, 0, -1]),
                Draw::Large if !default.is_empty() => default,
                Draw::Large => integers(&[4, 6, 8]),
                Draw::Foreign => integers(&moderate.chain([2, -1, 3]).collect_vec()),
            };
            choices = choices.into_iter().unique().take(width.max(1)).collect();
            choices.sort_by_key(|it| it.integer().map(|it| (it <= 0, it.unsigned_abs())));
            choices
        };
        let settings = search.free.iter().map(setting).collect_vec();
        let foreign = [Value::symbol(fresh(search, "z")), Value::Infimum, Value::Supremum];
        let terms =
            [values.clone(), integers(&[-1, 0, 1]), integers(&near), mentioned, foreign.into()];
        let terms = terms.concat().into_iter().chain(settings.concat()).unique().collect();
        Self { draw, facts: Facts::Drawn, values, settings, terms }
    }
}

/// "among facts over 1, 2 and 3, with `n` from 0 to 3"
pub fn describe(rounds: &[Round], search: &Search) -> String {
    let sets =
        rounds.iter().map(|round| format!("{{{}}}", round.values.iter().sorted().join(", ")));
    let facts = format!("among facts drawn from {}", in_a_row(sets.unique()));
    let settings = search.free.iter().enumerate().map(|(index, free)| {
        let values = rounds.iter().flat_map(|round| &round.settings[index]).sorted().dedup();
        format!("`{}` in {{{}}}", free.name, values.format(", "))
    });
    let settings = format!("with {}", in_a_row(settings));
    let parts = [(!search.inputs.is_empty(), facts), (!search.free.is_empty(), settings)];
    parts.into_iter().filter(|(applies, _)| *applies).map(|(_, words)| words).join(", ")
}

fn integers(all: &[i32]) -> Vec<Value> {
    all.iter().copied().map(Value::Integer).collect()
}

fn plain(term: &Term) -> Option<Value> {
    match *term {
        Term::Integer(integer) => Some(Value::Integer(integer)),
        Term::Symbol(name) => Some(Value::symbol(name)),
        Term::String(text) => Some(Value::String(text)),
        _ => None,
    }
}

/// The numerals, strings and constants in the programs.
fn written(search: &Search) -> Vec<Value> {
    let mut found = Vec::new();
    for program in search.programs.iter().map(|theory| &theory.snapshot.program) {
        for (at, _) in program.statements() {
            walk_terms(program, at, &mut |term| found.extend(plain_value(program, term)));
        }
    }
    found.retain(|term| !matches!(term, Term::Symbol(name) if is_placeholder(search, *name)));
    found.iter().filter_map(plain).collect()
}

fn is_placeholder(search: &Search, name: Name) -> bool {
    search.programs.iter().any(|theory| {
        theory.parameters.is_free(name) || theory.snapshot.program.placeholder(name, None).is_some()
    })
}

/// The name, with as many primes as it takes to stand for itself.
fn fresh(search: &Search, name: &str) -> Name {
    let mut name = name.to_owned();
    while is_placeholder(search, Name::from(&name)) {
        name.push('\'');
    }
    Name::from(&name)
}

/// How many free placeholders one statement has at most, or 1.
fn most_placeholders(search: &Search) -> usize {
    let count = |program, at| {
        let names = constants_in(program, at).into_iter().map(|(name, _)| name).unique();
        names.filter(|&name| search.free.iter().any(|free| free.name == name)).count()
    };
    let programs = search.programs.iter().map(|theory| &theory.snapshot.program);
    programs.flat_map(|it| it.statements().map(move |(at, _)| count(it, at))).fold(1, usize::max)
}
