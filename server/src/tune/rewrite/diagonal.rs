//! Pairs that agree on some term become a count for each value of that term.
//!
//! ```text
//! :- q(R,C), q(S,D), R < S, S-R = D-C.
//!   ⇒   q_diagonal(R-C,R) :- q(R,C).
//!       :- q_diagonal(K,_), #count{ R : q_diagonal(K,R) } > 1.
//! ```
//!
//! The body must be two `copies` that do not depend on the head. An equation of absolute values is
//! first split into its two signs.

use itertools::Itertools;

use super::copies::{self, Copies};
use crate::tune::change::Change;
use crate::tune::knowledge::{Knowledge, Namer, Site};
use crate::tune::rules::{
    Aggregate, Element, Linear, Literal, Relation, Rule, Term, Terms, fresh, with_binders,
};

pub fn find(knowledge: &Knowledge, site: &Site) -> Vec<Change> {
    let ways = [Some(vec![site.rule.clone()]), by_signs(&site.rule)];
    let change = ways.into_iter().flatten().find_map(|cases| {
        let (mut namer, mut keys) = (knowledge.namer(site), Vec::new());
        let (mut helpers, mut rules) = (Vec::new(), Vec::new());
        for case in &cases {
            let copies = copies::find(case).into_iter().find(|it| !it.keys.is_empty())?;
            (!knowledge.is_recursive(case, &copies.own)).then_some(())?;
            let (helper, rule) = counted(&copies, &mut namer, &site.rule)?;
            helpers.push(helper);
            rules.push(rule);
            keys.extend(copies.keys);
        }
        let keys = keys.iter().map(|key| format!("`{key}`")).join(" and ");
        let title = format!("Count for each value of {keys} instead of listing pairs");
        Some(Change::new(title, site, rules).with_helpers(helpers))
    });
    Vec::from_iter(change)
}

fn counted(copies: &Copies, namer: &mut Namer, original: &Rule) -> Option<(Rule, Rule)> {
    let name = copies.own.iter().find_map(Literal::positive)?.name;
    let shared = copies.shared().into_iter().map(Term::Variable).collect_vec();
    let arguments = [&copies.keys[..], &shared, &copies.tuple()].concat();
    let head = namer.atom(&format!("{name}_{}", line_name(&copies.keys)), arguments);
    let helper = Rule::defining(head.clone(), with_binders(&copies.own, &copies.rest.body)?);

    let (mut member, mut taken) = (head, original.variables());
    for key in &mut member.arguments[..copies.keys.len()] {
        *key = Term::Variable(fresh("K", &mut taken));
    }
    let any = member.map_variables(&mut |it| match copies.counted.contains(&it) {
        true => Term::Anonymous,
        false => Term::Variable(it),
    });
    let count = Aggregate::more_than(1, vec![Element::new(copies.tuple(), vec![member.holds()])]);
    Some((helper, copies.rest.clone().and([any.holds(), count])))
}

fn line_name(keys: &[Term]) -> &'static str {
    let key = keys.iter().exactly_one().ok().and_then(Linear::of).unwrap_or_default();
    match key.summands[..] {
        [(Term::Variable(_), 1), (Term::Variable(_), 1)] => "antidiagonal",
        [(Term::Variable(_), 1 | -1), (Term::Variable(_), 1 | -1)] => "diagonal",
        _ => "group",
    }
}

/// `|A| = |B|` is `A = B` or `A = -B`. So is `|A| = B` if `B` is not negative.
fn by_signs(rule: &Rule) -> Option<Vec<Rule>> {
    rule.readings().find_map(|(index, left, relation, right)| {
        let inner = left.magnitude_of().filter(|it| it.is_arithmetic() && it.is_plain())?;
        (relation == Relation::Equal).then_some(())?;
        let (rule, other) = match right.magnitude_of() {
            Some(other) => (rule.clone(), other),
            None => (with_positive(rule, right)?, right),
        };
        let sides = [other.clone(), Linear::of(other)?.negated().term()];
        Some(sides.map(|it| rule.replacing(index, [Literal::equal(inner.clone(), it)])).into())
    })
}

/// For the value `S-R` of an absolute term, the rule with `R < S`, which it must have or imply.
fn with_positive(rule: &Rule, difference: &Term) -> Option<Rule> {
    let sum = Linear::of(difference).filter(|it| it.constant == 0)?;
    let ([(high, 1), (low, -1)] | [(low, -1), (high, 1)]) = &sum.summands[..] else { return None };
    let (index, ..) = rule.readings().find(|&(_, left, relation, right)| {
        (left, right) == (low, high) && matches!(relation, Relation::Less | Relation::NotEqual)
    })?;
    Some(rule.replacing(index, [Literal::Compare(low.clone(), Relation::Less, high.clone())]))
}
