//! Decides which rows are unfolded at first.

use super::{Nesting, Row};

/// Unfolds rows, those nearest to the top first, for as long as all fit in so many lines.
pub fn unfold(rows: &mut [Row], lines: usize) {
    let mut room = lines.saturating_sub(rows.len());
    let mut level: Vec<&mut Row> = rows.iter_mut().collect();
    while !level.is_empty() {
        let mut next = Vec::new();
        for row in level {
            if row.nesting == Nesting::Reasons && (1..=room).contains(&row.children.len()) {
                room -= row.children.len();
                row.is_expanded = true;
                next.extend(&mut row.children);
            }
        }
        level = next;
    }
}

/// Puts all rows after the first few below one that counts them.
pub fn folded_after(shown: usize, mut rows: Vec<Row>) -> Vec<Row> {
    if rows.len() > shown + 1 {
        let rest = rows.split_off(shown);
        let row = Row::note(format!("… and {} more", rest.len()), rest);
        rows.push(Row { nesting: Nesting::Details, ..row });
    }
    rows
}
