//! Verdicts on claims, and on whether two programs are equivalent.
