//! Changes to the cities and the route. Each carries the tour along, so it is never out of date.

use std::error::Error;
use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::repair;
use magic_tsp_core::{City, Instance, Metric, Point, Problem, Route, Solution};
use magic_tsp_formats::EditError;

use super::{App, Board, Cities, Origin, Tour};

/// The board after an edit, or why it has to stay as it is.
type Edited = Result<Board, Box<dyn Error>>;

impl App {
    pub fn add_city(self, pixel: Point) {
        let board = self.board.get();
        self.selected.set(None);
        self.commit(self.place(&board, pixel).and_then(|place| board.with_city(place)));
    }

    pub fn remove_city(self, city: City) {
        self.selected.set(None);
        self.commit(self.board.get().without_city(city));
    }

    pub fn remove_selected(self) {
        if let Some(city) = self.selected.get() {
            self.remove_city(city);
        }
    }

    /// Shows the board `before` with `city` at `pixel`. The caller makes the checkpoint, since a
    /// whole drag is one step to undo.
    pub fn move_city(self, before: &Board, city: City, pixel: Point) {
        match self.place(before, pixel).and_then(|place| before.with_city_at(city, place)) {
            Ok(board) => self.set_board(board),
            Err(error) => self.notices.error(format!("Nothing was changed: {error}")),
        }
    }

    pub fn set_route(self, route: Route) {
        self.commit(self.board.get().with_route(route));
    }

    /// Starts the route at `from`, which then cannot be its end.
    pub fn set_start(self, from: Option<City>) {
        let route = self.route.get();
        self.set_route(Route { from, to: route.to.filter(|&to| Some(to) != from), ..route });
    }

    /// Makes the route an open one that ends at `to`.
    pub fn set_end(self, to: Option<City>) {
        let from = self.route.get().from.filter(|&from| Some(from) != to);
        self.set_route(Route { open: true, from, to });
    }

    fn commit(self, edited: Edited) {
        match edited {
            Ok(board) => {
                self.checkpoint();
                self.set_board(board);
            }
            Err(error) => self.notices.error(format!("Nothing was changed: {error}")),
        }
    }

    /// The coordinates of a city at `pixel`, as exact as a pixel is.
    fn place(self, board: &Board, pixel: Point) -> Result<Point, Box<dyn Error>> {
        let view = self.view.get();
        let metric = board.cities.as_ref().map_or(Metric::Euclidean, |it| it.instance().metric());
        let place = board.projection().place(view.position(pixel), metric, 1.0 / view.scale());
        Ok(place.ok_or(EditError::OffTheGlobe)?)
    }
}

impl Board {
    fn with_city(&self, place: Point) -> Edited {
        let Some(cities) = &self.cities else {
            let document = Instance::new(Metric::Euclidean, vec![place])?.into();
            let cities = Some(Arc::new(Cities::new(document, "Your cities")?));
            return Ok(Self { cities, ..self.clone() });
        };
        let mut document = cities.document.clone();
        let city = document.add_city(place)?;
        let order = self.order().map(|order| [order, &[city]].concat());
        Self::repaired(cities.edited(document)?.into(), self.route, order.as_deref(), &[city])
    }

    fn with_city_at(&self, city: City, place: Point) -> Edited {
        let cities = self.cities.as_ref().ok_or(EditError::NoSuchCity { city })?;
        let mut document = cities.document.clone();
        document.move_city(city, place)?;
        Self::repaired(cities.edited(document)?.into(), self.route, self.order(), &[city])
    }

    fn without_city(&self, city: City) -> Edited {
        let Some(cities) = self.cities.as_ref().filter(|cities| cities.count() > 1) else {
            return Ok(Self::default());
        };
        let mut document = cities.document.clone();
        document.remove_city(city)?;
        let renumber = |other: City| (other != city).then(|| other - usize::from(other > city));
        let Route { open, from, to } = self.route;
        let route = Route { open, from: from.and_then(renumber), to: to.and_then(renumber) };
        let order: Option<Vec<City>> =
            self.order().map(|order| order.iter().copied().filter_map(renumber).collect());
        Self::repaired(cities.edited(document)?.into(), route, order.as_deref(), &[])
    }

    fn with_route(&self, route: Route) -> Edited {
        let Some(cities) = self.cities.clone() else {
            return Ok(Self { route, ..Self::default() });
        };
        let ends: Vec<City> = route.from.into_iter().chain(route.to).collect();
        let Some(tour) = self.tour.as_ref().filter(|_| route.is_closed() && self.route.is_closed())
        else {
            return Self::repaired(cities, route, self.order(), &ends);
        };
        // A round trip from another start is the same trip, and what was proved of it still holds.
        let mut tour = Tour::clone(tour);
        tour.solution.tour = Problem::new(cities.instance(), route)?.tour_from(&tour.solution.tour);
        Ok(Self { cities: Some(cities), route, tour: Some(Arc::new(tour)) })
    }

    /// A board whose tour follows `order`, if there is one, except around the `changed` cities.
    fn repaired(
        cities: Arc<Cities>,
        route: Route,
        order: Option<&[City]>,
        changed: &[City],
    ) -> Edited {
        let problem = Problem::new(cities.instance(), route)?;
        // A repair reverses parts of the tour, and knows nothing of missing edges.
        let tour = order.filter(|_| !cities.instance().is_one_way()).map(|order| {
            let order = repair(&problem, order, changed);
            let solution = Solution::new(cities.instance(), order, route.is_closed());
            Arc::new(Tour::new(solution, Origin::Repaired))
        });
        Ok(Self {
            cities: Some(cities),
            route,
            tour: tour.filter(|tour| tour.solution.length.is_finite()),
        })
    }

    fn order(&self) -> Option<&[City]> {
        self.tour.as_ref().map(|tour| tour.solution.tour.as_slice())
    }
}
