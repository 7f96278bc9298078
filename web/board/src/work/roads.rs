//! A board that is measured on roads.
//!
//! Its cities stay plain places, which is what edits work on. Whenever the survey covers them all,
//! they are measured by it; until then, in straight lines, and the tour keeps its order throughout.

use std::sync::Arc;

use magic_tsp_core::{City, Metric, Point};
use magic_tsp_roads::{MOST_STOPS, Mode, Survey, Travel};

use super::{Board, Origin};
use crate::Projection;

/// The way of travel, and what is known of its roads.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the types say it")]
pub struct Roads {
    pub travel: Travel,
    pub survey: Arc<Survey>,
}

/// By the survey's identity, which is all that the page needs in order to notice a change.
impl PartialEq for Roads {
    fn eq(&self, other: &Self) -> bool {
        self.travel == other.travel && Arc::ptr_eq(&self.survey, &other.survey)
    }
}

/// The visitor's choices of servers. They shape every board, but are no part of any.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surroundings {
    /// Whether street tiles are drawn, which need a projection of their own.
    pub has_streets: bool,
    /// The address of the routing server for each way of travel; empty if there is none.
    pub routers: Vec<(Mode, String)>,
}

impl Surroundings {
    fn router(&self, mode: Mode) -> &str {
        self.routers.iter().find(|router| router.0 == mode).map_or("", |router| &router.1)
    }
}

impl Board {
    /// Whether roads could be had for these cities, were there few enough.
    pub fn is_on_earth(&self) -> bool {
        let has_fixed_edges =
            self.cities().is_some_and(|it| !it.instance().fixed_edges().is_empty());
        self.metric() == Metric::GreatCircle && !has_fixed_edges
    }

    /// The roads, if the cities are measured on them.
    pub fn measured_roads(&self) -> Option<&Roads> {
        self.roads().filter(|_| self.cities().is_some_and(|it| it.travel().is_some()))
    }

    /// Whether the tour is to be on roads, and cannot be yet. A solve now would undo their order.
    pub fn awaits_roads(&self) -> bool {
        self.roads.is_some() && self.positions().len() > 1 && self.measured_roads().is_none()
    }

    /// Whether it is measured on roads, and has been edited since it was last solved.
    pub fn is_due_a_solve(&self) -> bool {
        self.measured_roads().is_some()
            && self.day().is_none()
            && self.tour().is_none_or(|it| it.origin == Origin::Repaired)
    }

    /// Where each city is drawn, and each corner of the roads that the tour takes.
    pub fn extent(&self) -> Vec<Point> {
        let mut positions = self.positions().to_vec();
        if let (Some(roads), Projection::Globe(globe)) = (self.measured_roads(), self.projection())
        {
            let ways = self.legs().into_iter().filter_map(|(from, to)| roads.survey.way(from, to));
            positions.extend(ways.flatten().map(|place| globe.position(place)));
        }
        positions
    }

    /// Whether OpenStreetMap is owed its credit.
    pub fn uses_open_street_map(&self) -> bool {
        self.projection().has_streets() || self.measured_roads().is_some()
    }

    /// The legs of the schedule or the tour, if there is one.
    pub fn legs(&self) -> Vec<(City, City)> {
        if self.day().is_some() {
            let routes = self.timetables().into_iter().flat_map(|timetables| &timetables.routes);
            return routes.flat_map(|route| route.legs()).collect();
        }
        self.tour.iter().flat_map(|tour| tour.answer.legs()).collect()
    }

    /// This board, to be measured as the `other` is.
    pub fn with_roads_of(self, other: &Self) -> Self {
        Self { roads: other.roads.clone(), ..self }
    }

    /// This board, laid out and measured as the `surroundings` have it.
    pub(super) fn settled(self, surroundings: &Surroundings) -> Self {
        let board = self.laid_out(surroundings.has_streets);
        let server =
            board.roads().map_or("", |roads| match surroundings.router(roads.travel.mode) {
                // With no server to ask, what an earlier one said is kept.
                "" => roads.survey.server(),
                server => server,
            });
        let server = server.to_owned();
        board.surveyed_by(&server)
    }

    /// This board on `roads` that were stored with it, by the server that they came from.
    pub(crate) fn on_roads(self, roads: Option<Roads>) -> Self {
        let server = roads.as_ref().map_or("", |roads| roads.survey.server()).to_owned();
        Self { roads, ..self }.surveyed_by(&server)
    }

    /// This board with its survey, its cities and its tour in agreement again.
    fn surveyed_by(mut self, server: &str) -> Self {
        let mut roads = self.roads.take().filter(|_| self.is_on_earth());
        if let Some(Roads { survey, .. }) = &mut roads
            && !survey.is_of(server, self.stops())
        {
            *survey = Arc::new(survey.carried_to(server, self.stops()));
        }
        let by_road = roads.as_ref().and_then(|Roads { travel, survey }| {
            survey.instance(travel.cost).map(|instance| (*travel, instance))
        });
        self.roads = roads;
        let Some(cities) = self.cities().filter(|it| it.by_road() != by_road.as_ref()) else {
            return self;
        };

        let mut board = self.with_alike(cities.measured(by_road));
        let Some(before) = board.tour.take() else { return board };
        let origin =
            if before.origin == Origin::Restored { before.origin } else { Origin::Repaired };
        let tour = board.tour_of(before.answer.tour().to_vec(), origin);
        board.with_tour(tour.expect("roads lack no edge and fix none"))
    }

    /// The longitudes and latitudes to survey: none, if there are too few or too many.
    fn stops(&self) -> &[Point] {
        let places = self.cities().and_then(|cities| cities.document().instance().points());
        places.filter(|places| (2..=MOST_STOPS).contains(&places.len())).unwrap_or_default()
    }
}
