//! Ordering rules, with all that follows from them: if a is before b and b before c, a is before c.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use magic_tsp_core::City;

use super::Node;
use crate::Problem;
use crate::groups::Groups;

pub struct Order<'a> {
    /// Whether any stop must come before another.
    pub is_binding: bool,
    pub groups: &'a Groups,
    /// For each node, the nodes that must come after it, and those that must come before.
    later: Vec<FixedBitSet>,
    earlier: Vec<FixedBitSet>,
    /// For each node, its place in its group's order.
    pub rank: Vec<usize>,
}

impl<'a> Order<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let nodes = problem.instance().cities() + 1;
        let mut later = vec![FixedBitSet::new(); nodes];
        let mut earlier = later.clone();
        let mut rank = vec![0; nodes];
        for group in problem.groups.all() {
            for (place, &stop) in group.iter().enumerate().rev() {
                rank[stop] = place;
                let mut after = FixedBitSet::new();
                for &next in problem.stop(stop).before.iter().filter(|&&it| problem.is_visit(it)) {
                    after.grow_and_insert(next);
                    after.union_with(&later[next]);
                }
                for next in after.ones() {
                    earlier[next].grow_and_insert(stop);
                }
                later[stop] = after;
            }
        }
        let is_binding = later.iter().any(|after| !after.is_empty());
        Self { is_binding, groups: &problem.groups, later, earlier, rank }
    }

    #[inline]
    pub fn precedes(&self, first: Node, second: Node) -> bool {
        self.later[first].contains(second)
    }

    pub fn later_than(&self, node: Node) -> &FixedBitSet {
        &self.later[node]
    }

    /// An empty set, with room for every node.
    pub fn no_nodes(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.later.len())
    }

    /// Whether no group has stops in both `parts`.
    pub fn are_apart(&self, parts: (&[City], &[City])) -> bool {
        if !self.is_binding {
            return true;
        }
        let leader = |&stop: &City| self.groups.around(stop)[0];
        let mut leaders = self.no_nodes();
        leaders.extend(parts.0.iter().map(leader));
        !parts.1.iter().any(|stop| leaders.contains(leader(stop)))
    }

    /// The positions in `nodes` after which `stop` may be put.
    pub fn gaps_for(&self, stop: City, nodes: &[Node]) -> Range<usize> {
        let first = nodes.iter().rposition(|&node| self.earlier[stop].contains(node)).unwrap_or(0);
        let limit = nodes[first..].iter().position(|&node| self.later[stop].contains(node));
        first..limit.map_or(nodes.len() - 1, |offset| first + offset)
    }

    /// Whether no node of `nodes` comes after one that must follow it.
    pub fn is_kept_by(&self, nodes: &[Node]) -> bool {
        if !self.is_binding {
            return true;
        }
        let mut passed = self.no_nodes();
        nodes.iter().all(|&node| {
            passed.insert(node);
            self.later[node].is_disjoint(&passed)
        })
    }
}
