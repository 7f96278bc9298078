//! Finding a matrix among a table's first rows: what stands around it, and its shape.
//!
//! Every way to cut a few rows and columns off is tried, and the one whose rest looks most like
//! distances wins. The telling sign is a diagonal with one mark all along.

use std::cmp::Reverse;

use super::cut::{Cut, SAMPLED};
use super::{ids, totals};
use crate::distances::Layout;
use crate::header::names_both_axes;
use crate::table::content::{counts_up, is_amount, is_number};
use crate::table::rows::{Row, SPACES};
use crate::table::source::Table;

const MOST_ROWS_ABOVE: usize = 5;
const MOST_LABEL_COLUMNS: usize = 3;
const HEAD: usize = SAMPLED + MOST_ROWS_ABOVE;

/// Where a matrix lies in a table.
pub struct Frame<'a> {
    pub delimiter: char,
    /// The rows with content above it.
    pub top: Vec<Row<'a>>,
    /// Which of those name its columns.
    pub headers: Vec<usize>,
    /// The number of columns to its left.
    pub labels: usize,
    /// The number of columns of totals to its right.
    pub totals: usize,
    pub layout: Layout,
    /// `None` for a lower triangle, whose last row tells.
    pub cities: Option<usize>,
    /// Whether the names stand on the diagonal, as in a road atlas.
    pub is_atlas: bool,
    /// The line of a count above it, and that count.
    pub count: Option<(usize, usize)>,
    pub likeness: Likeness,
    /// What to say of another way to cut that fits too.
    pub doubt: Option<String>,
    /// What speaks for it: a header with its labels, its shape, its diagonal, and its totals.
    signs: [bool; 4],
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

impl<'a> Frame<'a> {
    /// `None` if no part of the table is all distances.
    pub fn best(table: Table<'a>) -> Option<Self> {
        let mut frames = Vec::new();
        let mut has_even_tabs = false;
        for delimiter in table.delimiters() {
            let head = table.head(delimiter, HEAD);
            // Taken for spaces, tabs would lose the empty cells between them.
            if delimiter == '\t' {
                has_even_tabs = head
                    .windows(2)
                    .filter(|it| it[0].width > 2 && it[0].width == it[1].width)
                    .count()
                    > 2;
            } else if delimiter == SPACES && has_even_tabs {
                continue;
            }
            frames.extend(Self::all(&head, delimiter));
        }
        let best = frames.into_iter().min_by_key(|frame| {
            (Reverse((frame.likeness, frame.signs)), frame.top.len() + frame.labels)
        })?;
        Some(ids::settle_corner(best, table))
    }

    fn all(head: &[Row<'a>], delimiter: char) -> Vec<Self> {
        // A table need not start in a sheet's first column.
        let starts = head.iter().filter_map(|row| row.cells.iter().position(|it| !it.is_empty()));
        let margin = starts.skip(usize::from(head.len() > MOST_ROWS_ABOVE)).min().unwrap_or(0);
        let widths = (0..=margin + MOST_LABEL_COLUMNS)
            .filter(|&labels| labels <= MOST_LABEL_COLUMNS || labels + 1 >= margin);
        let first_kept = head.iter().position(|row| row.is_kept).unwrap_or(usize::MAX);
        let mut frames = Vec::new();
        for above in 0..head.len().min(MOST_ROWS_ABOVE.min(first_kept) + 1) {
            let (top, body) = head.split_at(above);
            for labels in widths.clone() {
                let whole = Cut::new(top, body, labels, head.len() == HEAD);
                frames.extend(whole.and_then(|cut| Self::of(&cut, delimiter, false)));
                for end in totals::ends(top, body, labels, delimiter) {
                    let part = Cut::new(top, &body[..end], labels, false);
                    frames.extend(part.and_then(|cut| Self::of(&cut, delimiter, true)));
                }
            }
        }
        frames
    }

    /// The frame for `cut`, which `ends_early` if the table has more rows.
    fn of(cut: &Cut<'_, 'a>, delimiter: char, ends_early: bool) -> Option<Self> {
        let (layout, cities) = cut.shape()?;
        let size = cities.unwrap_or(cut.body.len());
        let is_atlas = cut.is_atlas(layout, size);
        if !cut.holds_distances(is_atlas, !ends_early) || cut.starts_with_ids() {
            return None;
        }
        let naming = Vec::from_iter((0..cut.top.len()).filter(|&at| cut.is_named_by(at, layout)));
        let is_named = !naming.is_empty();
        let headers = headers(cut, &naming)?;
        let is_square = layout != Layout::Full || cut.is_square(size);
        let is_marked = is_atlas || layout != Layout::Full || cut.has_one_mark(size);
        let has_diagonal = is_marked && !layout.lacks_diagonal();
        if !is_named && !cut.has_labels(has_diagonal && is_square) {
            return None;
        }
        // Other numbers in the last column of labels could be the first column of distances.
        if is_named && !is_marked && !cut.has_labels(false) && cut.labels > 1 {
            return None;
        }
        let mut frame = Self {
            delimiter,
            top: cut.top.to_vec(),
            headers,
            labels: cut.labels,
            totals: cut.totals,
            layout,
            cities,
            is_atlas,
            count: cut.top.iter().find_map(|row| Some((row.line, count(row)?))),
            likeness: Likeness::None,
            doubt: None,
            signs: [is_named, is_square, is_marked, cut.totals > 0],
        };
        frame.likeness = frame.judge(cut, size);
        let is_telling = size > 3 || is_named || (size == 3 && cut.is_symmetric(size));
        let is_sure = frame.likeness == Likeness::Sure && is_square && is_marked && is_telling;
        if (ends_early || cut.totals > 0) && !is_sure {
            return None;
        }
        Some(frame)
    }

    fn judge(&self, cut: &Cut, size: usize) -> Likeness {
        let [is_named, is_square, is_marked, _] = self.signs;
        let header = self.header();
        let is_bare = self.labels == 0 && self.count.is_none();
        let has_ids = counts_up(cut.body.iter().map(|row| row.cell(0)));
        let could_be_points = header.is_some_and(|row| names_both_axes(&row.cells));
        let is_too_long = cut.goes_on && 2 * size < cut.body.len();
        match (size, is_square, is_marked) {
            _ if is_named && (is_square || is_marked) && size > 1 => Likeness::Sure,
            _ if size <= 4 && could_be_points => Likeness::None,
            _ if self.layout != Layout::Full => Likeness::Sure,
            (2, true, true) if cut.cell(0, 0) == "0" && is_bare && header.is_none() => {
                Likeness::Possible
            }
            (3, true, true) if is_bare && has_ids => Likeness::Probable,
            (3.., true, true) => Likeness::Sure,
            // A broken matrix, which had better be refused as one.
            (4.., false, true) if cut.body.len() > 2 && !is_too_long && !could_be_points => {
                Likeness::Sure
            }
            (4.., true, false) if cut.is_symmetric(size) => Likeness::Sure,
            (3.., true, false) if header.is_none() && self.labels == 0 && !has_ids => {
                Likeness::Square
            }
            _ => Likeness::None,
        }
    }

    /// The last of its headers.
    pub fn header(&self) -> Option<&Row<'a>> {
        self.headers.last().map(|&at| &self.top[at])
    }
}

/// Which of the rows above name the columns. `None` if another of them has distances.
fn headers(cut: &Cut, naming: &[usize]) -> Option<Vec<usize>> {
    let widest = cut.body.iter().map(|row| row.cells.len()).max()?;
    let amounts = |row: &Row| row.cells.iter().filter(|cell| is_amount(cell)).count();
    let mut headers = Vec::new();
    for (at, row) in cut.top.iter().enumerate().rev() {
        let is_last = at + 1 == cut.top.len();
        let before_totals = &row.cells[..row.cells.len().min(widest - cut.totals)];
        let numbers = before_totals.iter().skip_while(|cell| !is_number(cell));
        let is_wide = row.cells.len() >= widest;
        if count(row).is_some() || row.cells.len() == 1 {
            continue;
        } else if naming.contains(&at) || (counts_up(numbers) && (is_last || is_wide)) {
            headers.insert(0, at);
        } else if amounts(row) > 1 || (is_wide && amounts(row) > 0 && !is_last && cut.labels > 0) {
            return None;
        } else if is_last || (is_wide && !headers.is_empty()) {
            headers.insert(0, at);
        }
    }
    Some(headers)
}

/// The number of cities that a row such as `8` or `8 8` states.
pub fn count(row: &Row) -> Option<usize> {
    let is_alone = row.cells.len() == 1 || (row.cells.len() == 2 && row.cell(0) == row.cell(1));
    row.cell(0).parse().ok().filter(|_| is_alone)
}
