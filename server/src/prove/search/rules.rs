//! Turns formulas into rules, with an atom for each part that is no literal.

use itertools::Itertools;

use super::bodies::Body;
use super::{VALUE, spelling};
use crate::derive::{Helpers, applied, schema};
use crate::logic::evaluate::Value;
use crate::logic::{Element, Formula, Quantifier, Sentence, Term, Var, Variables};
use crate::prove::definition::{self, Definition};
use crate::prove::parameters::Free;
use crate::prove::{edits, ghosts, shapes};
use crate::syntax::ast::{AggregateFunction, Predicate};

/// The helper that holds of the terms at hand.
pub const TERM: &str = "term";

pub struct Rules<'a> {
    pub(super) helpers: Helpers,
    free: &'a [Free],
    text: Vec<String>,
    /// The predicates whose arguments are among the terms at hand.
    sources: Vec<Predicate>,
    pub(super) variables: Variables,
    /// A variable is named after its position here.
    named: Vec<Var>,
    pub(super) atoms: usize,
    /// Whether no variable had to make do with the terms at hand.
    pub(super) is_exact: bool,
}

impl<'a> Rules<'a> {
    pub fn new(helpers: Helpers, free: &'a [Free], terms: &[Value]) -> Self {
        let text = terms.iter().map(|term| format!("{}({term}).", helpers.name(TERM))).collect();
        let (sources, variables, named) = Default::default();
        Self { helpers, free, text, sources, variables, named, atoms: 0, is_exact: true }
    }

    pub fn require(&mut self, sentence: &Sentence) {
        let formula = self.enter(sentence);
        self.derive("", Vec::new(), Body::default(), vec![(&formula, false)]);
    }

    pub fn violate_one(&mut self, goals: &[Sentence]) {
        let violated = self.helpers.name("violated");
        for goal in goals {
            let formula = self.enter(goal);
            self.derive(&violated, Vec::new(), Body::default(), vec![(&formula, false)]);
        }
        self.text.push(format!(":- not {violated}."));
    }

    pub fn define(&mut self, definition: &Definition) {
        for support in &definition.supports {
            let formula = self.enter(&support.sentence);
            let atom = self.atom(&definition::atom(definition.predicate, &support.parameters));
            let head = if support.is_optional { format!("{{ {atom} }}") } else { atom };
            self.derive(&head, support.parameters.clone(), Body::default(), vec![(&formula, true)]);
        }
    }

    pub fn finish(mut self) -> String {
        for &predicate in self.sources.iter().unique() {
            let (term, atom) = (self.helpers.name(TERM), schema(predicate));
            self.text.extend((0..predicate.arity).map(|at| format!("{term}(X{at}) :- {atom}.")));
        }
        self.text.join("\n")
    }

    /// Moves on to a sentence, and returns its formula in fewer forms.
    fn enter(&mut self, sentence: &Sentence) -> Formula {
        self.variables = sentence.variables.clone();
        let own = shapes::predicates(&sentence.formula).into_iter();
        self.sources.extend(own.filter(|&it| ghosts::Ghost::behind(it).is_none()));
        let mut formula = sentence.formula.clone();
        edits::walk_mut(&mut formula, &mut |part| reduce(part, &mut self.variables));
        formula
    }

    pub(super) fn rule(&mut self, head: &str, literals: &[String]) {
        let rule = format!("{head} :- {}", literals.join("; "));
        let used = (0..self.free.len()).filter(|index| rule.contains(&format!("P{index}'")));
        let value = self.helpers.name(VALUE);
        let values = used.map(|index| format!("; {value}({index},P{index}')")).join("");
        self.text
            .push(format!("{rule}{}{values}.", if literals.is_empty() { "#true" } else { "" }));
    }

    pub(super) fn atom(&mut self, formula: &Formula) -> String {
        let Formula::Atom(predicate, terms) = formula else { return "#false".into() };
        let arguments = terms.iter().map(|term| self.term(term)).collect_vec();
        applied(
            &Value::atom(ghosts::for_clingo(self.helpers, *predicate), []).to_string(),
            &arguments,
        )
    }

    pub(super) fn term(&mut self, term: &Term) -> String {
        spelling::term(term, &mut |leaf| match *leaf {
            Term::Variable(var) => self.variable(var),
            Term::Placeholder(name, _) => {
                let index = self.free.iter().position(|free| free.name == name);
                index.map_or_else(|| name.to_string(), |index| format!("P{index}'"))
            }
            _ => String::new(),
        })
    }

    pub(super) fn variable(&mut self, var: Var) -> String {
        let position = self.named.iter().position(|&other| other == var).unwrap_or_else(|| {
            self.named.push(var);
            self.named.len() - 1
        });
        format!("V{position}")
    }
}

/// Writes chains, equivalences and `∃!` in other ways.
fn reduce(formula: &mut Formula, variables: &mut Variables) {
    *formula = match formula.take() {
        chain @ Formula::Chain(..) => {
            Formula::and(shapes::links(&chain).into_iter().map(|(left, relation, right)| {
                Formula::Compare(left.clone(), relation, right.clone())
            }))
        }
        Formula::Iff(sides) => {
            let [left, right] = *sides;
            // The copy needs binders of its own, or a rule could confuse the two.
            let converse = right.clone().implies(left.clone());
            let same = shapes::free_variables(&converse).into_iter().map(|var| (var, var));
            let converse = Sentence { formula: converse, variables: variables.clone() };
            Formula::and([left.implies(right), edits::adopt(&converse, same, variables)])
        }
        Formula::Quantified(Quantifier::ExistsOne, bound, condition) => {
            let tuple = bound.iter().copied().map(Term::Variable).collect();
            let elements = vec![Element { bound, tuple, condition: *condition }];
            Formula::equal(Term::Aggregate(AggregateFunction::Count, elements), Term::Integer(1))
        }
        other => other,
    };
}
