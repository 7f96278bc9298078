use serde::{Deserialize, Serialize};

use crate::City;

/// Symmetric distances, each stored once. A city is at distance 0 from itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    cities: usize,
    below_diagonal: Vec<f64>,
}

impl Matrix {
    /// A matrix of zeros.
    pub fn new(cities: usize) -> Self {
        Self { cities, below_diagonal: vec![0.0; cities * cities.saturating_sub(1) / 2] }
    }

    /// The number of rows.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The distance between `a` and `b`.
    #[inline]
    pub fn get(&self, a: City, b: City) -> f64 {
        if a == b { 0.0 } else { self.below_diagonal[index(a, b)] }
    }

    /// Sets the distance both ways; the diagonal stays 0.
    pub fn set(&mut self, a: City, b: City, distance: f64) {
        if a != b {
            self.below_diagonal[index(a, b)] = distance;
        }
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.below_diagonal
    }
}

#[inline]
fn index(a: City, b: City) -> usize {
    let (row, column) = (a.max(b), a.min(b));
    row * (row - 1) / 2 + column
}
