//! Splitting a plain list, whose layout needs no guessing, into cells.

use crate::error::Fault;

/// A line's number, from 1, and its cells.
pub type Row = (usize, Vec<String>);

/// The lines of `text` that are neither blank nor comments. The first of these decides what parts
/// the cells: tabs, semicolons, commas, or else spaces and any colon before them.
pub fn rows(text: &str) -> impl Iterator<Item = Row> {
    let is_content = |(_, line): &(usize, &str)| {
        let line = line.trim_matches(|c: char| is_padding(c) || ",;".contains(c));
        !(line.is_empty() || line.starts_with('#') || line.starts_with("sep="))
    };
    let lines = (1..).zip(text.lines()).filter(is_content);
    let first = lines.clone().next().map_or("", |(_, line)| line.trim());
    let delimiter = ['\t', ';', ','].into_iter().find(|&it| first.contains(it));
    lines.map(move |(number, line)| (number, split(line, delimiter)))
}

/// The position among `headers` of the first that is one of `names`, in any letter case.
pub fn column(headers: &[String], names: &[&str]) -> Option<usize> {
    headers.iter().position(|header| names.iter().any(|name| header.eq_ignore_ascii_case(name)))
}

/// A number with a decimal point or a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

/// The cell of a `row` at `column`.
pub fn cell<'a>((line, cells): &'a Row, column: usize, expected: &str) -> Result<&'a str, Fault> {
    let too_short = || Fault::at(*line, format!("the line is too short; give {expected}"));
    cells.get(column).map(String::as_str).ok_or_else(too_short)
}

/// Refuses a `row` with more than `width` cells, which a decimal comma may have split.
pub fn check_width((line, cells): &Row, width: usize) -> Result<(), Fault> {
    if cells.iter().skip(width).all(|cell| number(cell).is_none()) {
        return Ok(());
    }
    Err(Fault::at(*line, "the line has more cells than the first; write numbers without commas"))
}

fn split(line: &str, delimiter: Option<char>) -> Vec<String> {
    let mut is_quoted = false;
    let parts = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && delimiter.map_or(c.is_whitespace(), |delimiter| c == delimiter)
    });
    let mut cells = Vec::from_iter(parts.map(|part| part.trim_matches(is_padding).to_owned()));
    if delimiter.is_none() {
        cells.iter_mut().for_each(|cell| cell.truncate(cell.trim_end_matches(':').len()));
        cells.retain(|cell| !cell.is_empty());
    }
    cells
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '"' || c == '\u{200B}'
}
