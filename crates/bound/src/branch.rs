//! Branch and bound on 1-trees, after Volgenant and Jonker.

use magic_tsp_core::{City, Problem};

use crate::Node;
use crate::alpha::alphas;
use crate::disjoint_sets::DisjointSets;
use crate::graph::{self, Edge};
use crate::one_tree::{OneTree, Status};
use crate::tuning::BRANCHING;

/// With real-valued distances, a cycle counts as shorter only by more than this share.
const TOLERANCE: f64 = 1e-10;
/// The share of a length that rounding may add for each node, with penalties far above that length.
const ROUNDING: f64 = 1e-14;

/// A search through all cycles, which can be paused.
pub struct BranchAndBound<'a> {
    problem: &'a Problem<'a>,
    is_integral: bool,
    /// The shortest cycle known.
    pub cycle: Vec<City>,
    length: f64,
    /// The sets of cycles that may still hold a shorter one.
    open: Vec<Branch>,
    /// The edges looked at so far.
    work: u64,
}

/// The cycles within `edges` that use the required ones.
#[derive(Clone)]
struct Branch {
    edges: Vec<Edge>,
    statuses: Vec<Status>,
    penalties: Vec<f64>,
}

impl<'a> BranchAndBound<'a> {
    /// Starts from every edge of `problem`, which must have at least 3 nodes.
    pub fn new(problem: &'a Problem<'a>, cycle: Vec<City>, penalties: Vec<f64>) -> Self {
        let pairs =
            (0..problem.nodes() as Node).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        let edges = graph::measure(pairs, |a, b| problem.distance(a, b));
        let root = Branch { statuses: Status::of_all(problem, &edges), edges, penalties };
        let is_integral = problem.instance().is_integral();
        Self {
            problem,
            is_integral,
            length: problem.length(&cycle),
            cycle,
            open: vec![root],
            work: 0,
        }
    }

    /// Takes `cycle` as the one to beat, if it is the shorter.
    pub fn offer(&mut self, cycle: Vec<City>) {
        let length = self.problem.length(&cycle);
        if length < self.length {
            (self.cycle, self.length) = (cycle, length);
        }
    }

    /// Searches until `should_pause`, told the work so far. Says whether `cycle` is proved optimal.
    pub fn run(&mut self, should_pause: impl Fn(u64) -> bool) -> bool {
        while !should_pause(self.work)
            && let Some(mut branch) = self.open.pop()
        {
            if let Some(tree) = branch.propagate().and_then(|()| self.bound(&mut branch)) {
                self.split(branch, &tree);
            }
        }
        // With whole distances a proof must be exact, which rounding at this size would not be.
        self.open.is_empty() && !(self.is_integral && self.slack() >= 0.5)
    }

    /// What rounding may have added to a bound.
    fn slack(&self) -> f64 {
        let share =
            if self.is_integral { ROUNDING * self.problem.nodes() as f64 } else { TOLERANCE };
        share * self.length.abs()
    }

    /// A branch whose bound is above this holds no shorter cycle.
    fn cutoff(&self) -> f64 {
        let slack = self.slack();
        if self.is_integral && slack < 0.5 {
            self.length - 1.0 + slack.max(1e-6)
        } else {
            self.length - slack - f64::MIN_POSITIVE
        }
    }

    /// Raises the branch's bound, and gives its best 1-tree; `None` if that settles the branch.
    fn bound(&mut self, branch: &mut Branch) -> Option<OneTree> {
        let mut penalties = branch.penalties.clone();
        let mut directions = vec![0.0; penalties.len()];
        let mut best: Option<OneTree> = None;
        let mut boldness = BRANCHING.boldness;
        let mut patience = BRANCHING.patience;
        for _ in 0..BRANCHING.most_steps {
            self.work += branch.edges.len() as u64;
            let tree = OneTree::new(&branch.edges, &branch.statuses, &penalties)?;
            if tree.is_cycle() {
                self.offer(branch.cycle_of(&tree));
                return None;
            }
            if tree.bound > self.cutoff() {
                return None;
            }
            let squares: i32 = tree.degrees.iter().map(|degree| (degree - 2).pow(2)).sum();
            let step = boldness * (self.length - tree.bound) / f64::from(squares);
            for (direction, degree) in directions.iter_mut().zip(&tree.degrees) {
                *direction = BRANCHING.momentum * *direction
                    + (1.0 - BRANCHING.momentum) * f64::from(degree - 2);
            }
            if best.as_ref().is_none_or(|best| tree.bound > best.bound) {
                branch.penalties.clone_from(&penalties);
                best = Some(tree);
            } else {
                boldness *= BRANCHING.caution;
                patience -= 1;
            }
            if patience == 0 {
                break;
            }
            penalties
                .iter_mut()
                .zip(&directions)
                .for_each(|(penalty, direction)| *penalty += step * direction);
        }
        best
    }

    /// Divides the branch at a node where its 1-tree forks.
    fn split(&mut self, mut branch: Branch, tree: &OneTree) {
        let alphas = alphas(tree, &branch.edges, &branch.statuses, &branch.penalties);
        for (status, alpha) in branch.statuses.iter_mut().zip(alphas) {
            if *status == Status::Free && tree.bound + alpha > self.cutoff() {
                *status = Status::Forbidden;
            }
        }
        let forks =
            |edge: &Edge| tree.degrees[edge.a as usize].max(tree.degrees[edge.b as usize]) > 2;
        let choice = (tree.edges.iter().copied())
            .filter(|&index| branch.statuses[index] == Status::Free && forks(&branch.edges[index]))
            .max_by(|&a, &b| branch.edges[a].length.total_cmp(&branch.edges[b].length))
            .expect("at most two of a fork's edges are required");
        for status in [Status::Required, Status::Forbidden] {
            branch.statuses[choice] = status;
            self.open.push(branch.clone());
        }
    }
}

impl Branch {
    /// Draws the consequences of every node having two edges; `None` if no cycle is left.
    fn propagate(&mut self) -> Option<()> {
        let nodes = self.penalties.len();
        loop {
            let allowed = self.edges.iter().copied().zip(self.statuses.iter().copied());
            (self.edges, self.statuses) =
                allowed.filter(|&(_, status)| status != Status::Forbidden).unzip();

            let (mut available, mut required) = (vec![0; nodes], vec![0; nodes]);
            let (mut chains, mut joins, mut has_loop) = (DisjointSets::new(nodes), 0, false);
            for (edge, &status) in self.edges.iter().zip(&self.statuses) {
                for end in [edge.a as usize, edge.b as usize] {
                    available[end] += 1;
                    required[end] += usize::from(status == Status::Required);
                }
                if status == Status::Required {
                    let is_join = chains.join(edge.a, edge.b);
                    joins += usize::from(is_join);
                    has_loop |= !is_join;
                }
            }
            let is_one_chain = joins == nodes - 1;
            if (has_loop && !is_one_chain)
                || (0..nodes).any(|node| available[node] < 2 || required[node] > 2)
            {
                return None;
            }

            let mut is_settled = true;
            for (edge, status) in self
                .edges
                .iter()
                .zip(&mut self.statuses)
                .filter(|(_, status)| **status == Status::Free)
            {
                let ends = [edge.a as usize, edge.b as usize];
                let closes_early = !is_one_chain && chains.find(edge.a) == chains.find(edge.b);
                if closes_early || ends.iter().any(|&end| required[end] == 2) {
                    *status = Status::Forbidden;
                } else if ends.iter().any(|&end| available[end] == 2) {
                    *status = Status::Required;
                }
                is_settled &= *status == Status::Free;
            }
            if is_settled {
                return Some(());
            }
        }
    }

    fn cycle_of(&self, tree: &OneTree) -> Vec<City> {
        let mut links = vec![Vec::new(); self.penalties.len()];
        for Edge { a, b, .. } in tree.edges.iter().map(|&index| self.edges[index]) {
            links[a as usize].push(b);
            links[b as usize].push(a);
        }
        graph::follow(links.len(), |node| [links[node][0], links[node][1]])
    }
}
