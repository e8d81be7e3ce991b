//! What may help a proof along: induction, guesses, and the claims of both programs.

use itertools::Itertools;

use super::chains::Chain;
use super::guesses;
use super::obligations::{Translation, renamed};
use super::recursion::may_grow;
use super::way::Obligations;
use crate::claims::Kind;
use crate::prove::theory::{Premise, Theory, annotations};

impl Translation<'_> {
    pub fn add_lemmas(self, obligations: &mut Obligations) {
        let (from, to) = (self.direction.from, self.direction.to);
        let recursive = |theory: &'_ Theory| {
            theory
                .definitions
                .iter()
                .filter(|it| !it.cycle.is_empty())
                .map(|it| it.predicate)
                .collect_vec()
        };
        let own = recursive(from).into_iter().filter_map(|it| from.definition(it));
        let own = own.map(|it| renamed(it, it.predicate, &|it| it)).collect_vec();
        let private = recursive(to).into_iter().filter(|&it| self.plan.is_private(it));
        let private = private.filter_map(|it| to.definition(it)).collect_vec();
        obligations.growing =
            private.iter().filter(|it| may_grow(it)).map(|it| it.predicate).collect();
        let name = |predicate| self.plan.name(predicate);
        let private = private.iter().map(|it| renamed(it, name(it.predicate), &name)).collect_vec();

        let unshared = own.iter().filter(|it| !self.plan.takes_from(it.predicate)).collect_vec();
        let chains = unshared.iter().copied().chain(&private).filter_map(|it| Chain::of(it, from));
        let mut guesses = Vec::new();
        for chain in chains {
            obligations.premises.push(Premise::new(chain.axiom(), Vec::new()));
            guesses.push(chain.guess());
        }
        guesses.extend(guesses::all(&unshared, &private.iter().collect_vec()));
        obligations.guesses = guesses.into();
        obligations.recursive = own.into_iter().chain(private).collect();

        let others = claims(to).map(|claim| self.of(claim));
        let claims = claims(from).map(|claim| from.simplified(claim)).chain(others);
        obligations.claims = claims.unique_by(|claim| claim.formula.clone()).collect();
    }
}

fn claims<'a>(theory: &'a Theory) -> impl Iterator<Item = crate::logic::Sentence> + 'a {
    let claims = annotations(theory.snapshot).into_iter().filter(|it| it.kind == Kind::Claim);
    claims.filter_map(|claim| Some(theory.premise(&claim)?.sentence))
}
