//! Writes a problem in TPTP's typed first-order form, with arithmetic.

use itertools::Itertools;

use super::expr::{Expr, Functor, Op, Sort, Variable};
use super::names::Names;
use super::{Problem, Symbol};

impl Problem {
    pub fn tptp(&self) -> String {
        self.without_conditional_terms().typed_form()
    }

    fn typed_form(&self) -> String {
        let writer = Writer { names: Names::of(self), problem: self };
        let mut lines = vec![
            "tff(term_type, type, term: $tType).".to_owned(),
            declaration("kind", &[Sort::Term], Sort::Integer),
        ];
        let mut axioms = Vec::new();
        for &functor in &self.functors {
            let fields = functor.fields();
            lines.push(declaration(writer.names.get(Op::Make(functor)), &fields, Sort::Term));
            lines.extend(fields.iter().enumerate().map(|(index, &field)| {
                declaration(&writer.names.selector(functor, index), &[Sort::Term], field)
            }));
            axioms.extend(writer.constructor(functor));
        }
        axioms.push(format!(
            "! [X: term] : ($lesseq(0, kind(X)) & $less(kind(X), {}))",
            self.functors.len()
        ));
        for symbol in &self.symbols {
            let sorts = symbol.parameters.iter().map(|parameter| parameter.sort).collect_vec();
            lines.push(declaration(
                writer.names.get(Op::Named(symbol.name)),
                &sorts,
                symbol.result,
            ));
            axioms.extend(writer.definition(symbol));
        }
        axioms.extend(self.axioms.iter().map(|axiom| writer.expr(axiom)));
        lines.extend(axioms.iter().zip(1..).map(|(it, n)| format!("tff(axiom_{n}, axiom, {it}).")));
        lines.extend(self.premises.iter().map(|(number, premise)| {
            format!("tff(premise_{number}, axiom, {}).", writer.expr(premise))
        }));
        lines.push(format!("tff(goal, conjecture, {}).\n", writer.expr(&self.goal)));
        lines.join("\n")
    }
}

struct Writer<'a> {
    names: Names,
    problem: &'a Problem,
}

impl Writer<'_> {
    /// The format has no datatypes, so a function numbers the constructors.
    fn has_kind(&self, term: &str, functor: Functor) -> String {
        format!("(kind({term}) = {})", self.problem.functors.range(..functor).count())
    }

    /// A constructor builds exactly the terms of its kind, and its selectors undo it.
    fn constructor(&self, functor: Functor) -> [String; 2] {
        let name = self.names.get(Op::Make(functor));
        let row = functor.fields().into_iter().enumerate();
        let row = row.map(|(number, sort)| Variable { number, sort }).collect_vec();
        let made = applied(name, row.iter().map(|it| format!("X{}", it.number)));
        let field = |index, term: &str| format!("{}({term})", self.names.selector(functor, index));
        let undone = (0..row.len()).map(|index| format!(" & ({} = X{index})", field(index, &made)));
        let built = format!("({}{})", self.has_kind(&made, functor), undone.format(""));
        let rebuilt = applied(name, (0..row.len()).map(|index| field(index, "X")));
        let only = format!("! [X: term] : ({} => (X = {rebuilt}))", self.has_kind("X", functor));
        [quantified('!', &row, built), only]
    }

    fn definition(&self, Symbol { name, parameters, definition, .. }: &Symbol) -> Option<String> {
        let head = Expr::Apply(Op::Named(*name), parameters.iter().map(|&it| it.into()).collect());
        let body = format!("({} <=> {})", self.expr(&head), self.expr(definition.as_ref()?));
        Some(quantified('!', parameters, body))
    }

    fn expr(&self, expr: &Expr) -> String {
        let (op, operands) = match expr {
            Expr::Integer(integer) => return integer.to_string(),
            Expr::Real(whole) => return format!("{whole}.0"),
            Expr::Variable(variable) => return format!("X{}", variable.number),
            Expr::All(variables, body, _) => return quantified('!', variables, self.expr(body)),
            Expr::Exists(variables, body) => return quantified('?', variables, self.expr(body)),
            Expr::Apply(op, operands) => (*op, operands),
        };
        let mut written = operands.iter().map(|operand| self.expr(operand));
        let function = match op {
            Op::And if operands.is_empty() => "$true",
            Op::Or if operands.is_empty() => "$false",
            Op::And => return format!("({})", written.join(" & ")),
            Op::Or => return format!("({})", written.join(" | ")),
            Op::Implies => return format!("({})", written.join(" => ")),
            Op::Iff => return format!("({})", written.join(" <=> ")),
            Op::Equal => return format!("({})", written.join(" = ")),
            Op::Not => return format!("(~ {})", written.join("")),
            Op::If => {
                let (test, then, otherwise) = written.collect_tuple().unwrap_or_default();
                return format!("(({test} => {then}) & ({test} | {otherwise}))");
            }
            Op::Is(functor) => return self.has_kind(&written.join(""), functor),
            Op::Value => &self.names.selector(Functor::Number, 0),
            Op::Less => "$less",
            Op::LessEqual => "$lesseq",
            Op::Add => "$sum",
            Op::Subtract => "$difference",
            Op::Multiply => "$product",
            Op::Quotient => "$quotient_e",
            Op::Remainder => "$remainder_e",
            Op::Make(_) | Op::Named(_) => self.names.get(op),
        };
        applied(function, written)
    }
}

fn applied(function: &str, mut arguments: impl Iterator<Item = String>) -> String {
    let list = arguments.join(", ");
    if list.is_empty() { function.into() } else { format!("{function}({list})") }
}

fn quantified(quantifier: char, variables: &[Variable], body: String) -> String {
    let binders =
        variables.iter().map(|it| format!("X{}: {}", it.number, sort(it.sort))).join(", ");
    if variables.is_empty() { body } else { format!("({quantifier} [{binders}] : {body})") }
}

fn declaration(name: &str, parameters: &[Sort], result: Sort) -> String {
    let from = match parameters {
        [] => String::new(),
        [only] => format!("{} > ", sort(*only)),
        _ => format!("({}) > ", parameters.iter().map(|&it| sort(it)).join(" * ")),
    };
    format!("tff({name}_type, type, {name}: {from}{}).", sort(result))
}

fn sort(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "$o",
        Sort::Integer => "$int",
        Sort::Real => "$real",
        Sort::Term => "term",
    }
}
