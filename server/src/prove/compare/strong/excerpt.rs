//! Some statements as a program of their own, to which any other program may add atoms.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;

use crate::derive::{Helpers, schema};
use crate::program::{Stage, StatementRef};
use crate::prove::compare::shared::{Wording, heading, predicates_in};
use crate::prove::theory::Theory;
use crate::syntax::ast::{Predicate, StatementKind};
use crate::workspace::Snapshot;

/// Some statements of a program.
pub struct Rules<'a> {
    pub snapshot: &'a Snapshot,
    pub statements: Vec<StatementRef>,
}

/// The old and the new statements of one part. Its parameters are placeholders there.
pub struct Excerpts {
    pub heading: String,
    /// All their predicates are open, and any of the atoms may hold here too.
    pub snapshots: [Snapshot; 2],
    pub predicates: Vec<Predicate>,
    helpers: Helpers,
}

impl<'a> Rules<'a> {
    pub fn all(snapshot: &'a Snapshot) -> Self {
        Self { snapshot, statements: snapshot.program.statements().map(|(at, _)| at).collect() }
    }

    fn of_part(&self, name: &str) -> Vec<StatementRef> {
        let program = &self.snapshot.program;
        let is_rule = |&at: &StatementRef| {
            let kind = &program.statement(at).kind;
            !is_setting(kind) && !matches!(kind, StatementKind::Part(_) | StatementKind::Include(_))
        };
        self.statements
            .iter()
            .copied()
            .filter(is_rule)
            .filter(|&at| heading(program, at) == name)
            .collect()
    }

    /// The statements of a part, with the constants as the whole program has them.
    fn text(&self, name: &str) -> String {
        let (program, own) = (&self.snapshot.program, self.of_part(name));
        let setting = program.statements().filter(|(_, it)| is_setting(&it.statement.kind));
        let statements = setting.map(|(at, _)| at).chain(own.iter().copied());
        let mut text = statements
            .map(|at| program.source(at.file).slice(program.placed(at).span()))
            .join("\n")
            + "\n";
        for (name, placeholder) in
            program.placeholders().into_iter().filter(|it| it.1.default.is_none())
        {
            let is_number = placeholder.is_integer || placeholder.is_missing;
            _ = writeln!(text, "#const {name} = {}.", if is_number { "1" } else { "\"any\"" });
        }
        let Some(&first) = own.first() else { return text };
        let parameters = program.part_of(first).into_iter().flat_map(|part| &part.parameters);
        for (name, _) in parameters.filter(|it| program.default_of(it.0).is_none()) {
            _ = writeln!(text, "#const {name} = 1.");
        }
        if let (stage @ (Stage::Step(name) | Stage::Check(name)), true) =
            (program.stage(first), program.is_incremental())
        {
            _ = writeln!(text, "%@ assume {name} + 0 >= {}.", stage.first());
        }
        text
    }
}

impl Excerpts {
    /// One for each part whose statements differ. The error says why nothing can be known.
    pub fn of(versions: [&Rules; 2]) -> Result<Vec<Self>, String> {
        for (Rules { snapshot, statements }, name) in versions.into_iter().zip(["old", "new"]) {
            // A selection does not care about faults elsewhere.
            let is_faulty = |&at: &StatementRef| snapshot.program.statement(at).error.is_some();
            if statements.len() == snapshot.program.statement_count()
                || statements.iter().any(is_faulty)
            {
                Theory::of(snapshot, &[])
                    .map_err(|why| format!("{why} That is in the {name} version."))?;
            }
        }
        let [old, new] = versions.map(|it| &it.snapshot.program);
        if old.is_incremental() != new.is_incremental() {
            return Err("Only one of them is grounded by `<incmode>`.".into());
        }
        let [these, those] = versions.map(|Rules { snapshot, statements }| {
            statements
                .iter()
                .map(|&at| heading(&snapshot.program, at))
                .chain([String::new()])
                .unique()
                .collect_vec()
        });
        let stem = |heading: &String| heading.split('(').next().map(str::to_owned);
        if let Some((one, other)) = these
            .iter()
            .cartesian_product(&those)
            .find(|(one, other)| one != other && stem(one) == stem(other) && !these.contains(other))
        {
            return Err(format!(
                "The parts `{one}` and `{other}` do not have the same parameters."
            ));
        }
        let is_changed = |name: &&String| {
            let [old, new] = versions.map(|it| {
                it.of_part(name)
                    .into_iter()
                    .map(|at| Wording::of(&it.snapshot.program, at))
                    .collect_vec()
            });
            old != new || versions[0].text(name) != versions[1].text(name) && !old.is_empty()
        };
        these
            .iter()
            .chain(&those)
            .unique()
            .filter(is_changed)
            .map(|name| Self::of_part(versions, name))
            .collect()
    }

    fn of_part(versions: [&Rules; 2], name: &str) -> Result<Self, String> {
        let helpers = Helpers::apart_from(&versions.map(|it| it.snapshot), "");
        let predicates = versions.iter().flat_map(|rules| {
            rules
                .of_part(name)
                .into_iter()
                .flat_map(|at| predicates_in(&rules.snapshot.program, at))
        });
        let predicates = predicates.sorted().dedup().collect_vec();
        let opening = predicates.iter().map(|&it| {
            format!("#defined {it}. {{ {} }} :- {}.\n", schema(here(helpers, it)), schema(it))
        });
        let opening = opening.collect::<String>();
        let [old, new] = versions.map(|it| {
            it.snapshot.of_other_file(Path::new("rules.lp"), Some(&(it.text(name) + &opening)))
        });
        Ok(Self { heading: name.into(), snapshots: [old?, new?], predicates, helpers })
    }

    /// The predicate whose atoms are those that hold here.
    pub fn here(&self, predicate: Predicate) -> Predicate {
        here(self.helpers, predicate)
    }
}

fn here(helpers: Helpers, predicate: Predicate) -> Predicate {
    let word = format!("{}_{}", if predicate.negated { "minus" } else { "here" }, predicate.name);
    Predicate { name: helpers.name(&word).into(), negated: false, ..predicate }
}

/// Whether a statement says what the words of all others mean.
pub fn is_setting(kind: &StatementKind) -> bool {
    matches!(
        kind,
        StatementKind::Const(_) | StatementKind::Script | StatementKind::TheoryDefinition
    )
}
