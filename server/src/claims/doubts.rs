//! Claims that can be read, but probably not as their writer meant them.

use itertools::Itertools;

use super::constants::{OwnConstants, constants, mentions};
use super::{Kind, Source, locals, meaning, sources};
use crate::completion::Completer;
use crate::logic::{Formula, Sentence, Term};
use crate::program::{Location, Program};
use crate::syntax::Name;
use crate::syntax::ast::Relation;

#[derive(Clone, Debug)]
pub struct Doubt {
    /// That of the whole claim or assumption.
    pub annotation: Location,
    pub location: Location,
    /// Plain text, with code in backticks.
    pub message: String,
    pub spellings: Vec<Spelling>,
}

/// A text for a whole formula that leaves no doubt.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub title: String,
    pub location: Location,
    pub text: String,
}

/// In the order in which the program is read.
pub fn doubts(completer: Completer) -> Vec<Doubt> {
    let readable = sources(completer.program).into_iter();
    let readable = readable.filter_map(|it| Some((it.read(completer).sentence.ok()?, it)));
    let readable = readable.collect_vec();
    let assumptions = readable.iter().filter(|(_, source)| source.kind == Kind::Assume);
    let introduced = assumptions.flat_map(|(sentence, _)| symbols(sentence)).collect_vec();
    let doubts = readable.iter().flat_map(|(sentence, source)| {
        [strangers(completer.program, source, sentence, &introduced), locals::doubts(source)]
            .concat()
    });
    doubts.sorted_by_key(|doubt| doubt.location).collect()
}

/// The constants that the program does not have. An assumption may bring in values of inputs.
fn strangers(
    program: &Program,
    source: &Source,
    sentence: &Sentence,
    introduced: &[Name],
) -> Vec<Doubt> {
    let names = meaning::names(source);
    let own = OwnConstants::of(program, source, &names).map(|it| it.meanings()).unwrap_or_default();
    let is_known = |name: Name| {
        introduced.contains(&name)
            || own.iter().any(|(other, _)| *other == name)
            || program.default_of(name).is_some()
            || mentions(program, name).next().is_some()
    };
    let doubt = |(span, name): (_, Name)| {
        let is_near = |other: &Name| strsim::osa_distance(&name, other) <= name.len().div_ceil(4);
        let nearest = program.placeholders().into_iter().map(|(other, _)| other).find(is_near);
        let lack = format!("the program has no `{name}`");
        let message = match nearest {
            Some(other) => format!("{lack}: did you mean `{other}`?"),
            None if symbols(sentence).contains(&name) => {
                format!("{lack}, so only an instance can bring it in")
            }
            None => format!(
                "{lack}, so it is a symbol, and greater than every integer; for a number, write `#const {name} = …`"
            ),
        };
        Doubt {
            annotation: source.location,
            location: source.locate(span),
            message,
            spellings: Vec::new(),
        }
    };
    let firsts = constants(&names).unique_by(|(_, name)| *name);
    firsts.filter(|&(_, name)| !is_known(name)).map(doubt).collect()
}

/// Those that stand where a symbol makes sense: not in arithmetic, nor in an order.
fn symbols(sentence: &Sentence) -> Vec<Name> {
    fn collect(term: &Term, found: &mut Vec<Name>) {
        match term {
            Term::Symbol(name) => found.push(*name),
            Term::Binary(..) | Term::Interval(_) => {}
            _ => term.children().iter().for_each(|child| collect(child, found)),
        }
    }
    let mut found = Vec::new();
    sentence.formula.walk(&mut |part| match part {
        Formula::Atom(..)
        | Formula::Member(..)
        | Formula::Compare(_, Relation::Equal | Relation::NotEqual, _)
            if !part.has_aggregate() =>
        {
            part.for_each_term(|term| collect(term, &mut found));
        }
        _ => {}
    });
    found
}
