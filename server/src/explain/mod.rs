//! Why an atom is true or false, and why there is no answer set.
