use magic_tsp_core::Problem;

use super::clusters::Clusters;
use super::one_tree::{OneTree, Status};
use crate::graph::Edge;
use crate::lk::tune;

/// Improves `penalties` by subgradient steps: up where the 1-tree branches, down where it ends.
///
/// Steps shrink from `first_step` as `progress`, which is told the number of steps taken, goes
/// from 0 to 1. Each node's step is in proportion to its own edges, so that crowded and empty
/// parts of an instance settle together.
pub fn ascend(
    problem: &Problem,
    edges: &[Edge],
    penalties: &mut Vec<f64>,
    first_step: f64,
    progress: impl Fn(usize) -> f64,
) {
    let statuses = Status::of_all(problem, edges);
    let mut clusters = Clusters::new(problem, edges);
    let mut best = (f64::NEG_INFINITY, penalties.clone());
    let mut directions = vec![0.0; penalties.len()];
    let last_step = tune("LAST", 0.002);
    let momentum = tune("MOM", 0.5);
    for progress in (0..).map(progress).take_while(|&progress| progress < 1.0) {
        let Some(tree) = OneTree::new(edges, &statuses, penalties) else { break };
        if tree.bound > best.0 {
            best.0 = tree.bound;
            best.1.clone_from(penalties);
        }
        if tree.is_cycle() {
            break;
        }
        let step = first_step * (last_step / first_step).powf(progress);
        let steps = clusters.steps(tree.degrees.iter().map(|degree| f64::from(degree - 2)));
        for ((penalty, direction), latest) in penalties.iter_mut().zip(&mut directions).zip(steps) {
            *direction = momentum * *direction + (1.0 - momentum) * latest;
            *penalty += step * *direction;
        }
    }
    *penalties = best.1;
}
