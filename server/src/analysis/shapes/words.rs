//! Says a shape in words.

use itertools::Itertools;

use super::shape::{Names, Shape};
use crate::syntax::Name;

/// So many characters of examples are given for one kind of value.
const EXAMPLES: usize = 48;

/// "an integer from 1 to 9", "`red` or `green`". `None` if it may be anything.
pub fn in_words(shape: &Shape) -> Option<String> {
    if shape.has_others || shape.functions == Names::All {
        return None;
    }
    let mut choices = Vec::from_iter(shape.integers.map(|range| match range {
        (i32::MIN, i32::MAX) => "an integer".into(),
        (i32::MIN, greatest) => format!("an integer up to {greatest}"),
        (least, i32::MAX) => format!("an integer from {least} up"),
        (least, greatest) if least == greatest => format!("`{least}`"),
        (least, greatest) => format!("an integer from {least} to {greatest}"),
    }));
    choices.extend(kind(&shape.constants, "a constant", |name| Some(name.to_string())));
    choices.extend(kind(&shape.strings, "a string", |text| {
        let is_plain = !text.contains(|it: char| it.is_control() || "`\"\\".contains(it));
        is_plain.then(|| format!("\"{text}\""))
    }));
    choices.extend(kind(&shape.functions, "a term", |&(name, arity)| Some(skeleton(name, arity))));
    match choices.split_last()? {
        (only, []) => Some(only.clone()),
        (last, others) => Some(format!("{} or {last}", others.join(", "))),
    }
}

/// Each name of one kind, or else the kind with an example.
fn kind<K: Copy + Ord, V: Clone>(
    names: &Names<K, V>,
    noun: &str,
    spell: impl Fn(&K) -> Option<String>,
) -> Vec<String> {
    let spelled = names.listed().map(|(key, _)| Some(format!("`{}`", spell(key)?))).collect_vec();
    let length = |it: &Option<String>| it.as_ref().map_or(EXAMPLES + 1, String::len);
    if !matches!(names, Names::All) && spelled.iter().map(length).sum::<usize>() <= EXAMPLES {
        return spelled.into_iter().flatten().collect();
    }
    let example = spelled.into_iter().flatten().find(|it| it.len() <= EXAMPLES);
    vec![example.map_or(noun.into(), |example| format!("{noun} such as {example}"))]
}

fn skeleton(name: Name, arity: usize) -> String {
    let comma = if name.is_empty() && arity == 1 { "," } else { "" };
    format!("{name}({}{comma})", vec!["_"; arity].join(","))
}
