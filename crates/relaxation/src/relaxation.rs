use magic_tsp_core::{City, Problem};

use crate::Node;
use crate::alpha::alpha_nearness;
use crate::ascent::ascend;
use crate::budget::Budget;
use crate::complete::{self, held_karp};
use crate::graph::{self, Edge};
use crate::merged::Merged;
use crate::shortlist::{Frequencies, Shortlist};
use crate::tuning::{ASCENT, COMPLETE_BOUND, GRAPH, Phase};

/// A sparse graph on a [`Merged`] problem's nodes, with Held-Karp penalties.
pub struct Relaxation {
    /// The edges that a good cycle is likely to use. They hold at least one cycle.
    pub edges: Vec<Edge>,
    /// One for each node.
    pub penalties: Vec<f64>,
    /// No cycle of the whole problem is shorter than this.
    pub lower_bound: Option<f64>,
    /// The edges that the opening ascent found promising.
    pub shortlist: Shortlist,
}

impl Relaxation {
    /// `None` if the time ran out, or if there are too few nodes for two different cycles.
    pub fn new(problem: &Problem, budget: &Budget) -> Option<Self> {
        let nodes = Some(problem.nodes()).filter(|&nodes| nodes > 3)?;
        let along_curve = problem.cycle_from(&Vec::from_iter(0..nodes));
        let triangulate = budget.work(1.0) > GRAPH.work_to_triangulate * nodes as f64;
        let edges =
            graph::likely_edges(problem, &along_curve, triangulate, &|| budget.is_past(1.0))?;
        if !budget.has_time_for(&edges) {
            return None;
        }
        let (mut penalties, mut frequencies) = (vec![0.0; nodes], Frequencies::new(edges.len()));
        let phase = &ASCENT.opening;
        let progress = schedule(phase.most_steps, phase.share, budget);
        ascend(problem, &edges, &mut penalties, phase, progress, |tree, at| {
            frequencies.count(tree, at)
        });
        let shortlist = budget
            .has_time_for(&edges)
            .then(|| Shortlist::new(problem, &edges, &penalties, &frequencies))?;
        Some(Self { edges, penalties, lower_bound: None, shortlist })
    }

    /// Goes on with the ascent, if a small share of the budget is good for twice as many steps.
    pub fn refine(&mut self, problem: &Problem, budget: &Budget) {
        if self.affordable_steps(&ASCENT.refining, budget) > 2.0 * ASCENT.opening.most_steps {
            self.ascend(problem, &ASCENT.refining, budget);
        }
    }

    /// Finds the lower bound if a small share of the budget allows. Where there is room for more,
    /// the edges that the sparse graph lacked are added to it and the ascent goes on.
    pub fn tighten(&mut self, merged: &Merged, problem: &Problem, budget: &Budget) {
        let (nodes, tuning) = (merged.whole.nodes(), &COMPLETE_BOUND);
        let work = complete::work(merged.whole);
        let rounds =
            ((budget.work(tuning.repeats_share) / work) as usize).clamp(1, tuning.most_rounds);
        let is_small = nodes <= tuning.always_up_to;
        if work > budget.work(tuning.most_share) && !is_small {
            return;
        }
        for round in 1..=rounds {
            let give_up = || budget.is_past(if is_small { 1.0 } else { tuning.deadline });
            let Some(bound) = held_karp(merged.whole, &merged.spread(&self.penalties), give_up)
            else {
                return;
            };
            self.lower_bound = Some(bound.value.max(self.lower_bound.unwrap_or(bound.value)));
            if round < rounds {
                let site = |node: Node| merged.sites.site_of(node as City) as Node;
                let found = bound.edges.into_iter().map(|(a, b)| (site(a), site(b)));
                let pairs = self.edges.iter().map(|edge| (edge.a, edge.b)).chain(found).collect();
                self.edges = graph::measure(pairs, |a, b| problem.distance(a, b));
                self.ascend(problem, &ASCENT.resumed, budget);
            }
        }
    }

    /// Helsgaun's α for each edge: how much dearer the cheapest 1-tree gets if it must use that
    /// edge. It tells the edges of an optimal tour far better than their lengths do.
    pub fn alphas(&self, problem: &Problem) -> Vec<f64> {
        alpha_nearness(problem, &self.edges, &self.penalties)
    }

    fn affordable_steps(&self, phase: &Phase, budget: &Budget) -> f64 {
        let work_per_step = ASCENT.work_per_edge * self.edges.len() as f64;
        (budget.work(phase.share) / work_per_step).clamp(1.0, phase.most_steps)
    }

    fn ascend(&mut self, problem: &Problem, phase: &Phase, budget: &Budget) {
        let progress = schedule(self.affordable_steps(phase, budget), 2.0 * phase.share, budget);
        ascend(problem, &self.edges, &mut self.penalties, phase, progress, |_, _| {});
    }
}

/// The progress of an ascent of so many `steps`. If they would take more than `share` of a time
/// limit the clock cuts them short, and they still shrink in time.
fn schedule(steps: f64, share: f64, budget: &Budget) -> impl Fn(usize) -> f64 {
    let start = budget.spent(0);
    move |step: usize| match budget.spent(0) {
        spent if spent >= 1.0 => 1.0,
        spent => (step as f64 / steps).max((spent - start) / share),
    }
}
