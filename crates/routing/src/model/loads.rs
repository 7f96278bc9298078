//! Loads and the capacity. A route keeps what it carries from each node, and the most so far.

use super::{Model, Node, OF_TOLERANCE};
use crate::Problem;

/// What serving a stop means for the load.
#[derive(Clone, Copy, Default)]
pub struct Cargo {
    /// What is brought here from the start.
    pub from_start: f64,
    /// What is collected here, less what is brought from other stops.
    pub exchanged: f64,
}

pub struct Loads {
    pub capacity: f64,
    /// Without loads from stop to stop, a route is fullest as it sets out.
    pub have_exchanges: bool,
    pub cargo: Vec<Cargo>,
}

/// The load on leaving a node.
#[derive(Clone, Copy, Default)]
pub struct Hold {
    pub aboard: f64,
    /// The most that has been aboard.
    pub peak: f64,
}

/// What a route keeps.
#[derive(Clone, Default)]
pub struct Holds {
    pub at_start: f64,
    /// For each node; empty unless there are exchanges.
    after: Vec<Hold>,
}

impl Loads {
    pub fn new(problem: &Problem) -> Self {
        let mut cargo = vec![Cargo::default(); problem.instance().cities() + 1];
        let capacity = problem.rules().capacity.unwrap_or(f64::INFINITY);
        for stop in problem.visits() {
            let rules = problem.stop(stop);
            match rules.receiver() {
                Some(receiver) => {
                    cargo[stop].exchanged += rules.load;
                    cargo[receiver].exchanged -= rules.load;
                }
                None => cargo[stop].from_start = rules.load,
            }
        }
        Self {
            capacity: capacity + OF_TOLERANCE * problem.load_tolerance(),
            have_exchanges: capacity.is_finite() && cargo.iter().any(|it| it.exchanged != 0.0),
            cargo,
        }
    }
}

impl Hold {
    /// After a stop that is new to the route, so that what it gets from the start was not yet aboard.
    #[inline]
    pub fn add(self, cargo: Cargo) -> Self {
        let aboard = self.aboard + cargo.exchanged;
        Self { aboard, peak: aboard.max(self.peak + cargo.from_start) }
    }

    /// After a stop that the route already has.
    #[inline]
    pub fn pass(self, cargo: Cargo) -> Self {
        let aboard = self.aboard + cargo.exchanged - cargo.from_start;
        Self { aboard, peak: aboard.max(self.peak) }
    }
}

impl Holds {
    #[inline]
    pub fn at(&self, position: usize) -> Hold {
        // Without exchanges only the peak matters.
        self.after.get(position).copied().unwrap_or(Hold { aboard: f64::MIN, peak: self.at_start })
    }

    pub fn peak(&self) -> f64 {
        self.after.last().map_or(self.at_start, |hold| hold.peak)
    }

    pub fn rebuild(&mut self, model: &Model, nodes: &[Node]) {
        let cargo = &model.loads.cargo;
        self.at_start = nodes.iter().map(|&node| cargo[node].from_start).sum();
        if model.loads.have_exchanges {
            let mut hold = Hold { aboard: self.at_start, peak: self.at_start };
            self.after.clear();
            for &node in nodes {
                hold = hold.pass(cargo[node]);
                self.after.push(hold);
            }
        }
    }

    /// `nodes` has a new one at this `position`.
    pub fn insert(&mut self, model: &Model, nodes: &[Node], position: usize) {
        if model.loads.have_exchanges {
            self.rebuild(model, nodes);
        } else {
            self.at_start += model.loads.cargo[nodes[position]].from_start;
        }
    }
}
