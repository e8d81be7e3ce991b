//! Answer sets as an editor draws them.

/// What the last Solve found. It lives as long as the server, and any thread may use it.
#[derive(Default)]
pub struct Solved {}
