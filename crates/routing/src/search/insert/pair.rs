//! The cheapest places in a route for two stops, of which the first must come before the second.

use magic_tsp_core::City;

use super::{Inserter, Place};
use crate::search::head::Head;
use crate::search::route::Route;

impl Inserter<'_> {
    /// The cheapest two places, if together they cost less than `limit`.
    pub(super) fn cheapest_for_pair(
        &mut self,
        route: &Route,
        [first, second]: [City; 2],
        mut limit: f64,
    ) -> Option<Place> {
        let model = self.model;
        let Route { nodes, legs, slack, .. } = route;
        let early_gaps = slack.narrow(model.windows.hours[first], 0..legs.len());
        let late_gaps = slack.narrow(model.windows.hours[second], early_gaps.start..legs.len());
        let (first_star, second_star) = (model.lengths.star(first), model.lengths.star(second));
        let second_detour =
            |gap: usize| second_star.from(nodes[gap]) + second_star.to(nodes[gap + 1]) - legs[gap];
        self.count(early_gaps.len() + late_gaps.len());

        let mut best = None;
        // Going backwards, this is the least that the second can cost in any gap from `unseen` on.
        let mut least_second = f64::INFINITY;
        let mut unseen = late_gaps.end;
        for early in (early_gaps.start..early_gaps.end.min(late_gaps.end)).rev() {
            while unseen > late_gaps.start.max(early + 1) {
                unseen -= 1;
                least_second = least_second.min(second_detour(unseen));
            }
            let there = first_star.from(nodes[early]) - legs[early];
            let together = there + first_star.to(second) + second_star.to(nodes[early + 1]);
            let first_detour = there + first_star.to(nodes[early + 1]);
            if together.min(first_detour + least_second) >= limit {
                continue;
            }
            let Some(mut head) = Head::of(route, early).add(model, first) else { continue };
            for late in early..late_gaps.end {
                let detour =
                    if late == early { together } else { first_detour + second_detour(late) };
                if detour < limit
                    && let Some(whole) = head.add(model, second)
                    && let Some(duration) = whole.rejoin(model, route, late + 1)
                    && let Some(cost) = self.offer(route, detour, duration, limit)
                {
                    best = Some(Place { gaps: [early, late], cost });
                    limit = cost;
                }
                self.count(1);
                match head.pass(model, nodes[late + 1]) {
                    Some(longer) if first_detour + least_second < limit => head = longer,
                    _ => break,
                }
            }
        }
        best
    }
}
