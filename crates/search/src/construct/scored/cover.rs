use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::{Monitor, Node};

const FREE: Node = Node::MAX;

/// The tuned numbers of the cover.
struct Tuning {
    /// An edge less probable than this is better chosen by a repair, which sees the alternatives.
    least_taken: f32,
    /// The search for a way to pair up a loose end gives up after this many steps.
    longest_search: usize,
    /// Log-odds are counted in whole units, this many to one.
    units: f32,
    /// Each step of a repair costs this many units, so that short repairs come first.
    step_cost: i32,
}

const TUNING: Tuning =
    Tuning { least_taken: 0.25, longest_search: 3000, units: 64.0, step_cost: 8 };

/// Two edges at every node, as likely as can be. They form loops; a node alone is its own.
pub fn likeliest_loops(
    nodes: usize,
    edges: &[(Node, Node, f32)],
    monitor: &impl Monitor,
) -> Option<Vec<[Node; 2]>> {
    let mut cover = Cover { links: vec![[FREE; 2]; nodes], options: vec![Vec::new(); nodes] };
    for &(a, b, probability) in edges {
        let log_odds =
            (TUNING.units * (probability.ln() - (-probability).ln_1p()).clamp(-20.0, 20.0)) as i32;
        cover.options[a as usize].push((b, log_odds));
        cover.options[b as usize].push((a, log_odds));
        if probability > TUNING.least_taken && cover.is_loose(a) && cover.is_loose(b) {
            cover.join(a, b);
        }
    }
    for node in 0..nodes as Node {
        if node.is_multiple_of(256) && monitor.cancelled() {
            return None;
        }
        while cover.is_loose(node) && cover.repair(node) {}
    }
    (0..nodes as Node).for_each(|node| cover.close_path(node));
    Some(cover.links)
}

struct Cover {
    links: Vec<[Node; 2]>,
    /// Each node's scored edges, with their log-odds.
    options: Vec<Vec<(Node, i32)>>,
}

/// A step of a repair: the loose end of the step `before` joins `taken`, which drops `freed`.
#[derive(Clone, Copy)]
struct Step {
    before: usize,
    taken: Node,
    /// [`FREE`] if `taken` was loose itself, which ends the repair.
    freed: Node,
}

impl Cover {
    /// Passes the loose end at `start` from node to node until it meets another, by the way that
    /// loses the least likelihood. Says whether there was one.
    fn repair(&mut self, start: Node) -> bool {
        let mut steps = vec![Step { before: 0, taken: FREE, freed: start }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut reached = HashSet::new();
        while let Some(Reverse((cost, index))) =
            queue.pop().filter(|_| reached.len() < TUNING.longest_search)
        {
            let loose = steps[index].freed;
            if !is_simple(&steps, index) || (loose != FREE && !reached.insert(loose)) {
                continue;
            }
            if loose == FREE {
                for step in trail(&steps, index) {
                    self.relink(step.taken, step.freed, steps[step.before].freed);
                    self.relink(steps[step.before].freed, steps[step.before].taken, step.taken);
                }
                return true;
            }
            for &(taken, gained) in self.options[loose as usize]
                .iter()
                .filter(|option| !self.links[loose as usize].contains(&option.0))
            {
                for freed in self.links[taken as usize] {
                    let lost = self.options[taken as usize]
                        .iter()
                        .find(|option| option.0 == freed)
                        .map_or(0, |option| option.1);
                    queue.push(Reverse((
                        cost + (lost - gained).max(0) + TUNING.step_cost,
                        steps.len(),
                    )));
                    steps.push(Step { before: index, taken, freed });
                }
            }
        }
        false
    }

    /// If a path ends at `end`, joins it to its other end.
    fn close_path(&mut self, end: Node) {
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

    fn is_loose(&self, node: Node) -> bool {
        self.links[node as usize].contains(&FREE)
    }

    fn join(&mut self, a: Node, b: Node) {
        self.relink(a, FREE, b);
        self.relink(b, FREE, a);
    }

    fn relink(&mut self, node: Node, old: Node, new: Node) {
        super::splice::relink(&mut self.links, node, old, new);
    }
}

/// The steps of a repair, from the one at `index` back to the first.
fn trail(steps: &[Step], index: usize) -> impl Iterator<Item = Step> {
    let indices = std::iter::successors(Some(index), |&index| Some(steps[index].before));
    indices.take_while(|&index| index != 0).map(|index| steps[index])
}

/// Whether the last step of a repair keeps clear of the nodes that its earlier steps touch.
fn is_simple(steps: &[Step], index: usize) -> bool {
    let Step { before, taken, freed } = steps[index];
    let mut earlier =
        trail(steps, before).flat_map(|step| [step.taken, step.freed]).chain([steps[0].freed]);
    index == 0 || earlier.all(|node| node != taken && node != freed)
}
