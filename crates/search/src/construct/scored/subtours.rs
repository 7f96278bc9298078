use magic_tsp_core::sort_few;
use magic_tsp_relaxation::DisjointSets;

use crate::Node;

/// The subtours of a 2-matching, laid end to end.
pub struct Subtours {
    order: Vec<Node>,
    /// Where each begins in that order, and where the last one ends.
    starts: Vec<u32>,
    /// Each node's subtour and position.
    places: Vec<(u32, u32)>,
}

impl Subtours {
    pub fn new(links: &[[Node; 2]]) -> Self {
        const UNSEEN: (u32, u32) = (u32::MAX, 0);
        let mut found =
            Self { order: Vec::new(), starts: vec![0], places: vec![UNSEEN; links.len()] };
        for first in 0..links.len() {
            let (mut previous, mut node) = (links[first][0], first as Node);
            while found.places[node as usize] == UNSEEN {
                found.places[node as usize] = (found.count() as u32, found.order.len() as u32);
                found.order.push(node);
                (previous, node) =
                    (node, links[node as usize][0] ^ links[node as usize][1] ^ previous);
            }
            if found.order.len() as u32 > found.starts[found.count()] {
                found.starts.push(found.order.len() as u32);
            }
        }
        found
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The subtour that `node` is in.
    pub fn of(&self, node: Node) -> usize {
        self.places[node as usize].0 as usize
    }

    pub fn members(&self, subtour: usize) -> &[Node] {
        &self.order[self.starts[subtour] as usize..self.starts[subtour + 1] as usize]
    }

    /// How many fewer subtours there would be with the `added` edges in place of the `removed`.
    pub fn saved_by(&self, removed: &[[Node; 2]], added: &[[Node; 2]]) -> isize {
        let earlier_end = |ends: &[Node; 2]| {
            let [a, b] = ends.map(|end| self.places[end as usize]);
            if a.1.abs_diff(b.1) == 1 { a.min(b) } else { a.max(b) }
        };
        let mut cuts: Vec<(u32, u32)> = removed.iter().map(earlier_end).collect();
        sort_few(&mut cuts, |&cut| cut);
        // A piece is named after the cut that ends it; a subtour's last runs round to its first.
        let piece = |node: Node| {
            let place = self.places[node as usize];
            let next = cuts.partition_point(|&cut| cut < place);
            let is_ahead = cuts.get(next).is_some_and(|cut| cut.0 == place.0);
            (if is_ahead { next } else { cuts.partition_point(|cut| cut.0 < place.0) }) as Node
        };
        let mut pieces = DisjointSets::new(cuts.len());
        let joins = added.iter().filter(|&&[a, b]| pieces.join(piece(a), piece(b))).count();
        cuts.chunk_by(|a, b| a.0 == b.0).count() as isize - (cuts.len() - joins) as isize
    }
}
