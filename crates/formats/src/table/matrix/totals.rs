//! Where a matrix's rows and columns end, if totals or notes follow them.

use std::ops::Range;

use super::cut::SAMPLED;
use super::frame::count;
use crate::table::amount;
use crate::table::notes::is_remark;
use crate::table::rows::{Row, SPACES};
use crate::table::summary::{Summary, Tally};

/// A total, an average, a least and a most.
const MOST_COLUMNS: usize = 4;
/// Fewer rows may add up by chance.
const TELLING_ROWS: usize = 3;

/// How many of the last of these `columns` sum up the others in every row. Only a sum needs no header.
pub fn columns(top: &[Row], body: &[Row], columns: Range<usize>) -> usize {
    if body.len() < TELLING_ROWS || body.iter().any(|row| row.is_kept) {
        return 0;
    }
    let sums_up = |row: &Row, first: usize| {
        let tally =
            Tally::from_iter((columns.start..first).filter_map(|at| amount::value(row.cell(at))));
        (first..columns.end).all(|column| {
            let cell = row.cell(column);
            let Some(value) = amount::value(cell) else { return false };
            let mut named = top.iter().filter_map(|row| Summary::hinted_by(row.cell(column)));
            tally.adds_up_to(value, cell) || named.any(|summary| tally.has(summary, value, cell))
        })
    };
    let counts = 1..=MOST_COLUMNS.min(columns.len().saturating_sub(TELLING_ROWS));
    counts.rev().find(|count| body.iter().all(|row| sums_up(row, columns.end - count))).unwrap_or(0)
}

/// The numbers of rows after which `body` may have ended.
pub fn ends(top: &[Row], body: &[Row], labels: usize, delimiter: char) -> Vec<usize> {
    let stated = top.iter().find_map(count);
    let is_end = |&end: &usize| {
        let row = &body[end];
        let is_counted = stated == Some(end) && row.cells.len() != body[end - 1].cells.len();
        !row.is_kept
            && (is_counted || is_apart(row, delimiter) || adds_up(&body[..end], row, labels))
    };
    (TELLING_ROWS..body.len()).filter(is_end).take(3).collect()
}

/// Whether `row` is set apart from those above it, or says that it is none of them.
pub fn is_apart(row: &Row, delimiter: char) -> bool {
    let is_prose = delimiter != SPACES && row.cells.len() == 1 && row.cell(0).contains(' ');
    row.follows_gap || is_prose || is_remark(row, delimiter) || is_called_summary(row)
}

pub fn is_called_summary(row: &Row) -> bool {
    row.cells.iter().take(3).any(|cell| Summary::named_by(cell).is_some())
}

fn adds_up(rows: &[Row], total: &Row, labels: usize) -> bool {
    let columns = labels..total.cells.len().min(labels + SAMPLED);
    let is_sum = |column: usize| {
        let tally = Tally::from_iter(rows.iter().filter_map(|row| amount::value(row.cell(column))));
        let cell = total.cell(column);
        amount::value(cell).is_some_and(|value| tally.adds_up_to(value, cell))
    };
    columns.len() >= TELLING_ROWS && columns.into_iter().all(is_sum)
}
