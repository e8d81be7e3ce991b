//! Checks every variant of every scope of a rule.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::binding::{Cause, Outer, Variant};
use super::bounds::Ranges;
use super::clause::{Obstacle, Use, Variable};
use super::scopes::{Scope, Scopes};
use super::terms::{Context, Reader, TooManyVariants};
use crate::syntax::ast::{Rule, Term, TermKind};
use crate::syntax::{Name, Span, limits};

#[derive(Debug)]
pub struct Unbound {
    /// The first occurrence in its scope.
    pub at: Use,
    pub cause: Cause,
    pub is_local: bool,
}

impl Unbound {
    fn may_have_bounds(&self) -> bool {
        !matches!(self.cause, Cause::Obstacle(Obstacle::Passive | Obstacle::Negated))
    }
}

/// The root causes of a rule's unsafety, each once, from left to right.
pub fn unbound_variables(context: Context, rule: &Rule) -> Result<Vec<Unbound>, TooManyVariants> {
    // Inequalities only ever bind more, and without them the numbers in pools do not matter.
    let without_bounds = check(Reader::new(context, false), rule)?;
    if without_bounds.is_empty() {
        return Ok(without_bounds);
    }
    let mut unbound = match check(Reader::new(context, true), rule) {
        Err(_) if !without_bounds.iter().any(Unbound::may_have_bounds) => without_bounds,
        with_bounds => with_bounds?,
    };
    blame_valueless_constants(context, rule, &mut unbound);
    Ok(unbound)
}

fn for_each_compared<'a>(rule: &'a Rule, visit: &mut impl FnMut(&'a Term)) {
    rule.for_each_literal(&mut |literal| {
        if literal.atom().is_none() {
            literal.terms().for_each(&mut *visit);
        }
    });
}

fn blame_valueless_constants(context: Context, rule: &Rule, unbound: &mut [Unbound]) {
    let mut valueless: Vec<Name> = Vec::new();
    for_each_compared(rule, &mut |side| {
        side.walk(&mut |term| match term.kind {
            TermKind::Constant(name) if context.lacks_value(name) => valueless.push(name),
            _ => {}
        });
    });
    let valueless = valueless.into_iter().unique().collect_vec();
    if valueless.is_empty() || unbound.is_empty() {
        return;
    }
    let mut reader = Reader::new(context, true);
    valueless.iter().for_each(|&name| reader.suppose(name));
    let Ok(remaining) = check(reader, rule) else { return };
    let remaining: FxHashSet<_> = remaining.iter().map(|it| it.at.span).collect();
    for cured in unbound.iter_mut().filter(|it| !remaining.contains(&it.at.span)) {
        if cured.cause == Cause::Obstacle(Obstacle::Compared) {
            cured.cause = Cause::Valueless(valueless.clone());
        }
    }
}

fn check(reader: Reader, rule: &Rule) -> Result<Vec<Unbound>, TooManyVariants> {
    let scopes = Scopes::of(reader, rule)?;
    let nothing = Outer { variables: &FxHashSet::default(), ranges: &Ranges::default() };
    let (mut unbound, all_ranges) = check_scope(&scopes.global, &[nothing], false)?;
    let outers =
        all_ranges.iter().map(|ranges| Outer { variables: &scopes.global_variables, ranges });
    let outers = outers.collect_vec();
    // The condition of a conditional literal is in two scopes, alone and then with its literal.
    let mut covered = FxHashSet::default();
    for local in &scopes.locals {
        let reported = local.uses().filter(|it| covered.contains(&it.span));
        let reported: FxHashSet<_> = reported.map(|it| it.variable).collect();
        let (mut found, _) = check_scope(local, &outers, true)?;
        found.retain(|it| !reported.contains(&it.at.variable));
        covered.extend(found.iter().map(|it| it.at.span));
        unbound.extend(found);
    }
    unbound.sort_by_key(|it| it.at.span);
    Ok(unbound)
}

/// Also returns the ranges that the scope's variants hand on to the scopes inside.
fn check_scope(
    scope: &Scope,
    outers: &[Outer],
    is_local: bool,
) -> Result<(Vec<Unbound>, Vec<Ranges>), TooManyVariants> {
    if scope.count_variants().saturating_mul(outers.len()) > limits::POOL_EXPANSION {
        return Err(TooManyVariants);
    }
    let mut causes = FxHashMap::default();
    let mut bound_somewhere = FxHashSet::default();
    let mut all_ranges = Vec::new();
    for (&outer, clauses) in
        outers.iter().flat_map(|it| std::iter::repeat(it).zip(scope.variants()))
    {
        let variables = clauses.iter().flat_map(|clause| clause.variables()).collect_vec();
        let mut variant = Variant::solve(clauses, outer);
        bound_somewhere.extend(variables.into_iter().filter(|&it| variant.binder(it).is_some()));
        for (at, cause) in variant.root_causes() {
            causes.entry(at.variable).or_insert(cause);
        }
        if all_ranges.last() != Some(&variant.ranges) {
            all_ranges.push(variant.ranges);
        }
    }
    let firsts = scope.uses().sorted_by_key(|it| it.span).filter_map(|&at| {
        let cause = causes.remove(&at.variable)?;
        let cause = if bound_somewhere.contains(&at.variable) { Cause::Sometimes } else { cause };
        Some(Unbound { at, cause, is_local })
    });
    Ok((firsts.collect(), all_ranges))
}

/// What binds the variable at `span`, in the first variant of the rule.
pub fn binder(context: Context, rule: &Rule, span: Span) -> Option<Span> {
    let mut variable = None;
    rule.walk(&mut |term| match term.kind {
        TermKind::Variable(name) if term.span == span => variable = Some(Variable::Named(name)),
        _ => {}
    });
    let variable = variable?;
    let scopes = Scopes::of(Reader::new(context, true), rule).ok()?;
    let nothing = Outer { variables: &FxHashSet::default(), ranges: &Ranges::default() };
    let global = Variant::solve(scopes.global.variants().next()?, nothing);
    let mut around = scopes.locals.iter().filter(|local| local.uses().any(|it| it.span == span));
    match around.next().filter(|_| !scopes.global_variables.contains(&variable)) {
        Some(local) => {
            let outer = Outer { variables: &scopes.global_variables, ranges: &global.ranges };
            Variant::solve(local.variants().next()?, outer).binder(variable)
        }
        None => global.binder(variable),
    }
}
