//! Violated domino-parity cuts.
//!
//! Take an odd number of dominoes and some single edges. If those edges and the ones between the
//! dominoes' halves add up, modulo 2, to the boundary of a set, that set is a handle for them. The
//! cut is violated by 1, less the dominoes' weights and the single edges' values. Edges are a
//! boundary just if each cycle of a basis has an even number of them.

use magic_tsp_core::sort_by_value;

use fixedbitset::FixedBitSet;

use super::cut::{Cut, Membership};
use super::dominoes::{Domino, dominoes};
use super::odd_circuits::{Circuit, Tableau};
use super::support::{Arc, Support};
use super::tight_sets::tight_sets;
use super::tuning::PARITY;
use crate::meter::{Meter, Paused};
use crate::scramble::scramble;
use magic_tsp_relaxation::Node;

/// Some of the most violated, which differ in their teeth. The subtour cuts should nearly hold.
pub fn domino_parity_cuts(support: &Support, meter: &Meter) -> Result<Vec<Cut>, Paused> {
    let graph = &support.shrink_safely();
    let forest = Forest::new(graph);
    let cycles = forest.cycles_through_edges(graph);
    let label =
        |cycles: &FixedBitSet| cycles.ones().fold(0, |label, cycle| label ^ scramble(cycle as u64));
    let sets = tight_sets(graph, meter);
    meter.check()?;
    let dominoes = dominoes(graph, &sets, &Vec::from_iter(cycles.iter().map(label)), meter);
    let mut circuits =
        tableau(graph, &dominoes, &cycles).odd_circuits(1.0 - PARITY.least_violation, meter)?;

    let teeth = |circuit: &Circuit| {
        Vec::from_iter(circuit.columns.iter().copied().filter(|&it| it < dominoes.len()))
    };
    let depth = |circuit: &Circuit| {
        let size: usize = teeth(circuit)
            .iter()
            .map(|&it| dominoes[it].smaller.size + dominoes[it].larger.size)
            .sum();
        (1.0 - circuit.weight) / (size as f64).powf(PARITY.size_exponent)
    };
    sort_by_value(&mut circuits, |circuit| -depth(circuit));
    let mut uses = vec![0.0; dominoes.len()];
    let is_fresh = |circuit: &&Circuit| {
        let teeth = teeth(circuit);
        let is_fresh = teeth.len() <= Membership::MOST_TEETH
            && teeth.iter().map(|&it| uses[it]).sum::<f64>()
                <= PARITY.most_reuse * teeth.len() as f64;
        teeth.iter().for_each(|&it| uses[it] += f64::from(is_fresh));
        is_fresh
    };
    let chosen = circuits.iter().filter(is_fresh).take(PARITY.most_per_round);
    Ok(chosen.filter_map(|circuit| cut_of(circuit, graph, &dominoes, &forest)).collect())
}

/// A row for each cycle. The dominoes' columns come first, and then the edges'.
fn tableau(graph: &Support, dominoes: &[Domino], cycles: &[FixedBitSet]) -> Tableau {
    let columns = dominoes.len() + graph.edges.len();
    let mut rows =
        vec![FixedBitSet::with_capacity(columns); cycles.first().map_or(0, FixedBitSet::len)];
    let of_dominoes = dominoes
        .iter()
        .enumerate()
        .flat_map(|(column, it)| it.shared_edges().map(move |edge| (column, edge as usize)));
    for (column, edge) in of_dominoes.chain((dominoes.len()..).zip(0..graph.edges.len())) {
        cycles[edge].ones().for_each(|cycle| rows[cycle].toggle(column));
    }
    let mut marked = FixedBitSet::with_capacity(columns);
    marked.insert_range(..dominoes.len());
    let values = graph.edges.iter().map(|edge| edge.value);
    let weights = dominoes.iter().map(|it| it.weight).chain(values.clone()).collect();
    Tableau {
        rows,
        marked,
        weights,
        costs: dominoes.iter().map(Domino::cost).chain(values).collect(),
    }
}

fn cut_of(circuit: &Circuit, graph: &Support, dominoes: &[Domino], forest: &Forest) -> Option<Cut> {
    let mut memberships = vec![Membership::default(); graph.nodes()];
    for (tooth, domino) in circuit.columns.iter().filter_map(|&it| dominoes.get(it)).enumerate() {
        domino.larger.members.ones().for_each(|node| memberships[node].sets |= 1 << tooth);
        for node in domino.smaller.members.ones() {
            memberships[node].sets |= 1 << tooth;
            memberships[node].first_halves |= 1 << tooth;
        }
    }
    for arc in &forest.arcs {
        let [from, to] = [arc.from, arc.to].map(|node| memberships[node as usize]);
        let is_single = circuit.columns.contains(&(dominoes.len() + arc.edge as usize));
        let crossings = from.halves_joined(to) + u32::from(is_single);
        memberships[arc.to as usize].sets |=
            (from.sets & Membership::HANDLE) ^ (crossings % 2 * Membership::HANDLE);
    }
    Cut::new(graph.node_of.iter().map(|&node| memberships[node as usize]).collect())
}

/// A spanning forest. Each of the other edges closes one cycle of a basis.
struct Forest {
    /// Away from the roots, each after the one that leads to it.
    arcs: Vec<Arc>,
}

impl Forest {
    fn new(graph: &Support) -> Self {
        let (mut arcs, mut is_reached) = (Vec::<Arc>::new(), vec![false; graph.nodes()]);
        let mut followed = 0;
        for root in 0..graph.nodes() {
            let mut next =
                (!std::mem::replace(&mut is_reached[root], true)).then_some(root as Node);
            while let Some(node) = next {
                let is_new =
                    |arc: &&Arc| !std::mem::replace(&mut is_reached[arc.to as usize], true);
                arcs.extend(graph.arcs(node).iter().filter(is_new));
                next = arcs.get(followed).map(|arc| arc.to);
                followed += usize::from(next.is_some());
            }
        }
        Self { arcs }
    }

    /// For each edge, the cycles that it lies on.
    fn cycles_through_edges(&self, graph: &Support) -> Vec<FixedBitSet> {
        let none = FixedBitSet::with_capacity(graph.edges.len() - self.arcs.len());
        let (mut through, mut leaving) =
            (vec![none.clone(); graph.edges.len()], vec![none; graph.nodes()]);
        let mut is_in_forest = vec![false; graph.edges.len()];
        self.arcs.iter().for_each(|arc| is_in_forest[arc.edge as usize] = true);
        for (cycle, edge) in (0..graph.edges.len()).filter(|&edge| !is_in_forest[edge]).enumerate()
        {
            through[edge].insert(cycle);
            graph.edges[edge].ends.iter().for_each(|&end| leaving[end as usize].insert(cycle));
        }
        // An arc lies on the cycles that leave the subtree below it.
        for arc in self.arcs.iter().rev() {
            let below = std::mem::take(&mut leaving[arc.to as usize]);
            leaving[arc.from as usize].symmetric_difference_with(&below);
            through[arc.edge as usize] = below;
        }
        through
    }
}
