//! What several features share: reading the text around a cursor, and putting results into words.

pub mod abridge;
pub mod comments;
pub mod context;
pub mod headings;
pub mod headline;
pub mod meaning;
pub mod mentions;
pub mod parameters;
pub mod pen;
pub mod results;
pub mod topic;
pub mod verdicts;
pub mod words;
