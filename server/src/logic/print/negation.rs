//! Puts "not" into an author's phrase, where that surely denies all of it.

use super::lexicon::is_sure_verb;
use super::wording::Part;

const AUXILIARIES: [&str; 5] = ["is", "are", "was", "were", "will"];

/// With one of these, a "not" at the verb would deny only a part, or something else.
const SCOPED: [&str; 31] = [
    "and",
    "or",
    "but",
    "if",
    "when",
    "while",
    "because",
    "unless",
    "until",
    "since",
    "so",
    "not",
    "no",
    "never",
    "only",
    "some",
    "every",
    "each",
    "all",
    "any",
    "always",
    "still",
    "also",
    "already",
    "least",
    "most",
    "exactly",
    "someone",
    "something",
    "somewhere",
    "sometimes",
];

/// After a verb, they show that it is no auxiliary and that no second verb follows at once.
const AFTER_VERBS: [&str; 16] = [
    "a", "an", "the", "at", "in", "on", "to", "from", "with", "into", "before", "after", "for",
    "over", "under", "by",
];

/// "G sits at table T" becomes "G does not sit at table T". The subject must be the first argument,
/// with at most a noun before it.
pub fn negated<T: Clone>(parts: &[Part<T>]) -> Option<Vec<Part<T>>> {
    let is_plain = |part: &Part<T>| match part {
        Part::Words(words) => {
            let is_scoped = |word: &str| SCOPED.contains(&word.to_lowercase().as_str());
            !words.contains([',', ';']) && !words.split(' ').any(is_scoped)
        }
        Part::Argument(_) => true,
    };
    let at = match parts {
        [Part::Argument(_), ..] => 1,
        [Part::Words(noun), Part::Argument(_), ..] if !noun.trim_end().contains(' ') => 2,
        _ => return None,
    };
    let Part::Words(words) = parts.get(at).filter(|_| parts.iter().all(is_plain))? else {
        return None;
    };
    let predicate = words.strip_prefix(' ')?;
    let (verb, rest) = predicate.split_at(predicate.find(' ').unwrap_or(predicate.len()));
    let mut after = rest.split_whitespace();
    let next = after.next();
    // "X has color C" names its object, as "X has been seen" does not.
    let names_object = after.next().is_none()
        && at + 1 < parts.len()
        && next.is_some_and(|it| !it.ends_with("ed") && !it.ends_with("en"));
    let is_verb = next.is_none_or(|it| AFTER_VERBS.contains(&it)) || names_object;
    let denial = match verb {
        _ if AUXILIARIES.contains(&verb) => format!("{verb} not"),
        "can" => "cannot".into(),
        _ if is_verb => {
            // "X visits Y" has no other word for a verb, but "N items in bin B" needs none.
            let joins_two = rest == " " && at + 2 == parts.len();
            format!("does not {}", infinitive(verb).filter(|it| joins_two || is_sure_verb(it))?)
        }
        _ => return None,
    };
    let mut denied = parts.to_vec();
    denied[at] = Part::Words(format!(" {denial}{rest}"));
    Some(denied)
}

fn infinitive(verb: &str) -> Option<String> {
    let ends = |endings: &[&str]| endings.iter().any(|it| verb.ends_with(it));
    let without = |count: usize| verb[..verb.len() - count].to_owned();
    match verb {
        "has" => Some("have".into()),
        _ if verb.len() < 4 || !verb.bytes().all(|it| it.is_ascii_lowercase()) => None,
        _ if ends(&["ss", "us", "is"]) => None,
        _ if verb.len() > 4 && ends(&["ies"]) => Some(without(3) + "y"),
        _ if ends(&["sses", "shes", "ches", "xes", "oes"]) => Some(without(2)),
        _ => ends(&["s"]).then(|| without(1)),
    }
}
