use magic_tsp_core::{City, Problem};

use super::budget::Budget;
use super::merged::Merged;
use crate::graph::{self, Edge};
use crate::{Monitor, Node, bound};

/// The work of one ascent step for each edge, and of the complete bound for each pair of nodes.
const WORK_PER_EDGE: f64 = 0.6;
const WORK_PER_PAIR: f64 = 0.15;
const MOST_STEPS: f64 = 400.0;
/// Below this size the bound takes a few milliseconds, which any allowance can spare.
const ALWAYS_BOUNDED: usize = 1000;

/// A sparse graph with Held-Karp penalties: the source of the candidates and of the lower bound.
pub struct Relaxation {
    pub edges: Vec<Edge>,
    pub penalties: Vec<f64>,
    pub lower_bound: Option<f64>,
}

impl Relaxation {
    /// `None` if the time ran out.
    pub fn new(
        problem: &Problem,
        cycle: &[City],
        extra: &[(Node, Node)],
        budget: &Budget<impl Monitor>,
    ) -> Option<Self> {
        // A triangulation cannot be interrupted, so it needs ample time.
        let triangulate = budget.work(1.0) > 150.0 * problem.nodes() as f64;
        let edges = graph::likely_edges(problem, cycle, extra, triangulate, budget)?;
        if !budget.has_time_for(&edges) {
            return None;
        }
        let mut relaxation =
            Self { edges, penalties: vec![0.0; problem.nodes()], lower_bound: None };
        relaxation.ascend(problem, 0.4, 0.06, budget);
        (!budget.cancelled()).then_some(relaxation)
    }

    /// Proves a bound if a small share of the budget allows. Where there is room for more, the
    /// edges that the sparse graph lacked are added to it and the ascent goes on.
    pub fn prove_bound(
        &mut self,
        merged: &Merged,
        problem: &Problem,
        budget: &Budget<impl Monitor>,
    ) {
        let nodes = merged.whole.nodes();
        let work = WORK_PER_PAIR * (nodes as f64).powi(2) / 2.0;
        let rounds = ((budget.work(0.04) / work) as usize).clamp(1, 3);
        if work > budget.work(0.2) && nodes > ALWAYS_BOUNDED {
            return;
        }
        for round in 1..=rounds {
            let give_up = || budget.is_past(if nodes > ALWAYS_BOUNDED { 0.6 } else { 1.0 });
            let Some(bound) =
                bound::held_karp(merged.whole, &merged.spread(&self.penalties), give_up)
            else {
                return;
            };
            self.lower_bound = Some(bound.value.max(self.lower_bound.unwrap_or(bound.value)));
            if round < rounds {
                let site = |node: Node| merged.sites.site_of(node as City) as Node;
                let found = bound.edges.into_iter().map(|(a, b)| (site(a), site(b)));
                let pairs = self.edges.iter().map(|edge| (edge.a, edge.b)).chain(found).collect();
                self.edges = graph::measure(pairs, |a, b| problem.distance(a, b));
                self.ascend(problem, 0.15, 0.02, budget);
            }
        }
    }

    fn ascend(
        &mut self,
        problem: &Problem,
        first_step: f64,
        share: f64,
        budget: &Budget<impl Monitor>,
    ) {
        let steps =
            (budget.work(share) / (WORK_PER_EDGE * self.edges.len() as f64)).clamp(1.0, MOST_STEPS);
        // On a slow machine the clock cuts it short, and the steps still shrink in time.
        let start = budget.spent(0);
        let progress = |step: usize| match budget.spent(0) {
            spent if spent >= 1.0 => 1.0,
            spent => (step as f64 / steps).max((spent - start) / (2.0 * share)),
        };
        bound::ascend(problem, &self.edges, &mut self.penalties, first_step, progress);
    }
}
