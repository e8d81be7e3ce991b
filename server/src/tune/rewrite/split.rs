//! A wide body is split along its join, and a long sum into partial sums.
//!
//! ```text
//! far(A,D) :- arc(A,B), arc(B,C), arc(C,D).
//!   ⇒   arc_joined(A,C) :- arc(A,B), arc(B,C).
//!       far(A,D) :- arc_joined(A,C), arc(C,D).
//! ```
//!
//! A helper takes plain literals that bind their own variables, and keeps each variable that occurs
//! anywhere else in the rule. It is read positively, so the rule may be recursive.

use itertools::Itertools;

use super::project::projected;
use crate::syntax::Name;
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{Linear, Literal, Rule, Term, Terms, fresh, with_binders};

/// So many single cuts are offered beside the whole split.
const SINGLE_CUTS: usize = 3;

/// A longer body is left alone.
const MOST_LITERALS: usize = 60;

/// Some literals of a body, by their indices.
struct Cut {
    indices: Vec<usize>,
    /// How many variables they range over.
    width: usize,
    /// The variables that the rest of the rule needs.
    kept: Vec<Name>,
}

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    if site.rule.body.len() > MOST_LITERALS {
        return Vec::new();
    }
    let rule = projected(&site.rule);
    let singles = (0..SINGLE_CUTS).map(|first| split(knowledge, site, &rule, first, 1));
    let wholes = [Some(rule.clone()), with_partial_sums(&rule)].into_iter().flatten();
    let wholes = wholes.map(|rule| split(knowledge, site, &rule, 0, MOST_LITERALS));
    singles.chain(wholes).flatten().collect()
}

/// Takes the cut of rank `first`, and then the narrowest, up to `most` in all.
fn split(
    knowledge: &Knowledge,
    site: &Site,
    rule: &Rule,
    first: usize,
    most: usize,
) -> Option<Change> {
    let (mut rule, mut namer, mut helpers) = (rule.clone(), knowledge.namer(site), Vec::new());
    while helpers.len() < most {
        let rank = if helpers.is_empty() { first } else { 0 };
        let Some(cut) = cuts(&rule).into_iter().nth(rank) else { break };
        let body = cut.indices.iter().map(|&index| rule.body[index].clone()).collect_vec();
        let head = namer.atom(&name(knowledge, &body), cut.kept.into_iter().map(Term::Variable));
        rule = rule.without(&cut.indices[1..]).replacing(cut.indices[0], [head.clone().holds()]);
        helpers.push(Rule::defining(head, body));
    }
    let title = format!("Split the body into {} smaller joins", helpers.len() + 1);
    (!helpers.is_empty()).then(|| Change::new(title, site, vec![rule]).with_helpers(helpers))
}

/// For each variable that can be, the literals that it takes to be rid of it. The narrowest first.
fn cuts(rule: &Rule) -> Vec<Cut> {
    let globals = rule.globals();
    let simple = rule.body.iter().filter(|it| it.is_simple()).cloned().collect_vec();
    let cuts = globals.iter().filter_map(|&variable| {
        let needed = simple.iter().filter(|it| it.mentions(variable)).cloned().collect_vec();
        let variables = with_binders(&needed, &simple)?.variables();
        let is_inside = |literal: &Literal| {
            let own = literal.variables();
            literal.is_simple() && !own.is_empty() && own.iter().all(|it| variables.contains(it))
        };
        let indices = rule.body.iter().positions(is_inside).collect_vec();
        let rest = rule.without(&indices);
        let taken = indices.iter().flat_map(|&index| rule.body[index].variables()).unique();
        let kept = taken.filter(|&it| rest.mentions(it)).collect_vec();
        let is_narrower = !kept.contains(&variable) && variables.len() < globals.len();
        (is_narrower && !indices.is_empty()).then_some(Cut {
            indices,
            width: variables.len(),
            kept,
        })
    });
    let cuts = cuts.unique_by(|cut| cut.indices.clone());
    cuts.sorted_by_key(|cut| (cut.width, cut.kept.len())).collect()
}

/// After the first two of the user's predicates in it, the chosen ones first.
fn name(knowledge: &Knowledge, body: &[Literal]) -> String {
    let literals = body.iter().sorted_by_key(|it| knowledge.is_fixed(it));
    let atoms = literals.flat_map(Literal::atoms);
    let known = atoms.filter(|it| knowledge.program.entry(it.predicate()).is_some());
    match known.map(|it| it.name).unique().take(2).collect_vec()[..] {
        [one, other] if one.len() + other.len() < 24 => format!("{one}_{other}"),
        [one, ..] => format!("{one}_joined"),
        [] => "joined".into(),
    }
}

/// `A+B+C > 9` becomes `Sum = A+B, Sum+C > 9`, so that a cut can forget `A` and `B`.
fn with_partial_sums(rule: &Rule) -> Option<Rule> {
    let (index, sum, relation, other) =
        rule.readings().find_map(|(index, side, relation, other)| {
            let sum = Linear::of(side).filter(|it| it.summands.len() > 2)?;
            Some((index, sum, relation, other))
        })?;
    let (mut taken, mut literals, mut sum) = (rule.variables(), Vec::new(), sum);
    while sum.summands.len() > 2 {
        let partial = Term::Variable(fresh("Sum", &mut taken));
        let first = sum.summands.splice(..2, [(partial.clone(), 1)]).collect();
        literals.push(Literal::equal(partial, Linear { summands: first, constant: 0 }.term()));
    }
    literals.push(Literal::Compare(sum.term(), relation, other.clone()));
    Some(rule.replacing(index, literals))
}
