use crate::Node;

/// Edges to remove from a cycle, and edges to add in their place.
#[derive(Clone, Debug, Default)]
pub struct Exchange {
    /// The ends of the removed edges, in pairs.
    pub ends: Vec<Node>,
    /// For each end, the position in `ends` of the one that it is joined to instead.
    pub mates: Vec<usize>,
}

impl Exchange {
    /// Adds a closed chain: remove the edge between its first two nodes, add one to the third,
    /// remove the next, and so on back to the first.
    pub fn push_chain(&mut self, chain: &[Node]) {
        let offset = self.ends.len();
        self.ends.extend_from_slice(chain);
        self.mates.extend((0..chain.len()).map(|end| offset + mate_in_chain(end, chain.len())));
    }

    pub fn set_chain(&mut self, chain: &[Node]) {
        self.ends.clear();
        self.mates.clear();
        self.push_chain(chain);
    }

    /// Both exchanges at once.
    pub fn with(mut self, other: &Self) -> Self {
        let offset = self.ends.len();
        self.ends.extend_from_slice(&other.ends);
        self.mates.extend(other.mates.iter().map(|mate| offset + mate));
        self
    }

    /// Makes this the exchange that undoes it.
    pub fn invert(&mut self) {
        let added = self.mates.iter().enumerate().filter(|&(end, &mate)| end < mate);
        let old_places: Vec<usize> = added.flat_map(|(end, &mate)| [end, mate]).collect();
        let mut new_places = vec![0; old_places.len()];
        old_places.iter().enumerate().for_each(|(new, &old)| new_places[old] = new);
        self.ends = old_places.iter().map(|&old| self.ends[old]).collect();
        self.mates = old_places.iter().map(|&old| new_places[old ^ 1]).collect();
    }

    pub fn removed(&self) -> impl Iterator<Item = (Node, Node)> {
        self.ends.chunks(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn added(&self) -> impl Iterator<Item = (Node, Node)> {
        let once = self.mates.iter().enumerate().filter(|&(end, &mate)| end < mate);
        once.map(|(end, &mate)| (self.ends[end], self.ends[mate]))
    }
}

#[inline]
pub fn mate_in_chain(end: usize, ends: usize) -> usize {
    match end {
        0 => ends - 1,
        _ if end == ends - 1 => 0,
        _ => ((end - 1) ^ 1) + 1,
    }
}
