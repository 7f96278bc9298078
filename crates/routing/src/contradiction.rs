//! Rules that cannot all be meant.

use std::fmt;

use magic_tsp_core::City;

use crate::{Clock, MAX_STOPS};

/// Why some [`Rules`](crate::Rules) make no [`Problem`](crate::Problem).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum Contradiction {
    TooManyStops { stops: usize },
    OtherCities,
    FixedEdges,
    NoRoutes,
    BadLimit { name: &'static str },
    BadValue { stop: City, name: &'static str },
    ClosesBeforeOpening { stop: City, opens: f64, closes: f64, clock: Clock },
    DepartsAfterClosing { start: City, depart: f64, closes: f64, clock: Clock },
    BeforeTheStart { stop: City, start: City },
    AfterTheEnd { stop: City, end: City },
    LoadAtAnEnd { stop: City },
    Circle { stops: Vec<City> },
}

impl Contradiction {
    /// The message, with each stop called by its `name`.
    pub fn describe(&self, name: impl Fn(City) -> String) -> String {
        match *self {
            Self::TooManyStops { stops } => {
                format!("a schedule can have at most {MAX_STOPS} stops, and this has {stops}")
            }
            Self::OtherCities => "the rules or the times are of other stops than these".into(),
            Self::FixedEdges => "a schedule cannot keep fixed edges; `solve` does".into(),
            Self::NoRoutes => "there must be at least 1 route".into(),
            Self::BadLimit { name } => format!("{name} must be a number of 0 or more"),
            Self::BadValue { stop, name: what } => {
                format!("{}: `{what}` must be a number of 0 or more", name(stop))
            }
            Self::ClosesBeforeOpening { stop, opens, closes, clock } => {
                let mut message = format!(
                    "{} closes at {}, before it opens at {}",
                    name(stop),
                    clock.moment(closes),
                    clock.moment(opens)
                );
                if clock == Clock::Seconds {
                    let next_day = clock.moment(closes + 86_400.0);
                    message += &format!("; if that is on the next day, write {next_day}");
                }
                message
            }
            Self::DepartsAfterClosing { start, depart, closes, clock } => format!(
                "the routes may not leave before {}, but must end by {}, when {} closes",
                clock.moment(depart),
                clock.moment(closes),
                name(start)
            ),
            Self::BeforeTheStart { stop, start } => {
                format!("{} cannot come before {}, which is the start", name(stop), name(start))
            }
            Self::AfterTheEnd { stop, end } => {
                format!("{} cannot come after {}, which is the end", name(stop), name(end))
            }
            Self::LoadAtAnEnd { stop } => format!(
                "{} has a load, but the routes start or end there; give each load to the stop that receives it",
                name(stop)
            ),
            Self::Circle { ref stops } => {
                let names = Vec::from_iter(stops.iter().chain(stops.first()).map(|&it| name(it)));
                format!(
                    "the ordering rules go round in a circle: {}; remove one of them",
                    names.join(" before ")
                )
            }
        }
    }
}

impl fmt::Display for Contradiction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.describe(|stop| format!("stop {}", stop + 1)))
    }
}
