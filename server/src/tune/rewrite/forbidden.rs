//! What a constraint on facts forbids is not chosen in the first place.
//!
//! ```text
//! { flow(P,V) : V = 0..n } = 1 :- pipe(P).
//! :- flow(P,V), limit(P,L), V > L.
//!   ⇒   flow_allowed(P,V) :- pipe(P), V = 0..n, V <= L : limit(P,L).
//!       { flow(P,V) : flow_allowed(P,V) } = 1 :- pipe(P).
//! ```
//!
//! The constraint must have one positive atom that the grounder does not decide. The atoms that it
//! forbids are in no answer set, so they count towards no bound. It goes only if nothing but the
//! narrowed `guesses` can make such an atom true.

use itertools::Itertools;

use super::guesses;
use crate::syntax::Name;
use crate::syntax::ast::BinaryOperator::{Add, Multiply, Subtract};
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Namer, Site};
use crate::tune::rules::{Atom, Head, Literal, Rule, Substitution, Term, Terms, bound_by, fresh};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    Vec::from_iter(narrowed(knowledge, site))
}

/// A constraint: the atom is false wherever the facts hold.
struct Ban<'a> {
    knowledge: &'a Knowledge<'a>,
    atom: &'a Atom,
    facts: Vec<Literal>,
}

fn narrowed(knowledge: &Knowledge, site: &Site) -> Option<Change> {
    (site.rule.head == Head::Never && knowledge.is_in_base(site.at)).then_some(())?;
    let (facts, chosen): (Vec<_>, Vec<_>) =
        site.rule.body.iter().partition(|it| knowledge.is_fixed(it));
    let atom = chosen.into_iter().exactly_one().ok()?.positive()?;
    let is_plain = facts.iter().all(|it| it.is_simple()) && !atom.variables().is_empty();
    is_plain.then_some(())?;
    let (predicate, ban) =
        (atom.predicate(), Ban { knowledge, atom, facts: facts.into_iter().cloned().collect() });

    let statements =
        knowledge.program.in_order(knowledge.program.entry(predicate)?.rules.iter().copied());
    let choices = statements.iter().filter(|&&at| knowledge.is_in_base(at));
    let choices = choices.filter_map(|&at| knowledge.sites_of(at)?.first());
    let (mut namer, mut helpers) = (knowledge.namer(site), Vec::new());
    let replaced = choices.filter_map(|choice| {
        let (rule, own) = ban.applied(&choice.rule, &mut namer)?;
        helpers.extend(own);
        Some((choice.clone(), vec![rule]))
    });
    let mut replaced = replaced.collect_vec();
    (!replaced.is_empty()).then_some(())?;
    if knowledge.definition(predicate).is_some_and(|all| all.len() == replaced.len()) {
        replaced.push((site.clone(), Vec::new()));
    }
    let title = format!("Do not choose the `{}` atoms that a constraint forbids", atom.name);
    Some(Change { title, helpers, replaced })
}

impl Ban<'_> {
    /// A rule with each guess of the predicate narrowed, and the helpers for that.
    fn applied(&self, rule: &Rule, namer: &mut Namer) -> Option<(Rule, Vec<Rule>)> {
        let mut helpers = Vec::new();
        let mut narrow = |chosen: &Atom, condition: &[Literal]| {
            let mut taken = rule.variables();
            let (atom, ranges) = self.with_named_ranges(chosen, &mut taken);
            let condition = [condition, &ranges].concat();
            let known = [&rule.body[..], &condition].concat();
            let facts = self.facts_about(&atom, &taken).into_iter();
            let facts =
                facts.filter(|it| it.positive().is_none() || !known.contains(it)).collect_vec();
            let condition = match self.opposite(&facts, &atom.variables(), &known)? {
                simple if simple.is_simple() => [condition, vec![simple]].concat(),
                allowed => {
                    let variables = atom.variables().into_iter().map(Term::Variable);
                    let head = namer.atom(&format!("{}_allowed", atom.name), variables);
                    let (helper, kept) = self.helper(head, allowed, rule, condition)?;
                    helpers.push(helper);
                    kept
                }
            };
            Some((atom, condition))
        };
        let rule = guesses::narrowed(self.knowledge, rule, self.atom.predicate(), &mut narrow)?;
        Some((rule, helpers))
    }

    /// `q(R,C)` and `C = 1..n`, for `q(R,1..n)`.
    fn with_named_ranges(&self, chosen: &Atom, taken: &mut Vec<Name>) -> (Atom, Vec<Literal>) {
        let (mut atom, mut ranges) = (chosen.clone(), Vec::new());
        for (argument, theirs) in atom.arguments.iter_mut().zip(&self.atom.arguments) {
            if !argument.is_plain() {
                let name =
                    Term::Variable(fresh(&theirs.as_variable().unwrap_or("X".into()), taken));
                ranges.push(Literal::equal(name.clone(), std::mem::replace(argument, name)));
            }
        }
        (atom, ranges)
    }

    /// The condition under which the constraint forbids this atom, with variables of its own.
    fn facts_about(&self, chosen: &Atom, taken: &[Name]) -> Vec<Literal> {
        let both = Rule::defining(self.atom.clone(), self.facts.clone());
        let both = both.renamed_apart(&both.variables(), taken);
        let patterns = both.derivations().into_iter().flat_map(|it| &it.0.arguments);
        let (mut terms, mut tests) = (Substitution::default(), Vec::new());
        for (pattern, argument) in patterns.zip(&chosen.arguments) {
            match pattern.as_variable().filter(|it| !terms.contains_key(it)) {
                Some(variable) => _ = terms.insert(variable, argument.clone()),
                None if *pattern == Term::Anonymous => {}
                None => tests.push(Literal::equal(argument.clone(), pattern.clone())),
            }
        }
        [tests, both.body.clone()].concat().substituted(&terms)
    }

    /// A literal that holds where the facts do not, for any values of their own variables.
    fn opposite(&self, facts: &[Literal], given: &[Name], known: &[Literal]) -> Option<Literal> {
        let (last, others) = facts.split_last()?;
        let bound = [given, &bound_by(others)].concat();
        let is_blank =
            |it: &Term| *it == Term::Anonymous && others.is_empty() && !last.atoms().is_empty();
        let has_value = |it: &Term| it.is_pattern() || is_blank(it) || self.is_total(it, known);
        let negation = last
            .opposite(&has_value)
            .filter(|it| it.variables().iter().all(|it| bound.contains(it)));
        Some(match negation {
            Some(negation) if others.is_empty() => negation,
            Some(negation) => Literal::Conditional(Box::new(negation), others.to_vec()),
            None => Literal::Conditional(Box::new(Literal::Boolean(false)), facts.to_vec()),
        })
    }

    /// Whether it only adds, subtracts and multiplies integers.
    fn is_total(&self, term: &Term, known: &[Literal]) -> bool {
        match term {
            Term::Unary(..) | Term::Binary(Add | Subtract | Multiply, _) => {
                term.children().iter().all(|it| self.is_total(it, known))
            }
            _ => term.children().is_empty() && self.knowledge.is_integer(term, known),
        }
    }

    /// The rule for the allowed values, and the condition that the element keeps.
    fn helper(
        &self,
        head: Atom,
        allowed: Literal,
        rule: &Rule,
        condition: Vec<Literal>,
    ) -> Option<(Rule, Vec<Literal>)> {
        let is_fixed = |it: &&Literal| it.is_simple() && self.knowledge.is_fixed(it);
        let mut body = rule.body.iter().chain(&condition).filter(is_fixed).cloned().collect_vec();
        let known = [&rule.body[..], &condition].concat();
        let mut taken = [rule.variables(), condition.variables(), allowed.variables()].concat();
        for variable in head.variables() {
            if !bound_by(&body).contains(&variable) {
                body.extend(
                    self.knowledge
                        .cover(&Term::Variable(variable), &known)?
                        .of(variable, &mut taken),
                );
            }
        }
        let bound = bound_by(&body);
        body.retain(|it| it.variables().iter().all(|it| bound.contains(it)));
        // The helper implies what it says of its own arguments alone.
        let is_implied =
            |it: &Literal| body.contains(it) && it.variables().iter().all(|&it| head.mentions(it));
        let kept = condition.into_iter().filter(|it| !is_implied(it));
        let kept = [head.clone().holds()].into_iter().chain(kept).collect();
        Some((Rule::defining(head, body).and([allowed]), kept))
    }
}
