//! The edits that format a file or a range of it.
