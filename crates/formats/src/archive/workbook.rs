//! The sheets of a workbook, as text with tabs in which each row keeps its number.

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};

use super::cell;
use super::faults::{damaged, too_large};
use crate::error::Fault;
use crate::part::Part;
use crate::sheet::{Sheet, UNCALCULATED};
use crate::size::MAX_FILE_BYTES;
use crate::tabs::push_cell;
use crate::text::Text;

/// The text of the sheets so far.
#[derive(Default)]
struct Sheets {
    done: Vec<Part<'static>>,
    text: String,
    uncalculated: Vec<(u32, u32)>,
    /// The row and column at which the text ends.
    at: (u32, u32),
    bytes_done: usize,
}

/// Cell by cell, since a range would take room for all the empty ones between them.
pub fn xlsx(bytes: &[u8]) -> Result<Vec<Part<'static>>, Fault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Sheets::default();
    let listed = workbook.sheets_metadata().to_vec();
    for sheet in listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                sheets.uncalculated.push(cell.pos);
                sheets.add(cell.pos, UNCALCULATED)?;
            } else {
                sheets.add(cell.pos, &cell::text(&cell.value.into()))?;
            }
        }
        sheets.finish(sheet);
    }
    Ok(sheets.done)
}

pub fn ods(bytes: &[u8]) -> Result<Vec<Part<'static>>, Fault> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Sheets::default();
    for sheet in workbook.sheets_metadata().to_vec() {
        let values = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let formulas = workbook.worksheet_formula(&sheet.name).map_err(damaged)?;
        let place = |start: Option<(u32, u32)>, row: usize, column: usize| {
            let (top, left) = start.unwrap_or_default();
            (top + row as u32, left + column as u32)
        };
        let filled = values.used_cells().map(|(row, column, _)| place(values.start(), row, column));
        let worked_out =
            formulas.used_cells().map(|(row, column, _)| place(formulas.start(), row, column));
        let mut places = Vec::from_iter(filled.chain(worked_out));
        places.sort_unstable();
        places.dedup();
        // A table that stands far to the right starts at the left all the same.
        let left = places.iter().map(|&(_, column)| column).min().unwrap_or(0);
        for (row, column) in places {
            match values.get_value((row, column)) {
                None | Some(Data::Empty) => {
                    sheets.uncalculated.push((row, column));
                    sheets.add((row, column - left), UNCALCULATED)?;
                }
                Some(value) => sheets.add((row, column - left), &cell::text(value))?,
            }
        }
        sheets.finish(sheet);
    }
    Ok(sheets.done)
}

impl Sheets {
    fn add(&mut self, (row, column): (u32, u32), cell: &str) -> Result<(), Fault> {
        if cell.is_empty() {
            return Ok(());
        } else if (row, column) < self.at {
            return Err(damaged("its cells are out of order"));
        }
        let padding = u64::from(row - self.at.0) + u64::from(column);
        if (self.bytes_done + self.text.len() + cell.len()) as u64 + padding > MAX_FILE_BYTES {
            return Err(too_large());
        }
        if row > self.at.0 {
            self.text.extend(std::iter::repeat_n('\n', (row - self.at.0) as usize));
            self.at = (row, 0);
        }
        self.text.extend(std::iter::repeat_n('\t', (column - self.at.1) as usize));
        push_cell(&mut self.text, cell);
        self.at.1 = column;
        Ok(())
    }

    fn finish(&mut self, listed: calamine::Sheet) {
        let text = Text { content: std::mem::take(&mut self.text).into(), warning: None };
        let is_hidden = listed.visible != SheetVisible::Visible;
        let sheet = Sheet { is_hidden, uncalculated: std::mem::take(&mut self.uncalculated) };
        self.at = (0, 0);
        self.bytes_done += text.content.len();
        if !text.content.is_empty() {
            self.done.push(Part { name: listed.name, text, sheet: Some(sheet) });
        }
    }
}
