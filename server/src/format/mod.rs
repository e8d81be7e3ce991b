//! Lays out the text of a program.
