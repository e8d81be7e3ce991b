//! From the units of a conflict to what is shown of it.

use itertools::Itertools;

use super::search::{self, Search, Unit, Units};
use super::switches::{self, Switch};
use super::{Member, Violation};
use crate::derive::{Runner, Subject, Text, World, worlds};
use crate::explain::rules::violations;
use crate::explain::why::{self, Catalog, Reasoner};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::Failure;
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

/// How many instances are explained, and with the reasons of how many atoms each.
const EXPLAINED: usize = 4;
const BUDGET: usize = 40;

/// For a few needed units, a candidate that violates only that one. Each switch has its turn.
pub fn candidates(
    subject: &Subject,
    runner: Runner,
    search: &Search,
    split: &[Name],
) -> Result<Vec<(Unit, World)>, Failure> {
    let groups = search.needed.iter().into_group_map_by(|unit| unit.0).into_values();
    let turns = groups.flat_map(|group| group.into_iter().enumerate()).sorted();
    let wanted = turns
        .map(|it| it.1)
        .take(EXPLAINED.max(search.needed.iter().unique_by(|it| it.0).count().min(8)))
        .collect_vec();
    let Some((number, key)) = wanted.first().filter(|_| !runner.is_over()) else {
        return Ok(Vec::new());
    };
    let [off, name] = ["off", "wanted"].map(|name| subject.helper(name));
    let mut program = search.staged(&format!("{name}(I,K)"), &Units::new());
    program.add(&search::facts(&name, wanted.iter().copied()));
    program.add(&format!(
        ":- not 1 {{ {off}(I,K) : {name}(I,K) }} 1.\n#project {off}/2.\n#show {off}/2."
    ));
    let once = format!("{off}({number},{key})");
    program.add(&worlds::show(subject, split, &once));
    let count = format!("--models={}", wanted.len());
    let outcome = runner.run(&program, &["--project", &count, "--solve-limit=200000"])?;
    let found = worlds::read(subject, &outcome.models)?.into_iter();
    let found =
        found.filter_map(|(world, offs)| Some((search::unit(offs.first()?)?, world))).collect_vec();
    // The facts come with the first one.
    Ok(if found.iter().any(|it| it.0 == *wanted[0]) { found } else { Vec::new() })
}

pub fn members(
    subject: &Subject,
    runner: Runner,
    switches: &[Switch],
    named: &[usize],
    units: &Units,
    candidates: &[(Unit, World)],
) -> Vec<Member> {
    let (mut catalog, is_over) = (Catalog::default(), || runner.is_over());
    let member = |&number: &usize| {
        let switch = &switches[number];
        let statement = switch.statement().map(|at| {
            let sides = Text::new(subject.program, at).sides();
            (violations(subject, at), switches::key(subject, at), sides)
        });
        let violation = |unit: &Unit| {
            let world = candidates.iter().find(|it| it.0 == *unit).map(|it| &it.1);
            let reasoner = world.map(|world| Reasoner::new(subject, world, &mut catalog, &is_over));
            let (text, atoms) = match (switch, &statement) {
                (_, Some((clauses, key, sides))) => {
                    let values =
                        key.iter().copied().zip(unit.1.arguments().iter().cloned()).collect_vec();
                    let because = reasoner.map(|mut it| it.violation(clauses, &values, BUDGET));
                    let text = why::instance_text(subject, clauses, &values, *sides);
                    return Violation { text, because: because.unwrap_or_default() };
                }
                (Switch::Expects(literal), _) => (literal.to_string(), vec![literal.atom.clone()]),
                (Switch::Consistent(it), _) => {
                    let atoms =
                        [*it, it.complement()].map(|it| Value::atom(it, unit.1.arguments()));
                    (atoms.iter().join(", "), atoms.into())
                }
                _ => Default::default(),
            };
            Violation {
                text,
                because: reasoner.map(|mut it| it.atoms(&atoms, BUDGET)).unwrap_or_default(),
            }
        };
        let instances = units.iter().filter(|unit| unit.0 == number).map(violation).collect_vec();
        let at = match switch {
            Switch::Consistent(predicate) => clash_site(subject, *predicate, &instances),
            _ => switch.statement(),
        };
        Member { kind: switch.kind(), at, instances }
    };
    let members = named.iter().map(member);
    members.sorted_by_key(|member| member.at.map(|at| subject.program.order(at))).collect()
}

/// A clash has no statement of its own, so it is put where the negated atom comes from.
fn clash_site(
    subject: &Subject,
    predicate: Predicate,
    instances: &[Violation],
) -> Option<StatementRef> {
    let negated = predicate.complement();
    let mut nodes = instances.iter().flat_map(|instance| &instance.because);
    let node = nodes.find(|node| node.atom.as_ref().and_then(Value::predicate) == Some(negated));
    let derived = node.and_then(|node| node.rules.first()).map(|rule| rule.at);
    derived.or_else(|| subject.program.first_definition(subject.program.entry(negated)?))
}
