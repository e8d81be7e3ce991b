//! Names that every prover reads: a small letter, then letters, digits and underscores.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Problem;
use super::expr::{Functor, Op};

pub struct Names(FxHashMap<Op, String>);

/// So much of a string shows in its name.
const LENGTH: usize = 40;

impl Names {
    pub fn of(problem: &Problem) -> Self {
        let functors = problem.functors.iter().map(|&it| (Op::Make(it), description(it)));
        let symbols =
            problem.symbols.iter().map(|it| (Op::Named(it.name), format!("s {}", it.name)));
        let mut taken = FxHashSet::default();
        let name = |(op, description): (Op, String)| {
            let plain = |it: char| if it.is_ascii_alphanumeric() { it } else { '_' };
            let stem: String = description.chars().map(plain).take(LENGTH).collect();
            let (mut name, mut number) = (stem.clone(), taken.len());
            while !taken.insert(name.clone()) {
                name = format!("{stem}_{number}");
                number += 1;
            }
            (op, name)
        };
        Self(functors.chain(symbols).map(name).collect())
    }

    /// That of a constructor or of a declared symbol.
    pub fn get(&self, op: Op) -> &str {
        &self.0[&op]
    }

    /// The function that gives a field of a term.
    pub fn selector(&self, functor: Functor, field: usize) -> String {
        match functor {
            Functor::Number => "value".into(),
            _ => format!("field{field}_{}", self.get(Op::Make(functor))),
        }
    }
}

fn description(functor: Functor) -> String {
    let sign = |negated| if negated { "minus " } else { "" };
    match functor {
        Functor::Infimum => "infimum".into(),
        Functor::Number => "number".into(),
        Functor::Constant { negated, name } => format!("c {}{name}", sign(negated)),
        Functor::String(text) => format!("text {text}"),
        Functor::Function { negated, arity, name } => format!("f {}{name} {arity}", sign(negated)),
        Functor::Other => "other".into(),
        Functor::Supremum => "supremum".into(),
    }
}
