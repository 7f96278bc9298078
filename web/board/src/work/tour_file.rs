//! Opening a tour's file on the present cities.

use magic_tsp_core::{Route, TourError};
use magic_tsp_formats::TourFile;

use super::{Desk, Origin};
use crate::text;

impl Desk {
    /// Makes the tour of `file` the board's. Its order is never changed: where the route does not
    /// fit it, the route gives way. Returns what the visitor should be told, a sentence each.
    pub fn open_tour(&mut self, file: TourFile) -> Result<Vec<String>, String> {
        let board = self.board().clone();
        let cities = board.cities().ok_or("Open the cities first, and then their tour.")?;
        let mut route = board.route();
        let mut remarks = Vec::new();
        match (file.is_closed, route.is_closed()) {
            (Some(false), true) => {
                route = Route { open: true, from: route.from, to: None };
                remarks.push("It is an open path, so the route is now one too.".to_owned());
            }
            (Some(true), false) => {
                route = Route { open: false, from: route.from, to: None };
                remarks.push("It is a round trip, so the route is now one too.".to_owned());
            }
            (None, false) => {
                remarks.push("It was read as an open path, like the route.".to_owned())
            }
            _ => {}
        }

        let on_route = |route: Route| {
            let board = board.with_route(route).map_err(|error| error.to_string())?;
            let tour = board.tour_of(file.order.clone(), Origin::Restored);
            Ok::<_, String>((board, tour))
        };
        let (mut fitted, mut tour) = on_route(route)?;
        if matches!(tour, Err(TourError::OtherEnds)) {
            let (first, last) = (file.order[0], file.order[file.order.len() - 1]);
            route = Route {
                open: true,
                from: route.from.and(Some(first)),
                to: route.to.and(Some(last)),
            };
            (fitted, tour) = on_route(route)?;
            let (first, last) = (cities.label(first), cities.label(last));
            remarks
                .push(format!("It runs from {first} to {last}, so the route's ends have changed."));
        }
        let tour = tour.map_err(|error| match error {
            TourError::LacksFixedEdge { from, to } => {
                format!(
                    "It lacks the fixed edge from {} to {}.",
                    cities.label(from),
                    cities.label(to)
                )
            }
            TourError::UsesMissingEdge { from, to } => {
                format!(
                    "It goes from {} to {}, but that edge is missing.",
                    cities.label(from),
                    cities.label(to)
                )
            }
            other => other.to_string(),
        })?;

        if fitted.edition() != board.edition() {
            self.commit(fitted.with_tour(tour));
            return Ok(remarks);
        }
        if let Some(kept) = board.tour().filter(|kept| tour.answer.is_longer_than(&kept.answer)) {
            let excess =
                text::against(tour.answer.length(), kept.answer.length(), "the tour you had");
            remarks.push(format!("It is {excess}, which Undo brings back."));
        }
        self.keep(tour);
        Ok(remarks)
    }
}
