//! Taking the best parts of two tours: partition crossover, or iterative partial transcription.
//!
//! Where two tours differ, their edges form closed chains, one tour's and the other's in turn.
//! Chains that share no node can often be exchanged one without the other, so a tour that is worse
//! overall still gives up its local gains.

use magic_tsp_core::sort_by_value;

use super::costs::Cost;
use super::exchange::Exchange;
use super::tour::Tour;
use crate::Node;

/// At most this many parts are tried in pairs, which takes quadratic time.
const MOST_PAIRED: usize = 40;

/// The connected parts of what turns `from` into `to`.
pub fn differences(from: &Tour, to: &Tour) -> Vec<Exchange> {
    let only_in = |one: &Tour, other: &Tour| -> Vec<[Option<Node>; 2]> {
        let edges_at = |node: Node| {
            one.neighbors(node).map(|next| (!other.neighbors(node).contains(&next)).then_some(next))
        };
        (0..one.order().len() as Node).map(edges_at).collect()
    };
    let mut unused = [only_in(from, to), only_in(to, from)];
    let mut follow = |tour: usize, node: Node| {
        let next = unused[tour][node as usize].iter_mut().find_map(Option::take)?;
        unused[tour][next as usize].iter_mut().find_map(|edge| edge.take_if(|back| *back == node));
        Some(next)
    };
    let mut parts = Vec::new();
    for seed in 0..from.order().len() as Node {
        let (mut part, mut reached) = (Exchange::default(), 0);
        let mut start = Some(seed);
        while let Some(mut node) = start {
            let mut chain = Vec::new();
            while let Some(next) = follow(0, node) {
                chain.extend([node, next]);
                node = follow(1, next).expect("a node gains as many edges as it loses");
            }
            part.push_chain(&chain);
            start = part.ends.get(reached).copied();
            reached += 1;
        }
        parts.extend((!part.ends.is_empty()).then_some(part));
    }
    parts
}

pub fn gain(exchange: &Exchange, cost: &impl Fn(Node, Node) -> Cost) -> Cost {
    exchange.removed().map(|(a, b)| cost(a, b)).sum::<Cost>()
        - exchange.added().map(|(a, b)| cost(a, b)).sum::<Cost>()
}

/// Makes those of `parts` that gain, alone or in pairs, and still fit `tour`. Returns the gain.
pub fn adopt(tour: &mut Tour, parts: Vec<Exchange>, cost: &impl Fn(Node, Node) -> Cost) -> Cost {
    let mut total = 0;
    let mut waiting: Vec<(Cost, Exchange)> =
        parts.into_iter().map(|part| (gain(&part, cost), part)).collect();
    sort_by_value(&mut waiting, |&(gain, _)| -gain as f64);
    waiting.retain(|(gain, part)| {
        let is_made = *gain > 0 && attempt(tour, part);
        total += if is_made { *gain } else { 0 };
        !is_made
    });
    waiting.truncate(MOST_PAIRED);
    for first in 0..waiting.len() {
        for second in first + 1..waiting.len() {
            let gain = waiting[first].0 + waiting[second].0;
            if gain <= 0 {
                break;
            }
            let both = waiting[first].1.clone().with(&waiting[second].1);
            total += if attempt(tour, &both) { gain } else { 0 };
        }
    }
    total
}

/// Makes the exchange if its edges are still there and it leaves one cycle.
pub fn attempt(tour: &mut Tour, exchange: &Exchange) -> bool {
    let is_made =
        exchange.removed().all(|(a, b)| tour.neighbors(a).contains(&b)) && tour.apply(exchange);
    tour.commit();
    is_made
}

/// A tour at least as short as both.
pub fn recombine(first: Tour, second: Tour, cost: &impl Fn(Node, Node) -> Cost) -> Tour {
    let mut parts = differences(&first, &second);
    let is_second_better = parts.iter().map(|part| gain(part, cost)).sum::<Cost>() >= 0;
    if is_second_better {
        parts.iter_mut().for_each(Exchange::invert);
    }
    let mut better = if is_second_better { second } else { first };
    adopt(&mut better, parts, cost);
    better
}
