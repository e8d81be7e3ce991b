//! Looks at the instances of one clause.

use super::{World, pattern};
use crate::derive::Subject;
use crate::explain::rules::{Clause, Force, Item, Kind, Scope};
use crate::explain::tree::{Instance, Node};
use crate::logic::Var;
use crate::logic::evaluate::{Binding, Evaluator, Value};
use crate::syntax::Span;

use crate::syntax::lexer::{self, TokenKind};

pub struct Probe<'a> {
    pub subject: &'a Subject<'a>,
    pub world: &'a World,
    pub clause: &'a Clause,
    /// Two evaluators with the same values of variables: for the true atoms, and for the possible.
    pub actual: Evaluator<'a>,
    pub possible: Evaluator<'a>,
    /// Variables of the head, with the patterns that must cover them.
    pub wanted: Binding,
    /// Whether a true atom may be given as a reason without going round in a circle.
    pub is_earlier: &'a dyn Fn(&Value) -> bool,
}

impl<'a> Probe<'a> {
    pub fn new(subject: &'a Subject, world: &'a World, clause: &'a Clause) -> Self {
        let evaluator = |atoms| Evaluator::new(atoms, &subject.constants, &clause.variables);
        let (actual, possible) = (evaluator(&world.atoms), evaluator(&world.possible));
        Self { subject, world, clause, actual, possible, wanted: Vec::new(), is_earlier: &|_| true }
    }

    /// Keeps to the instances whose head has these arguments. `None` if there is none for certain.
    pub fn aimed(mut self, arguments: &[Value]) -> Option<Self> {
        let mut binding = Vec::new();
        for ((var, term), argument) in self.clause.head.iter().zip(arguments) {
            pattern::narrow(term, argument, &mut self.actual, &mut binding)?;
            let list = if pattern::has_gap(argument) { &mut self.wanted } else { &mut binding };
            list.push((*var, argument.clone()));
        }
        binding.into_iter().for_each(|(var, value)| self.set(var, Some(value)));
        Some(self)
    }

    pub fn set(&mut self, var: Var, value: Option<Value>) {
        self.actual.set(var, value.clone());
        self.possible.set(var, value);
    }

    pub fn with<T>(&mut self, binding: &Binding, work: impl FnOnce(&mut Self) -> T) -> T {
        binding.iter().for_each(|(var, value)| self.set(*var, Some(value.clone())));
        let result = work(self);
        binding.iter().for_each(|(var, _)| self.set(*var, None));
        result
    }

    pub fn open(&self, vars: &[Var]) -> Vec<Var> {
        vars.iter().copied().filter(|&var| self.actual.get(var).is_none()).collect()
    }

    /// The atom in the head, with gaps for what is open.
    pub fn head(&mut self) -> Option<Value> {
        let arguments = self.clause.head.iter().map(|it| pattern::of(&it.1, &mut self.actual));
        Some(Value::atom(self.clause.predicate?, arguments.collect::<Option<Vec<_>>>()?))
    }

    pub fn is_on_target(&self) -> bool {
        let fits = |(var, wanted): &(Var, Value)| {
            self.actual.get(*var).is_none_or(|value| pattern::covers(wanted, value))
        };
        self.wanted.iter().all(fits)
    }

    /// The instances of a scope that hold.
    pub fn instances(&mut self, scope: &'a Scope, limit: usize) -> Vec<Binding> {
        let open = self.open(&scope.vars);
        let most = if self.wanted.is_empty() { limit } else { usize::MAX };
        let found = self.actual.solutions(&open, scope.formulas(), most).rows.into_iter();
        found.filter(|it| self.with(it, |this| this.is_on_target())).take(limit).collect()
    }

    /// The literals of the clause's disjunction that hold, apart from `atom`.
    pub fn rivals(&mut self, atom: &Value) -> Vec<Node> {
        let Force::Disjunct(elements) = &self.clause.force else { return Vec::new() };
        let mut rivals = Vec::new();
        for scope in elements.iter().map(|element| &element.condition) {
            let Some(literal) = scope.literals().next() else { continue };
            for binding in self.instances(scope, 2) {
                rivals.push(self.with(&binding, |this| this.premise(literal)));
            }
        }
        rivals.retain(|rival| rival.atom.as_ref() != Some(atom));
        rivals
    }

    pub fn instance(&self, remark: Option<String>, because: Vec<Node>) -> Instance {
        let value = |(name, var): &(_, Var)| Some((*name, self.actual.get(*var)?.clone()));
        let values = self.clause.names.iter().filter_map(value).collect();
        Instance { at: self.clause.at, values, remark, because }
    }

    /// An item as it is written, with the values that are known in place of its variables.
    pub fn written(&mut self, item: &'a Item) -> String {
        let mut vars = self.actual.free_variables(&item.formula).to_vec();
        // The bounds of an interval are in an item of their own.
        if !matches!(item.kind, Kind::Aggregate(_) | Kind::Conditional(..)) {
            vars.extend(self.clause.names.iter().map(|it| it.1));
        }
        self.text(item.span, &vars)
    }

    /// A stretch of the statement on one line, with the values of those `vars` that have one.
    pub fn text(&self, span: Span, vars: &[Var]) -> String {
        let (program, at) = (self.subject.program, self.clause.at);
        let source = program.source(at.file).slice(program.locate(at, span).span);
        let source = lexer::one_line(&source);
        let (mut text, mut done) = (String::new(), 0);
        for token in lexer::significant(&source) {
            let range = token.span.range();
            let is_name = token.kind == TokenKind::Variable
                || token.kind == TokenKind::Identifier && !source[range.end..].starts_with('(');
            let named = |&var: &Var| {
                self.clause.variables.name(var).is_some_and(|it| it == token.text(&source))
            };
            let var = vars.iter().copied().filter(|_| is_name).find(named);
            let Some(value) = var.and_then(|var| self.actual.get(var)) else { continue };
            text.push_str(&source[done..range.start]);
            let is_operand = text.trim_end().ends_with(['-', '+', '*', '/', '\\', '~'])
                || source[range.end..].trim_start().starts_with("**");
            let value = value.to_string();
            text +=
                &if is_operand && value.starts_with('-') { format!("({value})") } else { value };
            done = range.end;
        }
        text + &source[done..]
    }
}
