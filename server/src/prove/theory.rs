//! All that is known to hold in every answer set of every instance of a program.

use itertools::Itertools;

use super::definition::{self, Definition};
use super::ghosts::unstaged;
use super::parameters::Parameters;
use super::{overflow, shapes};
use crate::claims::{self, Annotation, Kind};
use crate::completion::{Completer, ConditionKind, Extent, Reading, Status};
use crate::derive::Subject;
use crate::logic::{self, Formula, Level, Sentence, Sort, Term};
use crate::program::{Entry, Location, Program, StatementRef};
use crate::syntax::ast::{Head, Predicate, Relation};
use crate::syntax::lexer::one_line;
use crate::words::shortened;
use crate::workspace::Snapshot;

pub struct Theory<'a> {
    pub snapshot: &'a Snapshot,
    /// What clingo's programs are derived from.
    pub subject: Subject<'a>,
    pub parameters: Parameters,
    /// Sorted by predicate.
    pub definitions: Vec<Definition>,
    /// The exact formulas of constraints, bounds and disjunctions. They rely on no signature.
    pub conditions: Vec<(Sentence, Vec<StatementRef>)>,
    pub assumptions: Vec<Premise>,
    /// What has no exact formula, and is left out.
    pub gaps: Vec<Gap>,
    /// The statements and claims whose own numbers may take their arithmetic past 32 bits.
    pub overflows: Vec<Location>,
}

#[derive(Clone)]
pub struct Premise {
    pub sentence: Sentence,
    pub origins: Vec<Location>,
    pub predicates: Vec<Predicate>,
    /// Whether it comes from facts alone.
    pub is_data: bool,
    /// Its text, if it was guessed.
    pub lemma: Option<String>,
}

pub struct Gap {
    pub predicates: Vec<Predicate>,
    /// A sentence that names the formula and the cause.
    pub reason: String,
}

impl Premise {
    pub fn new(sentence: Sentence, origins: Vec<Location>) -> Self {
        let predicates = shapes::predicates(&sentence.formula).into_iter().map(unstaged);
        Self {
            predicates: predicates.unique().collect(),
            sentence,
            origins,
            is_data: false,
            lemma: None,
        }
    }
}

impl<'a> Theory<'a> {
    /// The error says why nothing at all is known.
    pub fn of(snapshot: &'a Snapshot, annotations: &[Annotation]) -> Result<Self, String> {
        obstacle(snapshot, annotations).map_or(Ok(()), Err)?;
        let program = &snapshot.program;
        let parameters = Parameters::of(program, annotations);
        let (definitions, conditions, assumptions, gaps) = Default::default();
        let overflows = overflow::suspects(program, annotations);
        let subject = Subject::new(snapshot, "");
        let mut theory = Self {
            snapshot,
            subject,
            parameters,
            definitions,
            conditions,
            assumptions,
            gaps,
            overflows,
        };
        snapshot.complete(Level::Integer, |completer| {
            for entry in program.entries().sorted_by_key(|entry| entry.predicate) {
                theory.define(completer, entry);
            }
            program.statements().for_each(|(at, _)| theory.demand(completer, at));
        });
        let assumptions = annotations.iter().filter(|it| it.kind == Kind::Assume);
        theory.assumptions = assumptions.filter_map(|it| theory.premise(it)).collect();
        Ok(theory)
    }

    fn define(&mut self, completer: Completer, entry: &Entry) {
        let predicate = entry.predicate;
        let reading = self.snapshot.definition(entry, Level::Integer, Extent::Full);
        let is_exact = self.is_exact(&reading, predicate.to_string(), vec![predicate]);
        let is_open = completer.program.is_open(predicate);
        let mut supports = completer.supports(entry);
        supports.iter_mut().for_each(|it| self.parameters.fix(&mut it.sentence.formula));
        supports.extend(is_open.then(|| definition::given(predicate)));
        let cycle = self.ordered_cycle(predicate).unwrap_or_default();
        self.definitions.push(Definition { predicate, supports, is_open, is_exact, cycle });
        if completer.needs_consistency(predicate) {
            let claims = unsigned(completer).consistency(predicate).claims;
            self.conditions.extend(claims.into_iter().map(|it| (it.sentence, Vec::new())));
        }
    }

    fn ordered_cycle(&self, predicate: Predicate) -> Option<Vec<Predicate>> {
        let Snapshot { program, analysis, .. } = self.snapshot;
        let members = analysis.cycle_of(program, predicate)?.predicates.clone();
        let is_disjunctive = |&at: &StatementRef| {
            program.statement(at).rules().iter().any(|rule| {
                matches!(&rule.head, Head::Disjunction(all) if all.len() > 1 || all.iter().any(|it| it.condition.is_some()))
            })
        };
        let is_plain = |entry: &Entry| {
            self.snapshot.definition(entry, Level::Integer, Extent::Full).status != Status::Partial
                && !entry.rules.iter().any(is_disjunctive)
        };
        members.iter().filter_map(|&it| program.entry(it)).all(is_plain).then_some(members)
    }

    fn demand(&mut self, completer: Completer, at: StatementRef) {
        if completer.condition_kind(at).is_none_or(|kind| kind == ConditionKind::Objective) {
            return;
        }
        let occurrences = completer.program.statement(at).occurrences();
        let predicates = occurrences.iter().map(|it| it.predicate).collect();
        let name = quoted(completer.program, at);
        if self.is_exact(&completer.condition(at), name, predicates) {
            let claims = unsigned(completer).condition(at).claims;
            let fixed = claims.iter().map(|it| (self.fixed(&it.sentence), vec![at])).collect_vec();
            self.conditions.extend(fixed);
        }
    }

    /// Notes the gap if it is not.
    fn is_exact(&mut self, reading: &Reading, name: String, predicates: Vec<Predicate>) -> bool {
        if reading.status == Status::Partial {
            let cause = reading.notes.first().map_or("", String::as_str);
            let reason = format!("The formula of {name} is partial, and was left out: {cause}.");
            self.gaps.push(Gap { predicates, reason });
        }
        reading.status != Status::Partial
    }

    pub fn definition(&self, predicate: Predicate) -> Option<&Definition> {
        let position = self.definitions.binary_search_by_key(&predicate, |it| it.predicate);
        position.ok().map(|position| &self.definitions[position])
    }

    /// Whether its atoms are derived one after the other.
    pub fn is_recursive(&self, predicate: Predicate) -> bool {
        self.definition(predicate).is_some_and(|it| !it.cycle.is_empty())
    }

    /// Whether an argument is an integer in every answer set.
    pub fn is_integer(&self, predicate: Predicate, argument: usize) -> bool {
        let own = unstaged(predicate);
        argument < own.arity as usize && self.snapshot.program.is_integer(own, argument)
    }

    /// The sentence with the values of the fixed placeholders in it.
    pub fn fixed(&self, sentence: &Sentence) -> Sentence {
        let mut sentence = sentence.clone();
        self.parameters.fix(&mut sentence.formula);
        sentence
    }

    /// A sentence with the same truth value in each answer set.
    pub fn simplified(&self, sentence: Sentence) -> Sentence {
        logic::simplify(sentence, Level::Integer, &|it, argument| self.is_integer(it, argument))
    }

    /// What an assumption or a lemma says, if it can be read.
    pub fn premise(&self, annotation: &Annotation) -> Option<Premise> {
        let sentence = self.fixed(annotation.sentence.as_ref().ok()?);
        Some(Premise::new(sentence, vec![annotation.location]))
    }

    fn stated(&self, sentence: Sentence, statements: &[StatementRef]) -> Premise {
        let program = &self.snapshot.program;
        let origins = statements.iter().map(|&at| program.location(at)).collect();
        let is_fact = |&at: &StatementRef| program.statement(at).rules().is_empty();
        let is_data = !statements.is_empty() && statements.iter().all(is_fact);
        Premise { is_data, ..Premise::new(self.simplified(sentence), origins) }
    }

    /// The completion and the assumptions.
    pub fn premises(&self) -> Vec<Premise> {
        let mut premises = self.assumptions.clone();
        premises.extend(self.snapshot.program.horizon().map(|name| {
            let horizon = Term::Placeholder(name, Sort::Integer);
            let formula = Formula::Compare(horizon, Relation::GreaterEqual, Term::Integer(0));
            Premise::new(Sentence { formula, variables: Default::default() }, Vec::new())
        }));
        for definition in self.definitions.iter().filter(|it| it.is_exact && !it.is_input()) {
            premises.extend(definition.consequences().map(|(it, from)| self.stated(it, from)));
            premises.push(self.stated(definition.supportedness(), &definition.statements()));
        }
        premises.extend(self.conditions.iter().map(|(it, from)| self.stated(it.clone(), from)));
        premises
    }

    /// What holds beyond the completion: no atom of these predicates supports itself.
    pub fn foundations(&self, predicates: &[Predicate]) -> Vec<Premise> {
        let definitions = predicates.iter().filter_map(|&predicate| self.definition(predicate));
        let recursive = definitions.filter(|definition| !definition.cycle.is_empty());
        recursive.map(|it| self.stated(it.foundedness(), &it.statements())).collect()
    }

    /// The predicates, and all that their definitions lead to.
    pub fn below(&self, predicates: &[Predicate]) -> Vec<Predicate> {
        let mut found = predicates.to_vec();
        let mut next = 0;
        while let Some(&predicate) = found.get(next) {
            let needs = self.definition(predicate).map(Definition::needs).unwrap_or_default();
            let new = needs.into_iter().unique().filter(|it| !found.contains(it)).collect_vec();
            found.extend(new);
            next += 1;
        }
        found
    }
}

/// The formulas of this completer rely on no signature.
fn unsigned(completer: Completer) -> Completer {
    Completer { is_whole: false, ..completer }
}

fn obstacle(snapshot: &Snapshot, annotations: &[Annotation]) -> Option<String> {
    let Snapshot { program, analysis, .. } = snapshot;
    let is_faulty = |it: &Annotation| it.kind == Kind::Assume && it.sentence.is_err();
    let cause = if snapshot.lacks_a_file() {
        "A file of the program cannot be read."
    } else if program.faulty().next().is_some() || !analysis.over_limit(program).is_empty() {
        "The program has a statement that cannot be read."
    } else if !analysis.unsafe_variables(program).is_empty() {
        "The program has an unsafe variable."
    } else if annotations.iter().any(is_faulty) {
        "An assumption cannot be read."
    } else if program.has_main_script() {
        "A script with a `main` decides what is solved, and may add any rule."
    } else {
        return None;
    };
    Some(cause.into())
}

pub fn annotations(snapshot: &Snapshot) -> Vec<Annotation> {
    snapshot.complete(Level::Integer, claims::read)
}

/// The start of a statement, as code in a sentence.
pub fn quoted(program: &Program, at: StatementRef) -> String {
    const CHARACTERS: usize = 60;
    let text = one_line(&program.source(at.file).slice(program.placed(at).span()));
    format!("`{}`", shortened(text, CHARACTERS).replace('`', "'"))
}
