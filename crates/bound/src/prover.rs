use magic_tsp_core::{City, Metric, Problem};

use crate::budget::Budget;
use crate::exact::{bound_of_optimum, is_shorter, proves};
use crate::merged::Merged;
use crate::meter::Meter;
use crate::proof::BranchAndCut;
use crate::relaxation::Relaxation;
use crate::tuning::PROVING;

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
        Self { until: 0.02, proof_share: PROVING.early_share },
        Self { until: 0.7, proof_share: PROVING.share },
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

/// What a [`Prover`] tells as it goes.
#[derive(Clone, Copy, Debug)]
pub enum News<'a> {
    /// A shorter cycle, after its length.
    Shorter(f64, &'a [City]),
    /// A higher lower bound.
    Bound(f64),
}

/// Holds the shortest cycle so far, and tries to show that none is shorter.
pub struct Prover<'a> {
    known: Known<'a>,
    /// The edges that the proof will start from, until it does.
    core: Vec<(City, City)>,
    proof: Option<BranchAndCut<'a>>,
    steps: u64,
    is_exhausted: bool,
}

struct Known<'a> {
    problem: &'a Problem<'a>,
    verdict: Verdict,
    tell: &'a dyn Fn(News),
}

impl<'a> Prover<'a> {
    /// Proofs are not tried on more nodes than this.
    pub const MOST_NODES: usize = PROVING.most_nodes;

    /// Starts from `cycle`, one through the whole problem.
    pub fn new(
        merged: &Merged<'a>,
        relaxation: Option<&Relaxation>,
        cycle: Vec<City>,
        tell: &'a dyn Fn(News),
    ) -> Self {
        let (problem, nodes) = (merged.whole, merged.whole.nodes());
        let is_exhausted = nodes > Self::MOST_NODES;
        let shortlisted =
            relaxation.iter().filter(|_| !is_exhausted).flat_map(|it| &it.shortlist.edges);
        let core =
            shortlisted.map(|edge| edge.ends.map(|site| merged.node_at(site)).into()).collect();
        let site_by_site = merged.sites.expand(&merged.sites.contract(&cycle));
        let verdict = Verdict { cycle, lower_bound: None, optimal: nodes <= 3 };
        let mut known = Known { problem, verdict, tell };
        known.offer(&site_by_site);
        relaxation.and_then(|it| it.lower_bound).into_iter().for_each(|bound| known.raise(bound));
        Self { known, core, proof: None, steps: 0, is_exhausted }
    }

    /// Keeps `cycle` if it is the shortest so far.
    pub fn offer(&mut self, cycle: &[City]) {
        self.known.offer(cycle);
    }

    /// Takes its `turn`, if the budget gives it a fair chance. Says whether the shortest cycle so
    /// far is now proved optimal.
    pub fn take_turn(&mut self, turn: Turn, budget: &Budget) -> bool {
        let allowance =
            |share: f64| PROVING.steps_per_work * budget.work(share) + PROVING.least_steps;
        let most =
            allowance(if budget.is_timed() { 2.0 * PROVING.turn_share } else { PROVING.share });
        if turn.proof_share > 0.0 && self.usual_steps() <= most {
            let deadline = (turn.until + PROVING.turn_share).min(1.0);
            self.work_until(allowance(turn.proof_share), &|| budget.is_past(deadline));
        }
        self.known.is_proved()
    }

    /// Works for several times as long as a search with this `budget`, whatever its chances. Says
    /// whether more could still be of use.
    pub fn persist(&mut self, budget: &Budget) -> bool {
        let allowance = PROVING.steps_per_work * budget.work(PROVING.persistent_share);
        self.work_until(allowance, &|| budget.is_past(1.0));
        !(self.known.is_proved() || self.is_exhausted || budget.is_past(1.0))
    }

    /// All that is known.
    pub fn verdict(self) -> Verdict {
        let (optimal, Known { problem, verdict, .. }) = (self.known.is_proved(), self.known);
        let lower_bound = if optimal {
            Some(bound_of_optimum(problem, &verdict.cycle))
        } else {
            verdict.lower_bound
        };
        Verdict { lower_bound, optimal, ..verdict }
    }

    /// About what a proof takes for uniform cities, as many as there are edges to choose.
    fn usual_steps(&self) -> f64 {
        let problem = self.known.problem;
        let free = problem.nodes().saturating_sub(problem.instance().fixed_edges().len());
        PROVING.steps_per_cube * (free as f64).powi(3)
    }

    fn work_until(&mut self, steps: f64, is_late: &dyn Fn() -> bool) {
        if self.is_exhausted || self.known.is_proved() || is_late() {
            return;
        }
        let should_pause = |done: u64| done as f64 > steps || is_late();
        let (meter, known) = (&Meter::new(self.steps, &should_pause), &mut self.known);
        let start = || {
            BranchAndCut::new(
                known.problem,
                known.verdict.cycle.clone(),
                std::mem::take(&mut self.core),
                meter,
            )
        };
        let proof = self.proof.get_or_insert_with(start);
        proof.offer(known.verdict.cycle.clone());
        let ended = proof.run(meter, &mut |bound, cycle| {
            known.offer(cycle);
            known.raise(bound);
        });
        known.offer(proof.cycle());
        known.verdict.optimal = proof.is_proved();
        (self.steps, self.is_exhausted) = (meter.steps(), ended.is_ok());
    }
}

impl Known<'_> {
    fn offer(&mut self, cycle: &[City]) {
        if cycle != self.verdict.cycle && is_shorter(self.problem, cycle, &self.verdict.cycle) {
            (self.tell)(News::Shorter(self.problem.length(cycle), cycle));
            self.verdict.cycle = cycle.to_vec();
        }
    }

    fn raise(&mut self, bound: f64) {
        if self.verdict.lower_bound.is_none_or(|known| bound > known) {
            self.verdict.lower_bound = Some(bound);
            (self.tell)(News::Bound(bound));
        }
    }

    fn is_proved(&self) -> bool {
        let Self { problem, verdict, .. } = self;
        // Only a matrix can have distances below 0.
        let floor = (problem.instance().metric() != Metric::Explicit).then_some(0.0);
        let bound = verdict.lower_bound.into_iter().chain(floor).reduce(f64::max);
        verdict.optimal || bound.is_some_and(|bound| proves(bound, problem, &verdict.cycle))
    }
}
