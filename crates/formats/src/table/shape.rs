//! How many cells a row should have, and what to do with one that has more.

use super::content::{is_length, is_number};
use super::rows::{Row, SPACES};
use super::sample::Sample;
use crate::error::Fault;

#[derive(Clone, Copy)]
pub struct Shape {
    pub width: usize,
    /// In a table split at spaces, the one column of text, which takes a row's surplus words.
    stretchy: Option<usize>,
}

impl Shape {
    pub fn of(sample: &Sample) -> Self {
        let stated = sample.header.as_ref().map(|header| header.width);
        let cities = || sample.cities.iter();
        if sample.delimiter != SPACES {
            let widest = cities().map(|row| row.cells.len()).max();
            return Self { width: stated.or(widest).unwrap_or(0), stretchy: None };
        }
        // Which cells are numbers in the plainest row, with neighbouring words counted as one.
        let pattern = |row: &Row| {
            let mut pattern: Vec<bool> =
                row.cells.iter().map(|cell| is_number(cell) || is_length(cell)).collect();
            pattern.dedup_by(|a, b| !*a && !*b);
            pattern
        };
        let plainest = cities().map(pattern).min_by_key(Vec::len).unwrap_or_default();
        let width = stated.unwrap_or(plainest.len());
        let text_columns = Vec::from_iter((0..plainest.len()).filter(|&at| !plainest[at]));
        match text_columns[..] {
            [column] if plainest.len() >= width && column < width => {
                Self { width, stretchy: Some(column) }
            }
            _ => Self { width, stretchy: None },
        }
    }

    /// Joins the words of a name. Returns whether a number went into it, which is a guess.
    pub fn join_words(&self, row: &mut Row) -> bool {
        let surplus = row.cells.len().saturating_sub(self.width);
        let Some(column) = self.stretchy.filter(|_| surplus > 0) else { return false };
        let words = &row.cells[column..=column + surplus];
        let is_guess = column + 1 < self.width && is_number(&words[surplus]);
        let name = words.join(" ");
        row.cells.splice(column..=column + surplus, [name.into()]);
        is_guess
    }

    pub fn check(&self, row: &Row) -> Result<(), Fault> {
        let (cells, width) = (row.cells.len(), self.width);
        if cells <= width {
            return Ok(());
        }
        let cause = format!("the row has {cells} cells, but the table has {width} columns");
        let advice = "put quotes around a name or number that holds the separator";
        Err(Fault::at(row.line, format!("{cause}; {advice}")))
    }
}
