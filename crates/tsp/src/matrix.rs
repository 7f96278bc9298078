use serde::{Deserialize, Deserializer, Serialize};

use crate::City;

/// Distances between cities. A city is at distance 0 from itself, and a missing edge is infinite.
///
/// They are stored once for both directions, until one is set for one direction alone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Matrix {
    cities: usize,
    /// Those below the diagonal, and then the way back for each, if any differs.
    #[serde(rename = "below_diagonal")]
    distances: Vec<f64>,
}

/// A [`Matrix`] as it is stored, which may be from anywhere.
#[derive(Deserialize)]
#[serde(rename = "Matrix")]
struct Unchecked {
    cities: usize,
    #[serde(deserialize_with = "distances")]
    below_diagonal: Vec<f64>,
}

/// JSON has no infinity, and writes null in its place.
fn distances<'de, D: Deserializer<'de>>(stored: D) -> Result<Vec<f64>, D::Error> {
    if !stored.is_human_readable() {
        return Vec::deserialize(stored);
    }
    let distances = Vec::<Option<f64>>::deserialize(stored)?;
    Ok(distances.into_iter().map(|distance| distance.unwrap_or(f64::INFINITY)).collect())
}

impl TryFrom<Unchecked> for Matrix {
    type Error = String;

    fn try_from(
        Unchecked { cities, below_diagonal: distances }: Unchecked,
    ) -> Result<Self, String> {
        let (found, both_ways) = (distances.len(), cities.checked_mul(cities.saturating_sub(1)));
        if both_ways != Some(found) && both_ways != Some(2 * found) {
            return Err(format!("{found} distances do not make a matrix of {cities} cities"));
        }
        Ok(Self { cities, distances })
    }
}

impl Matrix {
    /// A matrix of zeros.
    pub fn new(cities: usize) -> Self {
        Self::filled(cities, 0.0)
    }

    /// A matrix with this `distance` between any two cities.
    pub fn filled(cities: usize, distance: f64) -> Self {
        Self { cities, distances: vec![distance; pairs(cities)] }
    }

    /// The number of rows.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The distance from `a` to `b`.
    #[inline]
    pub fn get(&self, a: City, b: City) -> f64 {
        if a == b { 0.0 } else { self.distances[self.index(a, b)] }
    }

    /// Sets the distance both ways; the diagonal stays 0.
    pub fn set(&mut self, a: City, b: City, distance: f64) {
        if a != b {
            [self.index(a, b), self.index(b, a)]
                .into_iter()
                .for_each(|index| self.distances[index] = distance);
        }
    }

    /// Sets the distance `from` one city `to` another, and leaves the way back as it is.
    pub fn set_one_way(&mut self, from: City, to: City, distance: f64) {
        if from == to || self.get(from, to) == distance {
            return;
        } else if !self.is_one_way() {
            self.distances.extend_from_within(..);
        }
        let index = self.index(from, to);
        self.distances[index] = distance;
    }

    /// Whether the two directions are stored apart. In an instance, they then differ somewhere.
    pub(crate) fn is_one_way(&self) -> bool {
        self.distances.len() > pairs(self.cities)
    }

    /// Stores the two directions as one, if they agree.
    pub(crate) fn compact(&mut self) {
        let (there, back) = self.distances.split_at(pairs(self.cities));
        if there == back {
            self.distances.truncate(pairs(self.cities));
            self.distances.shrink_to_fit();
        }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = f64> {
        self.distances.iter().copied()
    }

    #[inline]
    fn index(&self, from: City, to: City) -> usize {
        // The second triangle starts at 0 if there is none.
        let start = if from < to { self.distances.len() - pairs(self.cities) } else { 0 };
        start + pairs(from.max(to)) + from.min(to)
    }
}

#[inline]
fn pairs(cities: usize) -> usize {
    cities * cities.saturating_sub(1) / 2
}
