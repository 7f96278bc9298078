//! Placing the stops of a group of three or more, one at a time, each between those that it must
//! follow and those that it must precede.

use magic_tsp_core::City;
use rand::RngExt;

use super::Inserter;
use crate::search::draft::Draft;
use crate::search::route::Route;

/// The cheapest place for one stop may leave none for the next, so a group that has failed is tried
/// once more, overlooking up to this share of places.
const CARELESS_BLINK_RATE: f64 = 0.6;

impl Inserter<'_> {
    pub(super) fn place_group(&mut self, draft: &mut Draft, stops: &[City], is_alone: bool) {
        let model = self.model;
        let group = model.order.groups.around(stops[0]);
        let mut stops = stops.to_vec();
        if model.loads.have_exchanges {
            // A load must be aboard before it can be dropped.
            stops.sort_by_key(|&stop| model.order.rank[stop]);
        }
        let home = group.iter().find_map(|&stop| draft.route_of(stop));
        let choices = match (home, draft.spare_route(model)) {
            (Some(home), _) => vec![home],
            (None, Some(spare)) if is_alone => vec![spare],
            (None, spare) => {
                let driven = (0..draft.routes().len()).filter(|&it| !draft.routes()[it].is_empty());
                driven.chain(spare).collect()
            }
        };
        let mut best = self.cheapest_for_group(draft, &choices, &stops);
        if best.is_none() {
            let careless = CARELESS_BLINK_RATE * self.random.random::<f64>();
            best = self.blinking(careless, |it| it.cheapest_for_group(draft, &choices, &stops));
        }
        if let Some((index, route)) = best {
            return draft.replace(model, index, &route.nodes);
        }
        if let Some(home) = home {
            draft.remove(model, home, group);
        }
        draft.absent.extend(group);
    }

    fn cheapest_for_group(
        &mut self,
        draft: &Draft,
        choices: &[usize],
        stops: &[City],
    ) -> Option<(usize, Route)> {
        let mut best = None;
        let mut limit = f64::INFINITY;
        for &index in choices {
            let mut route = draft.routes()[index].clone();
            if let Some(cost) = self.weave(&mut route, stops)
                && cost < limit
                && route.keeps_rules(self.model)
            {
                best = Some((index, route));
                limit = cost;
            }
        }
        best
    }

    /// What it costs to put all `stops` into `route`.
    fn weave(&mut self, route: &mut Route, stops: &[City]) -> Option<f64> {
        let mut cost = 0.0;
        for &stop in stops {
            self.work += route.nodes.len() as u64;
            let gaps = self.model.order.gaps_for(stop, &route.nodes);
            let place = self.cheapest_for_single(route, stop, gaps, f64::INFINITY)?;
            route.insert(self.model, place.gaps[0], stop);
            cost += place.cost;
        }
        Some(cost)
    }
}
