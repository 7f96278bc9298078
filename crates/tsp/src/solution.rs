use serde::{Deserialize, Serialize};

use crate::answer::max_gap_percent;
use crate::{Answer, City, Instance, Metric, legs};

/// A tour, with what is known about it. Its fields are those of `magic-tsp solve --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The number of cities.
    pub cities: usize,
    /// What the lengths are measured in.
    pub metric: Metric,
    /// The length of the tour, the way back included if it is `closed`.
    pub length: f64,
    /// Whether the tour returns to its start.
    pub closed: bool,
    /// Each city once, in visiting order.
    pub tour: Vec<City>,
    /// No tour is shorter than this.
    pub lower_bound: Option<f64>,
    /// Whether the tour is proved to be the shortest.
    pub optimal: bool,
    /// The length of the first tour, before it was improved.
    pub initial_length: f64,
    /// The time taken to solve.
    pub seconds: f64,
    /// How the tour was found.
    pub method: Method,
    /// What the user should know about this result, a sentence each.
    pub notes: Vec<String>,
}

/// The steps behind a [`Solution`], named as on the command line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Method {
    /// What built the first tour; `initial` if it was given.
    pub construct: String,
    /// What improved it.
    pub improve: String,
    /// Where Lin-Kernighan's candidate edges came from, if it ran.
    pub candidates: Option<String>,
    /// How many first tours were built.
    pub rollouts: usize,
    /// Where the network ran, if one did.
    pub device: Option<String>,
    /// How many passes the first of those tours was recombined from.
    #[serde(default = "one")]
    pub passes: usize,
}

/// Results from before there were passes had one.
fn one() -> usize {
    1
}

impl Solution {
    /// Measures `tour`, claiming nothing else about it.
    pub fn new(instance: &Instance, tour: Vec<City>, closed: bool) -> Self {
        let length = instance.length(&tour, closed);
        Self {
            cities: instance.cities(),
            metric: instance.metric(),
            length,
            closed,
            tour,
            lower_bound: None,
            optimal: false,
            initial_length: length,
            seconds: 0.0,
            method: Method::default(),
            notes: Vec::new(),
        }
    }

    /// Reports `answer`, which is for the cities of `instance`.
    pub fn of(instance: &Instance, answer: &Answer) -> Self {
        Self {
            lower_bound: answer.lower_bound(),
            optimal: answer.is_optimal(),
            ..Self::new(instance, answer.tour().to_vec(), answer.is_closed())
        }
    }

    /// Each leg that the tour travels, from one city to the next.
    pub fn legs(&self) -> impl Iterator<Item = (City, City)> + '_ {
        legs(&self.tour, self.closed)
    }

    /// The most, in percent, by which this tour can exceed the shortest.
    pub fn max_gap_percent(&self) -> Option<f64> {
        max_gap_percent(self.length, self.lower_bound)
    }
}
