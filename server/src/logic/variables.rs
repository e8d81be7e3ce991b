use crate::syntax::Name;

/// A variable of one sentence. Each has exactly one binder, so substitution never captures, and
/// names are chosen only for printing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    /// Any precomputed term.
    General,
    Integer,
}

/// The sorts and names of the variables of a sentence.
#[derive(Clone, Debug, Default)]
pub struct Variables(Vec<Info>);

#[derive(Clone, Debug)]
struct Info {
    sort: Sort,
    name: Option<Name>,
    /// Names that would suit a variable without one: those of the variables that it replaced.
    suggestions: Vec<Name>,
    /// For an argument of a defined predicate, the name that each head's term brings to mind.
    hints: Vec<Option<Name>>,
}

impl Var {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Variables {
    /// A new general variable, with the programmer's name if it has one.
    pub fn fresh(&mut self, name: Option<Name>) -> Var {
        self.0.push(Info { sort: Sort::General, name, suggestions: Vec::new(), hints: Vec::new() });
        Var(self.0.len() as u32 - 1)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub fn sort(&self, var: Var) -> Sort {
        self.0[var.index()].sort
    }

    pub fn set_sort(&mut self, var: Var, sort: Sort) {
        self.0[var.index()].sort = sort;
    }

    pub fn name(&self, var: Var) -> Option<Name> {
        self.0[var.index()].name
    }

    pub fn suggest(&mut self, var: Var, name: Name) {
        self.0[var.index()].suggestions.push(name);
    }

    pub fn hint(&mut self, var: Var, name: Option<Name>) {
        self.0[var.index()].hints.push(name);
    }

    pub(super) fn hints(&self, var: Var) -> &[Option<Name>] {
        &self.0[var.index()].hints
    }

    pub(super) fn suggestions(&self, var: Var) -> &[Name] {
        &self.0[var.index()].suggestions
    }

    /// Offers the names of a variable that is gone to the one that took its place.
    pub(super) fn inherit(&mut self, heir: Var, gone: Var) {
        let Info { name, suggestions, .. } = &mut self.0[gone.index()];
        let (name, suggestions) = (*name, std::mem::take(suggestions));
        self.0[heir.index()].suggestions.extend(name.into_iter().chain(suggestions));
    }
}
