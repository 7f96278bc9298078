use std::sync::Arc;

use magic_tsp_core::Solution;
use magic_tsp_solver::{Method, Plan};

use crate::engine::Device;

/// A tour on the board, and the story of how it was found.
#[derive(Clone)]
pub struct Tour {
    pub solution: Solution,
    pub origin: Origin,
    /// The tour as it was constructed, before any search.
    pub first: Option<Arc<Solution>>,
    /// Seconds and length at each improvement.
    pub timeline: Vec<(f64, f64)>,
    /// Seconds and lower bound, as that rose.
    pub bounds: Vec<(f64, f64)>,
    /// The methods that found it, if a solve did.
    pub plan: Option<Plan>,
    pub device: Option<Device>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A solve that is running, or was stopped.
    Unfinished,
    Solved,
    /// Another tour, made to follow an edit.
    Repaired,
    /// Saved work, or a link.
    Restored,
}

impl Tour {
    pub fn new(solution: Solution, origin: Origin) -> Self {
        let (first, timeline, bounds, plan, device) = Default::default();
        Self { solution, origin, first, timeline, bounds, plan, device }
    }

    /// What built the first tour.
    pub fn builder(&self) -> &'static str {
        match self.plan.and_then(|plan| plan.construct) {
            Some(construct) => construct.about().label,
            None if self.first.is_none() => "The tour you had",
            None => "Space-filling curve",
        }
    }

    /// What is known about how good it is.
    pub fn verdict(&self) -> String {
        match (self.solution.max_gap_percent(), self.origin) {
            _ if self.solution.optimal => "Optimal: no tour is shorter".into(),
            (Some(gap), origin) => {
                let lead = if origin == Origin::Unfinished { "Stopped, at" } else { "At" };
                // Rounded up, so that the claim stays true.
                format!("{lead} most {:.2}% above optimal", (gap * 100.0).ceil().max(1.0) / 100.0)
            }
            (None, Origin::Unfinished) => "Stopped at the best tour so far".into(),
            (None, Origin::Solved) => "Solved, with no bound on the optimum".into(),
            (None, Origin::Repaired) => "Repaired after your edit".into(),
            (None, Origin::Restored) => "Restored; solve to see how good it is".into(),
        }
    }
}
