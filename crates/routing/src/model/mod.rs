//! A problem as the search and the exact method see it: flat tables, and one unit for each rule.
//!
//! A node is a city, or the end of a route. The end is always a node of its own, after the last city,
//! so round trips, open routes and routes to a given end need no separate code.

mod legs;
pub mod loads;
pub mod order;
pub mod shift;
pub mod windows;

use magic_tsp_core::City;

use self::legs::Legs;
use self::loads::Loads;
use self::order::Order;
use self::shift::Shift;
use self::windows::Windows;
use crate::{Problem, Times};

pub type Node = usize;

/// The share of the checker's tolerance that is used here. The rest is for sums in another order.
const OF_TOLERANCE: f64 = 0.25;

pub struct Model<'a> {
    /// The stops that may be served.
    pub stops: Vec<City>,
    pub start: Node,
    pub end: Node,
    pub most_routes: usize,
    pub is_balanced: bool,
    pub lengths: Legs,
    /// `None` if they follow from the lengths.
    times: Option<Legs>,
    /// The time of a unit of length, where there is no table of times.
    pace: f64,
    pub windows: Windows,
    pub shift: Shift,
    pub loads: Loads,
    pub order: Order<'a>,
}

impl<'a> Model<'a> {
    pub fn new(problem: &'a Problem, stops: Vec<City>) -> Self {
        let rules = problem.rules();
        let instance = problem.instance();
        let (times, pace) = match rules.times {
            Times::PerLength(pace) => (None, pace),
            Times::Matrix(_) => (Some(Legs::new(problem, true, |a, b| problem.time(a, b))), 1.0),
        };
        let is_one_way = instance.is_one_way() || times.is_some();
        let length = |a, b| match times {
            Some(_) if problem.time(a, b).is_infinite() => f64::INFINITY,
            _ => instance.distance(a, b),
        };
        Self {
            start: problem.start(),
            end: instance.cities(),
            most_routes: rules.routes.unwrap_or(usize::MAX).min(stops.len()),
            is_balanced: rules.balance,
            stops,
            lengths: Legs::new(problem, is_one_way, length),
            times,
            pace,
            windows: Windows::new(problem),
            shift: Shift::new(problem),
            loads: Loads::new(problem),
            order: Order::new(problem),
        }
    }

    #[inline]
    pub fn time(&self, from: Node, to: Node) -> f64 {
        self.times.as_ref().unwrap_or(&self.lengths).get(from, to) * self.pace
    }
}
