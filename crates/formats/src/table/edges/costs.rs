//! Which column of an edge list holds its cost.

use super::ends::{COSTS, ENDS, STARTS};
use crate::distances::is_missing;
use crate::header::{self, has_word};
use crate::table::amount;
use crate::table::content::is_amount;
use crate::table::rows::Row;
use crate::table::summary::{Summary, Tally};

/// The columns that could hold it, the likeliest first. `taken` have other roles.
pub fn candidates(headers: &[&str], rows: &[&Row], width: usize, taken: &[usize]) -> Vec<usize> {
    let header = |column: usize| headers.get(column).copied().unwrap_or_default();
    let is_called_cost = |column: usize| has_word(header(column), COSTS);
    let could_be = |&column: &usize| {
        let cells = || rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
        let is_other = header::axis(header(column)).is_some()
            || header::id_column(&[header(column)]).is_some()
            || has_word(header(column), STARTS)
            || has_word(header(column), ENDS);
        !taken.contains(&column)
            && (column > 0 || !header(0).is_empty())
            && (is_called_cost(column) || !is_other)
            && 2 * cells().filter(|cell| is_amount(cell)).count() > cells().count()
    };
    let mut columns = Vec::from_iter((0..width).filter(could_be));
    let parts = Vec::from_iter(columns.iter().copied().filter(|&column| is_called_cost(column)));
    let total = parts.iter().copied().rfind(|&column| is_total(column, &parts, rows));
    columns.sort_by_key(|&column| (Some(column) != total, !is_called_cost(column)));
    if columns.is_empty() {
        // Its cells are then refused one by one, where otherwise each edge would count 1.
        columns
            .extend((0..width).find(|column| !taken.contains(column) && is_called_cost(*column)));
    }
    columns
}

/// Whether `column` is the sum of the other `parts` of a cost, as in QNEAT3's tables.
fn is_total(column: usize, parts: &[usize], rows: &[&Row]) -> bool {
    let adds_up = |row: &&Row| {
        let others = parts.iter().filter(|&&part| part != column);
        let tally = Tally::from_iter(others.filter_map(|&part| amount::value(row.cell(part))));
        let cell = row.cell(column);
        amount::value(cell).is_none_or(|total| total == 0.0 || tally.has(Summary::Sum, total, cell))
    };
    (3..=8).contains(&parts.len()) && rows.iter().all(adds_up)
}
