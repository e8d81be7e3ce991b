//! A predicate: its completed definition, and where that comes from.

use itertools::Itertools;

use super::block::{Action, Block};
use super::sheet::{CAPTION_LINES, Sheet, Slot};
use super::sources::{LINKS, Sources};
use super::{arguments, cycle};
use crate::completion::{Extent, Status};
use crate::ide::conditions;
use crate::ide::support::comments;
use crate::ide::support::meaning::{Meaning, Passage, mark, passages};
use crate::ide::support::results::Results;
use crate::ide::support::topic::Topic;
use crate::ide::support::verdicts::Recursion;
use crate::ide::support::words::{counted, sentences};
use crate::logic::Level;
use crate::program::{Entry, StatementRef};
use crate::syntax::Span;
use crate::workspace::Snapshot;

const CONDITIONS: usize = 2;
const ATOM_CHARACTERS: usize = 200;

/// `atom` is the place of the name under the cursor.
pub fn hover(
    sheet: &mut Sheet,
    snapshot: &Snapshot,
    entry: &Entry,
    atom: Option<(StatementRef, Span)>,
    level: Level,
    results: &dyn Results,
) {
    let (program, predicate) = (&snapshot.program, entry.predicate);
    let case = atom.and_then(|it| Meaning::of_atom(snapshot, entry, it, level, Extent::Elided));
    let meaning =
        case.unwrap_or_else(|| Meaning::Whole(snapshot.definition(entry, level, Extent::Elided)));
    let recursion = Recursion::of(snapshot, predicate);
    let verdict = match &recursion {
        _ if meaning.status() == Status::Input => "input: no rule defines it here".into(),
        _ if entry.rules.is_empty() && entry.fact_rows > 0 => counted(entry.fact_rows, "fact"),
        Some(recursion) => recursion.label.into(),
        None => String::from("on no positive cycle"),
    };
    let rest = Action::ShowSpecification(Topic::Definition(predicate));
    let title = format!("`{predicate}`{} · {verdict}", mark(meaning.status()));
    let is_input = meaning.status() == Status::Input;
    let next = if is_input { Action::ChooseInstance } else { Action::Claim };
    sheet.title(title, vec![rest, Action::ShowGraph(predicate), next]);
    let sources = Sources::of(snapshot, entry, &meaning);
    sheet.add(Slot::Links, sources.links(snapshot, 1));
    sheet.say(Slot::Cycle, recursion.as_ref().map_or("", |it| &it.text));
    sheet.say(Slot::Notes, sentences(meaning.notes()));
    sheet.say(Slot::Notes, arguments::describe(program, entry, &meaning));
    let extent = results.extent(predicate).map(|it| format!("In the profile: {it}."));
    sheet.say(Slot::Atoms, extent.into_iter().chain(results.atoms(predicate).map(atoms)).join(" "));
    sheet.add(Slot::Comment, Block::Quote(comments::about(program, entry, meaning.statements())));

    let own = meaning.statements().unwrap_or(&entry.rules);
    let (conditions, more) = conditions::among(snapshot, own, predicate, level, CONDITIONS);
    let spare = if conditions.is_empty() { 0 } else { CAPTION_LINES + 2 };
    let full = Some(meaning.passages()).filter(|all| sheet.holds(Slot::Formulas, all, spare));
    sheet.passages(Slot::Formulas, &full.unwrap_or_else(|| meaning.brief_passages()), spare);
    if !conditions.is_empty() {
        let rest = if more > 0 { format!(" (and {more} more)") } else { String::new() };
        let is_partial = conditions.iter().any(|it| it.reading.status == Status::Partial);
        let mark = if is_partial { mark(Status::Partial) } else { "" };
        let caption = Passage::Words(format!("Its rules also demand{mark}{rest}:"));
        let demands = conditions.iter().flat_map(|it| passages(&it.reading));
        sheet.passages(Slot::Demands, &[caption].into_iter().chain(demands).collect_vec(), 0);
    }
    if let Some(cycle) = recursion.and_then(|it| it.cycle) {
        cycle::partners(sheet, snapshot, &cycle, predicate, level);
    }
    let further = conditions.iter().flat_map(|it| it.reading.all_notes());
    let further = further.filter(|note| !meaning.notes().contains(note));
    sheet.say(Slot::Notes, sentences(meaning.placeholders().into_iter().chain(further).unique()));
    sheet.replace(Slot::Links, sources.links(snapshot, LINKS));
}

fn atoms((answer, atoms): (String, Vec<String>)) -> String {
    let mut length = 0;
    let fits = |atom: &&String| {
        length += atom.len() + "``, ".len();
        length <= ATOM_CHARACTERS
    };
    let shown = atoms.iter().take_while(fits).map(|atom| format!("`{atom}`")).collect_vec();
    match atoms.len() - shown.len() {
        _ if atoms.is_empty() => format!("In {answer}: no atom."),
        more if shown.is_empty() => format!("In {answer}: {}.", counted(more, "atom")),
        0 => format!("In {answer}: {}.", shown.join(", ")),
        more => format!("In {answer}: {} and {more} more.", shown.join(", ")),
    }
}
