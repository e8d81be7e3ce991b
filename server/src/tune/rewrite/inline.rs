//! An assigned aggregate moves to where its value is used, so that no value is listed.
//!
//! ```text
//! load(S) :- S = #sum{ W,I : take(I,W) }.
//! :- load(S), S > 20.                        ⇒   :- #sum{ W,I : take(I,W) } > 20.
//! ```
//!
//! Nothing but its rules may make `load` true, just one of them may fit the atom that is replaced,
//! and that atom must not depend on the head of its rule. The value must end in `bounds`, in an
//! `objective` or in a `difference`. The rules for `load` go if nothing else reads or shows it.

use itertools::Itertools;

use super::{bounds, difference, objective};
use crate::tune::change::{Change, Replaced};
use crate::tune::knowledge::{Knowledge, Site};
use crate::tune::rules::{
    Atom, Head, Literal, Predicate, Relation, Rule, Sign, Substitution, Term, Terms, fresh,
};

/// So many atoms of one rule are replaced.
const MOST_ATOMS: usize = 8;

/// A value is followed back through so many rules.
const MOST_RULES: usize = 3;

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let Some((rules, mut predicates)) = inlined(knowledge, site) else { return Vec::new() };
    let names = predicates.iter().map(|it| format!("`{}`", it.name)).unique().join(" and ");
    let title = match names.is_empty() {
        true => "Use the aggregate itself instead of each of its values".to_owned(),
        false => format!("Use the aggregate of {names} instead of each of its values"),
    };
    let mut change = Change::new(title, site, rules);
    let (mut next, mut gone) = (0, Vec::new());
    while let Some(&predicate) = predicates.get(next) {
        next += 1;
        let Some((replaced, more)) = retired(knowledge, predicate, &change) else { continue };
        change.replaced.extend(replaced);
        gone.push(predicate);
        predicates = predicates.into_iter().chain(more).unique().collect();
    }
    // What was inlined late may read what was retired early.
    let mut atoms = change.replaced.iter().flat_map(|it| &it.1).flat_map(Rule::read_atoms);
    let is_whole = !atoms.any(|it| gone.contains(&it.predicate()));
    Vec::from_iter(is_whole.then_some(change))
}

/// What else to replace so that the predicate can go, and the predicates that this inlines.
fn retired(
    knowledge: &Knowledge,
    predicate: Predicate,
    change: &Change,
) -> Option<(Replaced, Vec<Predicate>)> {
    let is_done = |site: &Site| change.replaced.iter().any(|it| it.0.is(site));
    let reads = |rule: &Rule| rule.read_atoms().iter().any(|it| it.predicate() == predicate);
    let definition = knowledge.definition(predicate)?;
    let is_plain = |site: &&Site| matches!(site.rule.head, Head::Atom(_)) && !is_done(site);
    definition.iter().all(is_plain).then_some(())?;
    let mut replaced = definition.into_iter().map(|it| (it.clone(), Vec::new())).collect_vec();
    let mut more = Vec::new();
    for reader in
        knowledge.readers(predicate)?.into_iter().filter(|it| reads(&it.rule) && !is_done(it))
    {
        let (rules, predicates) = inlined(knowledge, reader)?;
        replaced.push((reader.clone(), rules));
        more.extend(predicates);
    }
    let is_read = change.replaced.iter().chain(&replaced).flat_map(|it| &it.1).any(reads);
    // The tuples of each objective were chosen to miss the old ones of the others, not the new.
    let objectives = change
        .replaced
        .iter()
        .chain(&replaced)
        .filter(|it| matches!(it.0.rule.head, Head::Cost(_)));
    (!is_read && objectives.count() <= 1).then_some((replaced, more))
}

/// The rule with no assigned aggregate left of those that it gets, and the predicates that it got
/// them from.
fn inlined(knowledge: &Knowledge, site: &Site) -> Option<(Vec<Rule>, Vec<Predicate>)> {
    let (mut rule, mut predicates) = (site.rule.clone(), Vec::new());
    while predicates.len() < MOST_ATOMS && knowledge.is_in_base(site.at) {
        let mut indices = 0..rule.body.len();
        let Some((next, predicate)) = indices.find_map(|it| unfolded(knowledge, &rule, it)) else {
            break;
        };
        rule = next;
        predicates.push(predicate);
    }
    let mut aggregates = rule.body.iter().filter(|it| it.assignment().is_some());
    (!aggregates.any(|it| knowledge.is_recursive(&rule, std::slice::from_ref(it)))).then_some(())?;
    let rule = without_names_for_sums(rule);
    let bounded = bounds::absorbed(knowledge, &rule);
    let rules = match bounded.as_deref().unwrap_or(std::slice::from_ref(&rule)) {
        [only] => objective::absorbed(knowledge, site, only).or(bounded),
        _ => bounded,
    };
    let rules = rules.or_else(|| Some(vec![difference::merged(&rule)?]));
    // An atom with a number in the place of the value leaves nothing to absorb.
    let is_settled = !predicates.is_empty() && rule.body.iter().all(|it| it.assignment().is_none());
    Some((rules.or(is_settled.then(|| vec![rule]))?, predicates))
}

/// The rule with the body of the rule for one of its atoms in the place of that atom.
fn unfolded(knowledge: &Knowledge, rule: &Rule, index: usize) -> Option<(Rule, Predicate)> {
    let Literal::Atom(sign, atom) = &rule.body[index] else { return None };
    let predicate = atom.predicate();
    // Under `not`, a term without a value must not end up where it only drops an element.
    let can_move = |it: &Term| match sign {
        Sign::Positive => it.is_plain() || *it == Term::Anonymous,
        _ => it.is_pattern() || it.is_plain() && it.variables().is_empty(),
    };
    (atom.arguments.iter().all(can_move) && !knowledge.is_fixed(&rule.body[index])).then_some(())?;
    (!knowledge.share_cycle(predicate, predicate)).then_some(())?;
    let definition = knowledge.definition(predicate)?;
    let fitting = definition.iter().map(|it| &it.rule).filter(|it| match &it.head {
        Head::Atom(head) => !knowledge.rows_differ(&head.arguments, &atom.arguments),
        _ => true,
    });
    let source = fitting.exactly_one().ok()?;
    carries_value(knowledge, source, MOST_RULES).then_some(())?;

    let mut taken = [rule.variables(), source.variables()].concat();
    let atom = atom.map(&mut |it| match it {
        Term::Anonymous => Term::Variable(fresh("X", &mut taken)),
        _ => it.clone(),
    });
    let locals =
        source.variables().into_iter().filter(|it| !source.globals().contains(it)).collect_vec();
    let source = source.renamed_apart(&locals, &[rule.globals(), atom.variables()].concat());
    let source =
        source.renamed_apart(&source.globals(), &[rule.variables(), atom.variables()].concat());
    let body = instantiated(&source, &atom)?;
    match sign {
        Sign::Positive => Some((rule.replacing(index, body), predicate)),
        _ => Some((rule.replacing(index, [negated(*sign, body, rule)?]), predicate)),
    }
}

/// Whether the head has the value of an aggregate, or one that is computed from such values.
fn carries_value(knowledge: &Knowledge, rule: &Rule, depth: usize) -> bool {
    let equations = rule.readings().filter(|it| it.2 == Relation::Equal);
    let computed = equations.filter(|it| it.1.mentions_any(&rule.head.variables()));
    let passed =
        [rule.head.variables(), computed.flat_map(|it| it.3.variables()).collect()].concat();
    let is_total = |atom: &Atom| {
        let definition = knowledge.definition(atom.predicate()).unwrap_or_default();
        let is_operand = atom.arguments.last().is_some_and(|it| it.mentions_any(&passed));
        is_operand && definition.iter().any(|it| carries_value(knowledge, &it.rule, depth - 1))
    };
    rule.body.iter().filter_map(Literal::assignment).any(|it| passed.contains(&it.0))
        || depth > 1 && rule.positive_atoms().any(|it| is_total(it.1))
}

/// `T = X+Y, T > 9` becomes `X+Y > 9` if `X` is assigned, and `T` is only compared or weighed.
fn without_names_for_sums(rule: Rule) -> Rule {
    let assigned = rule.body.iter().filter_map(Literal::assignment).map(|it| it.0).collect_vec();
    let shorter = rule.readings().find_map(|(index, name, relation, sum)| {
        let name =
            name.as_variable().filter(|it| relation == Relation::Equal && !sum.mentions(*it))?;
        (sum.is_plain() && sum.is_arithmetic() && sum.mentions_any(&assigned)).then_some(())?;
        let rest = rule.without(&[index]);
        let mut others = rest.body.iter().filter(|it| !matches!(it, Literal::Compare(..)));
        let is_weighed = matches!(rest.head, Head::Cost(_)) || !rest.head.mentions(name);
        (is_weighed && rest.mentions(name) && !others.any(|it| it.mentions(name))).then_some(())?;
        Some(rest.with_term(name, sum))
    });
    shorter.map_or(rule, without_names_for_sums)
}

/// The body of `source` for this atom as its head.
fn instantiated(source: &Rule, atom: &Atom) -> Option<Vec<Literal>> {
    let Head::Atom(head) = &source.head else { return None };
    let (mut terms, mut tests) = (Substitution::default(), Vec::new());
    for (parameter, argument) in head.arguments.iter().zip(&atom.arguments) {
        match parameter.as_variable().filter(|it| !terms.contains_key(it)) {
            Some(variable) => _ = terms.insert(variable, argument.clone()),
            None if parameter == argument && parameter.is_pattern() => {}
            None => tests.push((argument.clone(), parameter)),
        }
    }
    let tests =
        tests.into_iter().map(|(argument, it)| Literal::equal(argument, it.substituted(&terms)));
    Some(source.body.substituted(&terms).into_iter().chain(tests).collect())
}

/// `not #sum{ … } = 10`, for a body that has no more than that and what the rule says anyway.
fn negated(sign: Sign, body: Vec<Literal>, rule: &Rule) -> Option<Literal> {
    let own = body.into_iter().filter(|it| it.positive().is_none() || !rule.body.contains(it));
    let Literal::Aggregate(Sign::Positive, aggregate) = own.exactly_one().ok()? else {
        return None;
    };
    Some(Literal::Aggregate(sign, aggregate))
}
