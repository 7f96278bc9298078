//! A table's first rows, for someone to say what its columns mean.

use super::rows::Row;
use super::sample::Sample;
use super::source::Table;
use crate::choice::Choice;

const ROWS: usize = 3;
const COLUMNS: usize = 24;

/// The header, if there is one, and the first few cities. The columns are those that a position in
/// [`ReadOptions`](crate::ReadOptions) counts.
pub fn excerpt(table: Table) -> Vec<Vec<String>> {
    let Sample { header, cities, delimiter, .. } = Sample::best(table, &Choice::default());
    let rows = match cities.is_empty() {
        true => table.head(delimiter, ROWS + 1),
        false => header.into_iter().chain(cities.into_iter().take(ROWS)).collect(),
    };
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(COLUMNS);
    let cells = |row: &Row| (0..width).map(|column| row.cell(column).to_owned()).collect();
    rows.iter().map(cells).collect()
}
