use magic_tsp_core::{City, Problem};

use crate::Node;

/// What the decoder needs to know of a problem, or of a region of one.
pub trait Ground {
    fn nodes(&self) -> usize;
    /// Only differences between cycles matter, so penalties may be included.
    fn length(&self, a: Node, b: Node) -> f64;
    fn is_fixed(&self, a: Node, b: Node) -> bool;
    fn fixed_edges(&self) -> impl Iterator<Item = [Node; 2]>;
}

impl Ground for Problem<'_> {
    fn nodes(&self) -> usize {
        self.nodes()
    }

    fn length(&self, a: Node, b: Node) -> f64 {
        self.distance(a as City, b as City)
    }

    fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.is_fixed(a as City, b as City)
    }

    fn fixed_edges(&self) -> impl Iterator<Item = [Node; 2]> {
        let at = |a: City| {
            self.fixed_partners(a)
                .iter()
                .filter(move |&&b| a < b)
                .map(move |&b| [a as Node, b as Node])
        };
        (0..self.nodes()).flat_map(at)
    }
}
