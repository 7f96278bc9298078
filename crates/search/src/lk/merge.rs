//! Comparing two whole cycles place by place.

use magic_tsp_core::{City, Problem};

use super::costs::Costs;
use super::exchange::Exchange;
use super::recombine::{differences, recombine};
use super::tour::Tour;
use crate::Node;

/// A cycle at least as short as both, which takes the better side of their independent differences.
pub fn merge(problem: &Problem, first: &[City], second: &[City]) -> Vec<City> {
    if first.len() <= 3 {
        return first.to_vec();
    }
    let costs = Costs::new(problem, &vec![0.0; first.len()], first);
    let [first, second] =
        [first, second].map(|cycle| Tour::new(cycle.iter().map(|&node| node as Node).collect()));
    let merged = recombine(first, second, &|a, b| costs.between(a, b));
    merged.order().iter().map(|&node| node as City).collect()
}

/// The independent ways in which two cycles differ: for each, the edges that only the `first` has,
/// and those that only the `second` has. Each can be exchanged without the others, but perhaps
/// the last, which holds whatever is left.
pub fn independent_differences(first: &[City], second: &[City]) -> Vec<[Vec<(Node, Node)>; 2]> {
    let [mut first, second] =
        [first, second].map(|cycle| Tour::new(cycle.iter().map(|&node| node as Node).collect()));
    let parts = differences(&first, &second);
    let mut stands_alone = |part: &Exchange| {
        let is_cycle = first.apply(part);
        first.undo_to(0);
        is_cycle
    };
    let (mut independent, mut entangled): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(&mut stands_alone);
    let mut rest = Exchange::default();
    while let Some(part) = entangled.pop() {
        match entangled.iter().position(|other| stands_alone(&part.clone().with(other))) {
            Some(partner) => independent.push(part.with(&entangled.swap_remove(partner))),
            None => rest = rest.with(&part),
        }
    }
    independent.extend(Some(rest).filter(|rest| !rest.ends.is_empty()));
    independent.iter().map(|part| [part.removed().collect(), part.added().collect()]).collect()
}
