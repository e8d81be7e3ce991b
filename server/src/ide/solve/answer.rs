//! One answer set, with its atoms in the order in which a person looks for them.

use std::hash::Hash;
use std::sync::OnceLock;

use itertools::Itertools;

use crate::solvers::Model;
use crate::syntax::ast::Predicate;

#[derive(Debug)]
pub struct Answer {
    /// One atom per line, since a flood has millions of them and few are looked at.
    text: String,
    /// The values of a theory's variables, sorted, each as `start(a)=3`.
    pub assignment: Vec<String>,
    pub costs: Vec<i64>,
    pub call: usize,
    groups: OnceLock<Vec<Group>>,
}

#[derive(Debug)]
pub struct Group {
    /// `None` for shown terms that are no atoms.
    pub predicate: Option<Predicate>,
    pub atoms: Vec<String>,
}

impl From<Model> for Answer {
    fn from(Model { atoms, costs, call }: Model) -> Self {
        Self {
            text: atoms.join("\n"),
            assignment: Vec::new(),
            costs,
            call,
            groups: OnceLock::new(),
        }
    }
}

impl Answer {
    pub fn with_assignment(self, assignment: &[String]) -> Self {
        let sorted = assignment.iter().sorted_by_cached_key(|it| natural(it));
        Self { assignment: sorted.cloned().collect(), ..self }
    }

    /// Equal for two answer sets of one run that a user cannot tell apart.
    pub fn looks(&self) -> impl Clone + Eq + Hash {
        (&self.text, &self.assignment, &self.costs, self.call)
    }

    /// The shown atoms and terms, in clingo's order.
    pub fn atoms(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    pub fn groups(&self) -> &[Group] {
        self.groups.get_or_init(|| {
            let groups = self.atoms().into_group_map_by(|atom| predicate_of(atom)).into_iter();
            let groups = groups.map(|(predicate, mut atoms)| {
                atoms.sort_by_cached_key(|atom| (natural(atom), *atom));
                Group { predicate, atoms: atoms.into_iter().dedup().map(String::from).collect() }
            });
            let name = |it: Predicate| (it.name.as_str(), it.arity, it.negated);
            groups.sorted_by_key(|it| (it.predicate.is_none(), it.predicate.map(name))).collect()
        })
    }

    pub fn group(&self, predicate: Option<Predicate>) -> Option<&Group> {
        self.groups().iter().find(|group| group.predicate == predicate)
    }
}

fn predicate_of(atom: &str) -> Option<Predicate> {
    let (negated, atom) = atom.strip_prefix('-').map_or((false, atom), |rest| (true, rest));
    let name = atom.split_once('(').map_or(atom, |it| it.0);
    if !name.trim_start_matches(['_', '\'']).starts_with(|it: char| it.is_ascii_lowercase()) {
        return None;
    }
    Some(Predicate { name: name.into(), arity: arity(atom), negated })
}

pub(super) fn arity(atom: &str) -> u32 {
    let arguments = atom.split_once('(').map_or("", |it| it.1);
    let (mut arity, mut depth, mut is_quoted) = (u32::from(!arguments.is_empty()), 0, false);
    let mut bytes = arguments.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, is_quoted) {
            (b'"', _) => is_quoted = !is_quoted,
            (b'\\', true) => _ = bytes.next(),
            (b'(', false) => depth += 1,
            (b')', false) => depth -= 1,
            (b',', false) if depth == 0 => arity += 1,
            _ => {}
        }
    }
    arity
}

/// A key that puts `p(-2)` before `p(-1)`, and `p(9)` before `p(10)`: the stretches of other text,
/// each with the number after it.
fn natural(mut atom: &str) -> Vec<(&str, i64)> {
    let mut key = Vec::new();
    while let Some(digit) = atom.find(|it: char| it.is_ascii_digit()) {
        let length = atom[digit..].bytes().take_while(u8::is_ascii_digit).count();
        let start = digit - usize::from(atom[..digit].ends_with('-'));
        key.push((&atom[..start], atom[start..digit + length].parse().unwrap_or(i64::MAX)));
        atom = &atom[digit + length..];
    }
    key.push((atom, i64::MIN));
    key
}
