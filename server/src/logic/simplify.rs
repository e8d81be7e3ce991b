//! The strategy: which rewrites run, and in which order.

use serde::Deserialize;

use super::rewrite::{
    Context, Rewrite, aggregates, arithmetic, comparisons, connectives, constraints,
};
use super::rewrite::{
    abbreviations, anonymous, equations, inlining, integers, polish, quantifiers, sets,
};
use super::sorts::Signatures;
use super::{Formula, Sentence};
use crate::syntax::ast::Predicate;

/// How far formulas are simplified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// The completion as it is defined, literally
    Raw,
    /// Equivalent and short, with general variables only
    Simplified,
    /// With signatures and integer variables
    #[default]
    Integer,
    /// The same, abbreviated as a person would write it
    Readable,
}

impl Level {
    /// Whether formulas have integer variables, and rely on signatures.
    pub fn has_integers(self) -> bool {
        matches!(self, Self::Integer | Self::Readable)
    }
}

/// Removes what the translation added. Quantifiers move outwards, so that equations meet them.
const REDUCE: &[Rewrite] = &[
    arithmetic::fold,
    sets::member_without_values,
    sets::member_of_argument,
    sets::decide_member,
    sets::split_member,
    sets::trim_table,
    arithmetic::move_offset,
    comparisons::decide,
    comparisons::drop_signs,
    comparisons::split_equation,
    aggregates::tidy_elements,
    aggregates::inline_tuple_variable,
    aggregates::tidy_guards,
    aggregates::count_as_quantifier,
    connectives::flatten,
    connectives::cancel_negation,
    connectives::drop_repeats,
    connectives::absorb,
    connectives::factor,
    connectives::shorten_implication,
    connectives::shorten_equivalence,
    quantifiers::pull_out,
    quantifiers::merge,
    integers::decide,
    integers::drop_implied,
    integers::promote,
    equations::eliminate,
    equations::solve_offset,
    quantifiers::drop_witness,
    quantifiers::drop_unused,
];

/// Takes back the integer variables that turned out not to help.
const RELAX: &[Rewrite] = &[integers::relax];

/// Chooses among equally short forms the one that a person would write. Values are shared only
/// here, because a shared variable may have too many uses for an equation to eliminate it.
const POLISH: &[Rewrite] = &[
    connectives::flatten,
    equations::share_value,
    quantifiers::drop_unused,
    polish::negate_comparison,
    polish::value_last,
    polish::interval_as_chain,
    polish::chain,
    quantifiers::push_in,
    polish::universal,
    connectives::factor,
    sets::gather,
];

/// Puts things in order, once no rewrite will move them again.
const ARRANGE: &[Rewrite] = &[
    polish::reuse_name,
    quantifiers::push_in,
    connectives::flatten,
    polish::case_first,
    polish::order_variables,
];

/// From here on a term need not be an argument, and only rewrites that allow for that may run.
const ABBREVIATE: &[Rewrite] = &[
    connectives::flatten,
    abbreviations::tighten_bound,
    inlining::inline_alias,
    inlining::inline_offset,
    inlining::inline_value,
    inlining::inline_in_tuple,
    quantifiers::drop_unused,
];

/// Leaves out what a reader takes for granted.
const SHORTEN: &[Rewrite] = &[
    connectives::flatten,
    abbreviations::member_as_equation,
    polish::value_last,
    abbreviations::drop_sort,
    inlining::inline_in_tuple,
    integers::drop_implied,
    anonymous::introduce,
    quantifiers::drop_unused,
    quantifiers::push_in,
    connectives::absorb,
    connectives::factor,
    sets::gather,
];

/// How many formulas the rewrites may visit per term of the input. Each pass ends by itself; the
/// fuel makes that independent of any argument, and keeps the time linear. Every step is an
/// equivalence, so running out leaves a longer formula, never a wrong one.
const FUEL_PER_TERM: usize = 400;

/// Returns a sentence that is equivalent on every interpretation that respects the signatures,
/// which only the levels with integer variables consult. At level `readable` it is only fit to be
/// printed, since its terms need not be arguments.
pub fn simplify(sentence: Sentence, level: Level, signatures: Signatures) -> Sentence {
    simplify_about(sentence, level, signatures, &|_| false)
}

/// The same, where a constraint prefers to conclude about the predicates that are chosen.
pub fn simplify_about(
    sentence: Sentence,
    level: Level,
    signatures: Signatures,
    is_chosen: &dyn Fn(Predicate) -> bool,
) -> Sentence {
    let Sentence { mut formula, mut variables } = sentence;
    if level != Level::Raw {
        let mut size = 10;
        formula.walk(&mut |_| size += 1);
        formula.walk_terms(&mut |_| size += 1);
        let signatures = level.has_integers().then_some(signatures);
        let mut context = Context { variables: &mut variables, signatures };
        let mut run = |formula: &mut Formula, rewrites| {
            normalize(formula, rewrites, &mut context, &mut (size * FUEL_PER_TERM));
        };
        run(&mut formula, REDUCE);
        run(&mut formula, RELAX);
        if constraints::as_implication(&mut formula, is_chosen) {
            run(&mut formula, RELAX);
        }
        run(&mut formula, POLISH);
        run(&mut formula, ARRANGE);
        if level == Level::Readable {
            run(&mut formula, ABBREVIATE);
            run(&mut formula, SHORTEN);
            run(&mut formula, &[polish::range_first, polish::order_variables]);
        }
    }
    Sentence { formula, variables }
}

/// Rewrites from the leaves up, until no rewrite applies anywhere.
fn normalize(formula: &mut Formula, rewrites: &[Rewrite], context: &mut Context, fuel: &mut usize) {
    while *fuel > 0 {
        *fuel -= 1;
        for child in formula.children_mut() {
            normalize(child, rewrites, context, fuel);
        }
        formula.for_each_term_mut(|term| {
            for element in term.elements_mut() {
                normalize(&mut element.condition, rewrites, context, fuel);
            }
        });
        if !rewrites.iter().any(|rewrite| rewrite(formula, context)) {
            return;
        }
    }
}
