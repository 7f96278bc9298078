//! One route in the search, with what each rule keeps about it.

use crate::model::loads::Holds;
use crate::model::shift::Stretches;
use crate::model::windows::Slack;
use crate::model::{Model, Node};

#[derive(Clone, Default)]
pub struct Route {
    /// From the start to the end.
    pub nodes: Vec<Node>,
    /// The length from each node to the next.
    pub legs: Vec<f64>,
    pub length: f64,
    pub slack: Slack,
    pub stretches: Stretches,
    pub holds: Holds,
}

impl Route {
    pub fn through(model: &Model, stops: &[Node]) -> Self {
        let nodes = [&[model.start], stops, &[model.end]].concat();
        let mut route = Self { nodes, ..Self::default() };
        route.rebuild(model);
        route
    }

    pub fn stops(&self) -> &[Node] {
        &self.nodes[1..self.nodes.len() - 1]
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.nodes.len() == 2
    }

    /// All but the ordering rules, which no move breaks. Even taking a stop out can break the others,
    /// where the way by that stop was the quicker one.
    pub fn keeps_rules(&self, model: &Model) -> bool {
        self.is_empty()
            || (self.length.is_finite()
                && self.slack.is_kept()
                && self.stretches.duration() <= model.shift.longest
                && self.holds.peak() <= model.loads.capacity)
    }

    pub fn set_nodes(&mut self, model: &Model, nodes: &[Node]) {
        self.nodes.clear();
        self.nodes.extend(nodes);
        self.rebuild(model);
    }

    /// Brings everything else in step with the nodes.
    pub fn rebuild(&mut self, model: &Model) {
        self.legs.clear();
        self.legs.extend(self.nodes.windows(2).map(|leg| model.lengths.get(leg[0], leg[1])));
        self.length = self.legs.iter().sum();
        self.slack.rebuild(model, &self.nodes);
        self.stretches.rebuild(model, &self.nodes);
        self.holds.rebuild(model, &self.nodes);
    }

    /// Puts `stop` after the node at position `gap`.
    pub fn insert(&mut self, model: &Model, gap: usize, stop: Node) {
        let star = model.lengths.star(stop);
        let there = star.from(self.nodes[gap]);
        let onward = star.to(self.nodes[gap + 1]);
        self.length += there + onward - self.legs[gap];
        self.legs[gap] = there;
        self.legs.insert(gap + 1, onward);
        if self.length.is_nan() {
            // The stop has bridged a missing edge.
            self.length = self.legs.iter().sum();
        }
        self.nodes.insert(gap + 1, stop);
        self.slack.insert(model, &self.nodes, gap + 1);
        self.stretches.rebuild(model, &self.nodes);
        self.holds.insert(model, &self.nodes, gap + 1);
    }
}
