//! Two routes exchange their tails (2-opt*), which removing short strings cannot bring about.

use magic_tsp_core::{City, Random};
use rand::RngExt;

use super::draft::Draft;
use super::head::Head;
use super::route::Route;
use crate::model::{Model, Node};

/// Further ones would seldom make a leg worth keeping.
const NEIGHBOURS_TRIED: usize = 10;
/// So that the same seed does not always lead to the same exchange.
const SKIP_RATE: f64 = 0.3;

/// Lets one of the `near` stops on another route follow `seed`, if that seems to keep the rules.
pub fn exchange(model: &Model, draft: &mut Draft, random: &mut Random, seed: City, near: &[City]) {
    let Some((ours, position)) = draft.place_of(seed) else { return };
    for &other in near.iter().take(NEIGHBOURS_TRIED) {
        if draft.route_of(other) == Some(ours) || random.random_bool(SKIP_RATE) {
            continue;
        }
        let Some((theirs, other_position)) = draft.place_of(other) else { continue };
        let first = Cut { route: &draft.routes()[ours], tail: position + 1 };
        let second = Cut { route: &draft.routes()[theirs], tail: other_position };
        if first.can_take_tail_of(model, second) && second.can_take_tail_of(model, first) {
            let our_nodes = [first.head(), second.tail()].concat();
            let their_nodes = [second.head(), first.tail()].concat();
            draft.replace(model, ours, &our_nodes);
            draft.replace(model, theirs, &their_nodes);
            return;
        }
    }
}

/// A route, and the position at which its tail begins.
#[derive(Clone, Copy)]
struct Cut<'a> {
    route: &'a Route,
    tail: usize,
}

impl<'a> Cut<'a> {
    fn head(self) -> &'a [Node] {
        &self.route.nodes[..self.tail]
    }

    fn tail(self) -> &'a [Node] {
        &self.route.nodes[self.tail..]
    }

    fn can_take_tail_of(self, model: &Model, other: Self) -> bool {
        let nodes = self.head().iter().chain(other.tail());
        let loads = nodes.map(|&node| model.loads.cargo[node].from_start);
        Head::of(self.route, self.tail - 1).rejoin(model, other.route, other.tail).is_some()
            && loads.sum::<f64>() <= model.loads.capacity
            && model.order.are_apart(self.route.stops().split_at(self.tail - 1))
    }
}
