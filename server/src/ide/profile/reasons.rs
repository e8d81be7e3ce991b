//! Says why a statement costs what it does, in its own terms.

use itertools::Itertools;

use super::code;
use super::numbers::{exactly, raised, roughly, with_noun};
use crate::profile::{Cause, Cost, Factor, Growth};
use crate::program::Program;
use crate::syntax::ast::AggregateFunction;
use crate::syntax::{Name, Span};
use crate::words::{in_a_row, shortened};

/// How many characters of a literal or a value are quoted.
const QUOTE: usize = 48;

pub fn sentences(program: &Program, cost: &Cost) -> Vec<String> {
    let quote = |span: Span| format!("`{}`", code(program, program.locate(cost.at, span), QUOTE));
    let causes = cost.causes.iter().filter_map(|cause| match cause {
        Cause::Product(factors) => Some(product(factors, &quote)),
        Cause::Filter(span, passed) => Some(filter(&quote(*span), *passed, cost.estimated)),
        Cause::Values { function, values, elements } => {
            Some(assignment(*function, *values, *elements))
        }
        Cause::Elements { span, .. } if span.start == span.end => None,
        Cause::Elements { span, times, elements } => {
            let elements = with_noun(&count(*elements), "element");
            Some(match times.round() {
                ..=1.0 => format!("{} has {elements}.", quote(*span)),
                _ => format!(
                    "{} is grounded {} times, with {elements} each.",
                    quote(*span),
                    count(*times)
                ),
            })
        }
        Cause::Growing { atoms, is_endless } => {
            let mut atoms =
                atoms.iter().map(|atom| shortened(atom.to_string(), QUOTE)).collect_vec();
            let last = atoms.pop()?;
            let ending = match is_endless {
                true => "Nothing in it bounds them.",
                false => "It was not followed further.",
            };
            Some(format!(
                "The recursion makes ever larger values: {}, …, {last}. {ending}",
                atoms.join(", ")
            ))
        }
    });
    causes.chain(growth(cost)).collect()
}

/// An average, or a count that may be one.
fn count(number: f64) -> String {
    let is_whole = (number - number.round()).abs() < 1e-6 && number < 1e6;
    if is_whole { exactly(number) } else { format!("about {}", roughly(number)) }
}

fn product(factors: &[Factor], quote: &dyn Fn(Span) -> String) -> String {
    if factors.len() > 1 && factors.iter().all(|factor| !factor.is_tied) {
        let sorted = factors.iter().sorted_by_key(|factor| factor.span);
        let groups =
            sorted.chunk_by(|it| (it.names.len() == 1).then(|| count(it.values)).ok_or(it.span));
        let clauses =
            groups.into_iter().map(|(values, group)| match (values, &group.collect_vec()[..]) {
                (Ok(values), all @ [_, _, ..]) => {
                    format!(
                        "{} each take {values} values",
                        in_a_row(all.iter().flat_map(|it| &it.names))
                    )
                }
                (_, all) => all.iter().map(|factor| takes(factor, quote)).join(", "),
            });
        return format!("{}, and nothing ties them together.", clauses.format(", "));
    }
    let clauses = factors.iter().map(|factor| takes(factor, quote));
    format!("{}.", clauses.format("; for each, "))
}

fn takes(factor: &Factor, quote: &dyn Fn(Span) -> String) -> String {
    let values = count(factor.values);
    match &factor.names[..] {
        [] => format!("{} gives {values} values", quote(factor.span)),
        [name] => format!("{name} takes {values} values"),
        names => {
            format!("{} take {values} combinations in {}", in_a_row(names), quote(factor.span))
        }
    }
}

fn filter(test: &str, passed: f64, estimated: bool) -> String {
    let kept = match passed {
        0.0 if estimated => "hardly any".into(),
        0.0 => "none".into(),
        _ => format!("about 1 in {}", roughly(passed.recip())),
    };
    format!("{test} is tested only afterwards, and keeps {kept}.")
}

fn assignment(function: AggregateFunction, values: f64, elements: f64) -> String {
    let results = match function {
        AggregateFunction::Count => "counts",
        AggregateFunction::Sum | AggregateFunction::SumPlus => "sums",
        AggregateFunction::Min => "minima",
        AggregateFunction::Max => "maxima",
    };
    let (values, elements) = (count(values), with_noun(&count(elements), "element"));
    format!(
        "There is one instance for each of {values} possible {results}, and each lists {elements}."
    )
}

fn growth(cost: &Cost) -> Vec<String> {
    let power = |name: Name, exponent| {
        format!("{name}{}", if exponent > 1 { raised(exponent) } else { String::new() })
    };
    let (mut powers, mut sentences) = (Vec::new(), Vec::new());
    for &growth in &cost.growth {
        match growth {
            Growth::Power(name, exponent) => powers.push(power(name, exponent)),
            Growth::Exponential(name) => {
                sentences.push(format!("The cost grows exponentially with {name}."))
            }
            Growth::Steps { parameter, added, power: exponent } => {
                let added = with_noun(&format!("about {}", roughly(added)), "instance");
                sentences.push(match exponent {
                    0 => format!("Each step adds {added}."),
                    _ => {
                        let growth = power(parameter, exponent);
                        format!("Step {parameter} costs about {growth}, and the last adds {added}.")
                    }
                });
            }
        }
    }
    sentences.extend(
        (!powers.is_empty()).then(|| format!("The cost grows as about {}.", in_a_row(powers))),
    );
    sentences
}
