//! The proved best schedule of a small problem: first the best route through every set of stops,
//! then the best way to divide the stops among routes.

mod routes;

use magic_tsp_core::City;

use self::routes::{Candidate, best_routes};
use crate::model::Model;

/// Problems with at most so many stops that might be served are solved exactly. Each further stop would
/// triple the time, which is about a tenth of a second here.
pub const MOST_EXACT_STOPS: usize = 12;

/// Stops as bits, by their place among the model's.
type Set = usize;

/// Routes whose durations differ by no more than this share are equally long.
const TIE: f64 = 1e-12;

/// `None` if the problem is too large, or there was no time.
pub fn solve(model: &Model, must_stop: &dyn Fn() -> bool) -> Option<Vec<Vec<City>>> {
    if model.stops.len() > MOST_EXACT_STOPS {
        return None;
    }
    let candidates = best_routes(model, must_stop)?;
    let mut longest = f64::INFINITY;
    if model.is_balanced {
        let least = |routes: &Vec<Candidate>| routes.iter().map(|it| it.duration).reduce(f64::min);
        let durations = Vec::from_iter(candidates.iter().map(least));
        longest = divide(&durations, model.most_routes, f64::max).cost * (1.0 + TIE);
    }
    let shortest = Vec::from_iter(candidates.iter().map(|routes| {
        let allowed = routes.iter().filter(|route| route.duration <= longest);
        allowed.min_by(|a, b| a.length.total_cmp(&b.length))
    }));
    let lengths = Vec::from_iter(shortest.iter().map(|route| route.map(|it| it.length)));
    let division = divide(&lengths, model.most_routes, |a, b| a + b);
    Some(division.sets.iter().filter_map(|&set| Some(shortest[set]?.stops.clone())).collect())
}

/// Stops, divided among routes.
#[derive(Clone, Default)]
struct Division {
    sets: Vec<Set>,
    cost: f64,
}

/// The cheapest of the divisions that serve most. `costs` has that of one route through each set.
fn divide(costs: &[Option<f64>], most_routes: usize, combine: fn(f64, f64) -> f64) -> Division {
    let mut best: Vec<Option<Division>> = vec![None; costs.len()];
    best[0] = Some(Division::default());
    // Each round allows one more route. Going down, the smaller sets are still those of the last round.
    for _ in 0..most_routes {
        for served in (1..costs.len()).rev() {
            let lowest = 1 << served.trailing_zeros();
            for set in subsets(served ^ lowest).map(|others| others | lowest) {
                let (Some(cost), Some(rest)) = (costs[set], &best[served ^ set]) else { continue };
                let cost = combine(cost, rest.cost);
                if best[served].as_ref().is_none_or(|known| cost < known.cost) {
                    best[served] = Some(Division { sets: [&[set], &rest.sets[..]].concat(), cost });
                }
            }
        }
    }
    let possible = best.into_iter().enumerate().filter_map(|(set, best)| Some((set, best?)));
    let chosen = possible.min_by(|(a, first), (b, second)| {
        b.count_ones().cmp(&a.count_ones()).then(first.cost.total_cmp(&second.cost))
    });
    chosen.map(|(_, division)| division).unwrap_or_default()
}

/// From the whole `set` down to none of it.
fn subsets(set: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(set), move |&subset| Some(subset.checked_sub(1)? & set))
}
