//! One way to cut a table's first rows into a matrix and what stands around it, and the evidence for
//! that.

use std::collections::HashSet;

use super::totals;
use crate::distances::{Layout, is_missing};
use crate::printable::canonical;
use crate::table::amount;
use crate::table::content::{counts_up, is_amount, is_distance, is_number};
use crate::table::rows::Row;

/// How many rows, and columns, are looked at.
pub const SAMPLED: usize = 24;

pub struct Cut<'r, 'a> {
    pub top: &'r [Row<'a>],
    pub body: &'r [Row<'a>],
    /// The number of columns to the left, and of totals to the right.
    pub labels: usize,
    pub totals: usize,
    /// Whether the table has rows beyond the `body` that were not looked at.
    pub goes_on: bool,
    /// How many cells each row has between the labels and the totals.
    lengths: Vec<usize>,
}

impl<'r, 'a> Cut<'r, 'a> {
    /// `None` if a row ends within the labels.
    pub fn new(
        top: &'r [Row<'a>],
        body: &'r [Row<'a>],
        labels: usize,
        goes_on: bool,
    ) -> Option<Self> {
        let lengths = body.iter().map(|row| row.cells.len().checked_sub(labels));
        let mut lengths: Vec<usize> = lengths.collect::<Option<_>>()?;
        // A few rows may have a note after their distances.
        let mut sorted = lengths.clone();
        sorted.sort_unstable();
        let mut usual = *sorted.get(sorted.len() / 2)?;
        let is_usual = 2 * sorted.iter().filter(|&&length| length == usual).count() > sorted.len();
        // Or all of them may, if they have their names before.
        let ends_in_text =
            |length: usize| body.iter().all(|row| is_text(row.cell(labels + length - 1)));
        if labels > 0 && usual > 3 && ends_in_text(usual) {
            usual -= 1;
        }
        for (row, length) in body.iter().zip(&mut lengths) {
            if is_usual && has_only_text_from(row, labels + usual) {
                *length = usual.min(*length);
            }
        }
        let is_even = lengths.iter().all(|&length| length == usual);
        let totals = if is_even { totals::columns(top, body, labels..labels + usual) } else { 0 };
        lengths.iter_mut().for_each(|length| *length -= totals);
        Some(Self { top, body, labels, totals, goes_on, lengths })
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.body[row].cell(self.labels + column)
    }

    /// The layout, and the number of cities if the first rows tell it.
    pub fn shape(&self) -> Option<(Layout, Option<usize>)> {
        let lengths = &self.lengths;
        let goes = |step: isize| {
            lengths.len() > 2
                && lengths.windows(2).all(|pair| pair[0].checked_add_signed(step) == Some(pair[1]))
        };
        let is_diagonal = |column: &dyn Fn(usize) -> usize| {
            let cells = || (0..lengths.len()).map(|row| self.cell(row, column(row)));
            cells().all(|cell| is_same(cell, self.cell(0, 0))) || cells().all(is_text)
        };
        Some(match lengths[0] {
            first @ ..=1 if goes(1) => {
                (Layout::Lower { diagonal: first == 1 && is_diagonal(&|row| row) }, None)
            }
            first if goes(-1) && (self.goes_on || lengths.last() <= Some(&1)) => {
                let diagonal = is_diagonal(&|_| 0);
                (Layout::Upper { diagonal }, Some(first + usize::from(!diagonal)))
            }
            _ => (Layout::Full, Some(*lengths.iter().max().filter(|&&longest| longest > 0)?)),
        })
    }

    /// Whether the diagonal has a different name in each cell.
    pub fn is_atlas(&self, layout: Layout, cities: usize) -> bool {
        let rows = cities.min(self.body.len());
        let column =
            |row: usize| if layout == (Layout::Upper { diagonal: true }) { 0 } else { row };
        let names = HashSet::<&str>::from_iter((0..rows).map(|row| self.cell(row, column(row))));
        !layout.lacks_diagonal()
            && rows > 2
            && names.len() == rows
            && names.into_iter().all(is_text)
    }

    /// Where `slips` are allowed, all but a few cells will do, so that a slip is reported as one.
    pub fn holds_distances(&self, is_atlas: bool, slips: bool) -> bool {
        let (mut numbers, mut others) = (0, 0);
        for (row, &length) in self.lengths.iter().enumerate() {
            for column in 0..length.min(SAMPLED) {
                let cell = self.cell(row, column);
                if (column == row && length > row + 1) || is_missing(cell) {
                    continue;
                } else if is_amount(cell) {
                    numbers += 1;
                } else if !(is_atlas && (column == row || column == 0)) {
                    others += 1;
                }
            }
        }
        let allowed = if slips { numbers / 10 + usize::from(numbers > 5) } else { 0 };
        numbers > 0 && others <= allowed
    }

    /// Whether the first row or column of distances is rather one more of labels, since it counts up.
    pub fn starts_with_ids(&self) -> bool {
        let is_labelled = |row: &Row| (0..self.labels).any(|column| !row.cell(column).is_empty());
        let [first, second, ..] = self.body else { return false };
        let numbers = first.cells.iter().skip_while(|cell| !is_amount(cell)).take(3);
        let has_ids_above =
            self.top.iter().any(|row| counts_up(row.cells.iter().skip_while(|it| !is_amount(it))));
        (!is_labelled(first) && is_labelled(second) && counts_up(numbers))
            || (has_ids_above && self.lengths[0] == 1 && counts_up(self.column(self.labels)))
    }

    /// For a full matrix.
    pub fn is_square(&self, cities: usize) -> bool {
        let rows = self.body.len();
        // Without a lower triangle, the last row may have been passed over as blank.
        let is_blank_below = || self.pairs(usize::MAX).all(|(a, b)| self.cell(a, b).is_empty());
        let is_filled =
            self.body.iter().filter(|row| row.width < self.labels + cities).count() <= rows / 2;
        let has_rows = (self.goes_on && cities >= rows)
            || rows == cities
            || (rows + 1 == cities && rows > 1 && is_blank_below());
        is_filled && has_rows
    }

    pub fn has_one_mark(&self, cities: usize) -> bool {
        (0..cities.min(self.body.len())).all(|city| is_same(self.cell(city, city), self.cell(0, 0)))
    }

    pub fn is_symmetric(&self, cities: usize) -> bool {
        self.pairs(cities).all(|(a, b)| is_same(self.cell(a, b), self.cell(b, a)))
    }

    /// Whether what stands to the left can be labels. Beside a column of names, any numbers can if
    /// the diagonal `is_plain`.
    pub fn has_labels(&self, is_plain: bool) -> bool {
        let Some(last) = self.labels.checked_sub(1) else { return true };
        let has_names = (0..last).any(|column| self.column(column).all(is_text));
        self.column(last).all(|label| !is_amount(label))
            || counts_up(self.column(last))
            || (has_names && is_plain)
    }

    /// Whether the row above at `index` has the labels of some column to the left.
    pub fn is_named_by(&self, index: usize, layout: Layout) -> bool {
        // A city's own row is no header, whatever it has on the diagonal.
        let label = self.top[index].cell(0);
        let is_named_above = |row: &Row| row.cells.iter().skip(1).any(|cell| cell == label);
        let is_a_name = !label.is_empty() && !is_amount(label);
        if is_a_name && self.top[..index].iter().any(is_named_above) {
            return false;
        }
        let columns = self.labels.saturating_sub(3)..self.labels;
        columns.into_iter().any(|column| self.repeats(&self.top[index], column, layout))
    }

    /// A symmetric matrix's first row has its first column's numbers too, so numbers must count up,
    /// or have a corner unlike the diagonal.
    fn repeats(&self, header: &Row, column: usize, layout: Layout) -> bool {
        let labels = HashSet::<&str>::from_iter(self.column(column).filter(|it| !it.is_empty()));
        if header.cells.len() < 2 || labels.len() < 2 || 2 * labels.len() <= self.body.len() {
            return false;
        }
        let corner = header.cell(column);
        // A city's row has its name further left, and may have an empty diagonal.
        let is_a_row =
            corner.is_empty() && header.cells.iter().take(column).any(|it| !it.is_empty());
        let has_own_corner = !is_amount(corner)
            && (corner.is_empty() || !is_missing(corner))
            && (counts_up(self.column(column)) || !(is_a_row || is_same(corner, self.cell(0, 0))));
        // As R writes it.
        let has_no_corner = header.width + self.labels == self.body[0].width;
        // A note below numbers is no name.
        let has_names = self.column(column).take(2).any(is_text)
            || 2 * self.column(column).filter(|it| is_text(it)).count() >= labels.len();
        let are_ids = self.column(column).all(|id| id.is_empty() || is_text(id) || is_number(id));
        let are_labels = has_names || (are_ids && (has_own_corner || has_no_corner));
        let is_unnamed = |label: &&str| !header.cells.iter().any(|cell| is_same(cell, label));
        // A triangle without its diagonal has no column for its last row.
        let allowed = usize::from(self.body.len() > 3 || layout != Layout::Full);
        are_labels && self.column(column).filter(is_unnamed).nth(allowed).is_none()
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column))
    }

    fn pairs(&self, cities: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..cities.min(self.body.len())).flat_map(|a| (0..a).map(move |b| (a, b)))
    }
}

pub fn is_text(cell: &str) -> bool {
    !is_distance(cell)
}

/// Whether `row` has no distance from this `column` on.
pub fn has_only_text_from(row: &Row, column: usize) -> bool {
    row.cells.iter().skip(column).all(|cell| cell.is_empty() || is_text(cell))
}

pub fn is_same(a: &str, b: &str) -> bool {
    a == b
        || canonical(a) == canonical(b)
        || amount::value(a).is_some_and(|a| amount::value(b) == Some(a))
}
