//! Two strings that follow each other in a route change places. Neither is turned round, which suits
//! one-way lengths and ordering rules (the SOP-3-exchange of Gambardella and Dorigo, 2000).

use magic_tsp_core::{City, Random};
use rand::RngExt;

use super::draft::Draft;
use crate::model::Model;

/// Keeps one exchange's search about as quick as a few ruins, on a route of any size.
const LONGEST_STRING: usize = 100;

/// Makes the best exchange whose first string starts at `seed`, if it adds no more than `allowance`
/// to the length. Returns whether it did.
pub fn exchange(
    model: &Model,
    draft: &mut Draft,
    random: &mut Random,
    seed: City,
    allowance: f64,
) -> bool {
    let Some((index, first)) = draft.place_of(seed) else { return false };
    let route = &draft.routes()[index];
    let (nodes, legs) = (&route.nodes, &route.legs);
    let length = |from: usize, to: usize| model.lengths.get(nodes[from], nodes[to]);
    let last = nodes.len() - 2;

    let mut best = None;
    let mut least = allowance;
    let mut ties = 0;
    // The first string grows a stop at a time, and with it the set of stops that may not overtake it.
    let mut barred = model.order.no_nodes();
    for middle in first..last.min(first + LONGEST_STRING) {
        barred.union_with(model.order.later_than(nodes[middle]));
        let opened = length(first - 1, middle + 1) - legs[first - 1] - legs[middle];
        for end in middle + 1..=last.min(middle + LONGEST_STRING) {
            if barred.contains(nodes[end]) {
                break;
            }
            let change = opened + length(end, first) + length(middle, end + 1) - legs[end];
            if change <= least {
                ties = if change < least { 1 } else { ties + 1 };
                least = change;
                if random.random_range(0..ties) == 0 {
                    best = Some((middle, end));
                }
            }
        }
    }
    let Some((middle, end)) = best else { return false };
    let mut changed = nodes.clone();
    changed[first..=end].rotate_left(middle + 1 - first);
    draft.replace(model, index, &changed);
    true
}
