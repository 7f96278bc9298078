//! Cuts that have been useful, since checking one costs far less than finding it.

use std::collections::VecDeque;
use std::rc::Rc;

use magic_tsp_core::sort_by_value;

use super::cut::{Cut, Membership, Painting};
use super::support::{Flow, Support};
use super::tuning::{PARITY, POOL};
use crate::meter::Meter;
use magic_tsp_relaxation::Node;

/// Weighs cuts against one solution.
pub struct Separator {
    /// The value of the edge from each node to the next. Only those at a run's ends can count.
    onward: Vec<f64>,
    chords: Support,
    painting: Painting,
}

impl Separator {
    pub fn new(support: &Support) -> Self {
        let mut onward = vec![0.0; support.nodes()];
        let (along, chords): (Vec<Flow>, _) =
            support.edges.iter().partition(|it| it.ends[0] + 1 == it.ends[1]);
        along.iter().for_each(|edge| onward[edge.ends[0] as usize] = edge.value);
        Self {
            onward,
            chords: Support::new(support.nodes(), chords),
            painting: Painting::new(support.nodes()),
        }
    }

    /// By how much the solution falls short of `cut`.
    pub fn violation(&mut self, cut: &Cut, meter: &Meter) -> f64 {
        let total = self.painting.with(cut, |memberships| {
            let mut total = 0.0;
            for (nodes, own) in cut.runs() {
                let mut count = |to: Node, value: f64| {
                    let other = *memberships.get(to as usize).unwrap_or(own);
                    // An edge between two runs is met from both.
                    let share = if other == Membership::default() { 1.0 } else { 0.5 };
                    if other != *own {
                        total += share * value * f64::from(own.coefficient(other));
                    }
                };
                let before = nodes.start.saturating_sub(1);
                count(before, self.onward[before as usize]);
                count(nodes.end, self.onward[nodes.end as usize - 1]);
                let chords = self.chords.arcs_of(nodes);
                chords.iter().for_each(|arc| count(arc.to, arc.value));
                meter.count(POOL.steps_per_chord * (chords.len() + 4));
            }
            total
        });
        f64::from(cut.least()) - total
    }
}

/// The cut pool. When it is full, the cut that has been of no use for longest makes room.
pub struct Pool {
    cuts: VecDeque<Rc<Cut>>,
    most: usize,
}

impl Pool {
    pub fn new(nodes: usize) -> Self {
        Self { cuts: VecDeque::new(), most: (POOL.per_node * nodes).min(POOL.most) }
    }

    pub fn add(&mut self, cut: Rc<Cut>) {
        self.cuts.push_front(cut);
        self.cuts.truncate(self.most);
    }

    /// Takes out the most violated cuts.
    pub fn take_violated(&mut self, separator: &mut Separator, meter: &Meter) -> Vec<Rc<Cut>> {
        let weighed = self.cuts.iter().map(|cut| separator.violation(cut, meter)).enumerate();
        let mut violated = Vec::from_iter(weighed.filter(|it| it.1 > PARITY.least_violation));
        sort_by_value(&mut violated, |it| -it.1);
        violated.truncate(POOL.most_per_round);
        sort_by_value(&mut violated, |it| -(it.0 as f64));
        violated.into_iter().filter_map(|(place, _)| self.cuts.remove(place)).collect()
    }

    pub fn bytes(&self) -> usize {
        self.cuts.iter().map(|cut| cut.bytes()).sum()
    }
}
