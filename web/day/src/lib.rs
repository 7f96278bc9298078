//! A day with rules, as the page edits and shows it.
//!
//! The page holds a [`Day`] as it was typed, and shows [`Timetables`] as they come. It understands
//! neither: it sends a [`Job`] to the planner's worker, which [`answer`]s it. So the readers of times,
//! the search and the writers are all downloaded only by those who plan.

mod day;
mod import;
mod job;
mod planner;
mod timetables;
mod wording;

pub use self::day::{Day, Fleet, StopRules};
pub use self::job::{Aim, Answer, Fault, Imported, Job, RoadLegs, WayOut};
pub use self::planner::{Listener, answer};
pub use self::timetables::{Line, RouteTable, Timetables};

/// The most stops that the page plans, besides the start.
pub const MOST_STOPS: usize = 1000;
