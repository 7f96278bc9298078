use magic_tsp_core::City;

use crate::Node;
use magic_tsp_relaxation::DisjointSets;

const FREE: Node = Node::MAX;

/// Paths that grow, an edge at a time, into a tour.
pub struct Fragments {
    links: Vec<[Node; 2]>,
    sets: DisjointSets,
    count: usize,
}

impl Fragments {
    pub fn new(cities: usize) -> Self {
        Self { links: vec![[FREE; 2]; cities], sets: DisjointSets::new(cities), count: cities }
    }

    /// The number of paths, single cities included.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The cities that can take another edge.
    pub fn ends(&self) -> Vec<City> {
        (0..self.links.len()).filter(|&city| self.is_end(city as Node)).collect()
    }

    /// Adds the edge if it joins the ends of two paths.
    pub fn join(&mut self, a: Node, b: Node) {
        if self.is_end(a) && self.is_end(b) && self.sets.join(a, b) {
            for (city, other) in [(a, b), (b, a)] {
                let links = &mut self.links[city as usize];
                links[usize::from(links[0] != FREE)] = other;
            }
            self.count -= 1;
        }
    }

    /// The cities of the path that ends at `end`, from there.
    pub fn path(&self, end: City) -> Vec<City> {
        let step = |&(previous, city): &(Node, Node)| {
            let [first, second] = self.links[city as usize];
            Some((city, if first == previous { second } else { first }))
                .filter(|next| next.1 != FREE)
        };
        std::iter::successors(Some((FREE, end as Node)), step)
            .map(|(_, city)| city as City)
            .collect()
    }

    fn is_end(&self, city: Node) -> bool {
        self.links[city as usize][1] == FREE
    }
}
