//! Notes beside a table, beyond an empty column.

use std::cmp::Ordering;
use std::ops::Range;

use super::matrix::{Frame, Likeness};
use super::rows::{Row, SPACES};
use super::source::Table;

/// So many rows show whether a text has an empty column at all.
const SAMPLED: usize = 50;

/// The columns in which a table stands, from its top row down.
#[derive(Clone, Copy)]
pub struct Block {
    pub delimiter: char,
    top: usize,
    start: usize,
    end: usize,
}

/// What one column holds.
#[derive(Clone, Copy, Default)]
struct Filling {
    cells: usize,
    numbers: usize,
    first_line: usize,
    last_line: usize,
}

impl Block {
    /// `None` for a text that has no empty column between others.
    pub fn of(table: Table) -> Option<Self> {
        let delimiter = delimiter_with_gutter(table)?;
        let rows = || table.rows(delimiter).map_while(Result::ok).filter(Row::has_content);
        let columns = fillings(rows());
        let runs = runs(&columns);
        let numbers = |run: &Range<usize>| columns[run.clone()].iter().map(|it| it.numbers).sum();
        let main = runs.iter().rev().max_by_key::<usize, _>(|run| numbers(run))?.clone();
        let is_top = |row: &Row| {
            let filled = main.clone().filter(|&column| !row.cell(column).is_empty()).count();
            filled > 1 && 2 * filled >= main.len()
        };
        let top = rows().find(is_top).map_or(0, |row| row.line);
        let mut block = Self { delimiter, top, start: 0, end: columns.len() };
        if runs.len() == 1 || main.len() == 1 {
            return Some(block);
        }

        let columns = fillings(rows().filter(|row| row.line >= top));
        let filling = |run: &Range<usize>| {
            let end = run.end.min(columns.len());
            columns[run.start.min(end)..end].iter().fold(Filling::default(), Filling::join)
        };
        let own = filling(&main);
        let as_far_as_main = table.within(Self { end: main.end, ..block });
        let is_matrix = Frame::best(as_far_as_main).is_some_and(|it| it.likeness == Likeness::Sure);
        let belongs = |run: &&Range<usize>| {
            let other = filling(run);
            let is_full = other.cells + 1 >= own.cells;
            let is_headed = other.first_line == top && other.cells > 1;
            let is_all_numbers = other.cells > 0 && other.numbers == other.cells;
            let ends_in_time = other.last_line <= own.last_line;
            match run.start.cmp(&main.start) {
                Ordering::Less => is_full || (is_headed && ends_in_time && !is_matrix),
                Ordering::Equal => true,
                _ => !is_matrix && ends_in_time && (is_full || is_headed || is_all_numbers),
            }
        };
        block.start = runs.iter().find(belongs)?.start;
        block.end = runs.iter().rfind(belongs)?.end;
        Some(block)
    }

    /// Empties the cells of `row` that are beside this block. Its columns keep their positions.
    pub fn crop(self, row: &mut Row) {
        if row.is_marked {
            return;
        }
        row.cells.truncate(self.end);
        row.width = row.width.min(self.end);
        // A title may stand further left.
        if row.line >= self.top {
            row.cells.iter_mut().take(self.start).for_each(|cell| *cell = "".into());
            row.width = self.end;
        }
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }

    /// The lines of `table` that have something beside this block.
    pub fn lines_with_notes(self, table: Table) -> Vec<usize> {
        let has_note = |row: &Row| {
            let mut left = row.cells.iter().take(self.start);
            row.cells.len() > self.end
                || (row.line >= self.top && left.any(|cell| !cell.is_empty()))
        };
        let rows = table.rows(self.delimiter).map_while(Result::ok);
        let rows = rows.filter(|row| row.has_content() && has_note(row));
        rows.map(|row| row.line).collect()
    }
}

impl Filling {
    /// For neighbouring columns, with the counts of the fullest.
    fn join(self, other: &Self) -> Self {
        match (self.cells, other.cells) {
            (0, _) => *other,
            (_, 0) => self,
            _ => Self {
                cells: self.cells.max(other.cells),
                numbers: self.numbers.min(other.numbers),
                first_line: self.first_line.min(other.first_line),
                last_line: self.last_line.max(other.last_line),
            },
        }
    }
}

/// A spreadsheet saves all its rows with the same number of cells.
fn delimiter_with_gutter(table: Table) -> Option<char> {
    let has_gutter = |&delimiter: &char| {
        let head = table.head(delimiter, SAMPLED);
        let width = head.first().map_or(0, |row| row.width);
        let is_even = head.iter().all(|row| row.width == width);
        let columns = fillings(head.into_iter());
        // Empty columns at the right are there for a note further down.
        is_even && (runs(&columns).len() > 1 || columns.len() + 1 < width)
    };
    let mut delimiters = table.delimiters().into_iter().filter(|&delimiter| delimiter != SPACES);
    if table.is_sheet { delimiters.next() } else { delimiters.find(has_gutter) }
}

fn fillings<'a>(rows: impl Iterator<Item = Row<'a>>) -> Vec<Filling> {
    let mut columns = Vec::<Filling>::new();
    for row in rows {
        columns.resize(columns.len().max(row.cells.len()), Filling::default());
        for (column, cell) in columns.iter_mut().zip(&row.cells).filter(|it| !it.1.is_empty()) {
            if column.cells == 0 {
                column.first_line = row.line;
            }
            column.last_line = row.line;
            column.cells += 1;
            column.numbers += usize::from(cell.starts_with(|c: char| c.is_numeric() || c == '-'));
        }
    }
    columns
}

/// The runs of columns that are not empty.
fn runs(columns: &[Filling]) -> Vec<Range<usize>> {
    let mut runs = Vec::<Range<usize>>::new();
    for column in (0..columns.len()).filter(|&column| columns[column].cells > 0) {
        match runs.last_mut() {
            Some(run) if run.end == column => run.end += 1,
            _ => runs.push(column..column + 1),
        }
    }
    runs
}
