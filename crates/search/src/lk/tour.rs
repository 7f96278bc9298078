use magic_tsp_core::sort_few;

use super::exchange::{Exchange, mate_in_chain};
use crate::Node;

/// The most edges that [`Tour::allows_chain`] can judge.
pub const LONGEST_CHAIN: usize = 5;

/// A cycle as an array, whose changes can be taken back.
///
/// An exchange of any size is made in one pass: the longest of the pieces stays put, and the others
/// are copied in behind it.
#[derive(Clone)]
pub struct Tour {
    order: Vec<Node>,
    positions: Vec<u32>,
    /// Where each change began and how many nodes it overwrote, and those nodes.
    changes: Vec<(usize, usize)>,
    overwritten: Vec<Node>,
    /// Scratch: each removed edge's position, with its earlier end, sorted.
    cuts: Vec<(u32, usize)>,
    /// Scratch: which cut each removed edge is.
    ranks: Vec<usize>,
    /// Scratch: the pieces after the longest, in their new order, and whether each is reversed.
    pieces: Vec<(usize, bool)>,
}

impl Tour {
    pub fn new(order: Vec<Node>) -> Self {
        let mut positions = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&node, position)| positions[node as usize] = position);
        let (changes, overwritten, cuts, ranks, pieces) = Default::default();
        Self { order, positions, changes, overwritten, cuts, ranks, pieces }
    }

    pub fn order(&self) -> &[Node] {
        &self.order
    }

    pub fn position(&self, node: Node) -> u32 {
        self.positions[node as usize]
    }

    /// The nodes before and after `node`.
    pub fn neighbors(&self, node: Node) -> [Node; 2] {
        let position = self.position(node) as usize;
        [
            self.order[self.wrap(position + self.order.len() - 1)],
            self.order[self.wrap(position + 1)],
        ]
    }

    /// Whether a short chain of different tour edges leaves one cycle. The search's inner loop
    /// asks this, so it does without the sort and the heap of [`Tour::apply`].
    #[inline]
    pub fn allows_chain(&self, chain: &[Node]) -> bool {
        let edges = chain.len() / 2;
        let mut cuts = [(u32::MAX, 0); LONGEST_CHAIN];
        (0..edges).for_each(|edge| cuts[edge] = self.cut(chain, edge));
        let mut earlier_ends = [0; LONGEST_CHAIN + 1];
        for &(position, end) in &cuts[..edges] {
            earlier_ends[cuts.iter().filter(|other| other.0 < position).count()] = end;
        }
        earlier_ends[edges] = earlier_ends[0];
        // Each piece runs from the later end of one cut to the earlier end of the next.
        let mut far_end = [0; 2 * LONGEST_CHAIN];
        for pair in earlier_ends[..=edges].windows(2) {
            (far_end[pair[0] ^ 1], far_end[pair[1]]) = (pair[1], pair[0] ^ 1);
        }
        let mut end = 0;
        (1..edges).all(|_| {
            end = mate_in_chain(far_end[end], chain.len());
            end != 0
        })
    }

    /// Makes the exchange if that leaves one cycle, and says whether it did. The removed edges
    /// must be different edges of the tour.
    pub fn apply(&mut self, exchange: &Exchange) -> bool {
        let Some(kept) = self.arrange(exchange) else { return false };
        let nodes = self.order.len();
        let start = self.wrap(self.cuts[(kept + 1) % self.cuts.len()].0 as usize + 1);
        let count = nodes - self.piece_length(kept);
        let saved = self.overwritten.len();
        let before_wrap = count.min(nodes - start);
        self.overwritten.extend_from_slice(&self.order[start..start + before_wrap]);
        self.overwritten.extend_from_slice(&self.order[..count - before_wrap]);
        self.changes.push((start, count));

        for index in 0..self.pieces.len() {
            let (piece, is_reversed) = self.pieces[index];
            let from =
                saved + self.wrap(self.wrap(self.cuts[piece].0 as usize + 1) + nodes - start);
            let end = self.overwritten.len();
            self.overwritten.extend_from_within(from..from + self.piece_length(piece));
            if is_reversed {
                self.overwritten[end..].reverse();
            }
        }
        self.write_back(start, count);
        true
    }

    /// The number of changes that can be taken back.
    pub fn changes(&self) -> usize {
        self.changes.len()
    }

    /// Takes back all but the first `changes` changes.
    pub fn undo_to(&mut self, changes: usize) {
        while let Some((start, count)) =
            (self.changes.len() > changes).then(|| self.changes.pop()).flatten()
        {
            self.write_back(start, count);
        }
    }

    /// Makes the changes so far final.
    pub fn commit(&mut self) {
        self.changes.clear();
        self.overwritten.clear();
    }

    /// Lists the pieces in their new order, and names the longest; `None` unless they form one cycle.
    fn arrange(&mut self, exchange: &Exchange) -> Option<usize> {
        let edges = exchange.ends.len() / 2;
        self.cuts.clear();
        for edge in 0..edges {
            self.cuts.push(self.cut(&exchange.ends, edge));
        }
        sort_few(&mut self.cuts, |&cut| cut);
        self.ranks.resize(edges, 0);
        self.cuts.iter().enumerate().for_each(|(rank, &(_, end))| self.ranks[end / 2] = rank);

        let kept = (0..edges).max_by_key(|&piece| self.piece_length(piece))?;
        let mut exit = self.cuts[(kept + 1) % edges].1;
        self.pieces.clear();
        loop {
            let entry = exchange.mates[exit];
            let cut = self.ranks[entry / 2];
            let is_reversed = self.cuts[cut].1 == entry;
            let piece = if is_reversed { (cut + edges - 1) % edges } else { cut };
            if piece == kept {
                return (self.pieces.len() == edges - 1).then_some(kept);
            }
            self.pieces.push((piece, is_reversed));
            exit =
                if is_reversed { self.cuts[piece].1 ^ 1 } else { self.cuts[(piece + 1) % edges].1 };
        }
    }

    /// The position of a removed edge, and which of `ends` comes first along the tour.
    #[inline]
    fn cut(&self, ends: &[Node], edge: usize) -> (u32, usize) {
        let (a, b) = (self.position(ends[2 * edge]), self.position(ends[2 * edge + 1]));
        let is_forward = (a < b) == (a.abs_diff(b) == 1);
        std::hint::select_unpredictable(is_forward, (a, 2 * edge), (b, 2 * edge + 1))
    }

    /// The number of nodes from a cut to the next.
    fn piece_length(&self, piece: usize) -> usize {
        let end = self
            .cuts
            .get(piece + 1)
            .map_or(self.cuts[0].0 as usize + self.order.len(), |cut| cut.0 as usize);
        end - self.cuts[piece].0 as usize
    }

    /// Moves the last `count` saved nodes into the tour, from `start` on.
    fn write_back(&mut self, start: usize, count: usize) {
        let rest = self.overwritten.len() - count;
        let (first, second) =
            self.overwritten[rest..].split_at(count.min(self.order.len() - start));
        for (start, nodes) in [(start, first), (0, second)] {
            self.order[start..start + nodes.len()].copy_from_slice(nodes);
            for (offset, &node) in nodes.iter().enumerate() {
                self.positions[node as usize] = (start + offset) as u32;
            }
        }
        self.overwritten.truncate(rest);
    }

    fn wrap(&self, position: usize) -> usize {
        position.checked_sub(self.order.len()).unwrap_or(position)
    }
}
