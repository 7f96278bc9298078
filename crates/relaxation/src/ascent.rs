use magic_tsp_core::Problem;

use crate::clusters::Clusters;
use crate::graph::Edge;
use crate::one_tree::{OneTree, Status};
use crate::tuning::Phase;

/// Improves `penalties` by subgradient steps: up where the 1-tree branches, down where it ends.
///
/// Steps shrink as `progress`, which is told the number of steps taken, goes from 0 to 1. `watch`
/// sees each 1-tree with the progress at that step.
pub fn ascend(
    problem: &Problem,
    edges: &[Edge],
    penalties: &mut Vec<f64>,
    phase: &Phase,
    progress: impl Fn(usize) -> f64,
    mut watch: impl FnMut(&OneTree, f64),
) {
    let statuses = Status::of_all(problem, edges);
    let mut clusters = Clusters::new(problem, edges);
    let mut best = (f64::NEG_INFINITY, penalties.clone());
    let mut directions = vec![0.0; penalties.len()];
    for progress in (0..).map(progress).take_while(|&progress| progress < 1.0) {
        let Some(tree) = OneTree::new(edges, &statuses, penalties) else { break };
        watch(&tree, progress);
        if tree.bound > best.0 {
            best.0 = tree.bound;
            best.1.clone_from(penalties);
        }
        if tree.is_cycle() {
            break;
        }
        let step = phase.first_step * (phase.last_step / phase.first_step).powf(progress);
        let steps = clusters.steps(&tree.degrees);
        for ((penalty, direction), latest) in penalties.iter_mut().zip(&mut directions).zip(steps) {
            *direction = phase.momentum * *direction + (1.0 - phase.momentum) * latest;
            *penalty += step * *direction;
        }
    }
    *penalties = best.1;
}
