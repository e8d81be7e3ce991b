//! Classes of arguments that hold the same kind of thing, with what the rules do to them.

use rustc_hash::FxHashMap;

use crate::syntax::Name;
use crate::views::shape::Functor;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sort(usize);

#[derive(Debug, Default)]
pub struct Traits {
    /// Of the variables, once for each occurrence.
    pub names: Vec<Name>,
    /// The bounds of the intervals.
    pub ranges: Vec<(i32, i32)>,
    pub is_computed: bool,
    /// A rule has both `T` and `T+1`, or the like.
    pub is_shifted: bool,
    /// A rule derives something for a greater value from something for a smaller one.
    pub goes_up: bool,
    pub goes_down: bool,
    /// The parameter of `#program step(t)`.
    pub is_step: bool,
    /// A rule carries a property from one of its values to another, along a relation.
    pub is_travelled: bool,
}

/// A union-find over terms. Joining two sorts also joins the arguments of their functions, so the
/// `C` of `at(R,C)` gets the coordinates of `cell((X,Y))`.
#[derive(Debug)]
pub struct Sorts(Vec<Node>);

#[derive(Debug, Default)]
struct Node {
    parent: Option<Sort>,
    size: usize,
    parts: FxHashMap<Functor, Vec<Sort>>,
    traits: Traits,
}

impl Sorts {
    /// The sort whose functions are the predicates.
    pub const ATOM: Sort = Sort(0);

    pub fn new() -> Self {
        Self(vec![Node::default()])
    }

    pub fn fresh(&mut self) -> Sort {
        self.0.push(Node::default());
        Sort(self.0.len() - 1)
    }

    pub fn find(&self, mut sort: Sort) -> Sort {
        while let Some(parent) = self.0[sort.0].parent {
            sort = parent;
        }
        sort
    }

    pub fn traits(&self, sort: Sort) -> &Traits {
        &self.0[self.find(sort).0].traits
    }

    pub fn traits_mut(&mut self, sort: Sort) -> &mut Traits {
        let root = self.find(sort);
        &mut self.0[root.0].traits
    }

    /// The sorts of a function's arguments.
    pub fn open(&mut self, sort: Sort, functor: Functor) -> Vec<Sort> {
        let root = self.find(sort);
        if let Some(parts) = self.0[root.0].parts.get(&functor) {
            return parts.clone();
        }
        let parts: Vec<_> = (0..functor.arity).map(|_| self.fresh()).collect();
        self.0[root.0].parts.insert(functor, parts.clone());
        parts
    }

    pub fn at(&self, path: &[(Functor, usize)]) -> Option<Sort> {
        path.iter().try_fold(self.find(Self::ATOM), |sort, (functor, index)| {
            Some(self.find(self.0[sort.0].parts.get(functor)?[*index]))
        })
    }

    /// Visits a sort, and those of the arguments at most so deep inside it.
    pub fn descend(&self, sort: Sort, depth: usize, visit: &mut impl FnMut(Sort)) {
        visit(self.find(sort));
        for &part in self.0[self.find(sort).0].parts.values().flatten().filter(|_| depth > 0) {
            self.descend(part, depth - 1, visit);
        }
    }

    pub fn join(&mut self, first: Sort, second: Sort) {
        let mut waiting = vec![(first, second)];
        while let Some((first, second)) = waiting.pop() {
            let mut pair = [self.find(first), self.find(second)];
            pair.sort_by_key(|sort| self.0[sort.0].size);
            let [small, large] = pair;
            if small == large {
                continue;
            }
            let emptied = Node { parent: Some(large), ..Node::default() };
            let Node { size, parts, traits, .. } = std::mem::replace(&mut self.0[small.0], emptied);
            let kept = &mut self.0[large.0];
            kept.size += size + 1;
            kept.traits.add(traits);
            for (functor, parts) in parts {
                let own = kept.parts.entry(functor).or_insert_with(|| parts.clone());
                waiting.extend(own.iter().copied().zip(parts));
            }
        }
    }
}

impl Traits {
    fn add(&mut self, other: Self) {
        self.names.extend(other.names);
        self.ranges.extend(other.ranges);
        self.is_computed |= other.is_computed;
        self.is_shifted |= other.is_shifted;
        self.goes_up |= other.goes_up;
        self.goes_down |= other.goes_down;
        self.is_step |= other.is_step;
        self.is_travelled |= other.is_travelled;
    }
}
