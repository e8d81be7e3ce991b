//! The text of a program for many values of its placeholders at once, with its steps spelled out.

use itertools::Itertools;

use super::rounds::Round;
use super::{Search, VALUE};
use crate::derive::Text;
use crate::prove::parameters::constants_in;
use crate::solvers::{Failure, Staged};
use crate::syntax::ast::StatementKind;

/// Each statement has a copy for all values of the placeholders in it, which applies only where
/// those values are chosen. With `shows`, a `#show` of a term and an objective become rules.
pub fn for_all_values(search: &Search, round: &Round, shows: bool) -> Result<Staged, Failure> {
    let helpers = search.helpers;
    let mut subject = search.theory.subject.copy_with(helpers);
    let program = subject.program;
    let [setting, reaches] = [VALUE, "reaches"].map(|word| helpers.name(word));
    let index = |name| search.free.iter().position(|free| free.name == name);
    let horizon = program.horizon().and_then(index);
    let last = horizon.and_then(|index| round.settings[index].iter().max()?.integer());
    subject.horizon = program.horizon().map(|_| last.unwrap_or(0));
    let version = |text: &Text, guards: &[String]| match text.is_steering() {
        true => helpers.output_as_rules(text, guards).filter(|_| shows),
        false if guards.is_empty() => None,
        false => Some(text.guarded(guards)),
    };
    let mut staged = subject.unrolled(&[], |text| {
        if text.statement.rules().is_empty()
            && !matches!(text.statement.kind, StatementKind::Fact(_))
        {
            return None;
        }
        let step = program.stage(text.at).parameter();
        let names = constants_in(program, text.at).into_iter().map(|(name, _)| name).unique();
        let own = names.filter(|&name| Some(name) != step && program.horizon() != Some(name));
        let own = own.filter_map(|name| Some((name, index(name)?)));
        let lists = own.map(|(name, at)| round.settings[at].iter().map(move |it| (name, at, it)));
        let copies = lists.multi_cartesian_product().map(|settings| {
            let mut text = text.clone();
            let mut guards = Vec::from_iter(text.step.map(|step| format!("{reaches}({step})")));
            for (name, index, value) in settings {
                text.set_constant(name, value);
                guards.push(format!("{setting}({index},{value})"));
            }
            version(&text, &guards)
        });
        Some(copies.collect::<Option<Vec<_>>>()?.join("\n"))
    })?;
    if let Some(index) = horizon {
        let last = format!("{setting}({index},H)");
        staged.add(&format!("{reaches}(0..H) :- {last}. query(H) :- {last}."));
    }
    Ok(staged)
}
