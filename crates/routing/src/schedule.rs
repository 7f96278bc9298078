//! Routes with their timetables, and what is known about them.

use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

use crate::{Breach, Unserved};

/// Routes for a [`Problem`](crate::Problem), as the checker has measured them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Schedule {
    /// The length of all routes together.
    pub length: f64,
    /// The routes that are driven.
    pub routes: Vec<Timetable>,
    /// The stops on no route, in the order of the input.
    pub unserved: Vec<Unserved>,
    /// The rules that the routes break. Only someone else's routes can have any.
    pub breaches: Vec<Breach>,
    /// Whether it is proved that no schedule serves more stops, nor as many better.
    pub optimal: bool,
    /// No schedule that serves every stop is shorter than this.
    pub lower_bound: Option<f64>,
    /// What made the routes.
    pub method: Method,
    /// The time taken.
    pub seconds: f64,
}

/// What made a [`Schedule`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// The routes were given, and only checked.
    Given,
    /// A plain tour, made in this way, keeps every rule.
    Tour(magic_tsp_core::Method),
    /// Dynamic programming over all sets of stops.
    Exact,
    /// Ruin and recreate.
    Search {
        /// On all threads together.
        iterations: u64,
    },
}

/// One route.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Timetable {
    /// In visiting order, without the start and the end.
    pub stops: Vec<City>,
    /// From the start to the end.
    pub length: f64,
    /// From the start to the end, waiting and stays included.
    pub duration: f64,
    /// The start, each stop, and the end unless the route is open.
    pub visits: Vec<Visit>,
}

/// A line of a [`Timetable`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Visit {
    /// Where.
    pub stop: City,
    /// The length of the leg that leads here.
    pub leg: f64,
    /// When the route gets here.
    pub arrive: f64,
    /// How long it then waits for the stop to open.
    pub wait: f64,
    /// When it goes on.
    pub leave: f64,
    /// What it then carries.
    pub load: f64,
}

impl Schedule {
    /// The duration of the route that takes longest.
    pub fn longest(&self) -> f64 {
        self.routes.iter().map(|route| route.duration).fold(0.0, f64::max)
    }
}

impl Method {
    /// `initial`, `solve`, `exact` or `ruin-and-recreate`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Given => "initial",
            Self::Tour(_) => "solve",
            Self::Exact => "exact",
            Self::Search { .. } => "ruin-and-recreate",
        }
    }
}
