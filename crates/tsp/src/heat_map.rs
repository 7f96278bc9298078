use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{City, sort_by_value};

/// How likely each of some edges is to be in the shortest tour, by a network or any other source.
/// The edges that it leaves out have no chance.
///
/// ```
/// use magic_tsp_core::HeatMap;
///
/// let rows = [(0, Some(1), 0.25), (1, Some(0), 0.5), (2, Some(1), 0.75), (2, Some(2), 1.0)];
/// let heat_map = HeatMap::new(3, rows)?;
/// assert_eq!(heat_map.edges(), [(1, Some(2), 0.75), (0, Some(1), 0.5)]);
/// # Ok::<(), magic_tsp_core::HeatMapError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HeatMap {
    cities: usize,
    edges: Vec<Heat>,
}

/// Two cities, and the probability of the edge between them. Without the second, it is the
/// probability that an open path ends at the first.
pub type Heat = (City, Option<City>, f64);

/// Why some rows are no [`HeatMap`]. Rows count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum HeatMapError {
    #[error(
        "there is no city {city}, since the {cities} cities count from 0; are these scores for other cities, or counted from 1?"
    )]
    NoSuchCity { row: usize, city: City, cities: usize },
    #[error("{value} is not a probability from 0 to 1; if these are logits, take their sigmoid")]
    NotAProbability { row: usize, value: f64 },
    #[error("an earlier row gives this same edge another probability; keep one of them")]
    Contradiction { row: usize },
    #[error("no edge has a probability above 0")]
    Empty,
}

impl HeatMapError {
    /// The row at fault, unless it is all of them.
    pub fn row(&self) -> Option<usize> {
        match *self {
            Self::NoSuchCity { row, .. }
            | Self::NotAProbability { row, .. }
            | Self::Contradiction { row } => Some(row),
            Self::Empty => None,
        }
    }
}

impl HeatMap {
    /// One for so many `cities`. An edge that the `rows` give in both directions has the higher of
    /// its probabilities. One from a city to itself, as on a matrix's diagonal, is passed over.
    pub fn new(cities: usize, rows: impl IntoIterator<Item = Heat>) -> Result<Self, HeatMapError> {
        // By their ends in order: the probabilities there and back.
        let mut given: BTreeMap<(City, Option<City>), [Option<f64>; 2]> = BTreeMap::new();
        for (row, (from, to, value)) in rows.into_iter().enumerate() {
            if let Some(city) = to.into_iter().chain([from]).find(|&city| city >= cities) {
                return Err(HeatMapError::NoSuchCity { row, city, cities });
            }
            if to == Some(from) {
                continue;
            }
            if !(0.0..=1.0).contains(&value) {
                return Err(HeatMapError::NotAProbability { row, value });
            }
            let (ends, direction) = match to {
                Some(to) if to < from => ((to, Some(from)), 1),
                _ => ((from, to), 0),
            };
            let earlier = given.entry(ends).or_default()[direction].replace(value);
            if earlier.is_some_and(|earlier| earlier != value) {
                return Err(HeatMapError::Contradiction { row });
            }
        }
        let mut edges = Vec::new();
        for ((from, to), values) in given {
            let probability = values.into_iter().flatten().fold(0.0, f64::max);
            if probability > 0.0 {
                edges.push((from, to, probability));
            }
        }
        if edges.is_empty() {
            return Err(HeatMapError::Empty);
        }
        sort_by_value(&mut edges, |edge| -edge.2);
        Ok(Self { cities, edges })
    }

    /// The number of cities that it is for.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// Each edge once, from its lower city, the likeliest first.
    pub fn edges(&self) -> &[Heat] {
        &self.edges
    }

    /// The round trip or path that it states outright, if any: by having no other edges, or by giving
    /// just those a probability of 1. Also whether that is a round trip.
    #[doc(hidden)]
    pub fn as_tour(&self) -> Option<(Vec<City>, bool)> {
        let certain = self.edges.partition_point(|edge| edge.2 == 1.0);
        self.tour_of(&self.edges).or_else(|| self.tour_of(&self.edges[..certain]))
    }

    fn tour_of(&self, edges: &[Heat]) -> Option<(Vec<City>, bool)> {
        let mut neighbours = vec![Vec::new(); self.cities];
        for (a, b) in edges.iter().filter_map(|&(from, to, _)| Some((from, to?))) {
            neighbours[a].push(b);
            neighbours[b].push(a);
            if neighbours[a].len() > 2 || neighbours[b].len() > 2 {
                return None;
            }
        }
        let end = neighbours.iter().position(|next| next.len() < 2);
        let mut order = vec![end.unwrap_or(0)];
        let mut previous = None;
        while order.len() < self.cities {
            let here = order[order.len() - 1];
            let is_new = |&&city: &&City| Some(city) != previous && city != order[0];
            order.push(*neighbours[here].iter().find(is_new)?);
            previous = Some(here);
        }
        Some((order, end.is_none()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tour_in(cities: usize, rows: &[(City, City, f64)]) -> Option<(Vec<City>, bool)> {
        HeatMap::new(cities, rows.iter().map(|&(a, b, p)| (a, Some(b), p))).unwrap().as_tour()
    }

    #[test]
    fn only_one_whole_cycle_or_path_is_a_tour() {
        let path = [(0, 2, 0.3), (2, 1, 0.3), (3, 1, 0.3)];
        assert_eq!(tour_in(4, &path), Some((vec![0, 2, 1, 3], false)));
        assert_eq!(tour_in(5, &path), None);
        let ring = [(0, 2, 1.0), (2, 1, 1.0), (3, 1, 1.0), (3, 0, 1.0), (0, 1, 0.9)];
        assert_eq!(tour_in(4, &ring), Some((vec![0, 2, 1, 3], true)));
        let triangles =
            [0, 3].map(|at| [(at, at + 1, 1.0), (at + 1, at + 2, 1.0), (at, at + 2, 1.0)]);
        assert_eq!(tour_in(6, triangles.as_flattened()), None);
    }
}
