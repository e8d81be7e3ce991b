//! The rewrites that apply to a program, before anything is measured.

use itertools::Itertools;

use super::edits::{Edit, edited};
use super::knowledge::{Knowledge, Site};
use super::rewrite::ALL;
use crate::program::StatementRef;
use crate::solvers::has_script;
use crate::syntax::Role;
use crate::workspace::Snapshot;

#[derive(Clone, Debug)]
pub struct Candidate {
    /// The name of the rewrite.
    pub rewrite: &'static str,
    pub title: String,
    /// Those that it replaces. It is about the first.
    pub statements: Vec<StatementRef>,
    pub edits: Vec<Edit>,
}

impl Candidate {
    /// The program after it, unless clingo would refuse that. `snapshot` has no errors.
    pub fn applied(&self, snapshot: &Snapshot) -> Option<Snapshot> {
        Some(edited(snapshot, &self.edits)).filter(|it| !has_errors(it))
    }
}

/// Why a program is left alone.
pub fn obstacle(snapshot: &Snapshot) -> Option<&'static str> {
    match snapshot {
        _ if snapshot.lacks_a_file() => Some("a file of the program cannot be read"),
        _ if has_errors(snapshot) => Some("the program has errors"),
        _ if has_script(snapshot) => Some("the program has a #script, which may read any atom"),
        _ => None,
    }
}

fn has_errors(Snapshot { program, analysis, .. }: &Snapshot) -> bool {
    program.faulty().next().is_some() || !analysis.unsafe_variables(program).is_empty()
}

/// In the order of the program, and of the rewrites.
pub fn candidates(snapshot: &Snapshot) -> Vec<Candidate> {
    let knowledge = Knowledge::of(snapshot);
    let all = knowledge.sites().iter().flat_map(|site| at_site(&knowledge, site));
    all.unique_by(|candidate| candidate.edits.clone()).collect()
}

/// Whether some rewrite would change the statement.
pub fn has_candidate(snapshot: &Snapshot, at: StatementRef) -> bool {
    let (program, knowledge) = (&snapshot.program, Knowledge::of(snapshot));
    let heads = program.statement(at).occurrences().into_iter().filter(|it| it.role == Role::Head);
    let readers = heads.filter_map(|it| program.entry(it.predicate)).flat_map(|it| &it.uses);
    let near = [&at].into_iter().chain(readers).unique().filter_map(|&it| knowledge.sites_of(it));
    near.flatten().flat_map(|site| at_site(&knowledge, site)).any(|it| it.statements.contains(&at))
}

fn at_site<'a>(knowledge: &'a Knowledge, site: &'a Site) -> impl Iterator<Item = Candidate> + 'a {
    ALL.iter().flat_map(move |rewrite| {
        (rewrite.find)(knowledge, site).into_iter().filter_map(|change| {
            let (statements, edits) = (change.statements(), change.edits(knowledge)?);
            let candidate =
                Candidate { rewrite: rewrite.name, title: change.title, statements, edits };
            Some(candidate).filter(|it| !it.statements.is_empty())
        })
    })
}
