//! Bounds on input, far above real use. docs/limits.md lists them for users.

pub const FILE_BYTES: usize = 128 << 20;

/// A message of the protocol has room for a file past the limit, but its offsets fit 32 bits.
pub const MESSAGE_BYTES: usize = 4 * FILE_BYTES;

/// How many diagnostics an editor gets for one file.
pub const SHOWN_DIAGNOSTICS: usize = 1_000;

pub const INCLUDE_DEPTH: usize = 200;

/// How many `#const` definitions in a row an analysis follows.
pub const DEFINITION_DEPTH: usize = 64;

/// How deep brackets and operators may nest. Every recursive walk relies on it.
pub const NESTING: usize = 1_000;

/// How many tokens a statement other than a fact may have. It bounds the size of its formula.
pub const RULE_TOKENS: usize = 20_000;

/// How many statements in a row may lack their period.
pub const UNENDED_STATEMENTS: usize = 200;

/// How many elements a disjunction may have. Its completion grows with their square.
pub const DISJUNCTS: usize = 500;

/// How many pool-free variants of one statement an analysis looks at.
pub const POOL_EXPANSION: usize = 4_096;
