use std::collections::HashMap;

use magic_tsp_core::{City, Random, sort_by_value, sort_few};
use rand::RngExt;

use super::candidates::Candidates;
use super::costs::{Cost, Costs};
use super::tour::Tour;
use crate::Node;
use crate::construct::scored::Ground;

/// A part of the problem, as a small problem of its own.
///
/// Each stretch of the tour that lies outside shrinks to one locked edge. Moves inside therefore
/// cost the same at a million cities as at a thousand, and everything they touch stays in cache.
/// Nodes are numbered in tour order, so the region's first tour is 0, 1, 2 and so on.
pub struct Region<'a> {
    costs: &'a Costs<'a>,
    /// Each node's number in the whole problem.
    pub members: Vec<Node>,
    numbers: HashMap<Node, Node>,
    /// Whether the edge after each node is locked.
    locked: Vec<bool>,
    starts: Vec<u32>,
    candidates: Vec<Candidate>,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub to: Node,
    pub cost: Cost,
}

/// Up to about `size` nodes around `centre`, nearest first, by steps along candidate and tour edges.
pub fn grow(centre: Node, size: usize, tour: &Tour, candidates: &Candidates) -> Vec<Node> {
    let mut is_member = vec![false; tour.order().len()];
    let mut members = vec![centre];
    is_member[centre as usize] = true;
    let mut next = 0;
    while let Some(&node) = members.get(next).filter(|_| members.len() < size) {
        let adjacent = tour
            .neighbors(node)
            .into_iter()
            .chain(candidates.of(node).iter().map(|target| target.to));
        members.extend(
            adjacent.filter(|&other| !std::mem::replace(&mut is_member[other as usize], true)),
        );
        next += 1;
    }
    members
}

impl<'a> Region<'a> {
    /// A node's candidates here are its likeliest, a random `spare_share` of the rest, and its
    /// present edges, without which a kick could not always be undone.
    pub fn new(
        mut members: Vec<Node>,
        tour: &Tour,
        candidates: &Candidates,
        costs: &'a Costs<'a>,
        spare_share: f64,
        random: &mut Random,
    ) -> Self {
        sort_by_value(&mut members, |&node| tour.position(node) as f64);
        let numbers: HashMap<Node, Node> = members.iter().copied().zip(0..).collect();
        let is_locked = |(&node, &next): (&Node, &Node)| {
            tour.neighbors(node)[1] != next || costs.problem.is_fixed(node as City, next as City)
        };
        let locked = members.iter().zip(members.iter().cycle().skip(1)).map(is_locked).collect();

        let (mut starts, mut lists) = (vec![0], Vec::new());
        for &node in &members {
            let inside = |other: Node| {
                Some(Candidate { to: *numbers.get(&other)?, cost: costs.between(node, other) })
            };
            let (start, (sure, spare), adjacent) =
                (lists.len(), candidates.split(node), tour.neighbors(node));
            let drawn = sure
                .iter()
                .chain(spare.iter().filter(|_| random.random_bool(spare_share)))
                .map(|target| target.to);
            lists.extend(
                drawn.filter(|other| !adjacent.contains(other)).chain(adjacent).filter_map(inside),
            );
            sort_few(&mut lists[start..], |candidate| candidate.cost);
            starts.push(lists.len() as u32);
        }
        Self { costs, members, numbers, locked, starts, candidates: lists }
    }

    /// The number here of a node of the whole problem, if it is a member.
    pub fn number_of(&self, member: Node) -> Option<Node> {
        self.numbers.get(&member).copied()
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Cheapest first.
    #[inline(always)]
    pub fn candidates(&self, node: Node) -> &[Candidate] {
        &self.candidates
            [self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    #[inline(always)]
    pub fn cost(&self, a: Node, b: Node) -> Cost {
        self.costs.between(self.members[a as usize], self.members[b as usize])
    }

    /// Whether every tour of the region has this edge.
    pub fn is_locked(&self, a: Node, b: Node) -> bool {
        let leads = |from: Node, to: Node| {
            self.locked[from as usize]
                && (from + 1 == to || (to == 0 && from + 1 == self.len() as Node))
        };
        leads(a, b) || leads(b, a)
    }
}

impl Ground for Region<'_> {
    fn nodes(&self) -> usize {
        self.len()
    }

    fn length(&self, a: Node, b: Node) -> f64 {
        self.cost(a, b) as f64
    }

    fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.is_locked(a, b)
    }

    fn fixed_edges(&self) -> impl Iterator<Item = [Node; 2]> {
        let nodes = self.len() as Node;
        (0..nodes)
            .filter(|&node| self.locked[node as usize])
            .map(move |node| [node, (node + 1) % nodes])
    }
}
