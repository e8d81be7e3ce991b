//! What several features share: reading the text around a cursor, and putting results into words.

pub mod comments;
pub mod context;
pub mod mentions;
pub mod parameters;
pub mod verdicts;
pub mod words;
