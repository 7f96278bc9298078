use magic_tsp_core::{Answer, City, Problem, is_permutation};
use magic_tsp_relaxation::{Node, graph};

use super::costs::Costs;
use super::lp::Ends;

/// The cycle that a proof has to beat.
pub struct Incumbent<'a> {
    problem: &'a Problem<'a>,
    best: Answer,
    /// A branch whose bound reaches this holds no shorter one.
    pub cutoff: i128,
}

impl<'a> Incumbent<'a> {
    pub fn new(problem: &'a Problem<'a>, cycle: Vec<City>, costs: &Costs) -> Self {
        Self { problem, cutoff: costs.cutoff(&cycle), best: Answer::of_cycle(problem, cycle) }
    }

    /// Of the problem's own nodes.
    pub fn cycle(&self) -> &[City] {
        self.best.tour()
    }

    pub fn offer(&mut self, cycle: Vec<City>, costs: &Costs) {
        if self.best.take_in(Answer::of_cycle(self.problem, cycle)) {
            self.cutoff = costs.cutoff(self.cycle());
        }
    }

    /// Offers the cycle that `edges` make, and says whether they do make one.
    pub fn offer_edges(&mut self, edges: &[Ends], costs: &Costs) -> bool {
        let nodes = costs.nodes();
        if edges.len() != nodes {
            return false;
        }
        let mut links: Vec<Vec<Node>> = vec![Vec::new(); nodes];
        for &[a, b] in edges {
            links[a as usize].push(b);
            links[b as usize].push(a);
        }
        if links.iter().any(|links| links.len() != 2) {
            return false;
        }
        let numbers = graph::follow(nodes, |node| [links[node][0], links[node][1]]);
        let cycle = Vec::from_iter(numbers.into_iter().map(|number| costs.order[number]));
        let is_cycle = is_permutation(&cycle, nodes) && self.problem.keeps_fixed_edges(&cycle);
        if is_cycle {
            self.offer(cycle, costs);
        }
        is_cycle
    }
}
