//! Tells the delimiter, the header and the title from a table's first rows.

use std::cmp::Reverse;

use super::choice::Choice;
use super::header::{self, Axis};
use super::rows::{Row, Rows, SPACES};
use super::{angle, number};

/// The likeliest first, where they fit equally: a comma may be a decimal mark, a space anything.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', SPACES];
const SAMPLE_ROWS: usize = 200;

/// The start of a table.
pub struct Sample<'a> {
    pub delimiter: char,
    /// The rows above the header, or above the cities if there is none.
    pub preamble: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    pub body: Vec<Row<'a>>,
    /// Whether the header names the coordinates.
    is_understood: bool,
}

impl<'a> Sample<'a> {
    /// The sample under the delimiter that makes the most sense of `text`.
    pub fn best(text: &'a str, first_line: usize, choice: &Choice) -> Self {
        let [first, others @ ..] = DELIMITERS.map(|each| Self::new(text, first_line, each, choice));
        let better = |best: Self, next: Self| if next.sense() > best.sense() { next } else { best };
        others.into_iter().fold(first, better)
    }

    pub fn new(text: &'a str, first_line: usize, delimiter: char, choice: &Choice) -> Self {
        let rows = Rows::new(text, first_line, delimiter).map_while(Result::ok);
        let mut preamble: Vec<Row> = rows.take(SAMPLE_ROWS).collect();
        let names_axes = |row: &Row| choice.is_header(row) || names_both_axes(row);
        let header_at = known_header(&preamble, delimiter, names_axes);
        let body_at = header_at.map_or_else(|| first_city(&preamble), |header| header + 1);
        let mut body = preamble.split_off(body_at);
        body.retain(|row| !row.is_marked || is_city(row));
        let width = body.first().map_or(0, |row| row.cells.len());
        let fits = |row: &mut Row| {
            !row.is_marked && row.cells.len() >= width.max(2) && {
                delimiter != SPACES || row.cells.len() == width
            }
        };
        let header = preamble.pop_if(|row| header_at.is_some() || fits(row));
        let header = header.map(|row| tidy_header(row, delimiter));
        Self { delimiter, preamble, header, body, is_understood: header_at.is_some() }
    }

    pub fn headers(&self) -> Vec<&str> {
        self.header.iter().flat_map(|row| &row.cells).map(|cell| &**cell).collect()
    }

    fn sense(&self) -> impl Ord + use<> {
        let cities = self.body.iter().filter(|row| is_city(row)).count();
        // What is left of `47,3 8,5` after splitting it at the commas.
        let is_debris = |cell: &str| {
            let is_numeric = |c: char| c.is_ascii_digit() || ".-".contains(c);
            cell.contains(DELIMITERS)
                && cell.chars().all(|c| is_numeric(c) || DELIMITERS.contains(&c))
                && !is_number(cell)
        };
        let debris = self.body.iter().flat_map(|row| &row.cells).filter(|c| is_debris(c)).count();
        let is_even = self.body.windows(2).all(|pair| pair[0].width == pair[1].width);
        let is_split = self.body.iter().any(|row| row.cells.len() > 1);
        (self.is_understood && is_split, cities, Reverse(debris), is_even, self.is_understood)
    }
}

pub fn is_number(cell: &str) -> bool {
    number::parse(cell).is_some() || angle::parse(cell).is_some()
}

pub fn is_city(row: &Row) -> bool {
    row.cells.iter().filter(|cell| is_number(cell)).nth(1).is_some()
}

fn names_both_axes(row: &Row) -> bool {
    let axes: Vec<Axis> = row.cells.iter().filter_map(|cell| Some(header::axis(cell)?.0)).collect();
    [[Axis::X, Axis::Y], [Axis::Longitude, Axis::Latitude]]
        .iter()
        .any(|pair| pair.iter().all(|axis| axes.contains(axis)))
}

/// The last row to name the axes before the cities that follow it: a title may name them too.
fn known_header(rows: &[Row], delimiter: char, names_axes: impl Fn(&Row) -> bool) -> Option<usize> {
    let city_after =
        |at: usize| (at + 1..rows.len()).find(|&i| !rows[i].is_marked && is_city(&rows[i]));
    let is_header = |&at: &usize| {
        let (row, city) = (&rows[at], city_after(at).map(|city| &rows[city]));
        // A sentence about x and y is wider than the table, and `X,North,East,1,2` is a city.
        let is_prose = (row.is_marked || delimiter == SPACES)
            && city
                .is_some_and(|city| tidy_header(row.clone(), delimiter).cells.len() > city.width);
        let is_like_next = |city: &Row| {
            let numbers = |row: &Row| row.cells.iter().filter(|cell| is_number(cell)).count();
            numbers(row) >= numbers(city)
        };
        !is_prose && !city.is_some_and(is_like_next)
    };
    let mut headers = (0..rows.len()).filter(|&at| names_axes(&rows[at])).filter(is_header);
    let first = headers.next()?;
    let end = city_after(first).unwrap_or(rows.len());
    let is_plain = |&at: &usize| !rows[at].is_marked || rows[first].is_marked;
    headers.take_while(|&at| at < end).filter(is_plain).last().or(Some(first))
}

/// Where the cities start, counting in broken rows so that they are refused, not taken as a title.
fn first_city(rows: &[Row]) -> usize {
    let is_plain_city = |row: &Row| {
        is_city(row)
            && !(row.is_marked
                && row.cell(0).len() <= 2
                && !row.cell(0).ends_with(char::is_numeric))
    };
    let Some(first) = rows.iter().position(is_plain_city) else { return 0 };
    let is_value = |cell: &str| {
        is_number(cell)
            || cell.parse::<f64>().is_ok()
            || ["NA", "N/A", "#N/A", "null"].contains(&cell)
    };
    let is_broken = |row: &Row| {
        !row.is_marked && row.width == rows[first].width && row.cells.iter().any(|c| is_value(c))
    };
    rows[..first].iter().position(is_broken).unwrap_or(first)
}

/// Takes the comment mark off `# x y`, and gives `x (m)` its unit back.
fn tidy_header(mut row: Row, delimiter: char) -> Row {
    if row.is_marked && (delimiter == SPACES || row.cell(0) != "#") {
        row.cells[0] = row.cell(0).trim_start_matches(['#', '%', '/', ' ']).to_owned().into();
    }
    if delimiter == SPACES {
        row.cells.retain(|cell| !cell.is_empty());
        row.cells.dedup_by(|cell, previous| {
            let is_unit = cell.starts_with(['(', '[']);
            if is_unit {
                *previous = format!("{previous} {cell}").into();
            }
            is_unit
        });
        row.width = row.cells.len();
    }
    row
}

pub fn mentions_degrees(row: &Row) -> bool {
    let is_latitude =
        |cell: &str| header::axis(cell).is_some_and(|(axis, _)| axis == Axis::Latitude);
    row.cells.iter().any(|cell| is_latitude(cell))
}
