use magic_tsp_core::{City, Problem};

use crate::Node;
use crate::alpha::alpha_nearness;
use crate::ascent::ascend;
use crate::budget::Budget;
use crate::complete::held_karp;
use crate::graph::{self, Edge};
use crate::merged::Merged;
use crate::tuning::{ASCENT, COMPLETE_BOUND, GRAPH, Phase};

/// A sparse graph on a [`Merged`] problem's nodes, with Held-Karp penalties.
pub struct Relaxation {
    /// The edges that a good cycle is likely to use. They hold at least one cycle.
    pub edges: Vec<Edge>,
    /// One for each node.
    pub penalties: Vec<f64>,
    /// No cycle of the whole problem is shorter than this.
    pub lower_bound: Option<f64>,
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
        let mut relaxation = Self { edges, penalties: vec![0.0; nodes], lower_bound: None };
        relaxation.ascend(problem, &ASCENT.opening, budget);
        (!budget.is_past(1.0)).then_some(relaxation)
    }

    /// Finds the lower bound if a small share of the budget allows. Where there is room for more,
    /// the edges that the sparse graph lacked are added to it and the ascent goes on.
    pub fn tighten(&mut self, merged: &Merged, problem: &Problem, budget: &Budget) {
        let (nodes, tuning) = (merged.whole.nodes(), &COMPLETE_BOUND);
        let work = tuning.work_per_pair * (nodes as f64).powi(2) / 2.0;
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

    fn ascend(&mut self, problem: &Problem, phase: &Phase, budget: &Budget) {
        let affordable =
            budget.work(phase.share) / (ASCENT.work_per_edge * self.edges.len() as f64);
        let steps = affordable.clamp(1.0, ASCENT.most_steps);
        // On a slow machine the clock cuts it short, and the steps still shrink in time.
        let start = budget.spent(0);
        let progress = |step: usize| match budget.spent(0) {
            spent if spent >= 1.0 => 1.0,
            spent => (step as f64 / steps).max((spent - start) / (2.0 * phase.share)),
        };
        ascend(problem, &self.edges, &mut self.penalties, phase.first_step, progress);
    }
}
