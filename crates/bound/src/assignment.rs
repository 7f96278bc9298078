//! The assignment relaxation: every node gets a successor, and subtours are allowed.
//!
//! Where distances differ by direction it is nearly tight, and its subtours are few.

use magic_tsp_core::City;

use crate::tuning::ASSIGNMENT;
use magic_tsp_relaxation::DisjointSets;
use magic_tsp_relaxation::{Node, graph::Cancelled};

const NONE: City = City::MAX;

/// Successors, and a potential for leaving and for entering each node. No edge costs less than its
/// two potentials, so no cycle costs less than all of them.
pub struct Assignment<C> {
    cost: C,
    next: Vec<City>,
    previous: Vec<City>,
    leaving: Vec<f64>,
    entering: Vec<f64>,
}

impl<C: Fn(City, City) -> f64> Assignment<C> {
    /// The cheapest assignment of at least 2 `nodes`, by the Hungarian method with shortest
    /// augmenting paths. If that takes too long, the last nodes are assigned greedily.
    pub fn new(nodes: usize, cost: C, cancelled: Cancelled) -> Self {
        let others = |node: City| (0..nodes).filter(move |&other| other != node);
        let mut entering = vec![f64::INFINITY; nodes];
        for from in 0..nodes {
            others(from).for_each(|to| entering[to] = entering[to].min(cost(from, to)));
        }
        let cheapest = |from: City| {
            others(from).map(|to| cost(from, to) - entering[to]).fold(f64::INFINITY, f64::min)
        };
        let leaving = (0..nodes).map(cheapest).collect();
        let mut assignment =
            Self { cost, next: vec![NONE; nodes], previous: vec![NONE; nodes], leaving, entering };

        let mut work = 0;
        for node in 0..nodes {
            if work > ASSIGNMENT.most_work || cancelled() {
                break;
            }
            work += nodes as u64 * assignment.augment(node);
        }
        (0..nodes).for_each(|node| assignment.settle_for_less(node));
        assignment
    }

    /// What an edge costs beyond its potentials.
    fn reduced_cost(&self, from: City, to: City) -> f64 {
        (self.cost)(from, to) - self.leaving[from] - self.entering[to]
    }

    /// The potentials, which sum to a lower bound.
    pub fn potentials(&self) -> impl Iterator<Item = f64> + Clone {
        self.leaving.iter().chain(&self.entering).copied()
    }

    /// Dijkstra's search from `start` to a node that has no predecessor. Counts the rows scanned.
    fn augment(&mut self, start: City) -> u64 {
        let nodes = self.next.len();
        let (mut open, mut settled) = (Vec::from_iter(0..nodes), Vec::new());
        let (mut distances, mut reached_from) = (vec![f64::INFINITY; nodes], vec![NONE; nodes]);
        let (mut from, mut distance) = (start, 0.0);
        while from != NONE {
            let mut nearest = (f64::INFINITY, true, 0);
            for (place, &to) in open.iter().enumerate() {
                let through = distance + self.reduced_cost(from, to);
                if to != from && through < distances[to] {
                    (distances[to], reached_from[to]) = (through, from);
                }
                // Among equals, one that ends the search.
                let rank = (distances[to], self.previous[to] != NONE, place);
                if rank < nearest {
                    nearest = rank;
                }
            }
            let to = open.swap_remove(nearest.2);
            settled.push(to);
            (from, distance) = (self.previous[to], nearest.0);
        }

        self.leaving[start] += distance;
        for &to in &settled[..settled.len() - 1] {
            self.leaving[self.previous[to]] += distance - distances[to];
            self.entering[to] -= distance - distances[to];
        }
        let mut to = settled[settled.len() - 1];
        while to != NONE {
            self.previous[to] = reached_from[to];
            to = std::mem::replace(&mut self.next[reached_from[to]], to);
        }
        settled.len() as u64
    }

    /// Gives `node` the cheapest successor that is left, if it has none; as a last resort, itself.
    fn settle_for_less(&mut self, node: City) {
        if self.next[node] == NONE {
            let left = (0..self.next.len()).filter(|&to| to != node && self.previous[to] == NONE);
            let to = left
                .min_by(|&a, &b| self.reduced_cost(node, a).total_cmp(&self.reduced_cost(node, b)))
                .unwrap_or(node);
            (self.next[node], self.previous[to]) = (to, node);
        }
    }

    /// One cycle, by Karp's patching: the smallest subtour joins another by the cheapest exchange of
    /// two successors, until one is left.
    pub fn patched(&self) -> Vec<City> {
        let (mut next, nodes) = (self.next.clone(), self.next.len());
        let mut subtours = DisjointSets::new(nodes);
        (0..nodes).for_each(|node| _ = subtours.join(node as Node, next[node] as Node));
        let cost = |from: City, to: City| if from == to { 0.0 } else { (self.cost)(from, to) };
        loop {
            let roots: Vec<Node> = (0..nodes as Node).map(|node| subtours.find(node)).collect();
            let mut sizes = vec![0; nodes];
            roots.iter().for_each(|&root| sizes[root as usize] += 1);
            let smallest = roots.iter().min_by_key(|&&root| sizes[root as usize]);
            let (inside, outside): (Vec<City>, Vec<City>) =
                (0..nodes).partition(|&node| Some(&roots[node]) == smallest);
            let pairs = inside.iter().flat_map(|&a| outside.iter().map(move |&b| (a, b)));
            let priced = pairs.map(|(a, b)| {
                (cost(a, next[b]) + cost(b, next[a]) - cost(a, next[a]) - cost(b, next[b]), a, b)
            });
            let Some((_, a, b)) = priced.min_by(|x, y| x.0.total_cmp(&y.0)) else { break };
            next.swap(a, b);
            subtours.join(a as Node, b as Node);
        }
        std::iter::successors(Some(0), |&node| Some(next[node])).take(nodes).collect()
    }
}
