use magic_tsp_core::{City, Problem, is_permutation};

use super::costs::Costs;
use super::lp::Ends;
use crate::exact::is_shorter;
use crate::{Node, graph};

/// The shortest cycle known.
pub struct Incumbent<'a> {
    problem: &'a Problem<'a>,
    /// Of the problem's own nodes.
    pub cycle: Vec<City>,
    /// A branch whose bound reaches this holds no shorter one.
    pub cutoff: i128,
}

impl<'a> Incumbent<'a> {
    pub fn new(problem: &'a Problem<'a>, cycle: Vec<City>, costs: &Costs) -> Self {
        Self { problem, cutoff: costs.cutoff(&cycle), cycle }
    }

    pub fn offer(&mut self, cycle: Vec<City>, costs: &Costs) {
        if is_shorter(self.problem, &cycle, &self.cycle) {
            *self = Self::new(self.problem, cycle, costs);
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
