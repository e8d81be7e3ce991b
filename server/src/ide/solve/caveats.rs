//! What clingo leaves out of a program without a word, so that its verdict is about less than the
//! user wrote.

use itertools::Itertools;

use super::arguments::{Arguments, Request};
use crate::ide::diagnostics::files::encoding_faults;
use crate::ide::support::words::in_a_row;
use crate::program::{Program, Stage};
use crate::solvers::{Dialect, has_script, theory_atoms};
use crate::syntax::ast::{DirectiveKind, Head, Part, SignatureKind, StatementKind};
use crate::workspace::Snapshot;

/// Each is a sentence or two.
pub fn caveats(
    snapshot: &Snapshot,
    dialect: Option<Dialect>,
    arguments: &Arguments,
    request: &Request,
) -> Vec<String> {
    let program = &snapshot.program;
    let mut all = Vec::new();
    // A `main` may ground any part, set any option and bring any theory.
    if !program.has_main_script() {
        all.extend(idle_parts(program, dialect));
        if has_directive(program, DirectiveKind::Heuristic)
            && !arguments.has(request, "--heu", "dom")
        {
            all.push("`#heuristic` has no effect without `--heuristic=Domain`.".into());
        }
        if projects(program) {
            all.extend(projection(arguments, request).map(String::from));
        }
    }
    let is_plain_clingo = dialect.is_none() && request.commands.clingo.is_none();
    if is_plain_clingo && !has_script(snapshot) {
        all.extend(meaningless_atoms(program));
    }
    for (file, fault) in encoding_faults(snapshot) {
        let is_decoded = snapshot.program.source(file).line_ending() != "\r";
        let here = if is_decoded { " It was converted for this run." } else { "" };
        all.push(format!("{}: {fault}.{here}", snapshot.file(file).short_name()));
    }
    all
}

fn projection(arguments: &Arguments, request: &Request) -> Option<&'static str> {
    match arguments.consequences {
        Some(_) => (!arguments.has(request, "--proj", "show")).then_some(
            "These consequences leave out atoms that `#project` does not name. \
             `--project=show` gives them all.",
        ),
        None => (!arguments.has(request, "--proj", ""))
            .then_some("`#project` has no effect without `--project`."),
    }
}

fn meaningless_atoms(program: &Program) -> Option<String> {
    let name = theory_atoms(program).next()?.form.name;
    let cure = Dialect::of_atoms(program)
        .map(|it| format!(" If it is meant for {}, remove the `#theory`.", it.name()));
    Some(format!(
        "`&{name}` constrains nothing here: `#theory` only says how it is written, and clingo alone \
         does not know what it means.{}",
        cure.unwrap_or_default()
    ))
}

fn idle_parts(program: &Program, dialect: Option<Dialect>) -> Option<String> {
    let takes_steps = dialect.is_none() && takes_steps(program);
    let is_stepwise = |part: &Part| Stage::of(Some(part)) != Stage::Other;
    let is_idle = |part: &&Part| {
        let is_base = part.name == "base" && part.parameters.is_empty();
        !(is_base || takes_steps && is_stepwise(part) || dialect == Some(Dialect::Telingo))
    };
    let idle = filled_parts(program).into_iter().filter(is_idle).collect_vec();
    let names = idle.iter().map(|it| format!("`{}`", heading(it))).unique().collect_vec();
    let what = match names.len() {
        0 => return None,
        1 => format!("The part {} was never grounded, so its rules", names[0]),
        _ => format!("The parts {} were never grounded, so their rules", in_a_row(&names)),
    };
    let cure = match dialect {
        Some(dialect) => format!("{} grounds only `base`", dialect.name()),
        None if takes_steps => "`<incmode>` grounds only `base`, `step(t)` and `check(t)`".into(),
        None if idle.iter().all(|it| is_stepwise(it)) => {
            "Add `#include <incmode>.` to ground `step(t)` and `check(t)` step by step".into()
        }
        None => "clingo grounds only `base`, unless a script's `main` asks for more".into(),
    };
    Some(format!("{what} had no effect. {cure}."))
}

/// Whether `<incmode>` drives the run.
pub fn takes_steps(program: &Program) -> bool {
    let is_incmode = |kind: &_| matches!(kind, StatementKind::Include(it) if it.built_in);
    program.statements().any(|(_, it)| is_incmode(&it.statement.kind)) && !program.has_main_script()
}

/// Those with something in them that is grounded.
fn filled_parts(program: &Program) -> Vec<&Part> {
    let mut filled = Vec::new();
    for file in program.files() {
        let mut empty = None;
        for (_, placed) in program.statements_of(file) {
            match &placed.statement.kind {
                StatementKind::Part(part) => empty = Some(&**part),
                StatementKind::Include(include) if include.built_in => empty = None,
                StatementKind::Fact(_)
                | StatementKind::Rule(_)
                | StatementKind::Objective(..)
                | StatementKind::Include(_) => filled.extend(empty.take()),
                _ => {}
            }
        }
    }
    filled
}

fn heading(Part { name, parameters }: &Part) -> String {
    match parameters.is_empty() {
        true => name.to_string(),
        false => format!("{name}({})", parameters.iter().map(|it| it.0).join(",")),
    }
}

fn has_directive(program: &Program, kind: DirectiveKind) -> bool {
    let mut rules = program.statements().flat_map(|(_, it)| it.statement.rules());
    rules.any(|rule| matches!(&rule.head, Head::Directive(it) if it.kind == kind))
}

pub fn projects(program: &Program) -> bool {
    let is_signature =
        |kind: &_| matches!(kind, StatementKind::Signature(SignatureKind::Project, ..));
    has_directive(program, DirectiveKind::Project)
        || program.statements().any(|(_, it)| is_signature(&it.statement.kind))
}
