//! What is asked of a schedule, as it is stated.

use magic_tsp_core::{City, Matrix, Route};
use serde::{Deserialize, Serialize};

use crate::Clock;

/// The rules of one stop. The start's hours bound each whole route, and its stay comes before leaving.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Stop {
    /// The earliest time at which a visit may begin. An earlier arrival waits.
    pub opens: Option<f64>,
    /// The latest time at which a visit may begin.
    pub closes: Option<f64>,
    /// How long a visit takes.
    pub stay: f64,
    /// Carried here from the start; or, if this stop is `before` exactly one other, from here to there.
    pub load: f64,
    /// The stops that must come later on the same route. Stops so tied are served all or none.
    pub before: Vec<City>,
}

/// Where travel times come from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Times {
    /// Each unit of length takes this long.
    PerLength(f64),
    /// A time for each leg.
    Matrix(Matrix),
}

/// The rules of the stops, and of the routes that serve them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rules {
    /// One for each city, the start and the end included.
    pub stops: Vec<Stop>,
    /// Where each route starts and ends. Without a `from`, it starts at the first city.
    pub route: Route,
    /// The most routes; `None` for any number.
    pub routes: Option<usize>,
    /// The most that a route may carry at once.
    pub capacity: Option<f64>,
    /// The longest that a route may take, from its departure to its end.
    pub longest: Option<f64>,
    /// The earliest departure. A route leaves later where that saves waiting.
    pub depart: Option<f64>,
    /// Whether the longest route's duration counts before the total length.
    pub balance: bool,
    /// How long each leg takes.
    pub times: Times,
    /// What the times are counted in.
    pub clock: Clock,
}

impl Rules {
    /// One round trip through so many `cities`, with no other rule.
    pub fn new(cities: usize) -> Self {
        Self {
            stops: vec![Stop::default(); cities],
            route: Route::default(),
            routes: Some(1),
            capacity: None,
            longest: None,
            depart: None,
            balance: false,
            times: Times::PerLength(1.0),
            clock: Clock::Plain,
        }
    }
}

impl Stop {
    /// The stop to which this one's load goes, if it is collected here.
    pub fn receiver(&self) -> Option<City> {
        match self.before[..] {
            [receiver] => Some(receiver),
            _ => None,
        }
    }
}
