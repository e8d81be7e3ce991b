//! Writes a problem in SMT-LIB 2.6.

use itertools::Itertools;

use super::expr::{Expr, Functor, Op, Sort, Variable};
use super::names::Names;
use super::{Problem, Symbol};

/// What the name of a premise has before its number.
const PREMISE: &str = "premise_";
const GOAL: &str = "negated_goal";

impl Problem {
    /// The answer `unsat` solves it.
    pub fn smt2(&self) -> String {
        let writer = Writer(Names::of(self));
        let constructors = self.functors.iter().map(|&it| writer.constructor(it)).join(" ");
        let mut lines = vec![
            "(set-logic ALL)".to_owned(),
            format!("(declare-datatypes ((Term 0)) (({constructors})))"),
        ];
        lines.extend(self.symbols.iter().map(|symbol| writer.symbol(symbol)));
        lines.extend(self.axioms.iter().map(|axiom| format!("(assert {})", writer.expr(axiom))));
        lines.extend(self.premises.iter().map(|(number, premise)| {
            format!("(assert (! {} :named {PREMISE}{number}))", writer.expr(premise))
        }));
        lines.push(format!("(assert (! (not {}) :named {GOAL}))", writer.expr(&self.goal)));
        lines.join("\n") + "\n(check-sat)\n"
    }

    /// The numbers of the premises in an unsatisfiable core, and whether it has the goal.
    pub fn read_core(core: &str) -> (Vec<usize>, bool) {
        let mut names = core.split(|it: char| it.is_whitespace() || "()".contains(it));
        let premises = names.clone().filter_map(|name| name.strip_prefix(PREMISE)?.parse().ok());
        (premises.collect(), names.contains(&GOAL))
    }
}

struct Writer(Names);

impl Writer {
    fn constructor(&self, functor: Functor) -> String {
        let field = |(index, of)| format!(" ({} {})", self.0.selector(functor, index), sort(of));
        let fields = functor.fields().into_iter().enumerate().map(field).join("");
        format!("({}{fields})", self.0.get(Op::Make(functor)))
    }

    fn symbol(&self, Symbol { name, parameters, result, definition }: &Symbol) -> String {
        let (name, result) = (self.0.get(Op::Named(*name)), sort(*result));
        match definition {
            Some(body) => {
                format!(
                    "(define-fun {name} ({}) {result} {})",
                    binders(parameters),
                    self.expr(body)
                )
            }
            None => {
                let sorts = parameters.iter().map(|parameter| sort(parameter.sort)).join(" ");
                format!("(declare-fun {name} ({sorts}) {result})")
            }
        }
    }

    fn exprs(&self, exprs: &[Expr]) -> String {
        exprs.iter().map(|expr| self.expr(expr)).join(" ")
    }

    fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Integer(negative @ ..0) => format!("(- {})", negative.unsigned_abs()),
            Expr::Integer(natural) => natural.to_string(),
            Expr::Real(whole) => format!("{whole}.0"),
            Expr::Variable(variable) => format!("X{}", variable.number),
            Expr::Apply(op, operands) => match (op, &operands[..]) {
                (Op::And, []) => "true".into(),
                (Op::Or, []) => "false".into(),
                (_, []) => self.op(*op),
                _ => format!("({} {})", self.op(*op), self.exprs(operands)),
            },
            Expr::All(variables, body, triggers) if triggers.is_empty() => {
                format!("(forall ({}) {})", binders(variables), self.expr(body))
            }
            Expr::All(variables, body, triggers) => {
                let (body, triggers) = (self.expr(body), self.exprs(triggers));
                format!("(forall ({}) (! {body} :pattern ({triggers})))", binders(variables))
            }
            Expr::Exists(variables, body) => {
                format!("(exists ({}) {})", binders(variables), self.expr(body))
            }
        }
    }

    fn op(&self, op: Op) -> String {
        let word = match op {
            Op::And => "and",
            Op::Or => "or",
            Op::Not => "not",
            Op::Implies => "=>",
            Op::Iff | Op::Equal => "=",
            Op::If => "ite",
            Op::Less => "<",
            Op::LessEqual => "<=",
            Op::Add => "+",
            Op::Subtract => "-",
            Op::Multiply => "*",
            Op::Quotient => "div",
            Op::Remainder => "mod",
            Op::Value => return self.0.selector(Functor::Number, 0),
            Op::Is(functor) => return format!("(_ is {})", self.0.get(Op::Make(functor))),
            Op::Make(_) | Op::Named(_) => self.0.get(op),
        };
        word.into()
    }
}

fn binders(variables: &[Variable]) -> String {
    variables.iter().map(|it| format!("(X{} {})", it.number, sort(it.sort))).join(" ")
}

fn sort(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "Bool",
        Sort::Integer => "Int",
        Sort::Real => "Real",
        Sort::Term => "Term",
    }
}
