//! All about the predicate under the cursor, for a panel that follows it.
