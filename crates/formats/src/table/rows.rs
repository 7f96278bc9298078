//! Splits text into rows of cells.
//!
//! A CSV library would take the rest of the file as one cell after a stray quote, dropping rows
//! without a word, and cannot split at runs of spaces.

use std::borrow::Cow;

use magic_tsp_core::MAX_MATRIX_CITIES;

use crate::error::Fault;

/// The most columns that a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// The delimiter that stands for any run of white space.
pub const SPACES: char = ' ';
/// The likeliest first, where they fit equally: a comma may be a decimal mark, a space anything.
pub const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', SPACES];

#[derive(Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed, and without the empty cells at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells, empty ones included.
    pub width: usize,
    /// Whether the row starts as a comment would. It may still be a header or a city.
    pub is_marked: bool,
    pub spans_lines: bool,
    /// Whether a blank line sets it apart from the row above.
    pub follows_gap: bool,
    /// Whether the user says that it is no title, header, total or note.
    pub is_kept: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// Whether it is neither a comment nor a ruled line.
    pub fn has_content(&self) -> bool {
        let is_rule = |cell: &Cow<str>| {
            cell.is_empty() || (cell.len() > 2 && cell.chars().all(|c| "-=:+".contains(c)))
        };
        !self.is_marked && !self.cells.iter().all(is_rule)
    }

    /// Whether the mark stands alone, unlike that of `#1 Depot`.
    pub fn is_plainly_comment(&self) -> bool {
        let first_word = self.cell(0).split(' ').next().unwrap_or_default();
        self.is_marked && first_word.chars().all(|c| "#%/".contains(c))
    }
}

/// The rows of a text. A blank one has no cells.
pub struct Rows<'a> {
    rest: &'a str,
    line: usize,
    delimiter: char,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, first_line: usize, delimiter: char) -> Self {
        Self { rest: text, line: first_line, delimiter }
    }

    fn row(&mut self) -> Result<Row<'a>, Fault> {
        let is_marked = starts_as_comment(self.rest);
        let mut row = Row { line: self.line, is_marked, ..Row::default() };
        loop {
            row.cells.push(self.cell(is_marked)?);
            if row.cells.len() > MAX_COLUMNS {
                let cause = format!("the row has more than {MAX_COLUMNS} cells");
                return Err(Fault::at(
                    row.line,
                    format!(
                        "{cause}; give each city its own line, and a matrix at most {MAX_MATRIX_CITIES} cities"
                    ),
                ));
            }
            if self.delimiter == SPACES {
                self.skip_padding();
            }
            if self.rest.is_empty() || self.rest.starts_with('\n') {
                break;
            }
            self.rest = self.rest.strip_prefix(self.delimiter).unwrap_or(self.rest);
        }
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        row.spans_lines = self.line > row.line;
        self.line += 1;
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(row)
    }

    fn cell(&mut self, is_in_comment: bool) -> Result<Cow<'a, str>, Fault> {
        self.skip_padding();
        if self.rest.starts_with('"')
            && let Some(cell) = self.quoted_cell(is_in_comment)?
        {
            return Ok(cell);
        }
        let end = self.rest.find(|c| self.ends_cell(c)).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        Ok(cell.trim_end().into())
    }

    /// `None` if the quotes turn out to be part of the text, as in `"Big" Joe's`.
    fn quoted_cell(&mut self, is_in_comment: bool) -> Result<Option<Cow<'a, str>>, Fault> {
        let unclosed = || Fault::at(self.line, "a quote is never closed; add or remove a `\"`");
        let inside = &self.rest[1..];
        let Some(end) = closing_quote(inside) else {
            return if is_in_comment { Ok(None) } else { Err(unclosed()) };
        };
        let (cell, rest) = (&inside[..end], &inside[end + 1..]);
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !self.ends_cell(c));
        let line_breaks = cell.matches('\n').count();
        if is_in_comment && line_breaks > 0 {
            return Ok(None);
        }
        if rest.starts_with(|c| !self.ends_cell(c)) {
            return if line_breaks == 0 { Ok(None) } else { Err(unclosed()) };
        }
        self.rest = rest;
        self.line += line_breaks;
        let cell = cell.trim();
        Ok(Some(if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() }))
    }

    fn ends_cell(&self, c: char) -> bool {
        c == self.delimiter || c == '\n' || (self.delimiter == SPACES && c == '\t')
    }

    fn skip_padding(&mut self) {
        let is_padding = |c: char| c.is_whitespace() && c != '\n';
        let is_kept = |c: char| c == self.delimiter && c != SPACES;
        self.rest = self.rest.trim_start_matches(|c| is_padding(c) && !is_kept(c));
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let row = self.row();
        if row.is_err() {
            self.rest = "";
        }
        Some(row)
    }
}

fn closing_quote(inside: &str) -> Option<usize> {
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    Some(end)
}

/// A spreadsheet's `#N/A` is a broken cell, not a comment.
fn starts_as_comment(line: &str) -> bool {
    const ERRORS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    let line = line.trim_start_matches(' ');
    (line.starts_with(['#', '%']) || line.starts_with("//"))
        && !ERRORS.iter().any(|error| line.starts_with(error))
}
