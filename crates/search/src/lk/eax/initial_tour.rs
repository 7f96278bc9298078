use magic_tsp_core::{Random, logistic_noise};
use rand::RngExt;

use crate::construct::scored::{Score, decode_scores};
use crate::lk::descent::Descent;
use crate::lk::region::Region;
use crate::lk::tuning::EAX;
use crate::{Node, Unwatched};

/// A fair tour that owes nothing to the others: sampled from the `scores` or walked at random, and
/// improved by short moves.
pub fn initial_tour(
    region: &Region,
    scores: &[Score],
    random: &mut Random,
    work: &mut u64,
) -> Vec<Node> {
    let order = if random.random_bool(EAX.sampled_share) {
        *work += EAX.sampling_work * region.len() as u64;
        sample(region, scores, random)
    } else {
        walk(region, random)
    };
    let mut descent = Descent::new(region, order, EAX.initial_reach);
    descent.settle(0..region.len() as Node, &|| false);
    *work += descent.work();
    descent.order().to_vec()
}

/// Subtours are only spliced, since the moves that follow mend the joins.
fn sample(region: &Region, scores: &[Score], random: &mut Random) -> Vec<Node> {
    let noisy =
        |score: &Score| Score { logit: score.logit + EAX.noise * logistic_noise(random), ..*score };
    let bridges = (0..region.len() as Node)
        .flat_map(|node| region.candidates(node).iter().map(move |candidate| [node, candidate.to]));
    let cycle = decode_scores(region, scores.iter().map(noisy), bridges, 0, &Unwatched);
    cycle.into_iter().map(|node| node as Node).collect()
}

/// Mostly takes the cheapest unvisited candidate. With none left, it goes on with the next
/// unvisited node of the region's own tour, which is seldom far.
fn walk(region: &Region, random: &mut Random) -> Vec<Node> {
    let nodes = region.len() as Node;
    let locked_to = |node: Node| {
        [(node + 1) % nodes, (node + nodes - 1) % nodes]
            .into_iter()
            .filter(move |&other| region.is_locked(node, other))
    };
    let mut visited = vec![false; region.len()];
    // A run of locked edges can only be entered at its ends.
    let can_enter =
        |node: Node, visited: &[bool]| !visited[node as usize] && locked_to(node).count() < 2;
    let mut order = Vec::with_capacity(region.len());
    let mut node = random.random_range(0..nodes);
    while order.len() < region.len() {
        let unvisited = region
            .candidates(node)
            .iter()
            .map(|candidate| candidate.to)
            .filter(|&to| can_enter(to, &visited));
        let nearby = unvisited.take(1 + usize::from(random.random_bool(EAX.second_choice))).last();
        let forced =
            order.last().and_then(|&last| locked_to(last).find(|&other| !visited[other as usize]));
        let along_tour = || {
            (0..nodes)
                .flat_map(|step| [node + step, node + nodes - step])
                .map(|other| other % nodes)
                .find(|&other| can_enter(other, &visited))
        };
        node = forced.or(nearby).or_else(along_tour).unwrap_or(node);
        visited[node as usize] = true;
        order.push(node);
    }
    order
}
