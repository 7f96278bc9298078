//! The inverse of a basis: its LU factors, and the product form of the pivots since.
//!
//! A basic variable is numbered by the row that it was pivoted in, so no solve has to permute.

use super::markowitz::{Elimination, Term};
use super::program::Entry;

/// A value below this is not worth spreading.
pub const NEGLIGIBLE: f64 = 1e-13;

#[derive(Default)]
pub struct Factor {
    elimination: Elimination,
    /// L and U with unit diagonals, in the order that they are applied; and their transposes.
    forward: [Triangle; 2],
    backward: [Triangle; 2],
    inverse_pivots: Vec<f64>,
    /// The row of each later pivot, and its eta vector. Those are dense: they fill in quickly, and
    /// a row of the inverse needs only a few entries of each.
    updated_rows: Vec<usize>,
    etas: Vec<f64>,
}

impl Factor {
    /// Factorises `columns`, and gives the one that each row got. A row with none has its slack.
    pub fn reset<'a>(
        &mut self,
        rows: usize,
        columns: impl ExactSizeIterator<Item = &'a [Entry]>,
    ) -> Vec<Option<usize>> {
        let mut pivot_of = vec![None; columns.len()];
        self.elimination.run(rows, columns);
        self.truncate(0);
        let Elimination { pivots, lower, upper, .. } = &mut self.elimination;
        let mut column_of = vec![None; rows];
        self.inverse_pivots = vec![-1.0; rows];
        for pivot in &*pivots {
            pivot_of[pivot.column as usize] = Some(pivot.row);
            column_of[pivot.row as usize] = Some(pivot.column as usize);
            self.inverse_pivots[pivot.row as usize] = pivot.value.recip();
        }
        upper.retain_mut(|term| {
            let Some(row) = pivot_of[term.source as usize] else { return false };
            (term.source, term.factor) = (row, term.factor * self.inverse_pivots[row as usize]);
            true
        });

        let left_over = (0..rows as u32).filter(|&row| column_of[row as usize].is_none());
        let order = Vec::from_iter(pivots.iter().map(|pivot| pivot.row).chain(left_over));
        let reverse = Vec::from_iter(order.iter().copied().rev());
        let transposed = |term: &Term| Term { source: term.target, target: term.source, ..*term };
        self.forward[0].fill(lower.iter().copied(), &order);
        self.forward[1].fill(upper.iter().copied(), &reverse);
        self.backward[0].fill(upper.iter().map(transposed), &order);
        self.backward[1].fill(lower.iter().map(transposed), &reverse);
        column_of
    }

    /// The entries of L and U.
    pub fn entries(&self) -> usize {
        self.elimination.lower.len() + self.elimination.upper.len()
    }

    pub fn updates(&self) -> usize {
        self.updated_rows.len()
    }

    /// Goes back to the basis after so many `updates`.
    pub fn truncate(&mut self, updates: usize) {
        self.updated_rows.truncate(updates);
        self.etas.truncate(updates * self.inverse_pivots.len());
    }

    /// Puts in `row`'s place the variable whose column [solves](Self::solve) to `column`.
    pub fn update(&mut self, row: usize, column: &[f64]) {
        let (start, inverse) = (self.etas.len(), column[row].recip());
        self.etas.extend(column.iter().map(|value| value * inverse));
        self.etas[start + row] = 1.0 - inverse;
        self.updated_rows.push(row);
    }

    /// Multiplies by the inverse: FTRAN.
    pub fn solve(&self, vector: &mut [f64]) {
        self.forward.iter().for_each(|triangle| triangle.substitute(vector));
        self.scale(vector);
        for (&row, eta) in self.updated_rows.iter().zip(self.etas.chunks_exact(vector.len())) {
            let multiple = vector[row];
            if multiple.abs() > NEGLIGIBLE {
                vector.iter_mut().zip(eta).for_each(|(value, eta)| *value -= multiple * eta);
            }
        }
    }

    /// Multiplies by the inverse's transpose: BTRAN. `support` lists the vector's entries that may
    /// not be 0.
    pub fn solve_transposed(&self, vector: &mut [f64], mut support: Vec<usize>) {
        for (&row, eta) in self.updated_rows.iter().zip(self.etas.chunks_exact(vector.len())).rev()
        {
            let product: f64 = support.iter().map(|&at| vector[at] * eta[at]).sum();
            if product.abs() > NEGLIGIBLE {
                vector[row] -= product;
                if !support.contains(&row) {
                    support.push(row);
                }
            }
        }
        self.scale(vector);
        self.backward.iter().for_each(|triangle| triangle.substitute(vector));
    }

    fn scale(&self, vector: &mut [f64]) {
        vector.iter_mut().zip(&self.inverse_pivots).for_each(|(value, inverse)| *value *= inverse);
    }
}

/// The terms of a triangular solve, grouped by their source so that a 0 there skips them all.
#[derive(Default)]
struct Triangle {
    /// Each source that has terms, and where they end.
    sources: Vec<(u32, u32)>,
    terms: Vec<(u32, f64)>,
}

impl Triangle {
    fn fill(&mut self, terms: impl Iterator<Item = Term> + Clone, order: &[u32]) {
        let mut cursors = vec![0; order.len()];
        terms.clone().for_each(|term| cursors[term.source as usize] += 1);
        self.sources.clear();
        let mut end = 0;
        for &source in order {
            let count = std::mem::replace(&mut cursors[source as usize], end);
            end += count;
            self.sources.extend((count > 0).then_some((source, end)));
        }
        self.terms.resize(end as usize, (0, 0.0));
        for Term { source, target, factor } in terms {
            self.terms[cursors[source as usize] as usize] = (target, factor);
            cursors[source as usize] += 1;
        }
    }

    fn substitute(&self, vector: &mut [f64]) {
        let mut start = 0;
        for &(source, end) in &self.sources {
            let value = vector[source as usize];
            if value.abs() > NEGLIGIBLE {
                for &(target, factor) in &self.terms[start as usize..end as usize] {
                    vector[target as usize] -= factor * value;
                }
            }
            start = end;
        }
    }
}
