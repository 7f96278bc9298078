use magic_tsp_core::Problem;

use crate::clusters::Clusters;
use crate::graph::Edge;
use crate::one_tree::{OneTree, Status};
use crate::tuning::ASCENT;

/// Improves `penalties` by subgradient steps: up where the 1-tree branches, down where it ends.
///
/// Steps shrink from `first_step` as `progress`, which is told the number of steps taken, goes
/// from 0 to 1.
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
    for progress in (0..).map(progress).take_while(|&progress| progress < 1.0) {
        let Some(tree) = OneTree::new(edges, &statuses, penalties) else { break };
        if tree.bound > best.0 {
            best.0 = tree.bound;
            best.1.clone_from(penalties);
        }
        if tree.is_cycle() {
            break;
        }
        let step = first_step * (ASCENT.last_step / first_step).powf(progress);
        let steps = clusters.steps(tree.degrees.iter().map(|degree| f64::from(degree - 2)));
        for ((penalty, direction), latest) in penalties.iter_mut().zip(&mut directions).zip(steps) {
            *direction = ASCENT.momentum * *direction + (1.0 - ASCENT.momentum) * latest;
            *penalty += step * *direction;
        }
    }
    *penalties = best.1;
}
