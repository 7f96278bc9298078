//! Time windows. A route keeps how early it can leave each node and how late it may reach it, which
//! makes an insertion's check constant in time (Savelsbergh, 1985).

use std::ops::Range;

use super::{Model, Node, OF_TOLERANCE};
use crate::Problem;

/// In a route of fewer nodes, trying every gap is quicker than a binary search.
const FEWEST_NARROWED: usize = 20;

#[derive(Clone, Copy)]
pub struct Hours {
    pub opens: f64,
    pub closes: f64,
    pub stay: f64,
}

pub struct Windows {
    /// Whether anything closes.
    pub are_binding: bool,
    pub hours: Vec<Hours>,
}

/// What a route keeps for each of its nodes. It is empty unless the windows bind.
#[derive(Clone, Default)]
pub struct Slack {
    pub earliest_leave: Vec<f64>,
    pub latest_arrival: Vec<f64>,
}

impl Windows {
    pub fn new(problem: &Problem) -> Self {
        let tolerance = OF_TOLERANCE * problem.time_tolerance;
        let mut hours = Vec::from_iter(problem.rules().stops.iter().map(|stop| Hours {
            opens: stop.opens.unwrap_or(0.0),
            closes: stop.closes.unwrap_or(f64::INFINITY) + tolerance,
            stay: stop.stay,
        }));
        hours[problem.start()].opens = problem.earliest_departure();
        let opens = problem.end().map_or(0.0, |end| hours[end].opens);
        hours.push(Hours { opens, closes: problem.deadline() + tolerance, stay: 0.0 });
        Self { are_binding: hours.iter().any(|it| it.closes.is_finite()), hours }
    }
}

impl Hours {
    /// When a visit that arrives at this time is over; infinite if it is too late.
    #[inline]
    pub fn leave(&self, arrival: f64) -> f64 {
        let begin = if arrival > self.opens { arrival } else { self.opens };
        if begin > self.closes { f64::INFINITY } else { begin + self.stay }
    }

    #[inline]
    fn latest_arrival(&self, latest_leave: f64) -> f64 {
        let begin = latest_leave - self.stay;
        if begin < self.closes { begin } else { self.closes }
    }
}

impl Slack {
    pub fn is_kept(&self) -> bool {
        self.earliest_leave.last().is_none_or(|leave| leave.is_finite())
    }

    /// Those of `gaps` that are neither too early nor too late for a stop with these `hours`, even
    /// with no travel at all. Gap `i` lies between the nodes at `i` and `i + 1`.
    #[inline]
    pub fn narrow(&self, hours: Hours, gaps: Range<usize>) -> Range<usize> {
        if self.earliest_leave.len() < FEWEST_NARROWED {
            return gaps;
        }
        let done = hours.opens + hours.stay;
        let first = self.latest_arrival[1..].partition_point(|&latest| latest < done);
        let end = self.earliest_leave.partition_point(|&leave| leave <= hours.closes);
        let end = end.min(gaps.end);
        first.max(gaps.start).min(end)..end
    }

    pub fn rebuild(&mut self, model: &Model, nodes: &[Node]) {
        if !model.windows.are_binding {
            return;
        }
        let hours = &model.windows.hours;
        for times in [&mut self.earliest_leave, &mut self.latest_arrival] {
            times.clear();
            times.resize(nodes.len(), f64::NAN);
        }
        self.earliest_leave[0] = hours[model.start].leave(0.0);
        self.latest_arrival[nodes.len() - 1] = hours[model.end].closes;
        self.push_forwards(model, nodes, 1);
        self.push_backwards(model, nodes, nodes.len() - 2);
    }

    /// `nodes` has a new one at this `position`.
    pub fn insert(&mut self, model: &Model, nodes: &[Node], position: usize) {
        if model.windows.are_binding {
            self.earliest_leave.insert(position, f64::NAN);
            self.latest_arrival.insert(position, f64::NAN);
            self.push_forwards(model, nodes, position);
            self.push_backwards(model, nodes, position);
        }
    }

    /// A delay ends where some wait takes it up.
    fn push_forwards(&mut self, model: &Model, nodes: &[Node], first: usize) {
        let mut leave = self.earliest_leave[first - 1];
        for (leg, kept) in nodes[first - 1..].windows(2).zip(&mut self.earliest_leave[first..]) {
            leave = model.windows.hours[leg[1]].leave(leave + model.time(leg[0], leg[1]));
            if leave == *kept {
                return;
            }
            *kept = leave;
        }
    }

    fn push_backwards(&mut self, model: &Model, nodes: &[Node], last: usize) {
        let mut latest = self.latest_arrival[last + 1];
        for (leg, kept) in nodes.windows(2).zip(&mut self.latest_arrival[..=last]).rev() {
            latest =
                model.windows.hours[leg[0]].latest_arrival(latest - model.time(leg[0], leg[1]));
            if latest == *kept {
                return;
            }
            *kept = latest;
        }
    }
}
