//! What the visitor is looking at and pointing at. None of it is saved, or can be undone.

use leptos::prelude::*;
use magic_tsp_board::{Projection, Viewport};
use magic_tsp_core::City;

use super::{App, Tab};

#[derive(Clone, Copy)]
pub struct Viewing {
    pub tab: RwSignal<Tab>,
    pub view: RwSignal<Viewport>,
    pub selected: RwSignal<Option<City>>,
    /// The city under the mouse.
    pub pointed: RwSignal<Option<City>>,
    pub is_dragging: RwSignal<bool>,
    /// Whether the tour is drawn as it was before the search.
    pub shows_first_tour: RwSignal<bool>,
}

impl Viewing {
    pub fn new() -> Self {
        Self {
            tab: RwSignal::default(),
            view: RwSignal::new(Viewport::fitting(Projection::Plane.frame(&[]), 0.0, 0.0)),
            selected: RwSignal::default(),
            pointed: RwSignal::default(),
            is_dragging: RwSignal::default(),
            shows_first_tour: RwSignal::default(),
        }
    }
}

impl App {
    /// Whatever the tab before it had put on the map goes.
    pub fn open_tab(self, tab: Tab) {
        let before = self.viewing.tab.get_untracked();
        if before != tab && before.draws() {
            self.look_at(None);
        }
        self.viewing.tab.set(tab);
    }

    /// Zooms to show all the cities, and the roads between them.
    pub fn fit(self) {
        let board = self.board.get_untracked();
        let bounds = board.projection().frame(&board.extent());
        self.viewing.view.update(|view| *view = Viewport::fitting(bounds, view.width, view.height));
    }

    /// Zooms in, or out for negative `steps`, on the middle of the view.
    pub fn zoom(self, steps: i32) {
        self.viewing.view.update(|view| view.zoom(1.5_f64.powi(steps), view.middle()));
    }

    /// Selects `city`, and brings it into view if it is not.
    pub fn select(self, city: City) {
        let Some(position) = self.board.read().positions().get(city).copied() else { return };
        let view = self.viewing.view.get();
        let pixel = view.pixel(position);
        if !view.shows(pixel) {
            self.viewing.view.write().pan(pixel, view.middle());
        }
        self.viewing.selected.set(Some(city));
    }
}
