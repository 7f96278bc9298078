//! Routes that keep opening hours, loads and ordering rules.
//!
//! A [`Problem`] is an instance with its [`Rules`], checked for contradictions. [`schedule`] serves
//! as many of its stops as it can, and then travels least: exactly if the problem is small, and else
//! by ruin and recreate. A [`Schedule`] has a [`Timetable`] for each route. Only the checker makes
//! one, and [`Schedule::check`] is open to anyone's routes.
//!
//! ```
//! use magic_tsp_core::{Instance, Metric, Point};
//! use magic_tsp_routing::{Options, Problem, Rules, Unobserved, schedule};
//!
//! let places = [0.0, 1.0, 2.0, 9.0].map(|x| Point::new(x, 0.0));
//! let mut rules = Rules::new(4);
//! rules.stops[2].before = vec![1];
//! rules.stops[3].closes = Some(5.0);
//! let problem = Problem::new(Instance::new(Metric::Euclidean, places.into())?, rules)?;
//! let found = schedule(&problem, &Options::default(), &Unobserved);
//! assert_eq!(found.routes[0].stops, [2, 1]);
//! assert_eq!(found.unserved[0].stop, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod breach;
mod check;
mod clock;
mod contradiction;
mod exact;
mod groups;
mod model;
mod options;
mod plain;
mod problem;
mod rules;
mod run;
mod schedule;
mod search;
mod unserved;

pub use breach::Breach;
pub use clock::Clock;
pub use contradiction::Contradiction;
pub use exact::MOST_EXACT_STOPS;
pub use options::{Observer, Options, Unobserved};
pub use problem::{MAX_STOPS, Problem};
pub use rules::{Rules, Stop, Times};
pub use run::schedule;
pub use schedule::{Method, Schedule, Timetable, Visit};
pub use unserved::{Reason, Unserved};
