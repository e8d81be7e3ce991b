//! `holds(clsed(B),0)`, or `rome` for `"rome"`: an atom that matches no fact and no head.

use super::probe::Probe;
use super::{Finding, Premise};
use crate::analysis::Code;
use crate::analysis::shapes::{Atoms, Scope, Shape, Surroundings, in_words};
use crate::analysis::spelling::is_slip;
use crate::syntax::ast::*;
use crate::syntax::{Name, Span, lexer};

/// A term that has no value of the shape at its place.
#[derive(Clone, Copy)]
struct Misfit<'a> {
    term: &'a Term,
    shape: &'a Shape,
}

/// Why a misfit may be meant, from the weakest reason to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    None,
    /// The predicate has other values of the same kind.
    OtherValue,
    /// `-c` may turn a constant on one side into the integer on the other.
    MayBeSet,
}

pub fn check(probe: &Probe, rule: &Rule) {
    if probe.has_reported(Code::LowerCaseVariable) {
        return;
    }
    let is_pattern = |it: &Term| !matches!(it.kind, TermKind::Variable(_) | TermKind::Anonymous);
    rule.for_each_literal(&mut |literal| {
        let Some(atom) = literal.atom().filter(|atom| atom.terms().any(is_pattern)) else { return };
        if let [row] = &*atom.rows
            && !rule.derivations().any(|head| std::ptr::eq(head.atom, atom))
        {
            let span = Span { start: atom.span.start, ..literal.span };
            check_atom(probe, span, literal.sign, atom.predicate(row), row);
        }
    });
}

fn check_atom(probe: &Probe, span: Span, sign: Sign, predicate: Predicate, row: &[Term]) {
    let Atoms::Some(summary) = probe.atoms(predicate) else { return };
    let finding = |place, advice: &str| {
        let message = format!("{} matches no fact and no head{advice}", probe.quote(span));
        probe.finding(Code::Unmatched, place, message)
    };
    // Among facts a value may just be missing from this instance, unless the program is whole.
    let report = |finding: Finding, doubt: Doubt| {
        let has_facts = || probe.definitions(predicate).is_some_and(|it| !it.0.facts.is_empty());
        let is_hint = doubt == Doubt::OtherValue && has_facts();
        probe.report(finding.clone().given(Premise::Whole));
        if doubt != Doubt::MayBeSet {
            probe.report(Finding { is_hint, ..finding.given(Premise::Closed) });
        }
    };
    // A default names its exceptions before there are any: `not ab(d(X))`.
    let is_default = sign == Sign::Not && is_exception(&predicate.name);
    let Some(misfit @ Misfit { term, shape }) = first_misfit(probe, row, &summary.arguments) else {
        // Each argument fits some head, but no head may fit them all.
        let misfits = summary.heads.iter().map(|head| first_misfit(probe, row, head));
        let doubts: Option<Vec<_>> = misfits.map(|it| it.map(Misfit::doubt)).collect();
        if let Some(doubt) = doubts.into_iter().flatten().max().filter(|_| !is_default) {
            report(finding(span, ", so it is always false"), doubt);
        }
        return;
    };
    if let Some((place, text)) = respelling(term, shape) {
        let finding = finding(place, &format!(": did you mean `{text}`?"));
        return probe.report(finding.given(Premise::Read).respelled(text));
    }
    let instead = |words| format!(": they have {words} in place of {}", probe.quote(term.span));
    let instead = in_words(shape).map(instead).unwrap_or_default();
    let finding = finding(term.span, &format!(", so it is always false{instead}"));
    match has_other_arity(term, shape) {
        true => probe.report(finding.given(Premise::Read)),
        false if is_default => {}
        false => report(finding, misfit.doubt()),
    }
}

impl Misfit<'_> {
    fn doubt(self) -> Doubt {
        let Shape { integers, constants, strings, .. } = self.shape;
        match self.term.kind {
            TermKind::Function(..) => Doubt::None,
            TermKind::String(_) if strings.is_empty() => Doubt::None,
            TermKind::String(_) => Doubt::OtherValue,
            TermKind::Constant(_) if !constants.is_empty() => Doubt::OtherValue,
            TermKind::Constant(_) if integers.is_some() => Doubt::MayBeSet,
            TermKind::Constant(_) => Doubt::None,
            _ if !constants.is_empty() => Doubt::MayBeSet,
            _ if integers.is_some() => Doubt::OtherValue,
            _ => Doubt::None,
        }
    }
}

fn first_misfit<'a>(probe: &Probe, terms: &'a [Term], shapes: &'a [Shape]) -> Option<Misfit<'a>> {
    terms.iter().zip(shapes).find_map(|(term, shape)| misfit(probe, term, shape))
}

fn misfit<'a>(probe: &Probe, term: &'a Term, shape: &'a Shape) -> Option<Misfit<'a>> {
    let fits = match &term.kind {
        TermKind::Function(name, terms) if shape.functions.has((*name, terms.len())) => {
            let mut arguments = terms.iter().enumerate();
            return arguments.find_map(|(index, term)| {
                misfit(probe, term, shape.argument(*name, terms.len(), index)?)
            });
        }
        TermKind::Function(..) => false,
        TermKind::Variable(_) | TermKind::Anonymous | TermKind::Pool(_) => true,
        _ => {
            let own = Scope { around: probe, body: &[], condition: &[] }.shape(term);
            own.is_empty() || own.overlaps(shape)
        }
    };
    (!fits).then_some(Misfit { term, shape })
}

/// A value of the shape that is nearly the term, with the span that it would replace.
fn respelling(term: &Term, shape: &Shape) -> Option<(Span, String)> {
    let is_near = |one: &str, other: &str| one.eq_ignore_ascii_case(other) || is_slip(one, other);
    let name = match &term.kind {
        &TermKind::Constant(name) | &TermKind::String(name) => name,
        &TermKind::Integer(number) => Name::from(&number.to_string()),
        TermKind::Function(name, terms) => {
            let mut functions = shape.functions.listed().map(|(key, _)| key);
            let (meant, _) = functions.find(|it| it.1 == terms.len() && is_slip(&it.0, name))?;
            let end = term.span.start + name.len() as u32;
            return Some((Span { end, ..term.span }, meant.to_string()));
        }
        _ => return None,
    };
    let is_plain =
        |text: &&Name| !text.contains(|it: char| it.is_control() || "`\"\\".contains(it));
    let constant = shape.constants.listed().find(|it| is_near(it.0, &name));
    let string =
        || shape.strings.listed().map(|it| it.0).filter(is_plain).find(|it| is_near(it, &name));
    let number = || {
        let (least, greatest) =
            shape.integers.filter(|_| lexer::is_token(&name, lexer::TokenKind::Number))?;
        name.parse().ok().filter(|it: &i32| (least..=greatest).contains(it))
    };
    let text = constant.map(|it| it.0.to_string());
    let text = text.or_else(|| Some(format!("\"{}\"", string()?)));
    Some((term.span, text.or_else(|| Some(number()?.to_string()))?))
}

fn has_other_arity(term: &Term, shape: &Shape) -> bool {
    let TermKind::Function(name, _) = term.kind else { return false };
    !name.is_empty() && shape.functions.listed().any(|(key, _)| key.0 == name)
}

/// The customary names, such as `ab`, `ab_fly` and `abnormal`.
fn is_exception(name: &str) -> bool {
    let first_word = name.split(|it: char| !it.is_ascii_lowercase()).next();
    first_word.is_some_and(|it| it == "ab" || it.starts_with("abnorm") || it.starts_with("except"))
}
