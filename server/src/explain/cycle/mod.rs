//! Finds a small model of the completion that is not stable. Inputs that the program lacks are
//! chosen over a few numbers.

mod seeds;

use itertools::Itertools;

use super::tree::Node;
use super::why::{Catalog, Reasoner};
use crate::derive::{self, Answer, Runner, Subject, World};
use crate::logic::evaluate::{Constants, Interpretation, Value};
use crate::solvers::{Failure, Stop, Verdict};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// The most numbers that inputs are chosen over.
pub const LARGEST: i32 = 3;

/// How many of the unfounded atoms get their support shown.
const SHOWN: usize = 20;

pub struct Unstable {
    /// What was chosen for the inputs and the constants without a value.
    pub facts: Vec<Value>,
    pub constants: Vec<(Name, Value)>,
    pub model: Interpretation,
    /// The atoms that support only each other, each with an instance that supports it.
    pub unfounded: Vec<Node>,
    pub unfounded_count: usize,
}

/// `cycle` is a cyclic component of the dependency graph. Without a model, says why the search ended
/// early if it did.
pub fn unstable_model(
    snapshot: &Snapshot,
    cycle: &[Predicate],
    runner: Runner,
) -> Result<Result<Unstable, Option<Stop>>, Failure> {
    let mut subject = super::subject_of(snapshot, "")?;
    let program = &snapshot.program;
    let inputs = program.entries().filter(|it| it.is_input() && program.is_open(it.predicate));
    let inputs = inputs.map(|entry| entry.predicate).sorted().collect_vec();
    let missing = program.placeholders().into_iter().filter(|it| it.1.is_missing);
    let missing = missing.map(|(name, _)| name).collect_vec();
    let is_open = !inputs.is_empty() || !missing.is_empty() || snapshot.program.is_incremental();
    for size in if is_open { 1 } else { LARGEST }..=LARGEST {
        let constants = missing.iter().map(|&name| (name, Value::Integer(size))).collect_vec();
        subject.set_constants(Constants::from_iter(constants.clone()));
        subject.horizon = snapshot.program.is_incremental().then_some(size);
        subject.facts.clear();
        let mut program = subject.stage(&[], |text| {
            let added = seeds::copies(&subject, cycle, text);
            (!added.is_empty()).then(|| format!("{}\n{added}", text.whole()))
        })?;
        program.add(&seeds::frame(&subject, cycle, &inputs, size));
        let outcome = runner.sparing().last(&program, &["--solve-limit=20000"])?;
        let Some(model) = outcome.models.last() else {
            if outcome.stopped.is_some() {
                return Ok(Err(outcome.stopped));
            }
            continue;
        };
        let (helpers, atoms): (Vec<_>, Vec<_>) = derive::atoms(model)?
            .into_iter()
            .partition(|atom| subject.helpers.word(atom).is_some());
        let is_input = |atom: &&Value| atom.predicate().is_some_and(|it| inputs.contains(&it));
        subject.facts = atoms.iter().filter(is_input).cloned().sorted().collect();
        if is_stable(&subject, runner, cycle, &atoms)? {
            continue;
        }
        let world = World {
            atoms: atoms.iter().cloned().collect(),
            possible: Interpretation::from_iter(atoms).into(),
        };
        let (mut catalog, is_over) = (Catalog::default(), || runner.is_over());
        let mut reasoner = Reasoner::new(&subject, &world, &mut catalog, &is_over);
        let unfounded = helpers.iter().flat_map(Value::arguments).sorted();
        let unfounded = unfounded.take(SHOWN).map(|atom| reasoner.support(atom)).collect();
        let (facts, unfounded_count) = (subject.facts.clone(), helpers.len());
        return Ok(Ok(Unstable {
            facts,
            constants,
            model: world.atoms,
            unfounded,
            unfounded_count,
        }));
    }
    Ok(Err(None))
}

/// The copy of the rules is no exact test where a disjunction or an aggregate is on the cycle, so
/// clingo has the last word. In doubt, the model counts as stable.
fn is_stable(
    subject: &Subject,
    runner: Runner,
    cycle: &[Predicate],
    atoms: &[Value],
) -> Result<bool, Failure> {
    let mut program = subject.stage(&[], |_| None)?;
    program.add(&subject.pin(&Answer::Having(atoms.to_vec())));
    let own = atoms.iter().filter(|atom| atom.predicate().is_some_and(|it| cycle.contains(&it)));
    program.add(&(own.map(|atom| format!(":- not {atom}.\n")).join("") + "#show."));
    Ok(runner.run(&program, &["--models=1"])?.verdict != Verdict::Unsatisfiable)
}
