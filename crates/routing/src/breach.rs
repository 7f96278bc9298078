//! The ways in which routes can break the rules.

use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

use crate::Clock;
use crate::clock::figure;

/// A rule that some routes break. A `route` is counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum Breach {
    NoSuchStop { route: usize, stop: City },
    Repeated { stop: City },
    TooManyRoutes { routes: usize, most: usize },
    NoWay { from: City, to: City },
    Late { stop: City, begins: f64, closes: f64 },
    EndsLate { route: usize, ends: f64, deadline: f64 },
    TooLong { route: usize, duration: f64, longest: f64 },
    Overloaded { route: usize, stop: City, load: f64, capacity: f64 },
    OutOfOrder { first: City, second: City },
    Apart { first: City, second: City },
}

impl Breach {
    /// The message, with each stop called by its `name`.
    pub fn describe(&self, clock: Clock, name: impl Fn(City) -> String) -> String {
        match *self {
            Self::NoSuchStop { route, stop } => format!(
                "route {} lists position {stop}, which is not that of a stop to serve",
                route + 1
            ),
            Self::Repeated { stop } => format!("{} is visited more than once", name(stop)),
            Self::TooManyRoutes { routes, most } => {
                format!("there are {routes} routes, and at most {most} may be driven")
            }
            Self::NoWay { from, to } => {
                format!("there is no way from {} to {}", name(from), name(to))
            }
            Self::Late { stop, begins, closes } => format!(
                "{} is reached at {}, {} after it closes at {}",
                name(stop),
                clock.moment(begins),
                clock.span(begins - closes),
                clock.moment(closes)
            ),
            Self::EndsLate { route, ends, deadline } => format!(
                "route {} ends at {}, but must end by {}",
                route + 1,
                clock.moment(ends),
                clock.moment(deadline)
            ),
            Self::TooLong { route, duration, longest } => format!(
                "route {} takes {}, but may take {}",
                route + 1,
                clock.span(duration),
                clock.span(longest)
            ),
            Self::Overloaded { route, stop, load, capacity } => format!(
                "route {} carries {} from {}, but the capacity is {}",
                route + 1,
                figure(load),
                name(stop),
                figure(capacity)
            ),
            Self::OutOfOrder { first, second } => {
                format!("{} must come before {}, but comes after it", name(first), name(second))
            }
            Self::Apart { first, second } => format!(
                "{} must come before {}, but they are not on one route",
                name(first),
                name(second)
            ),
        }
    }
}
