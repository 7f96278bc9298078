//! A table's first rows, split by the delimiter that makes the most sense of them.

use std::cmp::Reverse;

use super::content::{is_city, is_number};
use super::rows::{DELIMITERS, Row, SPACES};
use super::source::Table;
use super::{ours, preamble};
use crate::choice::Choice;

const SAMPLE_ROWS: usize = 200;
/// Scientific data may start with pages of comments.
const SAMPLE_ROWS_WITH_COMMENTS: usize = 2000;

pub struct Sample<'a> {
    pub delimiter: char,
    /// The rows above the header, or above the cities if there is none.
    pub preamble: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    /// The line of the first row below the preamble and the header.
    pub first_row_line: Option<usize>,
    /// The rows from there on that hold two numbers or more.
    pub cities: Vec<Row<'a>>,
    header_names_axes: bool,
}

impl<'a> Sample<'a> {
    pub fn best(table: Table<'a>, choice: &Choice) -> Self {
        let samples =
            table.delimiters().into_iter().map(|delimiter| Self::new(table, delimiter, choice));
        let better = |best: Self, next: Self| if next.sense() > best.sense() { next } else { best };
        samples.reduce(better).expect("there is a delimiter")
    }

    fn new(table: Table<'a>, delimiter: char, choice: &Choice) -> Self {
        let rows = table.rows(delimiter).map_while(Result::ok);
        let mut plain_rows = 0;
        let is_in_sample = |row: &Row| {
            plain_rows += usize::from(!row.is_marked);
            plain_rows <= SAMPLE_ROWS
        };
        let mut preamble =
            Vec::from_iter(rows.take(SAMPLE_ROWS_WITH_COMMENTS).take_while(is_in_sample));
        let header_at = preamble::find_header(&preamble, delimiter, choice);
        let body_at = header_at.map_or_else(|| preamble::find_first_city(&preamble), |at| at + 1);
        let mut cities = preamble.split_off(body_at);
        let first_row_line = cities.first().map(|row| row.line);
        cities.retain(|row| is_city(row) && !row.is_plainly_comment());

        let width = cities.first().map_or(0, |row| row.cells.len());
        let widths = width.max(2)..=if delimiter == SPACES { width } else { usize::MAX };
        let fits = |row: &Row| !row.is_marked && widths.contains(&row.cells.len());
        let header = preamble.pop_if(|row| header_at.is_some() || (fits(row) && !row.is_kept));
        let header = header.map(|row| preamble::tidy_header(row, delimiter));
        let header_names_axes = header_at.is_some();
        Self { delimiter, preamble, header, first_row_line, cities, header_names_axes }
    }

    pub fn headers(&self) -> Vec<&str> {
        self.header.iter().flat_map(|row| &row.cells).map(|cell| &**cell).collect()
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.cities.iter().map(move |row| row.cell(column))
    }

    /// Whether most of the column's filled cells pass `test`.
    pub fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let filled = || self.column(column).filter(|cell| !cell.is_empty());
        2 * filled().filter(|cell| test(cell)).count() > filled().count()
    }

    /// Whether the column goes up in ones: from 0 or 1, or for too long to be chance.
    pub fn counts_up(&self, column: usize) -> bool {
        let values = || self.column(column).map(|cell| cell.parse().unwrap_or(f64::NAN));
        let first = values().next().unwrap_or(f64::NAN);
        (first == 0.0 || first == 1.0 || (first.fract() == 0.0 && self.cities.len() > 3))
            && values().zip(0..).all(|(value, step)| value == first + f64::from(step))
    }

    /// Whether it is a tour that we wrote.
    pub fn is_ours(&self) -> bool {
        self.header.as_ref().is_some_and(ours::is_header)
    }

    /// Whether its header names two axes, and there are cities below it.
    pub fn is_understood(&self) -> bool {
        self.header_names_axes && !self.cities.is_empty()
    }

    fn sense(&self) -> impl Ord + use<> {
        // Like what is left of `47,3 8,5` after splitting it at the commas.
        let is_debris = |cell: &str| {
            cell.contains(DELIMITERS)
                && cell
                    .chars()
                    .all(|c| matches!(c, '0'..='9' | '.' | '-') || DELIMITERS.contains(&c))
                && !is_number(cell)
        };
        let debris = self.cities.iter().flat_map(|row| &row.cells).filter(|c| is_debris(c)).count();
        let is_even = self.cities.windows(2).all(|pair| pair[0].width == pair[1].width);
        (self.is_understood(), self.cities.len(), Reverse(debris), is_even, self.header_names_axes)
    }
}
