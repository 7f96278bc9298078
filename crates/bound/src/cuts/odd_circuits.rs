//! Light sets of columns that cancel modulo 2, with an odd number of marked ones among them.
//!
//! Finding the lightest is as hard as decoding a linear code, and this is Prange's method for that:
//! take a basis of light columns, and see which basic ones cancel each of the others. Noise on the
//! weights gives another basis for each trial.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::tuning::CIRCUITS;
use crate::meter::{Meter, Paused};
use crate::scramble::{Scrambled, scramble, unit_noise};

pub struct Circuit {
    pub columns: Vec<usize>,
    pub weight: f64,
}

/// A matrix of bits, by rows.
pub struct Tableau {
    pub rows: Vec<FixedBitSet>,
    pub marked: FixedBitSet,
    pub weights: Vec<f64>,
    /// What a basis is chosen by; none is below its weight.
    pub costs: Vec<f64>,
}

impl Tableau {
    /// Different odd circuits that are lighter than `limit`.
    pub fn odd_circuits(mut self, limit: f64, meter: &Meter) -> Result<Vec<Circuit>, Paused> {
        let (mut circuits, mut seen) = (Vec::new(), HashSet::<u64, Scrambled>::default());
        let mut draws = (meter.steps()..).map(unit_noise);
        for trial in 0..CIRCUITS.most_trials {
            meter.check()?;
            if trial >= CIRCUITS.least_trials
                && circuits.len() as f64 > CIRCUITS.enough_per_row * self.rows.len() as f64
            {
                break;
            }
            let noise = if trial == 0 { 0.0 } else { CIRCUITS.noise };
            let noisy = self
                .costs
                .iter()
                .zip(&mut draws)
                .map(|(cost, draw)| cost * (1.0 + noise * draw).powi(2));
            let basis = self.pivot_on_least(&noisy.collect::<Vec<_>>(), meter);

            // A column that is still marked makes an odd circuit with the basic ones of its rows.
            let mut sums = Vec::from_iter(
                (0..).zip(&self.weights).map(|(column, &weight)| (weight, scramble(column))),
            );
            for (row, &basic) in self.rows.iter().zip(&basis) {
                let (weight, hash) = sums[basic];
                for column in common(row, &self.marked) {
                    sums[column] = (sums[column].0 + weight, sums[column].1 ^ hash);
                }
            }
            for column in
                self.marked.ones().filter(|&it| sums[it].0 < limit && seen.insert(sums[it].1))
            {
                let basics = self.rows.iter().zip(&basis).filter(|(row, _)| row.contains(column));
                let columns = basics.map(|(_, &basic)| basic).chain([column]).collect();
                circuits.push(Circuit { columns, weight: sums[column].0 });
            }
        }
        Ok(circuits)
    }

    /// Gauss-Jordan elimination on each row's column of least key, which gives the basis of least
    /// keys. Rows that vanish are dropped.
    fn pivot_on_least(&mut self, keys: &[f64], meter: &Meter) -> Vec<usize> {
        let mut basis = Vec::with_capacity(self.rows.len());
        let mut steps = 4 * keys.len();
        while let Some(row) = self.rows.get_mut(basis.len()).map(std::mem::take) {
            let ones = row.ones().inspect(|_| steps += 4);
            let Some(column) = ones.min_by_key(|&column| keys[column].to_bits()) else {
                self.rows.swap_remove(basis.len());
                continue;
            };
            for other in
                self.rows.iter_mut().chain([&mut self.marked]).filter(|it| it.contains(column))
            {
                other.symmetric_difference_with(&row);
                steps += keys.len() / 128;
            }
            steps += self.rows.len();
            self.rows[basis.len()] = row;
            basis.push(column);
        }
        meter.count(steps);
        basis
    }
}

/// The bits that both have. The library's own intersection looks them up one by one.
fn common<'a>(a: &'a FixedBitSet, b: &'a FixedBitSet) -> impl Iterator<Item = usize> + 'a {
    let words = a.as_slice().iter().zip(b.as_slice()).map(|(a, b)| a & b);
    words.enumerate().flat_map(|(place, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| place * usize::BITS as usize + rest.trailing_zeros() as usize)
    })
}
