//! Explanations as an editor draws them.
