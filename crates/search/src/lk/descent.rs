use std::collections::VecDeque;

use magic_tsp_core::Random;

use super::costs::Cost;
use super::double_bridge::DoubleBridge;
use super::guidance::Doubts;
use super::links::{LinkedTour, Mark};
use super::region::Region;
use super::sequential::SequentialSearch;
use super::tuning::{KICKS, Reach};
use crate::Node;

/// Lin-Kernighan within one region.
pub struct Descent<'a> {
    tour: LinkedTour<'a>,
    search: SequentialSearch,
    /// The nodes whose edges have changed since they were last looked at: the don't-look bits.
    waiting: VecDeque<Node>,
    is_waiting: Vec<bool>,
}

impl<'a> Descent<'a> {
    pub fn new(region: &'a Region<'a>, order: Vec<Node>, reach: Reach) -> Self {
        let (tour, search) = (LinkedTour::new(region, order), SequentialSearch::new(reach));
        Self { tour, search, waiting: VecDeque::new(), is_waiting: vec![false; region.len()] }
    }

    pub fn order(&self) -> &[Node] {
        self.tour.tour.order()
    }

    pub fn work(&self) -> u64 {
        self.search.work
    }

    /// Improves from every edge at `nodes`, and from every edge that this changes.
    pub fn settle(&mut self, nodes: impl Iterator<Item = Node>, cancelled: &dyn Fn() -> bool) {
        self.waiting.extend(nodes.inspect(|&node| self.is_waiting[node as usize] = true));
        while !(self.waiting.len().is_multiple_of(16) && cancelled())
            && let Some(node) = self.next_waiting()
        {
            self.improve_at(node, |_, _| true);
            self.tour.commit();
        }
    }

    /// Kicks the tour and repairs it. The result stays unless it is longer.
    pub fn kick(&mut self, doubts: &Doubts, random: &mut Random) {
        self.search.work += KICKS.work;
        let Some(kick) = DoubleBridge::draw(&self.tour, doubts, random) else { return };
        let mut gain = kick.gain(&self.tour);
        self.tour.apply(&kick.exchange);
        self.release(Mark::default());
        while let Some(node) = self.next_waiting() {
            // Moves from the old edges were tried before the kick.
            gain += self.improve_at(node, |tour, other| !tour.is_committed(node, other));
        }
        if gain >= 0 { self.tour.commit() } else { self.tour.undo_to(Mark::default()) }
    }

    fn improve_at(
        &mut self,
        node: Node,
        is_worth_trying: impl Fn(&LinkedTour, Node) -> bool,
    ) -> Cost {
        let mark = self.tour.mark();
        for other in self.tour.links[node as usize].to {
            if is_worth_trying(&self.tour, other)
                && let Some(gain) = self.search.improve(&mut self.tour, node, other)
            {
                self.release(mark);
                return gain;
            }
        }
        0
    }

    /// Unlocks the edges added since `mark`, and queues their ends.
    fn release(&mut self, mark: Mark) {
        self.tour.unlock(mark, |node| {
            if !std::mem::replace(&mut self.is_waiting[node as usize], true) {
                self.waiting.push_back(node);
            }
        });
    }

    fn next_waiting(&mut self) -> Option<Node> {
        self.waiting.pop_front().inspect(|&node| self.is_waiting[node as usize] = false)
    }
}
