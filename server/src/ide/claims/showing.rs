//! Verdicts in words: for a lens, a warning, a hover and a tree.

use itertools::Itertools;

use super::verdicts::{Claim, Standing};
use crate::claims::{Kind, Source, wording};
use crate::ide::Settings;
use crate::ide::diagnostics::Diagnostic;
use crate::ide::explain::{Row, RowKind, Tree};
use crate::ide::hover::Block;
use crate::ide::support::pen::Pen;
use crate::ide::support::words::{counted, place, shortened};
use crate::logic::{Level, simplify};
use crate::program::Location;
use crate::prove::{Counterexample, Outcome, Programs, Rules, Verdict};
use crate::solvers::has_script;
use crate::workspace::{Code, Severity, Snapshot};

const LENS_CHARACTERS: usize = 70;
const PROSE_CHARACTERS: usize = 500;
const FORMULA_WIDTH: usize = 80;
const FORMULA_LINES: usize = 12;
const LISTED_ATOMS: usize = 200;

pub fn lens(snapshot: &Snapshot, standing: &Standing) -> String {
    let verdict = match standing {
        Standing::Decided(verdict) => verdict,
        Standing::Checking => return "checking …".into(),
        Standing::Stale(outcome) => return format!("stale, was {}: check again", outcome.word()),
        Standing::Unchecked if has_script(snapshot) => {
            return "not checked, since a script would run: check".into();
        }
        Standing::Unchecked => return "not checked: check".into(),
    };
    let detail = match (&verdict.counterexample, verdict.outcome) {
        (Some(example), _) => format!("✗ refuted by {}", instance(example)),
        (None, Outcome::Proved) => "✓ proved".into(),
        (None, outcome) => format!("{}: {}", outcome.word(), verdict.reason.replace('`', "")),
    };
    shortened(detail, LENS_CHARACTERS)
}

/// "2 proved, 1 refuted".
pub fn summary(claims: &[Claim]) -> String {
    let words = claims.iter().map(|it| it.verdict().map_or("not checked", |it| it.outcome.word()));
    match claims {
        [] => "The program has no claims.".into(),
        _ => words
            .sorted()
            .dedup_with_count()
            .map(|(count, word)| format!("{count} {word}"))
            .join(", "),
    }
}

/// For the claims that are refuted or vacuous.
pub fn warnings(snapshot: &Snapshot, claims: &[Claim]) -> Vec<Diagnostic> {
    let warning = |claim: &Claim| {
        let verdict = claim.verdict()?;
        let (code, message) = match (verdict.outcome, &verdict.counterexample) {
            (Outcome::Refuted, Some(it)) => {
                (Code::Refuted, format!("the claim is false: {}", evidence(it)))
            }
            (Outcome::Vacuous, _) => {
                (Code::Vacuous, format!("the claim is vacuous. {}", verdict.reason))
            }
            _ => return None,
        };
        let severity = snapshot.setting.config.severity(code);
        let warning = Diagnostic::new(code, claim.annotation.location, message);
        (severity != Severity::Off).then_some(Diagnostic { severity, ..warning })
    };
    claims.iter().filter_map(warning).collect()
}

/// How an assumption or a claim is read, and its verdict.
pub fn hover(
    snapshot: &Snapshot,
    source: &Source,
    claims: &[Claim],
    settings: Settings,
) -> Option<Vec<Block>> {
    let sentence = snapshot.complete(Level::Integer, |it| source.read(it)).sentence.ok()?;
    let sentence = simplify(sentence, settings.level, &|_, _| false);
    let formula =
        Pen::new(&snapshot.program, settings.notation).print(&sentence, Some(FORMULA_WIDTH));
    let claim = claims.iter().find(|it| it.annotation.location == source.location);
    let name = source.name.map(|it| format!(" `{it}`")).unwrap_or_default();
    let title = match (source.kind, claim.and_then(Claim::verdict)) {
        (Kind::Assume, _) => {
            format!("Assumption{name}: claims are only about instances that satisfy it")
        }
        (Kind::Claim, None) => format!("Claim{name} about every answer set of every instance"),
        (Kind::Claim, Some(verdict)) => format!("Claim{name}: {}", verdict.outcome.word()),
    };
    let mut blocks = vec![Block::Prose(title)];
    blocks.extend((formula.lines().count() <= FORMULA_LINES).then_some(Block::Formulas(formula)));
    if let Some(verdict) = claim.and_then(Claim::verdict) {
        blocks.push(Block::Prose(shortened(verdict.reason.clone(), PROSE_CHARACTERS)));
        let example = verdict.counterexample.iter();
        blocks.extend(example.map(|it| Block::Quote(format!("Counterexample: {}.", evidence(it)))));
    }
    Some(blocks)
}

/// The statements that a proof used, or the counterexample.
pub fn tree(snapshot: &Snapshot, subject: &str, verdict: &Verdict) -> Tree {
    let used = |&location: &Location| {
        let text = snapshot.program.source(location.file).slice(location.span);
        let label = shortened(text.split_whitespace().join(" "), PROSE_CHARACTERS);
        let description = Some(place(snapshot, location));
        Row { description, location: Some(location), ..Row::new(RowKind::Rule, label) }
    };
    let mut rows = Vec::new();
    if !verdict.used.is_empty() {
        rows.push(group("The proof uses", "statement", verdict.used.iter().map(used).collect()));
    }
    if let Some(example) = &verdict.counterexample {
        let wording = wording(&snapshot.program);
        let atom =
            |it: String| Row { description: wording.literal(&it), ..Row::new(RowKind::True, it) };
        let atoms = |all: Vec<String>| all.into_iter().map(atom).collect();
        rows.push(group("The instance", "value", atoms(given(example).collect())));
        if !example.rules.is_empty() {
            let rules = example.rules.iter().map(|it| Row::new(RowKind::Rule, it.clone()));
            rows.push(group("With the rules", "rule", rules.collect()));
        }
        match &example.programs {
            Some(programs) => rows.extend(behaviours(programs)),
            None => rows.push(group(
                "Its answer set adds",
                "atom",
                atoms(example.derived().cloned().collect()),
            )),
        }
    }
    let title = format!(
        "{subject} {}",
        match verdict.outcome {
            Outcome::Unknown => "not decided",
            outcome => outcome.word(),
        }
    );
    Tree { title, notes: vec![verdict.reason.replace('`', "")], rows }
}

/// The old and the new rules that were compared. Only the new ones are in the document.
pub fn compared(versions: &[Rules; 2]) -> Vec<Row> {
    let row = |(rules, name): (&Rules, &str)| {
        let rule = |(line, &at)| Row {
            location: (name == "new").then(|| rules.snapshot.program.location(at)),
            ..Row::new(RowKind::Rule, shortened(line, PROSE_CHARACTERS))
        };
        let children = rules.lines().zip(&rules.statements).map(rule).collect();
        group(&format!("The {name} rules"), "statement", children)
    };
    versions.iter().zip(["old", "new"]).map(row).collect()
}

/// What each of two programs shows, and then what each hides.
fn behaviours(programs: &Programs) -> Vec<Row> {
    let atoms = |all: &[String]| all.iter().map(|it| Row::new(RowKind::True, it.clone())).collect();
    let (mut rows, mut hidden) = (Vec::new(), Vec::new());
    for (name, answer) in programs.named() {
        let Some(answer) = answer else {
            rows.push(Row::new(RowKind::Note, format!("The {name} program has no answer set")));
            continue;
        };
        let costs = programs.costs(answer).map(|it| format!(", at cost {it}")).unwrap_or_default();
        rows.push(group(&format!("The {name} program shows{costs}"), "atom", atoms(&answer.shown)));
        if !answer.hidden.is_empty() {
            let row = group(&format!("The {name} program hides"), "atom", atoms(&answer.hidden));
            hidden.push(Row { is_expanded: false, ..row });
        }
    }
    rows.extend(hidden);
    rows
}

fn group(label: &str, noun: &str, mut children: Vec<Row>) -> Row {
    let description = Some(counted(children.len(), noun));
    children.truncate(LISTED_ATOMS);
    Row { description, children, is_expanded: true, ..Row::new(RowKind::Note, label.into()) }
}

fn given(example: &Counterexample) -> impl Iterator<Item = String> {
    let constants = example.constants.iter().map(|(name, value)| format!("{name}={value}"));
    constants.chain(example.facts.iter().cloned())
}

fn instance(example: &Counterexample) -> String {
    let text = given(example).join(", ");
    if text.is_empty() { "the empty instance".into() } else { text }
}

/// "with item(1), an answer set adds pick(1)".
fn evidence(example: &Counterexample) -> String {
    let [instance, derived] =
        [instance(example), example.derived().join(", ")].map(|it| shortened(it, PROSE_CHARACTERS));
    match derived.is_empty() {
        true => format!("with {instance}, an answer set has no other atom"),
        false => format!("with {instance}, an answer set adds {derived}"),
    }
}
