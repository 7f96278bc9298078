use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ground::Ground;
use super::tuning::TUNING;
use crate::{Monitor, Node};

const FREE: Node = Node::MAX;

/// An edge that a cover may use.
#[derive(Clone, Copy)]
pub struct Choice {
    pub ends: [Node; 2],
    /// Whether it is likely enough to be taken at first sight.
    pub is_likely: bool,
    /// What having it is worth, and what a repair pays besides for taking it.
    pub worth: f32,
    pub toll: f32,
}

/// A [`Choice`] as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub struct Spoke {
    pub to: Node,
    pub worth: f32,
    toll: f32,
}

/// A 2-matching: two edges at every node. They form subtours; a node alone is its own.
pub struct Cover<'a, G> {
    pub ground: &'a G,
    pub links: Vec<[Node; 2]>,
    starts: Vec<u32>,
    spokes: Vec<Spoke>,
    /// The nodes that the present search has reached bear its number.
    reached: Vec<u32>,
    searches: u32,
    steps: Vec<Step>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
}

/// A step of a repair: the loose end of the step `before` joins `taken`, which drops `freed`.
#[derive(Clone, Copy)]
struct Step {
    before: u32,
    taken: Node,
    /// [`FREE`] if `taken` was loose itself, which ends the repair.
    freed: Node,
}

impl<'a, G: Ground> Cover<'a, G> {
    /// A cover worth about as much as can be, from `choices` that come best first; or less,
    /// if cancelled.
    pub fn new(ground: &'a G, choices: &[Choice], monitor: &dyn Monitor) -> Self {
        let nodes = ground.nodes();
        let mut cover = Self::empty(ground, choices);
        ground.fixed_edges().for_each(|[a, b]| cover.join(a, b));
        for &Choice { ends: [a, b], .. } in choices.iter().filter(|choice| choice.is_likely) {
            if cover.is_loose(a) && cover.is_loose(b) && !cover.is_fixed(a, b) {
                cover.join(a, b);
            }
        }
        for node in 0..nodes as Node {
            if node.is_multiple_of(256) && monitor.cancelled() {
                break;
            }
            while cover.is_loose(node)
                && cover.repair(node, [FREE; 2], TUNING.longest_repair, |_| {})
            {}
        }
        cover.close_paths();
        cover
    }

    fn empty(ground: &'a G, choices: &[Choice]) -> Self {
        let nodes = ground.nodes();
        let mut starts = vec![0; nodes + 1];
        choices.iter().flat_map(|choice| choice.ends).for_each(|end| starts[end as usize] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        let mut spokes = vec![Spoke::default(); 2 * choices.len()];
        for &Choice { ends: [a, b], worth, toll, .. } in choices.iter().rev() {
            for (from, to) in [(a, b), (b, a)] {
                starts[from as usize] -= 1;
                spokes[starts[from as usize] as usize] = Spoke { to, worth, toll };
            }
        }
        let (links, reached, (steps, queue)) =
            (vec![[FREE; 2]; nodes], vec![0; nodes], Default::default());
        Self { ground, links, starts, spokes, reached, searches: 0, steps, queue }
    }

    /// The choices at `node`, best first.
    pub fn spokes(&self, node: Node) -> &[Spoke] {
        &self.spokes[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// What the edge is worth; nothing if it is no choice.
    pub fn worth(&self, a: Node, b: Node) -> f32 {
        self.spokes(a).iter().find(|spoke| spoke.to == b).map_or(0.0, |spoke| spoke.worth)
    }

    /// Passes the loose end at `start` from node to node until it meets another, by the way that
    /// loses least and leaves the edge `kept` alone. Says whether there was one within `reach`
    /// nodes. `changing` hears of each node, with its links, before they change.
    pub fn repair(
        &mut self,
        start: Node,
        kept: [Node; 2],
        reach: usize,
        mut changing: impl FnMut((Node, [Node; 2])),
    ) -> bool {
        let Some(mut index) = self.search(start, kept, reach) else { return false };
        while index != 0 {
            let Step { before, taken, freed } = self.steps[index as usize];
            let Step { freed: loose, taken: dropped, .. } = self.steps[before as usize];
            for (node, old, new) in [(taken, freed, loose), (loose, dropped, taken)] {
                changing((node, self.links[node as usize]));
                relink(&mut self.links, node, old, new);
            }
            index = before;
        }
        true
    }

    /// Dijkstra's search for an alternating path. Gives its last step.
    fn search(&mut self, start: Node, kept: [Node; 2], mut reach: usize) -> Option<u32> {
        self.searches += 1;
        self.steps.clear();
        self.steps.push(Step { before: 0, taken: FREE, freed: start });
        self.queue.clear();
        // Losses are never negative, so their bits are in their order.
        self.queue.push(Reverse((0.0_f32.to_bits(), 0)));
        while let Some(Reverse((loss, index))) = self.queue.pop().filter(|_| reach > 0) {
            let loose = self.steps[index as usize].freed;
            if self.reached.get(loose as usize) == Some(&self.searches) || !self.is_simple(index) {
                continue;
            } else if loose == FREE {
                return Some(index);
            }
            (self.reached[loose as usize], reach) = (self.searches, reach - 1);
            for place in self.starts[loose as usize]..self.starts[loose as usize + 1] {
                let Spoke { to: taken, worth, toll } = self.spokes[place as usize];
                if self.links[loose as usize].contains(&taken) {
                    continue;
                }
                for freed in self.links[taken as usize] {
                    let is_kept = kept == [taken, freed]
                        || kept == [freed, taken]
                        || self.is_fixed(taken, freed);
                    if !is_kept && self.reached.get(freed as usize) != Some(&self.searches) {
                        let loss = f32::from_bits(loss)
                            + (self.worth(taken, freed) - worth).max(0.0)
                            + toll;
                        self.queue.push(Reverse((loss.to_bits(), self.steps.len() as u32)));
                        self.steps.push(Step { before: index, taken, freed });
                    }
                }
            }
        }
        None
    }

    /// Whether the last step of a repair keeps clear of the nodes that its earlier steps touch.
    fn is_simple(&self, index: u32) -> bool {
        let Step { before, taken, freed } = self.steps[index as usize];
        let trail =
            std::iter::successors(Some(before), |&index| Some(self.steps[index as usize].before));
        let steps = trail.take_while(|&index| index != 0).map(|index| self.steps[index as usize]);
        let mut earlier =
            steps.flat_map(|step| [step.taken, step.freed]).chain([self.steps[0].freed]);
        index == 0 || earlier.all(|node| node != taken && node != freed)
    }

    /// Joins the two ends of each path that no repair has closed.
    fn close_paths(&mut self) {
        for end in 0..self.links.len() as Node {
            if self.is_loose(end) {
                let (mut previous, mut node) = (FREE, end);
                while let Some(&next) =
                    self.links[node as usize].iter().find(|&&next| next != FREE && next != previous)
                {
                    (previous, node) = (node, next);
                }
                self.join(end, node);
            }
        }
    }

    fn is_loose(&self, node: Node) -> bool {
        self.links[node as usize].contains(&FREE)
    }

    pub fn is_fixed(&self, a: Node, b: Node) -> bool {
        b != FREE && self.ground.is_fixed(a, b)
    }

    pub fn join(&mut self, a: Node, b: Node) {
        relink(&mut self.links, a, FREE, b);
        relink(&mut self.links, b, FREE, a);
    }

    pub fn part(&mut self, a: Node, b: Node) {
        relink(&mut self.links, a, b, FREE);
        relink(&mut self.links, b, a, FREE);
    }
}

pub fn relink(links: &mut [[Node; 2]], node: Node, old: Node, new: Node) {
    let links = &mut links[node as usize];
    links[usize::from(links[0] != old)] = new;
}
