use super::costs::{Cost, LOCKED};
use super::exchange::Exchange;
use super::region::Region;
use super::tour::Tour;
use crate::Node;

/// A node's two tour edges, in no particular order.
#[derive(Clone, Copy)]
pub struct Links {
    pub to: [Node; 2],
    /// What removing each saves; [`LOCKED`] if it must stay.
    pub saving: [Cost; 2],
}

impl Links {
    /// Each node's links in the tour `order`: first to the node before, then to the node after.
    pub fn along(order: &[Node], region: &Region) -> Vec<Self> {
        let mut links = vec![Self { to: [0; 2], saving: [0; 2] }; order.len()];
        for (&a, &b) in order.iter().zip(order.iter().cycle().skip(1)) {
            let saving = if region.is_locked(a, b) { LOCKED } else { region.cost(a, b) };
            for (node, side, other) in [(a, 1, b), (b, 0, a)] {
                let links = &mut links[node as usize];
                (links.to[side], links.saving[side]) = (other, saving);
            }
        }
        links
    }

    #[inline(always)]
    pub fn saving_to(&self, other: Node) -> Cost {
        self.saving[usize::from(self.to[1] == other)]
    }

    #[inline(always)]
    pub fn replace(&mut self, old: Node, new: Node, saving: Cost) {
        let side = usize::from(self.to[1] == old);
        (self.to[side], self.saving[side]) = (new, saving);
    }
}

/// A region's tour as the search needs it: each node's edges at a glance, and a way back.
pub struct LinkedTour<'a> {
    pub region: &'a Region<'a>,
    pub tour: Tour,
    pub links: Vec<Links>,
    /// The links as they were at the last commit.
    committed: Vec<[Node; 2]>,
    journal: Vec<(Node, Links)>,
}

/// A state to go back to. The default is the last commit.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    changes: usize,
    journal: usize,
}

impl<'a> LinkedTour<'a> {
    pub fn new(region: &'a Region<'a>, order: Vec<Node>) -> Self {
        let (links, tour) = (Links::along(&order, region), Tour::new(order));
        Self {
            region,
            committed: links.iter().map(|links| links.to).collect(),
            links,
            tour,
            journal: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn saving(&self, a: Node, b: Node) -> Cost {
        self.links[a as usize].saving_to(b)
    }

    /// Sets what removing a tour edge saves, behind the journal's back.
    #[inline(always)]
    pub fn set_saving(&mut self, a: Node, b: Node, saving: Cost) {
        for (node, other) in [(a, b), (b, a)] {
            self.links[node as usize].replace(other, other, saving);
        }
    }

    /// Whether the edge was in the tour at the last commit.
    pub fn is_committed(&self, a: Node, b: Node) -> bool {
        self.committed[a as usize].contains(&b)
    }

    /// Makes an exchange that is known to leave one cycle. Its new edges are locked until
    /// [`LinkedTour::unlock`], so that a long move cannot go round in circles.
    pub fn apply(&mut self, exchange: &Exchange) {
        let is_cycle = self.tour.apply(exchange);
        assert!(is_cycle, "an exchange that was checked split the tour");
        for (end, &node) in exchange.ends.iter().enumerate() {
            let links = &mut self.links[node as usize];
            self.journal.push((node, *links));
            links.replace(exchange.ends[end ^ 1], exchange.ends[exchange.mates[end]], LOCKED);
        }
    }

    /// Unlocks the edges added since `mark`, and tells `touched` of their ends.
    pub fn unlock(&mut self, mark: Mark, mut touched: impl FnMut(Node)) {
        for &(node, _) in &self.journal[mark.journal..] {
            let links = &mut self.links[node as usize];
            for (&other, saving) in links.to.iter().zip(&mut links.saving) {
                if *saving == LOCKED && !self.region.is_locked(node, other) {
                    *saving = self.region.cost(node, other);
                }
            }
            touched(node);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { changes: self.tour.changes(), journal: self.journal.len() }
    }

    pub fn undo_to(&mut self, mark: Mark) {
        self.tour.undo_to(mark.changes);
        for (node, links) in self.journal.drain(mark.journal..).rev() {
            self.links[node as usize] = links;
        }
    }

    pub fn commit(&mut self) {
        self.tour.commit();
        for (node, _) in self.journal.drain(..) {
            self.committed[node as usize] = self.links[node as usize].to;
        }
    }
}
