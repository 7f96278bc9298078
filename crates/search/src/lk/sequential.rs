//! Lin and Kernighan's move, with Helsgaun's wider steps.
//!
//! A chain removes a tour edge, adds a candidate edge from its loose end, removes a tour edge
//! there, and so on while the gain stays positive. Every such chain of a few edges is tried, the
//! Or-opt moves among them. If none closes with a gain, the most promising is made anyway, and the
//! search goes on from its closing edge.

use super::costs::{Cost, LOCKED};
use super::exchange::Exchange;
use super::links::LinkedTour;
use super::tour::LONGEST_CHAIN;
use super::tuning::Reach;
use crate::Node;

pub struct SequentialSearch {
    reach: Reach,
    chain: [Node; 2 * LONGEST_CHAIN],
    /// The full-width chain with the highest gain before closing, and that gain.
    promising: ([Node; 2 * LONGEST_CHAIN], Cost),
    exchange: Exchange,
    /// The chains tried so far.
    pub work: u64,
}

impl SequentialSearch {
    pub fn new(reach: Reach) -> Self {
        let (chain, promising, exchange) = Default::default();
        Self { reach, chain, promising, exchange, work: 0 }
    }

    /// Makes a move that removes the tour edge from `first` to `second`, if one gains. The new
    /// edges are left locked.
    pub fn improve(
        &mut self,
        tour: &mut LinkedTour,
        first: Node,
        mut second: Node,
    ) -> Option<Cost> {
        let mark = tour.mark();
        let mut gain = Some(tour.saving(first, second)).filter(|&saving| saving != LOCKED)?;
        for _ in 0..self.reach.depth {
            self.chain[..2].copy_from_slice(&[first, second]);
            self.promising.1 = LOCKED;
            if let Some((ends, gain)) = self.remove_and_extend(tour, 2, gain) {
                self.exchange.set_chain(&self.chain[..ends]);
                tour.apply(&self.exchange);
                return Some(gain);
            }
            if self.promising.1 == LOCKED {
                break;
            }
            let chain = &self.promising.0[..2 * self.reach.width];
            self.exchange.set_chain(chain);
            tour.apply(&self.exchange);
            (second, gain) = (chain[chain.len() - 1], self.promising.1);
        }
        tour.undo_to(mark);
        None
    }

    /// Extends the chain's first `ends` nodes, keeping its last edge from being removed again.
    #[inline(always)]
    fn remove_and_extend(
        &mut self,
        tour: &mut LinkedTour,
        ends: usize,
        gain: Cost,
    ) -> Option<(usize, Cost)> {
        let (a, b) = (self.chain[ends - 2], self.chain[ends - 1]);
        let saving = tour.saving(a, b);
        tour.set_saving(a, b, LOCKED);
        let found = self.extend(tour, ends, gain);
        tour.set_saving(a, b, saving);
        found
    }

    /// Finds a longer chain that closes with a gain: its number of nodes, and that gain.
    fn extend(&mut self, tour: &mut LinkedTour, ends: usize, gain: Cost) -> Option<(usize, Cost)> {
        let region = tour.region;
        let (first, loose) = (self.chain[0], self.chain[ends - 1]);
        let adjacent = tour.links[loose as usize].to;
        let is_last = ends + 2 == 2 * self.reach.width;
        for candidate in
            region.candidates(loose).iter().take_while(|candidate| candidate.cost < gain)
        {
            if adjacent.contains(&candidate.to) {
                continue;
            }
            let links = tour.links[candidate.to as usize];
            for (next, saving) in links.to.into_iter().zip(links.saving) {
                let gain = gain - candidate.cost + saving;
                // No edge at `next` is much cheaper than its cheapest candidate.
                if region
                    .candidates(next)
                    .first()
                    .map_or(saving == LOCKED, |cheapest| gain <= cheapest.cost)
                {
                    continue;
                }
                self.work += 1;
                self.chain[ends] = candidate.to;
                self.chain[ends + 1] = next;
                let closed_gain = gain - region.cost(next, first);
                let is_promising = is_last && gain > self.promising.1;
                if (closed_gain > 0 || is_promising)
                    && tour.tour.allows_chain(&self.chain[..ends + 2])
                {
                    if closed_gain > 0 {
                        return Some((ends + 2, closed_gain));
                    }
                    self.promising = (self.chain, gain);
                }
                if !is_last && let Some(found) = self.remove_and_extend(tour, ends + 2, gain) {
                    return Some(found);
                }
            }
        }
        None
    }
}
