//! Sparse Gaussian elimination, with Markowitz's choice of pivots.

use super::program::Entry;
use super::tuning::SIMPLEX;

/// Below this, an entry is what rounding left of a 0.
const CANCELLED: f64 = 1e-11;
const NONE: u32 = u32::MAX;

/// A step of substitution: `target -= factor * source`.
#[derive(Clone, Copy)]
pub struct Term {
    pub source: u32,
    pub target: u32,
    pub factor: f64,
}

#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// An elimination, kept for the sake of its allocations.
#[derive(Default)]
pub struct Elimination {
    /// In order. A column that depends on the others has none, and nor have as many rows.
    pub pivots: Vec<Pivot>,
    /// From row to row.
    pub lower: Vec<Term>,
    /// From a column to a row.
    pub upper: Vec<Term>,
    /// What is left of each column.
    columns: Vec<Vec<(u32, f64)>>,
    /// The columns that have had an entry in each row, and how many still do.
    rows: Vec<Vec<u32>>,
    row_counts: Vec<u32>,
    /// The columns that have had so many entries, and the rows that have had one.
    by_count: Vec<Vec<u32>>,
    lone_rows: Vec<u32>,
    /// Where each row is in the column that is being updated.
    places: Vec<u32>,
}

impl Elimination {
    pub fn run<'a>(&mut self, rows: usize, columns: impl ExactSizeIterator<Item = &'a [Entry]>) {
        self.load(rows, columns);
        while let Some(pivot) =
            self.lone_in_column().or_else(|| self.lone_in_row()).or_else(|| self.cheapest())
        {
            self.eliminate(pivot);
        }
    }

    fn load<'a>(&mut self, rows: usize, columns: impl ExactSizeIterator<Item = &'a [Entry]>) {
        fn empty<T: Clone>(lists: &mut Vec<Vec<T>>, count: usize) {
            lists.resize(count, Vec::new());
            lists.iter_mut().for_each(Vec::clear);
        }
        self.pivots.clear();
        self.lower.clear();
        self.upper.clear();
        empty(&mut self.columns, columns.len());
        empty(&mut self.rows, rows);
        empty(&mut self.by_count, rows + 2);
        for (column, entries) in columns.enumerate() {
            self.columns[column].extend(entries.iter().map(|it| (it.index, f64::from(it.value))));
            entries.iter().for_each(|entry| self.rows[entry.index as usize].push(column as u32));
            self.by_count[entries.len()].push(column as u32);
        }
        self.row_counts = self.rows.iter().map(|row| row.len() as u32).collect();
        self.lone_rows =
            (0..rows as u32).filter(|&row| self.row_counts[row as usize] == 1).collect();
        self.places = vec![NONE; rows];
    }

    fn lone_in_column(&mut self) -> Option<Pivot> {
        std::iter::from_fn(|| self.by_count[1].pop()).find_map(|column| {
            let &[(row, value)] = &self.columns[column as usize][..] else { return None };
            (value.abs() > SIMPLEX.least_pivot).then_some(Pivot { row, column, value })
        })
    }

    fn lone_in_row(&mut self) -> Option<Pivot> {
        while let Some(row) = self.lone_rows.pop() {
            let columns =
                self.rows[row as usize].iter().filter(|_| self.row_counts[row as usize] == 1);
            let found =
                columns.flat_map(|&column| self.stable(column)).find(|pivot| pivot.row == row);
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// The pivot that can cause least fill, among those of a few of the shortest columns.
    fn cheapest(&mut self) -> Option<Pivot> {
        let (mut best, mut looks) = (None, SIMPLEX.markowitz_columns);
        let mut least = usize::MAX;
        for count in 2..self.by_count.len() {
            for place in (0..self.by_count[count].len()).rev() {
                let column = self.by_count[count][place];
                if self.columns[column as usize].len() != count {
                    self.by_count[count].swap_remove(place);
                    continue;
                }
                for pivot in self.stable(column) {
                    let fill = (count - 1) * (self.row_counts[pivot.row as usize] as usize - 1);
                    if fill < least {
                        (best, least) = (Some(pivot), fill);
                    }
                }
                looks -= usize::from(best.is_some());
                if looks == 0 || least < count {
                    return best;
                }
            }
        }
        best
    }

    /// The entries of `column` that are large enough to pivot on.
    fn stable(&self, column: u32) -> impl Iterator<Item = Pivot> {
        let entries = &self.columns[column as usize];
        let largest = entries.iter().map(|entry| entry.1.abs()).fold(0.0, f64::max);
        let least = SIMPLEX.least_pivot.max(SIMPLEX.pivot_threshold * largest);
        let large = entries.iter().filter(move |entry| entry.1.abs() >= least);
        large.map(move |&(row, value)| Pivot { row, column, value })
    }

    fn eliminate(&mut self, pivot: Pivot) {
        self.pivots.push(pivot);
        let first = self.lower.len();
        for (row, value) in
            self.columns[pivot.column as usize].drain(..).filter(|it| it.0 != pivot.row)
        {
            self.lower.push(Term { source: pivot.row, target: row, factor: value / pivot.value });
        }
        for place in 0..self.rows[pivot.row as usize].len() {
            let column = self.rows[pivot.row as usize][place];
            let entries = &mut self.columns[column as usize];
            let Some(at) = entries.iter().position(|entry| entry.0 == pivot.row) else { continue };
            let (_, factor) = entries.swap_remove(at);
            self.upper.push(Term { source: column, target: pivot.row, factor });
            if first < self.lower.len() {
                self.subtract(column, factor, first);
            }
            self.by_count[self.columns[column as usize].len()].push(column);
        }
        self.row_counts[pivot.row as usize] = 0;
        for &Term { target: row, .. } in &self.lower[first..] {
            self.row_counts[row as usize] -= 1;
            if self.row_counts[row as usize] == 1 {
                self.lone_rows.push(row);
            }
        }
    }

    /// Takes a `multiple` of the pivot's column, whose terms start at `first`, from `column`.
    fn subtract(&mut self, column: u32, multiple: f64, first: usize) {
        let entries = &mut self.columns[column as usize];
        (0..).zip(&*entries).for_each(|(place, entry)| self.places[entry.0 as usize] = place);
        for &Term { target: row, factor, .. } in &self.lower[first..] {
            if let Some(entry) = entries.get_mut(self.places[row as usize] as usize) {
                entry.1 -= multiple * factor;
            } else {
                entries.push((row, -multiple * factor));
                self.rows[row as usize].push(column);
                self.row_counts[row as usize] += 1;
            }
        }
        entries.retain(|&(row, value)| {
            self.places[row as usize] = NONE;
            self.row_counts[row as usize] -= u32::from(value.abs() < CANCELLED);
            value.abs() >= CANCELLED
        });
    }
}
