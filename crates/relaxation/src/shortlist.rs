//! What the opening ascent says about each edge.
//!
//! The 1-trees of an ascent circle around the optimum of the subtour linear programme, so the share
//! of them that hold an edge approximates its value there. α plays the part of its reduced cost.

use magic_tsp_core::{City, Problem, ScoredEdge, sort_by_value};

use crate::Node;
use crate::alpha::{alphas, betas};
use crate::graph::Edge;
use crate::one_tree::{OneTree, Status};
use crate::tuning::{ASCENT, FORMULA, SHORTLIST};

/// The few edges at each node that a short cycle might use. They connect all the nodes.
pub struct Shortlist {
    /// In order of their ends.
    pub edges: Vec<ShortlistedEdge>,
    /// Each node's unit of length: about that of the edges around it, and above 0.
    pub scales: Vec<f64>,
    /// The node of an open route's gap.
    pub gap: Option<Node>,
}

/// An edge of a [`Shortlist`].
#[derive(Clone, Copy, Debug)]
pub struct ShortlistedEdge {
    /// The lower and the higher end.
    pub ends: [Node; 2],
    /// The distance between them.
    pub length: f64,
    /// That with both ends' penalties.
    pub penalised_length: f64,
    /// Its α; or, for an edge of the last 1-tree, minus how much dearer that gets without it.
    pub reduced_cost: f64,
    /// The share of the ascent's later 1-trees that hold it.
    pub frequency: f32,
    /// The share of the earlier ones, which roam more widely.
    pub early_frequency: f32,
    /// Whether every cycle must use it.
    pub is_fixed: bool,
}

/// How many of an ascent's early and late 1-trees hold each edge.
pub(crate) struct Frequencies {
    counts: Vec<[u16; 2]>,
    trees: [u16; 2],
}

impl Frequencies {
    pub fn new(edges: usize) -> Self {
        Self { counts: vec![[0; 2]; edges], trees: [0; 2] }
    }

    pub fn count(&mut self, tree: &OneTree, progress: f64) {
        if tree.is_cycle() {
            // It is the optimum, and the trees before it no longer matter.
            *self = Self::new(self.counts.len());
        }
        let period = usize::from(progress >= ASCENT.settled);
        self.trees[period] += 1;
        tree.edges.iter().for_each(|&edge| self.counts[edge][period] += 1);
    }

    /// A period without trees takes the other's shares.
    fn of(&self, edge: usize) -> [f32; 2] {
        [0, 1].map(|period| {
            let period = if self.trees[period] == 0 { 1 - period } else { period };
            f32::from(self.counts[edge][period]) / f32::from(self.trees[period].max(1))
        })
    }
}

impl Shortlist {
    pub(crate) fn new(
        problem: &Problem,
        edges: &[Edge],
        penalties: &[f64],
        frequencies: &Frequencies,
    ) -> Self {
        let statuses = Status::of_all(problem, edges);
        let tree = OneTree::new(edges, &statuses, penalties).expect("the graph holds a cycle");
        let mut reduced_costs = alphas(&tree, edges, &statuses, penalties);
        let mut shortlist = Self {
            edges: Vec::new(),
            scales: scales(problem, edges),
            gap: problem.gap().map(|gap| gap as Node),
        };

        let mut is_kept = shortlist.most_promising(edges, &reduced_costs);
        (0..edges.len()).for_each(|edge| is_kept[edge] |= frequencies.of(edge)[1] > 0.0);
        tree.edges.iter().for_each(|&edge| is_kept[edge] = true);
        let kept: Vec<usize> = (0..edges.len()).filter(|&edge| is_kept[edge]).collect();
        for (&edge, beta) in tree.edges.iter().zip(betas(&tree, edges, &kept, &statuses, penalties))
        {
            reduced_costs[edge] = -beta;
        }

        let describe = |index: usize| {
            let (Edge { a, b, length }, [early_frequency, frequency]) =
                (edges[index], frequencies.of(index));
            ShortlistedEdge {
                ends: [a, b],
                length,
                penalised_length: length + penalties[a as usize] + penalties[b as usize],
                reduced_cost: reduced_costs[index],
                frequency,
                early_frequency,
                is_fixed: statuses[index] == Status::Required,
            }
        };
        shortlist.edges = kept.into_iter().map(describe).collect();
        shortlist
    }

    /// The unit of length at an edge. One between clusters is judged partly by its own length.
    pub fn scale(&self, [a, b]: [Node; 2], length: f64) -> f64 {
        let around = self.scales[a as usize].sqrt() * self.scales[b as usize].sqrt();
        around.max(SHORTLIST.own_scale * length.abs())
    }

    /// That unit against the first node's, for comparing edges in single precision.
    pub fn relative_scale(&self, ends: [Node; 2], length: f64) -> f32 {
        ((self.scale(ends, length) / self.scales[0]) as f32).clamp(1e-9, 1e9)
    }

    /// An edge's reduced cost in its own unit, from -1 up.
    pub fn relative_cost(&self, edge: &ShortlistedEdge) -> f32 {
        ((edge.reduced_cost / self.scale(edge.ends, edge.length)) as f32).max(-1.0)
    }

    /// Each edge's logit of being in the shortest cycle, by a formula that has learned nothing.
    pub fn logits(&self) -> Vec<f32> {
        let logit = |edge: &ShortlistedEdge| {
            let cost = self.relative_cost(edge);
            FORMULA.frequency * (edge.frequency - 0.5)
                + FORMULA.early_frequency * (edge.early_frequency - 0.5)
                - FORMULA.alpha * cost.max(0.0)
                - FORMULA.beta * cost.min(0.0)
        };
        self.edges.iter().map(logit).collect()
    }

    /// The edges with the probabilities that their `logits` stand for, best first.
    pub fn ranked(&self, logits: &[f32]) -> Vec<ScoredEdge> {
        let score = |(edge, logit): (&ShortlistedEdge, &f32)| {
            ScoredEdge::new(
                edge.ends[0] as City,
                edge.ends[1] as City,
                (1.0 + (-logit).exp()).recip(),
            )
        };
        let mut ranked: Vec<_> = self.edges.iter().zip(logits).map(score).collect();
        sort_by_value(&mut ranked, |edge| -f64::from(edge.probability));
        ranked
    }

    /// Whether each edge is among the best few at one of its ends, or not far behind.
    fn most_promising(&self, edges: &[Edge], alphas: &[f64]) -> Vec<bool> {
        let relative = |(index, edge): (u32, &Edge)| {
            let alpha = alphas[index as usize] / self.scale([edge.a, edge.b], edge.length);
            (alpha as f32, index)
        };
        let mut ranked: Vec<(f32, u32)> =
            (0..).zip(edges).map(relative).filter(|edge| edge.0 < SHORTLIST.farthest).collect();
        ranked.sort_unstable_by_key(|&(alpha, index)| {
            u64::from(alpha.to_bits()) << 32 | u64::from(index)
        });
        let (mut ranks, mut is_kept) = (vec![0; self.scales.len()], vec![false; edges.len()]);
        for (alpha, index) in ranked {
            let Edge { a, b, .. } = edges[index as usize];
            let [first, second] = [a, b].map(|end| ranks[end as usize]);
            let (rank, most) = match Some(b) == self.gap {
                true => (second, SHORTLIST.most_at_gap),
                false => (first.min(second), SHORTLIST.most),
            };
            is_kept[index as usize] =
                rank < SHORTLIST.least || (rank < most && alpha < SHORTLIST.near);
            [a, b].into_iter().for_each(|end| ranks[end as usize] += 1);
        }
        is_kept
    }
}

/// The mean length of each node's few shortest edges, smoothed over those edges.
fn scales(problem: &Problem, edges: &[Edge]) -> Vec<f64> {
    const FEW: usize = 4;
    let mut shortest = vec![[(f64::INFINITY, 0); FEW]; problem.nodes()];
    for edge in edges.iter().filter(|edge| edge.length != 0.0) {
        for (node, other) in [(edge.a, edge.b), (edge.b, edge.a)] {
            let mut entry = (edge.length.abs(), other);
            for slot in &mut shortest[node as usize] {
                if entry.0 < slot.0 {
                    std::mem::swap(slot, &mut entry);
                }
            }
        }
    }
    let mean = |node: usize, value: &dyn Fn(f64, Node) -> f64| {
        let found = shortest[node].iter().filter(|edge| edge.0 < f64::INFINITY);
        found.clone().map(|&(length, other)| value(length, other)).sum::<f64>()
            / found.count() as f64
    };
    let own: Vec<f64> = (0..shortest.len()).map(|node| mean(node, &|length, _| length)).collect();
    // The gap has no edges of any length, and nor has a city that all others share a place with.
    let known = || own.iter().filter(|scale| scale.is_finite());
    let usual = (known().sum::<f64>() / known().count() as f64).max(f64::MIN_POSITIVE);
    let smoothed =
        |node: usize| own[node].sqrt() * mean(node, &|_, other| own[other as usize]).sqrt();
    (0..own.len()).map(smoothed).map(|scale| if scale > 0.0 { scale } else { usual }).collect()
}
