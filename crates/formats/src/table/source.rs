use super::margins::Block;
use super::rows::{DELIMITERS, Row, Rows, SPACES};
use crate::choice::{Choice, Lines};
use crate::error::Fault;

/// The text of a table, and which parts of it count.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    text: &'a str,
    pub first_line: usize,
    /// `None` if it has to be found out.
    delimiter: Option<char>,
    /// A sheet's rows leave out their last cells if those are empty.
    pub is_sheet: bool,
    skipped: &'a Lines,
    kept: &'a Lines,
    block: Option<Block>,
}

impl<'a> Table<'a> {
    /// Heeds Excel's first line `sep=;`.
    pub fn new(text: &'a str) -> Self {
        let stated = || {
            let (first, rest) = text.split_once('\n')?;
            let (key, value) = first.trim_start_matches('"').split_once('=')?;
            let delimiter = value.chars().next().filter(|_| key.eq_ignore_ascii_case("sep"))?;
            Some(Self { delimiter: Some(delimiter), ..Self::with_tabs(rest, 2) })
        };
        stated().unwrap_or(Self { delimiter: None, ..Self::with_tabs(text, 1) })
    }

    pub fn with_tabs(text: &'a str, first_line: usize) -> Self {
        let delimiter = Some('\t');
        Self { text, first_line, delimiter, is_sheet: false, skipped: &[], kept: &[], block: None }
    }

    pub fn of_sheet(text: &'a str) -> Self {
        Self { is_sheet: true, ..Self::with_tabs(text, 1) }
    }

    /// Without the lines that the user skips, and with those marked that the user keeps.
    pub fn as_chosen(self, choice: &'a Choice) -> Self {
        Self { skipped: &choice.skipped, kept: &choice.kept, ..self }
    }

    pub fn with_all_lines(self) -> Self {
        Self { skipped: &[], ..self }
    }

    /// Without what stands beside `block`.
    pub fn within(self, block: Block) -> Self {
        Self { delimiter: Some(block.delimiter), block: Some(block), ..self }
    }

    /// Those that it may have, the likeliest first.
    pub fn delimiters(self) -> Vec<char> {
        self.delimiter.map_or(DELIMITERS.into(), |delimiter| vec![delimiter])
    }

    /// For a table with a header: the delimiter that cuts that into most cells. Spaces do not count.
    pub fn delimiter_of_header(self) -> char {
        let width = |&delimiter: &char| self.head(delimiter, 1).first().map(|row| row.cells.len());
        let delimiters = self.delimiters().into_iter().filter(|&delimiter| delimiter != SPACES);
        delimiters.rev().max_by_key(width).unwrap_or(SPACES)
    }

    pub fn rows(self, delimiter: char) -> impl Iterator<Item = Result<Row<'a>, Fault>> {
        let mut gaps = Gaps::default();
        let rows = Rows::new(self.text, self.first_line, delimiter);
        rows.filter_map(move |row| row.map(|row| self.admit(row, &mut gaps)).transpose())
    }

    /// The first so many rows that are neither comments nor ruled lines.
    pub fn head(self, delimiter: char, count: usize) -> Vec<Row<'a>> {
        self.rows(delimiter).map_while(Result::ok).filter(Row::has_content).take(count).collect()
    }

    fn admit(self, mut row: Row<'a>, gaps: &mut Gaps) -> Option<Row<'a>> {
        let is_among = |lines: &Lines| lines.iter().any(|run| run.contains(&row.line));
        if is_among(self.skipped) {
            return None;
        }
        row.is_kept = is_among(self.kept);
        row.is_marked &= !row.is_kept;
        if let Some(block) = self.block {
            block.crop(&mut row);
        }
        if row.cells.is_empty() {
            gaps.is_open = true;
            return None;
        }
        row.follows_gap = gaps.is_open && !gaps.was_open;
        *gaps = Gaps { is_open: false, was_open: gaps.is_open };
        Some(row)
    }
}

/// Whether there are blank lines before this row, and before the last. Between all rows, they part
/// nothing.
#[derive(Default)]
struct Gaps {
    is_open: bool,
    was_open: bool,
}
