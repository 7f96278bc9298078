//! The cheapest place in a route for one stop.

use std::ops::Range;

use magic_tsp_core::City;

use super::{Inserter, Place};
use crate::search::head::Head;
use crate::search::route::Route;

impl Inserter<'_> {
    /// The cheapest of these `gaps`, if it costs less than `limit`.
    #[inline(always)]
    pub(super) fn cheapest_for_single(
        &mut self,
        route: &Route,
        stop: City,
        gaps: Range<usize>,
        mut limit: f64,
    ) -> Option<Place> {
        let model = self.model;
        let star = model.lengths.star(stop);
        let gaps = route.slack.narrow(model.windows.hours[stop], gaps);
        self.count(gaps.len());
        let mut best = None;
        let ends = route.nodes[gaps.start..].windows(2);
        for ((gap, ends), leg) in gaps.clone().zip(ends).zip(&route.legs[gaps]) {
            let detour = star.from(ends[0]) + star.to(ends[1]) - leg;
            if detour < limit
                && let Some(head) = Head::of(route, gap).add(model, stop)
                && let Some(duration) = head.rejoin(model, route, gap + 1)
                && let Some(cost) = self.offer(route, detour, duration, limit)
            {
                best = Some(Place { gaps: [gap; 2], cost });
                limit = cost;
            }
        }
        best
    }
}
