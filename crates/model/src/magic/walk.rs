use std::borrow::Cow;

use magic_tsp_core::{City, Random};
use rand::RngExt;

use crate::Decoding;
use crate::backend::Keys;
use crate::choice::{choose, softmax};

/// The logit of stepping from each city to each other.
#[derive(Debug)]
pub struct StepScores {
    cities: usize,
    rows: Rows,
}

#[derive(Debug)]
enum Rows {
    Table(Vec<f32>),
    /// Too many to keep: each is computed when the walk reaches its city.
    OnDemand {
        keys: Keys,
        queries: Vec<f32>,
    },
}

impl StepScores {
    pub(crate) fn from_table(table: Vec<f32>) -> Self {
        Self { cities: table.len().isqrt(), rows: Rows::Table(table) }
    }

    pub(crate) fn on_demand(keys: Keys, queries: Vec<f32>) -> Self {
        Self { cities: queries.len() / keys.hidden(), rows: Rows::OnDemand { keys, queries } }
    }

    /// The logits of the steps that leave `city`.
    pub fn row(&self, city: City) -> Cow<'_, [f32]> {
        match &self.rows {
            Rows::Table(table) => Cow::Borrowed(&table[city * self.cities..][..self.cities]),
            Rows::OnDemand { keys, queries } => {
                let mut row = vec![0.0; self.cities];
                keys.score(&queries[city * keys.hidden()..][..keys.hidden()], &mut row);
                Cow::Owned(row)
            }
        }
    }

    /// Walks from a random city through all the others; `None` if `cancelled` on the way.
    pub fn walk(
        &self,
        decoding: Decoding,
        random: &mut Random,
        cancelled: &dyn Fn() -> bool,
    ) -> Option<Vec<City>> {
        // The cities from `step` on are the unvisited ones.
        let mut tour: Vec<City> = (0..self.cities).collect();
        tour.swap(0, random.random_range(0..self.cities));
        let mut probabilities = Vec::new();
        for step in 1..self.cities {
            if step.is_multiple_of(64) && cancelled() {
                return None;
            }
            let (row, unvisited) = (self.row(tour[step - 1]), &tour[step..]);
            let choice = choose(&row, unvisited, decoding, random, &mut probabilities);
            tour.swap(step, step + choice);
        }
        Some(tour)
    }

    /// The policy's probability of stepping from `city` to each of the `unvisited` ones.
    #[doc(hidden)]
    pub fn probabilities(&self, city: City, unvisited: &[City]) -> Vec<f32> {
        let mut probabilities = Vec::new();
        softmax(&self.row(city), unvisited, &mut probabilities);
        probabilities
    }

    /// Follows `tour`, telling `visit` at each step the city being left, the unvisited cities
    /// (the one taken first) and the policy's probability for each.
    pub fn retrace(&self, tour: &[City], mut visit: impl FnMut(City, &[City], &[f32])) {
        let mut probabilities = Vec::new();
        for step in 1..tour.len() {
            softmax(&self.row(tour[step - 1]), &tour[step..], &mut probabilities);
            visit(tour[step - 1], &tour[step..], &probabilities);
        }
    }
}
