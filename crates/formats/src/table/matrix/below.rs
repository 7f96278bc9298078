//! The rows below a matrix: totals, time windows and notes.

use magic_tsp_core::Matrix;

use super::frame::Frame;
use super::totals::{is_apart, is_called_summary};
use crate::column::Column;
use crate::distances::Layout;
use crate::error::Fault;
use crate::table::amounts::Amounts;
use crate::table::content::is_amount;
use crate::table::ledger::{Ledger, Overrule, advise_skipping};
use crate::table::rows::Row;
use crate::table::summary::{self, Tally};
use crate::table::{amount, notes};

#[derive(Default)]
pub struct Below {
    pub ledger: Ledger,
    /// When each city opens and closes, in the usual layout of a TSPTW.
    pub windows: Vec<Column>,
    /// The first line of the notes, if they are large enough to be another matrix.
    pub second_matrix: Option<usize>,
}

impl Below {
    pub fn read<'a>(
        mut rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
        matrix: &Matrix,
        frame: &Frame,
        amounts: &Amounts,
    ) -> Result<Self, Fault> {
        let cities = matrix.cities();
        let mut below = Self::default();
        let mut first: Vec<Row> = rows.by_ref().take(cities).collect::<Result<_, _>>()?;
        if frame.count.is_some() && first.len() == cities && first.iter().all(is_window) {
            let column =
                |header, at| Column::of(header, first.iter().map(|row| Some(row.cell(at))));
            below.windows = vec![column("opens", 0), column("closes", 1)];
            first.clear();
        }
        let mut notes_start = None;
        let mut full_rows = 0;
        for row in first.into_iter().map(Ok).chain(rows) {
            let row = row?;
            let is_full = row.cells.iter().filter(|cell| is_amount(cell)).count() + 1 >= cities;
            let is_summary = || is_called_summary(&row) || adds_up(&row, matrix, frame, amounts);
            // A count has said where the matrix ends.
            let is_counted_out = frame.count.is_some() && !is_full;
            let goes_on = matches!(frame.layout, Layout::Lower { .. })
                && is_full
                && row.cells.len() == frame.labels + frame.layout.columns(cities, usize::MAX).len();
            if let Some(line) = notes_start.filter(|_| goes_on) {
                let fault = Fault::at(line, "the triangle goes on below this row; remove it");
                return Err(fault.advising(&advise_skipping(line)));
            } else if notes_start.is_none() && !row.is_kept && is_summary() {
                below.ledger.note(row.line, summary::SKIPPED, Overrule::None);
            } else if notes_start.is_some() || is_counted_out || is_apart(&row, frame.delimiter) {
                notes_start.get_or_insert(row.line);
                full_rows += usize::from(is_full);
                below.ledger.note(row.line, notes::SKIPPED, Overrule::None);
            } else {
                let cause = format!("the matrix has {cities} columns, but more rows");
                let advice = format!(
                    "give it one of each for every city; if notes start here, give --columns skip={}-",
                    row.line
                );
                return Err(Fault::at(row.line, format!("{cause}; {advice}")));
            }
        }
        below.second_matrix = notes_start.filter(|_| full_rows >= cities);
        Ok(below)
    }
}

fn is_window(row: &Row) -> bool {
    let bounds = amount::value(row.cell(0)).zip(amount::value(row.cell(1)));
    row.cells.len() == 2 && bounds.is_some_and(|(opens, closes)| opens <= closes)
}

fn adds_up(row: &Row, matrix: &Matrix, frame: &Frame, amounts: &Amounts) -> bool {
    (0..matrix.cities()).all(|to| {
        let distances = (0..matrix.cities()).map(|from| matrix.get(from, to));
        let cell = row.cell(frame.labels + to);
        let tally = Tally::from_iter(distances.filter(|distance| distance.is_finite()));
        amounts.peek(cell).is_some_and(|value| tally.adds_up_to(value, cell))
    })
}
