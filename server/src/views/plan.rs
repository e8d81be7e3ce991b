//! A kind of view, with a role for each hole of a shape.

use super::data::{Kind, Role};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub kind: Kind,
    pub roles: Vec<Role>,
}

impl Role {
    pub const ALL: [Self; 8] = [
        Self::Row,
        Self::Column,
        Self::Time,
        Self::From,
        Self::To,
        Self::Node,
        Self::Label,
        Self::Color,
    ];

    pub fn word(self) -> String {
        format!("{self:?}")
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Label | Self::Color)
    }
}

impl Kind {
    pub fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Self::Grid => &[Row, Column, Time, Label, Color],
            Self::Graph => &[From, To, Node, Time, Label, Color],
            Self::Timeline => &[Time, Column, Label, Color],
            Self::Table => &[Label],
        }
    }
}

impl Plan {
    /// All holes but the `placed` ones are labels.
    pub fn new(kind: Kind, holes: usize, placed: impl IntoIterator<Item = (usize, Role)>) -> Self {
        let mut roles = vec![Role::Label; holes];
        placed.into_iter().for_each(|(index, role)| roles[index] = role);
        Self { kind, roles }
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&index| self.roles[index] == role)
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn labels(&self) -> Vec<usize> {
        (0..self.roles.len()).filter(|&index| self.roles[index].is_label()).collect()
    }

    /// The holes that give an item its place, in the order of `Item::at`.
    pub fn places(&self) -> Vec<usize> {
        match self.kind {
            Kind::Grid => {
                let cells = self.all(Role::Row).zip(self.all(Role::Column));
                cells.flat_map(|(row, column)| [row, column]).collect()
            }
            Kind::Graph => {
                [Role::From, Role::To, Role::Node].iter().filter_map(|&it| self.first(it)).collect()
            }
            Kind::Timeline => self.all(Role::Column).collect(),
            Kind::Table => (0..self.roles.len()).collect(),
        }
    }

    pub fn is_link(&self) -> bool {
        self.all(Role::Row).count() == 2 || self.first(Role::From).is_some()
    }

    pub fn is_timed(&self) -> bool {
        self.first(Role::Time).is_some()
    }

    /// Says what is wrong with the roles.
    pub fn check(&self) -> Result<(), String> {
        let count = |role| self.all(role).count();
        let kind = self.kind.word();
        if let Some(role) = self.roles.iter().find(|role| !self.kind.roles().contains(role)) {
            return Err(format!("a {kind} has no `{}`", role.word()));
        }
        if let Some(role) = [Role::Time, Role::Color].into_iter().find(|&role| count(role) > 1) {
            return Err(format!("only one argument can be the `{}`", role.word()));
        }
        let need = match self.kind {
            Kind::Grid if !matches!((count(Role::Row), count(Role::Column)), (1, 1) | (2, 2)) => {
                "a `Row` and a `Column`, or two of each for a line between cells"
            }
            Kind::Graph
                if !matches!(
                    [Role::From, Role::To, Role::Node].map(count),
                    [1, 1, 0] | [0, 0, 1]
                ) =>
            {
                "a `From` and a `To`, or one `Node`"
            }
            Kind::Timeline if count(Role::Time) == 0 || count(Role::Column) > 1 => {
                "a `Time`, and at most one `Column`"
            }
            _ => return Ok(()),
        };
        Err(format!("a {kind} needs {need}"))
    }

    /// The nearest sound plan in which a hole has another role. Other holes give way if they must.
    pub fn with(&self, hole: usize, role: Role) -> Option<Self> {
        let old = self.roles[hole];
        let changed = |others: &[(usize, Role)]| {
            let mut plan = self.clone();
            others.iter().chain(&[(hole, role)]).for_each(|&(index, it)| plan.roles[index] = it);
            plan.check().is_ok().then_some(plan)
        };
        let others = || (0..self.roles.len()).filter(|&index| index != hole);
        let ends = || [Role::From, Role::To].into_iter().filter_map(|it| self.first(it));
        changed(&[])
            .or_else(|| self.all(role).find_map(|holder| changed(&[(holder, old)])))
            .or_else(|| changed(&Vec::from_iter(ends().map(|end| (end, Role::Label)))))
            .or_else(|| {
                let node = self.first(Role::Node).map(|node| (node, Role::Label));
                others().find_map(|other| {
                    let mut ways = [old, Role::From, Role::To, Role::Node].into_iter();
                    ways.find_map(|it| changed(&[node.as_slice(), &[(other, it)]].concat()))
                })
            })
    }
}
