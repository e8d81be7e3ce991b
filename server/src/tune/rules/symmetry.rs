//! Finds a way to swap variables that leaves a rule as it is.

use itertools::Itertools;

use super::{Atom, Linear, Literal, Relation, Rule, Substitution, Term, Terms};

/// So many pairs of atoms are tried.
const FUEL: usize = 2000;

/// A renaming that is its own inverse, turns `one` into `other`, and maps the rule to itself. It
/// holds only the variables that move.
pub fn swap(rule: &Rule, one: &Term, other: &Term) -> Option<Substitution> {
    let mut seed = Substitution::default();
    matches(one, other, &mut seed).then_some(())?;
    let atoms = rule.body.iter().filter(|it| it.is_simple()).flat_map(Literal::atoms).collect_vec();
    let mut search = Search { rule, form: form(rule), atoms, fuel: FUEL };
    let mut found = search.extend(0, seed)?;
    found.retain(|name, image| image.as_variable() != Some(*name));
    Some(found)
}

struct Search<'a> {
    rule: &'a Rule,
    form: Vec<String>,
    atoms: Vec<&'a Atom>,
    fuel: usize,
}

impl Search<'_> {
    /// Gives an image to each atom from `next` on. An atom is first tried as its own.
    fn extend(&mut self, next: usize, known: Substitution) -> Option<Substitution> {
        let Some(&atom) = self.atoms.get(next) else {
            self.fuel = self.fuel.checked_sub(self.atoms.len())?;
            return (form(&self.rule.substituted(&known)) == self.form).then_some(known);
        };
        (next..self.atoms.len()).chain(0..next).find_map(|index| {
            let image = Some(self.atoms[index]).filter(|it| it.predicate() == atom.predicate())?;
            self.fuel = self.fuel.checked_sub(1)?;
            let mut extended = known.clone();
            let mut pairs = atom.arguments.iter().zip(&image.arguments);
            pairs.all(|(one, other)| matches(one, other, &mut extended)).then_some(())?;
            self.extend(next + 1, extended)
        })
    }
}

/// Extends the renaming so that it swaps the two terms.
fn matches(one: &Term, other: &Term, known: &mut Substitution) -> bool {
    let skeleton = |term: &Term| term.map_variables(&mut |_| Term::Variable("".into()));
    skeleton(one) == skeleton(other)
        && one.occurrences().into_iter().zip(other.occurrences()).all(|(one, other)| {
            [(one, other), (other, one)].into_iter().all(|(from, to)| {
                *known.entry(from).or_insert(Term::Variable(to)) == Term::Variable(to)
            })
        })
}

/// Equal for rules that differ only in the order of literals, sides and summands.
fn form(rule: &Rule) -> Vec<String> {
    let body = rule.body.iter().map(|literal| match literal {
        Literal::Compare(left, relation, right) => comparison_form(left, *relation, right),
        other => other.to_string(),
    });
    body.sorted().dedup().chain([rule.head.to_string()]).collect()
}

fn comparison_form(left: &Term, relation: Relation, right: &Term) -> String {
    let (left, right) = (term_form(left), term_form(right));
    // An equation with arithmetic on one side holds only of integers, so summands may change sides.
    let is_numeric = relation == Relation::Equal && (left.is_arithmetic() || right.is_arithmetic());
    if let Some(sum) = Linear::difference(&left, &right).filter(|_| is_numeric) {
        return format!("zero: {}", sum.sorted().unsigned().term());
    }
    let forward = Literal::Compare(left.clone(), relation, right.clone());
    forward.to_string().min(Literal::Compare(right, relation.flipped(), left).to_string())
}

fn term_form(term: &Term) -> Term {
    let term = term.map_children(&mut term_form);
    let ordered = match term.magnitude_of() {
        Some(inner) => Linear::of(inner).map(|it| it.sorted().unsigned().term().absolute()),
        None => Linear::of(&term).map(|it| it.sorted().term()),
    };
    ordered.filter(|it| it.is_arithmetic() && term.is_arithmetic()).unwrap_or(term)
}
