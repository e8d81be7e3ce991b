//! What little English it takes to tell a noun from a verb by a predicate's name. A wrong guess
//! costs only style: the word still stands for its predicate.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

type Words = LazyLock<FxHashSet<&'static str>>;

/// The words of the controlled language that a constant or a noun could be taken for.
static RESERVED: Words = LazyLock::new(|| {
    set("all and are argument arguments at between both distinct either every exactly false \
         fewer for has if in integer integers is it least less more most no not nothing of one \
         only or some such that the then there these true when with")
});

/// A name with one of these in it is a phrase, such as `has_key` or `inCover`.
static PARTICLES: Words = LazyLock::new(|| {
    set("after any as before by can cannot did do does done down from have into max min must n \
         needs new next non num off on out over per prev should to under up use uses was will")
});

/// Verbs, and nouns that say what the argument measures or when it is, rather than what it is.
static NO_KINDS: Words = LazyLock::new(|| {
    set("add allow amount answer apply assign assume attack begin break build buy call change \
         check choose clear connect contradict count cover cut define delete depend derive die \
         dig dim drink drop eat end enter error exclude execute exist fail fetch fill find \
         finish first fix flip fly follow force get give go guess happen help here hide hit \
         hold ignore include init initially install keep kill know last lead leave length lie \
         like live load lose love make mark match meet miss need occur own pay pick play prefer \
         process push put query reach remove require run satisfy say see select sell send serve \
         shoot show sit size sleep solve start stay stop sum support swap switch take tell \
         toggle total try turn unload vary visit wait walk want win work zero")
});

/// Verbs whose form in -s is seldom the plural of a thing that is counted, as "moves" is.
static SURE_VERBS: Words = LazyLock::new(|| {
    set("appear arrive attend become begin belong bring carry come connect consist contain \
         depend die eat enter exceed exist fail follow get give go happen have hold include \
         know lead lie live occupy occur own perform precede reach receive require see send \
         serve sit sleep speak stand stay take teach travel wait work")
});

static ADJECTIVES: Words = LazyLock::new(|| {
    set("abnormal absent active alive alone asleep awake available bad big black blue bound \
         broken busy chosen clean closed cold complete composite concrete consistent correct \
         critical current dark dead different dirty discrete dry early empty equal even \
         external fast female final finite free full given good green guilty happy heavy hidden \
         high horizontal hot idle illegal inactive inconsistent initial inner innocent internal \
         invalid known large late legal living lonely missing pending remaining long lost low \
         male mortal necessary negative normal odd old open optimal optional outer positive \
         present prime ready red rich right safe seen short shown sick single slow small smart \
         soft special strong taken tall unknown unsafe valid vertical virtual weak wet white \
         wrong yellow young")
});

/// Nouns that end as adjectives, verbs or plurals do.
static NOUNS: Words = LazyLock::new(|| {
    set("alternative assembly axis bed building bus cable class drive encoding family king \
         meeting objective pairing ring seed setting speed status string table thing variable")
});

const IRREGULAR: [(&str, &str); 9] = [
    ("vertex", "vertices"),
    ("index", "indices"),
    ("child", "children"),
    ("man", "men"),
    ("woman", "women"),
    ("shelf", "shelves"),
    ("leaf", "leaves"),
    ("axis", "axes"),
    ("movie", "movies"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Noun,
    Adjective,
}

fn set(words: &'static str) -> FxHashSet<&'static str> {
    words.split(' ').collect()
}

fn has(words: &Words, word: &str) -> bool {
    words.contains(word)
}

pub fn is_reserved(word: &str) -> bool {
    has(&RESERVED, word)
}

pub fn is_sure_verb(infinitive: &str) -> bool {
    has(&SURE_VERBS, infinitive)
}

/// The word in a name, and its class: `rows` and `isRow` have the noun "row".
pub fn classify(name: &str) -> Option<(String, Class)> {
    let name = without_copula(name);
    let segments = segments(&name);
    let last = segments.last()?;
    let is_phrase =
        segments.iter().any(|it| it.is_empty() || is_reserved(it) || has(&PARTICLES, it));
    if is_phrase || last.len() < 3 || !last.bytes().all(|it| it.is_ascii_lowercase()) {
        return None;
    }
    if !has(&NOUNS, last) && is_adjective(last) {
        return (segments.len() == 1).then_some((name, Class::Adjective));
    }
    let ends_as_no_noun = ["ing", "ly", "is", "us"].iter().any(|it| last.ends_with(it));
    let is_verb = |it: &String| has(&NO_KINDS, it) || has(&NO_KINDS, &singular(it));
    let is_noun = has(&NOUNS, last) || !ends_as_no_noun && !is_verb(last) && last != "people";
    let noun = if has(&NOUNS, last) { name } else { singular(&name) };
    let starts_with_verb = segments.len() > 1 && is_verb(&segments[0]);
    (is_noun && !starts_with_verb && !is_reserved(&noun)).then_some((noun, Class::Noun))
}

fn is_adjective(word: &str) -> bool {
    let endings = ["ed", "able", "ible", "ous", "ive", "less", "ful"];
    has(&ADJECTIVES, word)
        || word.len() > 4 && endings.iter().any(|it| word.ends_with(it))
        || word == "used"
}

fn without_copula(name: &str) -> String {
    match name.strip_prefix("is").map(|rest| (rest, rest.chars().next())) {
        Some((rest, Some('_'))) => rest[1..].into(),
        Some((rest, Some(first @ 'A'..='Z'))) => {
            format!("{}{}", first.to_ascii_lowercase(), &rest[1..])
        }
        _ => name.into(),
    }
}

/// In lower case: those of `time_step` and `timeStep` are "time" and "step".
fn segments(name: &str) -> Vec<String> {
    let spaced: String = name
        .chars()
        .flat_map(|it| {
            it.is_ascii_uppercase().then_some('_').into_iter().chain([it.to_ascii_lowercase()])
        })
        .collect();
    spaced.split('_').map(String::from).collect()
}

fn singular(noun: &str) -> String {
    let ends = |endings: &[&str]| endings.iter().any(|it| noun.ends_with(it));
    let without = |count: usize| noun[..noun.len() - count].to_owned();
    match IRREGULAR.iter().find(|(_, plural)| *plural == noun) {
        Some((singular, _)) => (*singular).into(),
        None if noun.len() < 4 || ends(&["ss"]) => noun.into(),
        None if noun.len() > 4 && ends(&["ies"]) => without(3) + "y",
        None if ends(&["sses", "shes", "ches", "xes"]) => without(2),
        None => noun.strip_suffix('s').unwrap_or(noun).into(),
    }
}

pub fn plural(noun: &str) -> String {
    let ends = |endings: &[&str]| endings.iter().any(|it| noun.ends_with(it));
    match (IRREGULAR.iter().find(|(singular, _)| *singular == noun), noun.strip_suffix('y')) {
        (Some((_, plural)), _) => (*plural).into(),
        (_, Some(stem)) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ends(&["s", "sh", "ch", "x"]) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// With the space after it.
pub fn article(noun: &str) -> &'static str {
    let starts = |starts: &[&str]| starts.iter().any(|it| noun.starts_with(it));
    match starts(&["a", "e", "i", "o", "u", "hour"]) && !starts(&["uni", "use", "uti", "eu"]) {
        true => "an ",
        false => "a ",
    }
}
