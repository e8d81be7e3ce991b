//! The truth of formulas in a set of atoms.
