use super::literals::signed;
use super::{Translator, Values};
use crate::logic::{Element, Formula, Term, Var};
use crate::syntax::ast::{self, Aggregate, Sign};

impl Translator<'_> {
    /// A guard without a value makes the aggregate fail under either sign.
    pub(super) fn aggregate(&mut self, sign: Sign, aggregate: &Aggregate) -> Formula {
        let mut values = Values::default();
        let (anonymous, test) = self.with_anonymous(|this| this.guarded(aggregate, &mut values));
        Formula::exists(anonymous, values.some(signed(sign, test)))
    }

    /// The bounds of a head must hold for every value of its guards.
    pub fn bounds(&mut self, aggregate: &Aggregate) -> Formula {
        let mut values = Values::default();
        let test = self.guarded(aggregate, &mut values);
        Formula::all(values.vars, Formula::and(values.memberships).implies(test))
    }

    fn guarded(&mut self, aggregate: &Aggregate, values: &mut Values) -> Formula {
        let [lower, upper] = [&aggregate.lower, &aggregate.upper].map(|guard| {
            let guard = guard.as_ref()?;
            let term = self.term(&guard.term);
            Some((guard.relation, self.value(term, values)))
        });
        let value = match aggregate.function {
            Some(function) => Term::Aggregate(
                function,
                aggregate.elements.iter().map(|element| self.element(element)).collect(),
            ),
            None => self.braces(&aggregate.elements),
        };
        match (lower, upper) {
            (Some((first, low)), Some(upper)) => Formula::Chain(low, vec![(first, value), upper]),
            (Some((relation, low)), None) => Formula::Compare(low, relation, value),
            (None, Some((relation, high))) => Formula::Compare(value, relation, high),
            (None, None) => Formula::TRUE,
        }
    }

    fn element(&mut self, element: &ast::Element) -> Element {
        let mut values = Values::default();
        let (locals, (tuple, condition)) = self.with_locals(element.scope(), |this| {
            let tuple = this.values(&element.tuple, &mut values);
            (tuple, Formula::and(element.scope().literals().map(|literal| this.literal(literal))))
        });
        values.element(locals, tuple, condition)
    }

    /// The element that a rule of an objective adds to its sum.
    pub fn cost(&mut self, rule: &ast::Rule, tuple: &[ast::Term]) -> Element {
        let mut values = Values::default();
        let (globals, (tuple, body)) =
            self.with_globals(rule, |this| (this.values(tuple, &mut values), this.body(rule)));
        values.element(globals, tuple, body)
    }
}

impl Values {
    /// The element binds the variables of its tuple, and the others are existential.
    pub(super) fn element(self, locals: Vec<Var>, tuple: Vec<Term>, condition: Formula) -> Element {
        let in_tuple = |var: &Var| tuple.iter().any(|term| term.mentions(*var));
        let (bound, others) = self.vars.into_iter().chain(locals).partition(in_tuple);
        Element {
            bound,
            tuple,
            condition: Values { vars: others, memberships: self.memberships }.some(condition),
        }
    }
}
