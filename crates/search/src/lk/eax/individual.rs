use super::child::Child;
use crate::Node;
use crate::lk::costs::Cost;
use crate::lk::links::Links;
use crate::lk::region::Region;

/// One tour of the population.
pub struct Individual {
    pub links: Vec<Links>,
    pub order: Vec<Node>,
    pub positions: Vec<u32>,
    pub cost: Cost,
}

impl Individual {
    pub fn new(region: &Region, order: Vec<Node>) -> Self {
        let links = Links::along(&order, region);
        let cost = (0..).zip(&links).map(|(node, links)| region.cost(node, links.to[1])).sum();
        let mut individual = Self { links, positions: vec![0; order.len()], order, cost };
        individual.renumber();
        individual
    }

    pub fn become_child(&mut self, child: &Child, region: &Region) {
        for rewiring in &child.rewirings {
            self.links[rewiring.node as usize].replace(
                rewiring.old,
                rewiring.new,
                region.cost(rewiring.node, rewiring.new),
            );
        }
        self.cost -= child.gain;
        self.renumber();
    }

    /// Reads the order off the links.
    fn renumber(&mut self) {
        let (mut previous, mut node) = (self.links[0].to[0], 0);
        for (position, slot) in (0..).zip(&mut self.order) {
            (*slot, self.positions[node as usize]) = (node, position);
            let [first, second] = self.links[node as usize].to;
            (previous, node) = (node, first ^ second ^ previous);
        }
    }
}
