//! The sheets of a workbook, as text with tabs in which each row keeps its number.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, Xlsx};

use super::faults::{damaged, too_large};
use crate::error::Fault;
use crate::part::Part;
use crate::size::MAX_FILE_BYTES;
use crate::tabs::push_cell;
use crate::text::Text;

/// The text of the sheets so far.
#[derive(Default)]
struct Sheets {
    done: Vec<Part<'static>>,
    text: String,
    /// The row and column at which the text ends, and the last column of any row.
    at: (u32, u32),
    widest: u32,
    bytes_done: usize,
}

/// Cell by cell, since a range would take room for all the empty ones between them.
pub fn xlsx(bytes: &[u8]) -> Result<Vec<Part<'static>>, Fault> {
    let (mut workbook, mut sheets) =
        (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Sheets::default());
    for sheet in workbook
        .sheets_metadata()
        .to_vec()
        .into_iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
    {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            sheets.add(cell.get_position(), &cell.get_value().clone().into())?;
        }
        sheets.finish(sheet.name);
    }
    Ok(sheets.done)
}

pub fn ods(bytes: &[u8]) -> Result<Vec<Part<'static>>, Fault> {
    let (mut workbook, mut sheets) =
        (Ods::new(Cursor::new(bytes)).map_err(damaged)?, Sheets::default());
    for name in workbook.sheet_names() {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let top = range.start().map_or(0, |(row, _)| row);
        for (row, column, cell) in range.used_cells() {
            sheets.add((top + row as u32, column as u32), cell)?;
        }
        sheets.finish(name);
    }
    Ok(sheets.done)
}

impl Sheets {
    fn add(&mut self, (row, column): (u32, u32), cell: &Data) -> Result<(), Fault> {
        let cell = cell.to_string();
        if cell.is_empty() {
            return Ok(());
        } else if (row, column) < self.at {
            return Err(damaged("its cells are out of order"));
        }
        let padding = u64::from(row - self.at.0) + u64::from(column) + u64::from(self.widest);
        if (self.bytes_done + self.text.len() + cell.len()) as u64 + padding > MAX_FILE_BYTES {
            return Err(too_large());
        }
        if row > self.at.0 {
            self.end_row();
            self.text.extend(std::iter::repeat_n('\n', (row - self.at.0) as usize));
            self.at = (row, 0);
        }
        self.text.extend(std::iter::repeat_n('\t', (column - self.at.1) as usize));
        push_cell(&mut self.text, &cell);
        (self.at.1, self.widest) = (column, self.widest.max(column));
        Ok(())
    }

    /// A sheet leaves out the empty cells at the end of a row, but a short row means something.
    fn end_row(&mut self) {
        self.text.extend(std::iter::repeat_n('\t', (self.widest - self.at.1) as usize));
    }

    fn finish(&mut self, name: String) {
        self.end_row();
        let text = Text { content: std::mem::take(&mut self.text).into(), warning: None };
        (self.at, self.widest, self.bytes_done) = ((0, 0), 0, self.bytes_done + text.content.len());
        self.done.extend((!text.content.is_empty()).then_some(Part { name, text, is_sheet: true }));
    }
}
