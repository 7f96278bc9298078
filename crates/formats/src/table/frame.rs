//! Finding a matrix among a table's first rows: what stands above it and beside it, and its shape.
//!
//! Every way to cut a few rows and columns off is tried, and the one whose rest looks most like
//! distances wins. The telling sign is a diagonal with one mark all along.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::content::{is_city, is_number};
use super::preamble::names_both_axes;
use super::rows::Row;
use super::source::Table;
use crate::distances::{Layout, is_missing};

/// How many rows, and columns, are looked at.
const SAMPLED: usize = 24;
const MOST_ROWS_ABOVE: usize = 4;
const MOST_LABEL_COLUMNS: usize = 2;

/// Where a matrix lies in a table.
pub struct Frame<'a> {
    pub delimiter: char,
    /// The rows with content above it, and the columns to its left.
    pub above: usize,
    pub labels: usize,
    pub layout: Layout,
    /// `None` for a lower triangle, whose last row tells.
    pub cities: Option<usize>,
    pub header: Option<Row<'a>>,
    /// The line of a count above it, and that count.
    pub count: Option<(usize, usize)>,
    pub likeness: Likeness,
}

/// How much a table looks like a matrix.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// It has the shape, and nothing else.
    Square,
    /// Two rows with a zero diagonal, which are more often two points.
    Possible,
    /// Three rows whose first column could be ids.
    Probable,
    Sure,
}

/// One way to cut.
struct Cut<'r, 'a> {
    header: Option<&'r Row<'a>>,
    body: &'r [Row<'a>],
    labels: usize,
    /// Whether the table has rows beyond the `body`.
    goes_on: bool,
}

impl<'a> Frame<'a> {
    /// `None` if no part of the table is all distances.
    pub fn best(table: Table<'a>) -> Option<Self> {
        let mut frames = Vec::new();
        for delimiter in table.delimiters() {
            let head = table.head(delimiter, SAMPLED + MOST_ROWS_ABOVE);
            // A table need not start in a sheet's first column.
            let filled =
                head.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()));
            let margin = filled.min().unwrap_or(0);
            let cuts = (0..head.len().min(MOST_ROWS_ABOVE + 1)).flat_map(|above| {
                (0..=MOST_LABEL_COLUMNS)
                    .chain(
                        (margin..=margin + MOST_LABEL_COLUMNS)
                            .skip_while(|&it| it <= MOST_LABEL_COLUMNS),
                    )
                    .map(move |labels| (above, labels))
            });
            frames.extend(
                cuts.filter_map(|(above, labels)| Self::cut(&head, delimiter, above, labels)),
            );
        }
        let best = frames.into_iter().min_by_key(|(frame, signs)| {
            (Reverse((frame.likeness, *signs)), frame.above + frame.labels)
        });
        best.map(|(frame, _)| frame)
    }

    /// The frame that leaves out so many rows and columns, and the signs that speak for it.
    fn cut(
        head: &[Row<'a>],
        delimiter: char,
        above: usize,
        labels: usize,
    ) -> Option<(Self, [bool; 3])> {
        let (top, body) = head.split_at(above);
        let count = top.iter().find_map(|row| Some((row.line, count(row)?)));
        let header = top.last().filter(|row| self::count(row).is_none() && row.cells.len() > 1);
        let cut = Cut { header, body, labels, goes_on: head.len() == SAMPLED + MOST_ROWS_ABOVE };
        let (layout, cities) = cut.shape()?;
        let is_named = cut.is_named(layout);
        let is_title = |row: &Row| !is_city(row) || self::count(row).is_some();
        let is_header = header.is_none_or(|row| {
            is_named
                || is_title(row)
                || counts_up(row.cells.iter().skip_while(|cell| !is_number(cell)))
        });
        let titles = &top[..above - usize::from(header.is_some())];
        let widest = body.iter().map(|row| row.cells.len()).max()?;
        let has_labels = labels == 0
            || is_named
            || cut.labels().all(|label| !is_number(label))
            || counts_up(cut.labels());
        (is_header
            && has_labels
            && titles.iter().all(|row| is_title(row) && (labels == 0 || row.cells.len() < widest))
            && cut.holds_distances())
        .then_some(())?;

        let size = cities.unwrap_or(body.len());
        let is_square = layout != Layout::Full
            || cut.goes_on && size >= body.len()
            || body.len() == size
            || body.len() + 1 == size && body.len() > 1 && cut.is_blank_below();
        let is_marked = layout != Layout::Full || cut.has_one_mark(size);
        let is_bare = labels == 0 && count.is_none();
        let could_be_points = header.is_some_and(|row| names_both_axes(&row.cells));
        let likeness = match (size, is_square, is_marked) {
            _ if is_named && (is_square || is_marked) && size > 1 => Likeness::Sure,
            _ if size <= 4 && could_be_points => Likeness::None,
            _ if layout != Layout::Full => Likeness::Sure,
            (2, true, true) if cut.cell(0, 0) == "0" && is_bare && header.is_none() => {
                Likeness::Possible
            }
            (3, true, true) if is_bare && counts_up(body.iter().map(|row| row.cell(0))) => {
                Likeness::Probable
            }
            (3.., true, true) => Likeness::Sure,
            // A broken matrix, which had better be refused as one.
            (4.., false, true)
                if body.len() > 2
                    && !(cut.goes_on && 2 * size < body.len())
                    && !could_be_points =>
            {
                Likeness::Sure
            }
            (4.., true, false) if cut.is_symmetric(size) => Likeness::Sure,
            (3.., true, false)
                if header.is_none()
                    && labels == 0
                    && !counts_up(body.iter().map(|row| row.cell(0))) =>
            {
                Likeness::Square
            }
            _ => Likeness::None,
        };
        let frame = Self {
            delimiter,
            above,
            labels,
            layout,
            cities,
            header: header.cloned(),
            count,
            likeness,
        };
        Some((frame, [is_named, is_square, is_marked]))
    }
}

impl Cut<'_, '_> {
    fn cell(&self, row: usize, column: usize) -> &str {
        self.body[row].cell(self.labels + column)
    }

    fn labels(&self) -> impl Iterator<Item = &str> + Clone {
        self.body.iter().filter_map(|row| Some(row.cell(self.labels.checked_sub(1)?)))
    }

    fn shape(&self) -> Option<(Layout, Option<usize>)> {
        let lengths: Vec<usize> = self
            .body
            .iter()
            .map(|row| row.cells.len().checked_sub(self.labels))
            .collect::<Option<_>>()?;
        let goes = |step: isize| {
            lengths.len() > 2
                && lengths.windows(2).all(|pair| pair[0].checked_add_signed(step) == Some(pair[1]))
        };
        let is_mark = |column: &dyn Fn(usize) -> usize| {
            (0..lengths.len()).all(|row| is_same(self.cell(row, column(row)), self.cell(0, 0)))
        };
        Some(match lengths[0] {
            first @ ..=1 if goes(1) => {
                (Layout::Lower { diagonal: first == 1 && is_mark(&|row| row) }, None)
            }
            first if goes(-1) && (self.goes_on || lengths.last() <= Some(&1)) => {
                let diagonal = is_mark(&|_| 0);
                (Layout::Upper { diagonal }, Some(first + usize::from(!diagonal)))
            }
            _ => (Layout::Full, Some(lengths.into_iter().max().filter(|&longest| longest > 0)?)),
        })
    }

    /// All but a few cells, so that a slip is reported as one.
    fn holds_distances(&self) -> bool {
        let cells = self.body.iter().enumerate().flat_map(|(row, cells)| {
            cells.cells.iter().skip(self.labels).take(SAMPLED).enumerate().filter(
                move |(column, _)| *column != row || cells.cells.len() <= self.labels + row + 1,
            )
        });
        let (numbers, others): (Vec<_>, Vec<_>) = cells
            .map(|(_, cell)| cell)
            .filter(|cell| !is_missing(cell))
            .partition(|cell| is_number(cell));
        !numbers.is_empty()
            && 10 * others.len() <= numbers.len() + 10 * usize::from(numbers.len() > 5)
    }

    fn has_one_mark(&self, cities: usize) -> bool {
        (0..cities.min(self.body.len())).all(|city| is_same(self.cell(city, city), self.cell(0, 0)))
    }

    fn pairs(&self, cities: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..cities.min(self.body.len())).flat_map(|a| (0..a).map(move |b| (a, b)))
    }

    fn is_symmetric(&self, cities: usize) -> bool {
        self.pairs(cities).all(|(a, b)| is_same(self.cell(a, b), self.cell(b, a)))
    }

    /// Whether the lower triangle is empty, so that its last row may have been passed over as blank.
    fn is_blank_below(&self) -> bool {
        self.pairs(usize::MAX).all(|(a, b)| self.cell(a, b).is_empty())
    }

    /// Whether the header has the rows' labels. A symmetric matrix's first row has its first
    /// column's numbers too, so numbers must count up, or have a corner unlike the diagonal.
    fn is_named(&self, layout: Layout) -> bool {
        let labels = HashSet::<&str>::from_iter(self.labels().filter(|label| !label.is_empty()));
        let Some(header) =
            self.header.filter(|_| labels.len() > 1 && 2 * labels.len() > self.body.len())
        else {
            return false;
        };
        let corner = header.cell(self.labels - 1);
        let are_labels = self.labels().any(|label| !is_number(label) && !is_missing(label))
            || (!is_number(corner)
                && (corner.is_empty() || !is_missing(corner))
                && (counts_up(self.labels()) || !is_same(corner, self.cell(0, 0))))
            || header.cells.len() + self.labels == self.body[0].cells.len();
        let unnamed =
            self.labels().filter(|label| !header.cells.iter().any(|cell| is_same(cell, label)));
        // A triangle without its diagonal has no column for its last row.
        are_labels && unnamed.count() <= usize::from(self.body.len() > 3 || layout != Layout::Full)
    }
}

/// The number of cities that a row such as `8` or `8 8` states.
fn count(row: &Row) -> Option<usize> {
    row.cell(0)
        .parse()
        .ok()
        .filter(|_| row.cells.len() == 1 || (row.cells.len() == 2 && row.cell(0) == row.cell(1)))
}

pub fn counts_up(cells: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let numbers: Option<Vec<i64>> = cells.map(|cell| cell.as_ref().parse().ok()).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

fn is_same(a: &str, b: &str) -> bool {
    a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a))
}
