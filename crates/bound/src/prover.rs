use magic_tsp_core::{Answer, City, Metric, Problem};

use crate::exact::{bound_of_optimum, proves};
use crate::meter::Meter;
use crate::proof::BranchAndCut;
use crate::tuning::PROVING;
use magic_tsp_relaxation::Budget;
use magic_tsp_relaxation::Merged;
use magic_tsp_relaxation::Relaxation;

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

/// The answer so far, and who is told when it gets better.
struct Known<'a> {
    problem: &'a Problem<'a>,
    answer: Answer,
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
        let mut answer = Answer::of_cycle(problem, cycle);
        // So few nodes have only one cycle.
        answer.accept_proof(None, nodes <= 3);
        let mut known = Known { problem, answer, tell };
        known.offer(&site_by_site);
        if let Some(bound) = relaxation.and_then(|it| it.lower_bound) {
            known.raise(bound);
        }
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

    /// All that is known, about a cycle through the whole problem.
    pub fn answer(self) -> Answer {
        let is_proved = self.known.is_proved();
        let Known { problem, mut answer, .. } = self.known;
        if is_proved {
            answer.accept_proof(Some(bound_of_optimum(problem, answer.tour())), true);
        }
        answer
    }

    /// The same, taken apart.
    pub fn verdict(self) -> Verdict {
        let answer = self.answer();
        let cycle = answer.tour().to_vec();
        Verdict { cycle, lower_bound: answer.lower_bound(), optimal: answer.is_optimal() }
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
                known.answer.tour().to_vec(),
                std::mem::take(&mut self.core),
                meter,
            )
        };
        let proof = self.proof.get_or_insert_with(start);
        proof.offer(known.answer.tour().to_vec());
        let ended = proof.run(meter, &mut |bound, cycle| {
            known.offer(cycle);
            known.raise(bound);
        });
        known.offer(proof.cycle());
        known.answer.accept_proof(None, proof.is_proved());
        (self.steps, self.is_exhausted) = (meter.steps(), ended.is_ok());
    }
}

impl Known<'_> {
    fn offer(&mut self, cycle: &[City]) {
        // A proof offers the same cycle again and again.
        if cycle == self.answer.tour() {
            return;
        }
        if self.answer.take_in(Answer::of_cycle(self.problem, cycle.to_vec())) {
            (self.tell)(News::Shorter(self.answer.length(), cycle));
        }
    }

    fn raise(&mut self, bound: f64) {
        if self.answer.raise_bound(bound) {
            (self.tell)(News::Bound(bound));
        }
    }

    fn is_proved(&self) -> bool {
        let Self { problem, answer, .. } = self;
        // Only a matrix can have distances below 0.
        let floor = (problem.instance().metric() != Metric::Explicit).then_some(0.0);
        let bound = answer.lower_bound().into_iter().chain(floor).reduce(f64::max);
        answer.is_optimal() || bound.is_some_and(|bound| proves(bound, problem, answer.tour()))
    }
}
