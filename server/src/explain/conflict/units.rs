//! What a conflict is made of: statements, or their instances.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::logic::evaluate::Value;

/// The number of a switch, with the key of one instance or of all.
pub type Unit = (usize, Value);
pub type Units = BTreeSet<Unit>;

/// The unit of an atom `off(I, KEY)`.
pub fn unit(atom: &Value) -> Option<Unit> {
    let [number, key] = atom.arguments() else { return None };
    Some((number.integer()?.try_into().ok()?, key.clone()))
}

pub fn facts<'u>(name: &str, units: impl IntoIterator<Item = &'u Unit>) -> String {
    units.into_iter().map(|(number, key)| format!("{name}({number},{key}).\n")).collect()
}

/// A set that meets each of the sets, and from which nothing can go. It is small, but need not be smallest.
pub fn meeting(sets: &[Units]) -> Units {
    let (mut chosen, mut open) = (Vec::new(), sets.iter().collect_vec());
    loop {
        let counts = open.iter().copied().flatten().counts().into_iter();
        let Some((unit, _)) = counts.min_by_key(|&(unit, count)| (std::cmp::Reverse(count), unit))
        else {
            break;
        };
        open.retain(|set| !set.contains(unit));
        chosen.push(unit.clone());
    }
    let mut kept: Units = chosen.iter().cloned().collect();
    for unit in chosen.into_iter().rev() {
        kept.remove(&unit);
        if sets.iter().any(|set| set.is_disjoint(&kept)) {
            kept.insert(unit);
        }
    }
    kept
}
