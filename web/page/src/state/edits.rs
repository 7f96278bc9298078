//! Making the board's edits of what the visitor points at and chooses.

use std::error::Error;

use leptos::prelude::*;
use magic_tsp_board::places::Place;
use magic_tsp_board::{Board, Cities, Desk, Edit};
use magic_tsp_core::{City, Instance, Metric, Point, Route};
use magic_tsp_formats::{Document, EditError};

use super::App;
use crate::notices::Subject;

type Failure = Box<dyn Error>;

impl App {
    /// Says whether it was made. If not, the visitor is told why.
    pub fn edit(self, edit: Edit) -> bool {
        let before = self.board.read_untracked().edition();
        let is_made = self.or_explain(self.change(|desk| desk.edit(edit))).is_some();
        if self.board.read_untracked().edition() != before {
            self.solve_if_due();
        }
        is_made
    }

    pub fn add_city(self, pixel: Point) {
        if let Some(place) = self.or_explain(self.place(pixel)) {
            self.edit(Edit::Add(place));
        }
    }

    /// Adds the cities of `document`, and shows them all. Cities of another kind give way to them.
    pub fn add_cities(self, document: Document) {
        let board = self.board.get_untracked();
        if board.cities().is_some() && board.metric() != document.instance().metric() {
            self.replace_keeping_roads(document);
            self.notices.inform(
                "The cities before were of another kind, so these replace them. Undo brings them back.",
            );
        } else if self.edit(Edit::Append(document.into())) {
            self.fit();
        }
    }

    /// Adds places on the globe. An example that has not been touched gives way to them.
    pub fn add_places(self, places: &[Place], replaces: bool) {
        let is_example = self.cities.get_untracked().is_some_and(|cities| cities.is_example());
        match self.or_explain(named(places)) {
            Some(document) if replaces || is_example => self.replace_keeping_roads(document),
            Some(document) => self.add_cities(document),
            None => {}
        }
    }

    pub fn rename_city(self, city: City, name: String) {
        self.edit(Edit::Rename(city, name));
    }

    pub fn remove_city(self, city: City) {
        self.edit(Edit::Remove(city));
    }

    pub fn remove_selected(self) {
        if let Some(city) = self.viewing.selected.get() {
            self.remove_city(city);
        }
    }

    /// Puts `city` at `pixel`. All until [`end_drag`](Self::end_drag) is one step to undo.
    pub fn drag_city(self, city: City, pixel: Point) {
        let dragged =
            self.place(pixel).and_then(|place| self.change(|desk| desk.drag(city, place)));
        self.or_explain(dragged);
    }

    pub fn end_drag(self) {
        self.change(Desk::end_drag);
        self.solve_if_due();
    }

    pub fn set_route(self, route: Route) {
        self.edit(Edit::Route(route));
    }

    /// Starts the route at `from`, which then cannot be its end.
    pub fn set_start(self, from: Option<City>) {
        let route = self.route.get();
        let Some(city) = from.filter(|_| from == route.to) else {
            return self.set_route(Route { from, ..route });
        };
        if self.edit(Edit::Route(Route { from, to: None, ..route })) {
            let text = format!("{} was the end, so the path now ends anywhere.", self.label(city));
            self.notices.about(Subject::Attempt).inform(text);
        }
    }

    /// Makes the route an open one that ends at `to`, unless that is its start.
    pub fn set_end(self, to: Option<City>) {
        let from = self.route.get().from;
        let Some(city) = to.filter(|_| to == from) else {
            return self.set_route(Route { open: true, from, to });
        };
        if self.edit(Edit::Route(Route { open: false, from, to: None })) {
            let text = format!("{} is also the start, so this is a round trip.", self.label(city));
            self.notices.about(Subject::Attempt).inform(text);
        }
    }

    fn replace_keeping_roads(self, document: Document) {
        let cities = Cities::new(document, Cities::OWN_TITLE).map_err(Failure::from);
        let board = cities.and_then(|cities| Ok(Board::new(cities, Route::default())?));
        if let Some(board) = self.or_explain(board) {
            self.replace(board.with_roads_of(&self.board.get_untracked()));
        }
    }

    fn or_explain<T>(self, outcome: Result<T, Failure>) -> Option<T> {
        if let Err(error) = &outcome {
            self.notices.about(Subject::Attempt).error(format!("Nothing was changed: {error}"));
        }
        outcome.ok()
    }

    /// The coordinates of a city at `pixel`, as exact as a pixel is.
    fn place(self, pixel: Point) -> Result<Point, Failure> {
        let board = self.board.get_untracked();
        let view = self.viewing.view.get_untracked();
        let place =
            board.projection().place(view.position(pixel), board.metric(), 1.0 / view.scale());
        Ok(place.ok_or(EditError::OffTheGlobe)?)
    }
}

fn named(places: &[Place]) -> Result<Document, Failure> {
    let points = places.iter().map(|place| place.point).collect();
    let mut document = Document::from(Instance::new(Metric::GreatCircle, points)?);
    for (city, place) in places.iter().enumerate() {
        document.rename_city(city, &place.name)?;
    }
    Ok(document)
}
