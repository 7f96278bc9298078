//! The teeth that a violated cut might have.
//!
//! A domino divides the nodes in three, and its *weight* is by how much the edges between the three
//! parts exceed 3. Two tight sets that lie side by side, or one within the other, give such parts.

use std::collections::HashMap;

use magic_tsp_core::sort_by_value;

use super::support::Support;
use super::tight_sets::TightSet;
use super::tuning::DOMINOES;
use crate::meter::Meter;
use crate::scramble::Scrambled;

/// The tooth is the union of two tight sets, and its first half is the smaller.
#[derive(Clone, Copy)]
pub struct Domino<'a> {
    pub smaller: &'a TightSet,
    pub larger: &'a TightSet,
    pub weight: f64,
}

impl Domino<'_> {
    /// The edges that leave both sets. They differ from those between the halves by a set's boundary.
    pub fn shared_edges(&self) -> impl Iterator<Item = u32> {
        self.smaller.edges.iter().copied().filter(|edge| self.larger.edges.contains(edge))
    }

    /// Its weight, with a little more for its size: small teeth make sparse rows.
    pub fn cost(&self) -> f64 {
        self.weight
            + DOMINOES.tooth_cost
            + DOMINOES.node_cost * (self.smaller.size + self.larger.size) as f64
    }
}

/// The cheapest dominoes, no two of which have the same effect on a cut's parity. The `labels` of
/// some edges cancel just if those edges are the boundary of a set.
pub fn dominoes<'a>(
    graph: &Support,
    sets: &'a [TightSet],
    labels: &[u64],
    meter: &Meter,
) -> Vec<Domino<'a>> {
    let mut by_size = Vec::from_iter(sets);
    sort_by_value(&mut by_size, |set| set.size as f64);
    let mut cheapest = HashMap::<u64, Domino, Scrambled>::default();
    // The sets so far that each edge leaves; and what each of them shares with the present one.
    let mut leaving: Vec<Vec<u32>> = vec![Vec::new(); graph.edges.len()];
    let (mut shared, mut touched) = (vec![(0.0, 0); sets.len()], Vec::new());
    for (number, &larger) in (0..).zip(&by_size) {
        for edge in larger.edges.iter().map(|&edge| edge as usize) {
            for &other in &leaving[edge] {
                let (value, label) = &mut shared[other as usize];
                touched.extend((*value == 0.0).then_some(other as usize));
                (*value, *label) = (*value + graph.edges[edge].value, *label ^ labels[edge]);
            }
            meter.count(DOMINOES.steps_per_pair * leaving[edge].len());
            leaving[edge].push(number);
        }
        for other in touched.drain(..) {
            let (smaller, (value, label)) = (by_size[other], std::mem::take(&mut shared[other]));
            let weight = (smaller.boundary + larger.boundary - value - 3.0).max(0.0);
            let domino = Domino { smaller, larger, weight };
            let is_better =
                || cheapest.get(&label).is_none_or(|known| domino.cost() < known.cost());
            let is_uncrossed = || {
                smaller.members.is_disjoint(&larger.members)
                    || smaller.members.is_subset(&larger.members)
            };
            if weight < DOMINOES.heaviest && label != 0 && is_better() && is_uncrossed() {
                cheapest.insert(label, domino);
            }
        }
    }
    let mut ranked = Vec::from_iter(cheapest);
    ranked.sort_unstable_by_key(|(label, domino)| (domino.cost().to_bits(), *label));
    ranked.into_iter().take(DOMINOES.per_node * graph.nodes()).map(|(_, domino)| domino).collect()
}
