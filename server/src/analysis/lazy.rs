//! Results that follow the edits of a program, but only when they are asked for.

use std::sync::{Arc, OnceLock};

use crate::program::{Delta, Program, StatementRef};
use crate::syntax::ast::{Predicate, Statement};

/// A result that is cheaper to revise than to compute. Both ways must give the same answers.
pub trait Revisable {
    fn compute(program: &Program) -> Self;

    /// The result for `program`, given this one from before the `edits`.
    fn revise(&self, program: &Program, edits: &Edits) -> Self;
}

/// The edits since a result was computed, oldest first.
#[derive(Clone, Default)]
pub struct Edits(Vec<Arc<Delta>>);

/// After so many edits without a query, a result is forgotten, and the edits with it.
const BACKLOG: usize = 256;

impl Edits {
    pub fn iter(&self) -> impl Iterator<Item = &Delta> {
        self.0.iter().map(Arc::as_ref)
    }

    pub fn removed(&self) -> impl Iterator<Item = &Statement> {
        self.iter().flat_map(|delta| statements(&delta.removed))
    }

    /// A later edit may have removed some of them again.
    pub fn added(&self) -> impl Iterator<Item = &Statement> {
        self.iter().flat_map(|delta| statements(&delta.added))
    }

    pub fn changed_edges(&self) -> bool {
        self.edges().next().is_some()
    }

    pub fn edges(&self) -> impl Iterator<Item = (Predicate, Predicate)> {
        self.iter().flat_map(|delta| &delta.edges).copied()
    }

    pub fn changed_context(&self) -> bool {
        self.iter().any(|delta| delta.context)
    }
}

fn statements(list: &[(StatementRef, Arc<Statement>)]) -> impl Iterator<Item = &Statement> {
    list.iter().map(|(_, statement)| &**statement)
}

pub struct Lazy<T> {
    current: Arc<OnceLock<T>>,
    /// The last result that was computed, and what has happened since.
    earlier: Option<(Arc<OnceLock<T>>, Edits)>,
}

impl<T: Revisable> Lazy<T> {
    pub fn get(&self, program: &Program) -> &T {
        self.current.get_or_init(|| {
            let earlier = self.earlier.as_ref();
            earlier
                .and_then(|(result, edits)| Some(result.get()?.revise(program, edits)))
                .unwrap_or_else(|| T::compute(program))
        })
    }

    pub fn note(&mut self, delta: &Arc<Delta>) {
        let outdated = std::mem::take(&mut self.current);
        // Failing any other, an empty result is kept too: a reader may be computing it right now.
        if outdated.get().is_some() || self.earlier.is_none() {
            self.earlier = Some((outdated, Edits::default()));
        }
        self.earlier.take_if(|(_, edits)| edits.0.len() == BACKLOG);
        if let Some((_, edits)) = &mut self.earlier {
            edits.0.push(Arc::clone(delta));
        }
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { current: Arc::default(), earlier: None }
    }
}

impl<T> Clone for Lazy<T> {
    fn clone(&self) -> Self {
        Self { current: Arc::clone(&self.current), earlier: self.earlier.clone() }
    }
}
