use serde::{Deserialize, Serialize};

use crate::City;

/// Symmetric distances, each stored once. A city is at distance 0 from itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Matrix {
    cities: usize,
    below_diagonal: Vec<f64>,
}

/// A [`Matrix`] as it is stored, which may be from anywhere.
#[derive(Deserialize)]
#[serde(rename = "Matrix")]
struct Unchecked {
    cities: usize,
    below_diagonal: Vec<f64>,
}

impl TryFrom<Unchecked> for Matrix {
    type Error = String;

    fn try_from(Unchecked { cities, below_diagonal }: Unchecked) -> Result<Self, String> {
        let (found, twice_wanted) =
            (below_diagonal.len(), cities.checked_mul(cities.saturating_sub(1)));
        if twice_wanted != Some(2 * found) {
            return Err(format!("{found} distances do not make a matrix of {cities} cities"));
        }
        Ok(Self { cities, below_diagonal })
    }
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
