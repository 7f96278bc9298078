//! How long a route takes, when it may leave late to save waiting. Two stretches of a route join in
//! constant time (Vidal, Crainic, Gendreau and Prins, 2013).

use super::{Model, Node, OF_TOLERANCE};
use crate::Problem;

pub struct Shift {
    /// Whether durations are limited or balanced.
    pub is_measured: bool,
    pub longest: f64,
}

/// Visits in a row.
#[derive(Clone, Copy, Default)]
pub struct Stretch {
    /// The least time from the beginning of the first visit to the end of the last.
    pub duration: f64,
    /// The first visit must begin between these two for that.
    pub earliest: f64,
    pub latest: f64,
}

/// What a route keeps for each of its nodes. It is empty unless durations are measured.
#[derive(Clone, Default)]
pub struct Stretches {
    /// From the start up to the node.
    pub heads: Vec<Stretch>,
    /// From the node up to the end.
    pub tails: Vec<Stretch>,
}

impl Shift {
    pub fn new(problem: &Problem) -> Self {
        let rules = problem.rules();
        let longest = rules.longest.unwrap_or(f64::INFINITY);
        Self {
            is_measured: rules.balance || longest.is_finite(),
            longest: longest + OF_TOLERANCE * problem.time_tolerance,
        }
    }
}

impl Stretch {
    #[inline]
    pub fn of(model: &Model, node: Node) -> Self {
        let hours = model.windows.hours[node];
        Self { duration: hours.stay, earliest: hours.opens, latest: hours.closes }
    }

    /// Whether the windows allow it is for them to say.
    #[inline]
    pub fn then(self, travel: f64, next: Self) -> Self {
        let offset = self.duration + travel;
        let wait = (next.earliest - offset - self.latest).max(0.0);
        Self {
            duration: offset + wait + next.duration,
            earliest: (next.earliest - offset).max(self.earliest) - wait,
            latest: (next.latest - offset).min(self.latest),
        }
    }
}

impl Stretches {
    /// It is 0 for a route without stops, and where durations are not measured.
    pub fn duration(&self) -> f64 {
        match &self.heads[..] {
            [_, _, .., whole] => whole.duration,
            _ => 0.0,
        }
    }

    pub fn rebuild(&mut self, model: &Model, nodes: &[Node]) {
        if !model.shift.is_measured {
            return;
        }
        let mut head = Stretch::of(model, model.start);
        self.heads.clear();
        self.heads.push(head);
        for leg in nodes.windows(2) {
            head = head.then(model.time(leg[0], leg[1]), Stretch::of(model, leg[1]));
            self.heads.push(head);
        }
        let mut tail = Stretch::of(model, model.end);
        self.tails.clear();
        self.tails.resize(nodes.len(), tail);
        for (leg, kept) in nodes.windows(2).zip(&mut self.tails[..nodes.len() - 1]).rev() {
            tail = Stretch::of(model, leg[0]).then(model.time(leg[0], leg[1]), tail);
            *kept = tail;
        }
    }
}
