//! The cheapest place for a stop, a pair or a larger group, and putting it there.

mod group;
mod pair;
mod single;

use magic_tsp_core::{City, Random};
use rand::RngExt;

use super::draft::Draft;
use super::neighbours::Neighbours;
use super::objective::Prices;
use super::route::Route;
use crate::model::Model;

/// The share of places that are overlooked. In short runs this does a little better than SISR's 1%.
const BLINK_RATE: f64 = 0.03;
/// The routes of so many near stops are looked at for a good first offer.
const NEIGHBOURS_ASKED: usize = 4;

/// A place takes about so many times as long where durations are measured.
const WORK_WITH_DURATIONS: u64 = 3;

/// Inserts greedily, but blinks: now and then it overlooks a place.
pub struct Inserter<'a> {
    pub model: &'a Model<'a>,
    pub neighbours: &'a Neighbours,
    pub prices: Prices,
    pub random: Random,
    /// How many places have been priced.
    pub work: u64,
    blink_rate: f64,
    /// Only kept so as not to be allocated again.
    roomy_routes: Vec<usize>,
}

/// Where in a route one or two stops would go.
#[derive(Clone, Copy)]
struct Place {
    /// For each stop, the position of the node that it follows in the route as it is.
    gaps: [usize; 2],
    cost: f64,
}

impl<'a> Inserter<'a> {
    pub fn new(model: &'a Model<'a>, neighbours: &'a Neighbours, random: Random) -> Self {
        Self {
            model,
            neighbours,
            prices: Prices::NONE,
            random,
            work: 0,
            blink_rate: BLINK_RATE,
            roomy_routes: Vec::new(),
        }
    }

    /// Puts `stops` where they cost least, or lists their group as absent. They are all that is
    /// missing of one group. With `is_alone`, they get a route of their own if there is one.
    pub fn place(&mut self, draft: &mut Draft, stops: &[City], is_alone: bool) {
        let group = self.model.order.groups.around(stops[0]);
        if group.len() > 2 {
            return self.place_group(draft, stops, is_alone);
        }
        let Some((route, place)) = self.cheapest(draft, group, is_alone) else {
            return draft.absent.extend(group);
        };
        for (&stop, gap) in group.iter().zip(place.gaps).rev() {
            draft.insert(self.model, route, gap, stop);
        }
    }

    fn cheapest(
        &mut self,
        draft: &mut Draft,
        group: &[City],
        is_alone: bool,
    ) -> Option<(usize, Place)> {
        if is_alone && let Some(alone) = self.alone(draft, group) {
            return Some(alone);
        }
        let mut routes = std::mem::take(&mut self.roomy_routes);
        self.find_roomy_routes(draft, group, &mut routes);
        let mut best = None;
        let mut limit = f64::INFINITY;
        for &index in &routes {
            if let Some(place) = self.cheapest_in(&draft.routes()[index], group, limit) {
                best = Some((index, place));
                limit = place.cost;
            }
        }
        self.roomy_routes = routes;
        // Otherwise a new route is the last resort, or every stop near the start would get its own.
        if best.is_none() || self.model.is_balanced {
            return self.alone(draft, group).filter(|(_, place)| place.cost < limit).or(best);
        }
        best
    }

    /// The driven routes that can load what `group` gets from the start. A likely one comes first,
    /// because a good offer spares the rules' checks of all places that cost more.
    fn find_roomy_routes(&mut self, draft: &Draft, group: &[City], routes: &mut Vec<usize>) {
        let loads = &self.model.loads;
        let from_start: f64 = group.iter().map(|&stop| loads.cargo[stop].from_start).sum();
        let room = loads.capacity.min(f64::MAX) - from_start;
        routes.resize(draft.routes().len(), 0);
        let mut count = 0;
        for (index, &load) in draft.start_loads().iter().enumerate() {
            // Without a branch, which would often be guessed wrongly.
            routes[count] = index;
            count += usize::from(load <= room);
        }
        routes.truncate(count);
        self.work += draft.routes().len() as u64;

        let near = self.neighbours.of(group[0]).iter().take(NEIGHBOURS_ASKED);
        let mut their_routes = near.filter_map(|&stop| draft.route_of(stop));
        if let Some(likely) = their_routes.find_map(|route| routes.binary_search(&route).ok()) {
            routes.swap(0, likely);
        }
    }

    #[inline]
    fn count(&mut self, places: usize) {
        let each = if self.model.shift.is_measured { WORK_WITH_DURATIONS } else { 1 };
        self.work += each * places as u64;
    }

    fn alone(&mut self, draft: &mut Draft, group: &[City]) -> Option<(usize, Place)> {
        let spare = draft.spare_route(self.model)?;
        let route = &draft.routes()[spare];
        Some((spare, self.blinking(0.0, |it| it.cheapest_in(route, group, f64::INFINITY))?))
    }

    /// Does some `work` at another blink `rate`.
    pub fn blinking<T>(&mut self, rate: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        let usual = std::mem::replace(&mut self.blink_rate, rate);
        let outcome = work(self);
        self.blink_rate = usual;
        outcome
    }

    #[inline(always)]
    fn cheapest_in(&mut self, route: &Route, group: &[City], limit: f64) -> Option<Place> {
        match *group {
            [first, second] => self.cheapest_for_pair(route, [first, second], limit),
            _ => self.cheapest_for_single(route, group[0], 0..route.legs.len(), limit),
        }
    }

    /// What a `detour` costs that makes `route` take this `duration`, if that is under the `limit`
    /// and is not overlooked.
    #[inline]
    fn offer(&mut self, route: &Route, detour: f64, duration: f64, limit: f64) -> Option<f64> {
        let mut cost = detour;
        if self.model.is_balanced {
            cost += self.prices.of_duration(duration);
            cost -= self.prices.of_duration(route.stretches.duration());
        }
        let is_taken = cost < limit && !self.random.random_bool(self.blink_rate);
        if is_taken { Some(cost) } else { None }
    }
}
