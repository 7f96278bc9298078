use magic_tsp_core::{City, Metric, Problem};

use crate::branch::BranchAndBound;
use crate::budget::Budget;
use crate::merged::Merged;
use crate::relaxation::Relaxation;
use crate::tuning::BRANCHING;

/// A spell of searching, and the attempt at a proof that follows it.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    /// The share of the budget at which the search pauses.
    pub until: f64,
    /// The share that the proof may have taken by the end of this turn.
    proof_share: f64,
}

impl Turn {
    /// The proof gets a turn early, when a small problem is often solved already, and again late.
    pub const ALL: [Self; 3] = [
        Self { until: 0.02, proof_share: 0.3 },
        Self { until: 0.7, proof_share: 2.0 },
        Self { until: 1.0, proof_share: 0.0 },
    ];
}

/// A cycle, and what is proved about it.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The shortest cycle found.
    pub cycle: Vec<City>,
    /// No cycle is shorter than this.
    pub lower_bound: Option<f64>,
    /// Whether no cycle is shorter than `cycle`.
    pub optimal: bool,
}

/// Holds the shortest cycle so far, and tries to show that none is shorter.
pub struct Prover<'a> {
    problem: &'a Problem<'a>,
    verdict: Verdict,
    length: f64,
    /// Each node's penalty, for as long as branching has yet to start from them.
    penalties: Option<Vec<f64>>,
    branching: Option<BranchAndBound<'a>>,
    on_shorter: &'a dyn Fn(f64, &[City]),
}

impl<'a> Prover<'a> {
    /// Starts from `cycle`, one through the whole problem. `on_shorter` hears of each better one.
    pub fn new(
        merged: &Merged<'a>,
        relaxation: Option<&Relaxation>,
        cycle: Vec<City>,
        on_shorter: &'a dyn Fn(f64, &[City]),
    ) -> Self {
        let (problem, nodes) = (merged.whole, merged.whole.nodes());
        // Three sites have no relaxation, but rounding may yet favour passing one of them twice.
        let penalties = (nodes <= BRANCHING.most_nodes).then(|| {
            relaxation.map_or(vec![0.0; nodes], |relaxation| merged.spread(&relaxation.penalties))
        });
        let lower_bound = relaxation.and_then(|relaxation| relaxation.lower_bound);
        let site_by_site = merged.sites.expand(&merged.sites.contract(&cycle));
        let length = problem.length(&cycle);
        let verdict = Verdict { cycle, lower_bound, optimal: nodes <= 3 };
        let mut prover = Self { problem, verdict, length, penalties, branching: None, on_shorter };
        prover.offer(site_by_site);
        prover
    }

    /// Keeps `cycle` if it is the shortest so far.
    pub fn offer(&mut self, cycle: Vec<City>) {
        let length = self.problem.length(&cycle);
        if length < self.length {
            (self.on_shorter)(length, &cycle);
            (self.verdict.cycle, self.length) = (cycle, length);
        }
    }

    /// Takes its `turn`, and says whether the shortest cycle so far is now proved optimal.
    pub fn prove(&mut self, turn: Turn, budget: &Budget) -> bool {
        let is_late = || budget.is_past((turn.until + BRANCHING.turn_share).min(1.0));
        if self.is_proved() || is_late() {
            return self.is_proved();
        }
        if let Some(penalties) = self.penalties.take() {
            let cycle = self.verdict.cycle.clone();
            self.branching = Some(BranchAndBound::new(self.problem, cycle, penalties));
        }
        if let Some(branching) = &mut self.branching {
            let allowance = budget.work(turn.proof_share) + BRANCHING.least_work;
            branching.offer(self.verdict.cycle.clone());
            self.verdict.optimal = branching.run(|work| work as f64 > allowance || is_late());
            let found = branching.cycle.clone();
            self.offer(found);
        }
        self.is_proved()
    }

    /// All that is known.
    pub fn verdict(self) -> Verdict {
        match self.is_proved() {
            true => Verdict { lower_bound: Some(self.length), optimal: true, ..self.verdict },
            false => self.verdict,
        }
    }

    fn is_proved(&self) -> bool {
        // Only a matrix can have distances below 0.
        let is_nothing = self.length == 0.0 && self.problem.instance().metric() != Metric::Explicit;
        let meets_bound = self.verdict.lower_bound.is_some_and(|bound| bound >= self.length);
        self.verdict.optimal || is_nothing || meets_bound
    }
}
