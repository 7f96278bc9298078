use super::child::{Child, Rewiring};
use super::individual::Individual;
use crate::Node;
use crate::lk::costs::{Cost, LOCKED};
use crate::lk::exchange::mate_in_chain;
use crate::lk::links::Links;
use crate::lk::region::Region;

/// Builds children on their parent's own links, and puts those back afterwards.
pub struct Crossover<'a> {
    region: &'a Region<'a>,
    rewirings: Vec<Rewiring>,
    originals: Vec<Links>,
    /// The positions of the edges that the AB-cycle removes, sorted. Piece `i` follows cut `i`.
    cuts: Vec<u32>,
    /// The subtour that each piece is in, and the number of nodes in each subtour.
    subtours: Vec<usize>,
    sizes: Vec<usize>,
    /// The nodes of the subtour being spliced in; they bear the current stamp.
    members: Vec<Node>,
    stamps: Vec<u32>,
    stamp: u32,
    pub work: u64,
}

impl<'a> Crossover<'a> {
    pub fn new(region: &'a Region<'a>) -> Self {
        let (rewirings, originals, cuts, subtours, sizes, members) = Default::default();
        let stamps = vec![0; region.len()];
        Self {
            region,
            rewirings,
            originals,
            cuts,
            subtours,
            sizes,
            members,
            stamps,
            stamp: 0,
            work: 0,
        }
    }

    /// The child that takes an AB-`cycle` with its `gain` from a donor, if it is shorter than `parent`.
    pub fn assemble(
        &mut self,
        parent: &mut Individual,
        cycle: &[Node],
        gain: Cost,
    ) -> Option<Child> {
        self.find_subtours(parent, cycle);
        let mut gain = Some(gain);
        self.exchange(parent, cycle);
        while let Some(left) = gain
            && self.sizes.iter().filter(|&&size| size > 0).count() > 1
        {
            gain = self.splice_smallest_subtour(parent, left).map(|cost| left - cost);
        }
        let child = gain.map(|gain| Child { rewirings: self.rewirings.clone(), gain });
        for (rewiring, original) in self.rewirings.drain(..).zip(self.originals.drain(..)).rev() {
            parent.links[rewiring.node as usize] = original;
        }
        self.work += 2 * cycle.len() as u64;
        child
    }

    fn exchange(&mut self, parent: &mut Individual, cycle: &[Node]) {
        for (end, &node) in cycle.iter().enumerate() {
            let (old, new) = (cycle[end ^ 1], cycle[mate_in_chain(end, cycle.len())]);
            let links = &mut parent.links[node as usize];
            self.originals.push(*links);
            self.rewirings.push(Rewiring { node, old, new });
            links.replace(old, new, self.region.cost(node, new));
        }
    }

    fn find_subtours(&mut self, parent: &Individual, cycle: &[Node]) {
        let position = |end: usize| parent.positions[cycle[end] as usize];
        let is_forward = |end: usize| {
            (position(end) < position(end ^ 1)) == (position(end).abs_diff(position(end ^ 1)) == 1)
        };
        let mut earlier_ends: Vec<usize> =
            (0..cycle.len()).filter(|&end| is_forward(end)).collect();
        earlier_ends.sort_unstable_by_key(|&end| position(end));
        self.cuts.clear();
        self.cuts.extend(earlier_ends.iter().map(|&end| position(end)));

        // For each end: its piece, and the end at the other side of that piece.
        let mut across = vec![(0, 0); cycle.len()];
        for (piece, &end) in earlier_ends.iter().enumerate() {
            let (head, tail) = (end ^ 1, earlier_ends[(piece + 1) % earlier_ends.len()]);
            (across[head], across[tail]) = ((piece, tail), (piece, head));
        }
        self.sizes.clear();
        self.subtours.clear();
        self.subtours.resize(earlier_ends.len(), usize::MAX);
        for mut end in earlier_ends {
            let mut size = 0;
            while let (piece, far_end) = across[end]
                && self.subtours[piece] == usize::MAX
            {
                self.subtours[piece] = self.sizes.len();
                size += self.span(piece).len();
                end = mate_in_chain(far_end, cycle.len());
            }
            self.sizes.extend((size > 0).then_some(size));
        }
    }

    /// A piece's positions in the parent. The last piece's run on past the end.
    fn span(&self, piece: usize) -> std::ops::Range<usize> {
        let end = self
            .cuts
            .get(piece + 1)
            .map_or(self.cuts[0] as usize + self.region.len(), |&cut| cut as usize);
        self.cuts[piece] as usize + 1..end + 1
    }

    /// Joins the smallest subtour to another by exchanging two edges, if that costs less than `limit`.
    fn splice_smallest_subtour(&mut self, parent: &mut Individual, limit: Cost) -> Option<Cost> {
        let smallest = (0..self.sizes.len())
            .filter(|&index| self.sizes[index] > 0)
            .min_by_key(|&index| self.sizes[index])?;
        self.stamp += 1;
        self.members.clear();
        for piece in (0..self.subtours.len()).filter(|&piece| self.subtours[piece] == smallest) {
            let (span, nodes) = (self.span(piece), parent.order.len());
            self.members.extend_from_slice(&parent.order[span.start..span.end.min(nodes)]);
            self.members.extend_from_slice(&parent.order[..span.end.saturating_sub(nodes)]);
        }
        self.members.iter().for_each(|&node| self.stamps[node as usize] = self.stamp);
        self.work += self.members.len() as u64 / 2;

        let (cost, cycle) = self.cheapest_splice(parent, limit)?;
        self.exchange(parent, &cycle);
        let cuts_before =
            self.cuts.partition_point(|&cut| cut < parent.positions[cycle[2] as usize]);
        let host = self.subtours[(cuts_before + self.cuts.len() - 1) % self.cuts.len()];
        self.subtours
            .iter_mut()
            .filter(|index| **index == smallest)
            .for_each(|index| *index = host);
        self.sizes[host] += std::mem::take(&mut self.sizes[smallest]);
        Some(cost)
    }

    fn cheapest_splice(&self, parent: &Individual, mut limit: Cost) -> Option<(Cost, [Node; 4])> {
        let mut best = None;
        for &node in &self.members {
            let ours = parent.links[node as usize];
            // A splice under the limit has a half that is under half of it.
            let dearest = ours.saving[0].max(ours.saving[1]) + limit / 2;
            for candidate in
                self.region.candidates(node).iter().take_while(|candidate| candidate.cost < dearest)
            {
                if self.stamps[candidate.to as usize] == self.stamp {
                    continue;
                }
                let theirs = parent.links[candidate.to as usize];
                for (our_side, their_side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let (first, last) = (ours.to[our_side], theirs.to[their_side]);
                    let savings = [ours.saving[our_side], theirs.saving[their_side]];
                    let cost =
                        candidate.cost + self.region.cost(first, last) - savings[0] - savings[1];
                    if cost < limit && !savings.contains(&LOCKED) {
                        (limit, best) = (cost, Some((cost, [first, node, candidate.to, last])));
                    }
                }
            }
        }
        best
    }
}
