use super::tuning::SIMPLEX;
use crate::scramble::unit_noise;

/// A coefficient of a row or a column. All of ours are small whole numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub index: u32,
    pub value: f32,
}

/// Where a basis puts a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Basic,
    Lower,
    Upper,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub cost: f64,
    /// Added to the cost while solving. It stays the same from one solve to the next.
    pub perturbation: f64,
    pub lower: f64,
    pub upper: f64,
    pub place: Place,
    /// If it is basic, the squared norm of its row of the inverse; 0 where that is not known.
    pub weight: f64,
}

impl Variable {
    pub fn range(&self) -> f64 {
        self.upper - self.lower
    }
}

/// A programme, with the basis that its last solve ended on.
#[derive(Clone, Default)]
pub struct Program {
    /// The columns, and then each row's slack.
    pub(super) variables: Vec<Variable>,
    pub(super) rows: Vec<Vec<Entry>>,
    /// How many columns it has ever had.
    added: u64,
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Optimal,
    /// The duals show a cost above the limit, as they can for any infeasible programme.
    AboveLimit,
    /// It went round in circles.
    Stalled,
}

pub struct Solution {
    pub outcome: Outcome,
    pub objective: f64,
    /// One for each column.
    pub values: Vec<f64>,
    /// One for each row.
    pub duals: Vec<f64>,
}

impl Program {
    pub fn columns(&self) -> usize {
        self.variables.len() - self.rows.len()
    }

    pub fn column(&self, column: usize) -> &Variable {
        &self.variables[column]
    }

    /// Whether the basis leaves this row's sum free, so that removing the row changes nothing.
    pub fn is_slack(&self, row: usize) -> bool {
        self.variables[self.columns() + row].place == Place::Basic
    }

    pub fn bytes(&self) -> usize {
        let entries = self.rows.iter().map(|row| row.capacity() * size_of::<Entry>());
        entries.sum::<usize>() + size_of_val(&self.variables[..]) + size_of_val(&self.rows[..])
    }

    /// Adds columns from 0 to 1, which are in no row until it is [extended](Self::extend_row).
    pub fn add_columns(&mut self, costs: impl IntoIterator<Item = f64>) {
        let end = self.columns();
        let column = |cost: f64| {
            self.added += 1;
            let noise = unit_noise(self.added);
            let perturbation =
                SIMPLEX.perturbation * (cost.abs() + SIMPLEX.least_perturbed) * noise;
            Variable {
                cost,
                perturbation,
                lower: 0.0,
                upper: 1.0,
                place: Place::Lower,
                weight: 0.0,
            }
        };
        self.variables.splice(end..end, costs.into_iter().map(column));
    }

    pub fn extend_row(&mut self, row: usize, entries: impl IntoIterator<Item = Entry>) {
        self.rows[row].extend(entries);
    }

    /// Asks that the sum of `entries` lie from `lower` to `upper`, which may be infinite.
    pub fn add_row(&mut self, entries: Vec<Entry>, lower: f64, upper: f64) {
        // With no columns yet, the basis is the slacks.
        let weight = if self.columns() == 0 { 1.0 } else { 0.0 };
        self.rows.push(entries);
        self.variables.push(Variable {
            cost: 0.0,
            perturbation: 0.0,
            lower,
            upper,
            place: Place::Basic,
            weight,
        });
    }

    pub fn fix(&mut self, column: usize, value: f64) {
        (self.variables[column].lower, self.variables[column].upper) = (value, value);
    }

    /// Removes the columns that are not marked, as if they were 0. None of them may be basic.
    pub fn retain_columns(&mut self, is_kept: &[bool]) {
        let number = |next: &mut u32, &is_kept: &bool| {
            Some(std::mem::replace(next, *next + u32::from(is_kept)))
        };
        let numbers = Vec::from_iter(is_kept.iter().scan(0, number));
        for row in &mut self.rows {
            row.retain(|entry| is_kept[entry.index as usize]);
            row.iter_mut().for_each(|entry| entry.index = numbers[entry.index as usize]);
        }
        retain_marked(&mut self.variables, 0, is_kept);
    }

    /// Removes the rows that are not marked, which must be [slack](Self::is_slack).
    pub fn retain_rows(&mut self, is_kept: &[bool]) {
        let columns = self.columns();
        retain_marked(&mut self.variables, columns, is_kept);
        retain_marked(&mut self.rows, 0, is_kept);
    }

    /// Where each variable's column starts, and all their entries.
    pub(super) fn by_columns(&self) -> (Vec<usize>, Vec<Entry>) {
        let columns = self.columns();
        let mut starts = vec![0; columns];
        self.rows.iter().flatten().for_each(|entry| starts[entry.index as usize] += 1);
        starts.extend(self.rows.iter().map(|_| 1).chain([0]));
        (1..starts.len()).for_each(|variable| starts[variable] += starts[variable - 1]);
        let mut entries = vec![Entry::default(); starts[self.variables.len()]];
        for (row, given) in self.rows.iter().enumerate() {
            let slack = Entry { index: (columns + row) as u32, value: -1.0 };
            for &Entry { index, value } in given.iter().chain([&slack]) {
                starts[index as usize] -= 1;
                entries[starts[index as usize]] = Entry { index: row as u32, value };
            }
        }
        (starts, entries)
    }
}

/// Removes those of the items from `start` on whose mark is false.
pub fn retain_marked<T>(items: &mut Vec<T>, start: usize, marks: &[bool]) {
    let mut marks = std::iter::repeat_n(&true, start).chain(marks);
    items.retain(|_| *marks.next().unwrap_or(&true));
}
