//! Everything the page knows, as signals, and the ways it may change.

mod cities;
mod edits;
mod keeping;
mod settings;
mod source;
mod tour;

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::{History, Projection, Viewport};
use magic_tsp_core::{City, Point, Problem, Route, Solution, is_permutation};

pub use self::cities::{Cities, MAX_CITIES, check_count};
pub use self::keeping::Look;
pub use self::settings::{Settings, objection};
pub use self::source::{Doubt, Lookup, Source};
pub use self::tour::{Origin, Tour};
use crate::atlas::Atlas;
use crate::engine::{Engine, Job};
use crate::notices::Notices;

/// Undo keeps up to this many steps, and fewer where they would hold more cities than that.
const UNDO_STEPS: usize = 200;
const UNDO_CITIES: usize = 2_000_000;

/// What undo restores. The tour, if there is one, always fits the cities and the route.
#[derive(Clone, Default)]
pub struct Board {
    pub cities: Option<Arc<Cities>>,
    pub route: Route,
    pub tour: Option<Arc<Tour>>,
    /// What the first city will be put on, while there are none.
    pub blank: Projection,
}

impl Board {
    /// A round trip through `cities`, not yet solved.
    pub fn of(cities: Cities) -> Self {
        Self { cities: Some(Arc::new(cities)), ..Self::default() }
    }

    /// No cities, on a map or a plane.
    pub fn empty(blank: Projection) -> Self {
        Self { blank, ..Self::default() }
    }

    /// This board with a tour that comes from outside, or why that tour does not fit it.
    pub fn with_order(self, order: &[City]) -> Result<Self, String> {
        let cities = self.cities.as_ref().filter(|cities| is_permutation(order, cities.count()));
        let instance = cities.ok_or("the tour does not visit each city once")?.instance();
        let problem = Problem::new(instance, self.route).map_err(|error| error.to_string())?;
        let order = problem.tour_from(&problem.cycle_from(order));
        let solution = Solution::new(instance, order, self.route.is_closed());
        if solution.length.is_infinite() {
            return Err("The tour uses an edge that is missing.".into());
        } else if self.route.from.is_some_and(|from| solution.tour[0] != from)
            || !solution.closed && self.route.to.is_some_and(|to| solution.tour.last() != Some(&to))
        {
            return Err("The tour does not start and end where the route does.".into());
        }
        Ok(Self { tour: Some(Arc::new(Tour::new(solution, Origin::Restored))), ..self })
    }

    pub fn positions(&self) -> &[Point] {
        self.cities.as_ref().map_or(&[], |cities| &cities.positions)
    }

    pub fn projection(&self) -> Projection {
        self.cities.as_ref().map_or(self.blank, |cities| cities.projection)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, strum::Display, strum::VariantArray)]
pub enum Tab {
    #[default]
    Route,
    Watch,
    Learn,
    Compare,
    Method,
}

impl Tab {
    /// Whether it has things of its own to show on the map.
    pub fn draws(self) -> bool {
        matches!(self, Self::Watch | Self::Learn | Self::Compare)
    }
}

#[derive(Clone, Copy)]
pub struct App {
    pub board: RwSignal<Board>,
    /// Parts of the board, for those who need not hear of every better tour.
    pub cities: Memo<Option<Arc<Cities>>>,
    pub route: Memo<Route>,
    /// A tour that is shown in place of the board's, which it leaves alone.
    pub look: RwSignal<Option<Look>>,
    pub history: RwSignal<History<Board>>,
    pub settings: RwSignal<Settings>,
    pub view: RwSignal<Viewport>,
    pub selected: RwSignal<Option<City>>,
    /// The city under the mouse.
    pub pointed: RwSignal<Option<City>>,
    pub is_dragging: RwSignal<bool>,
    /// Whether the tour is drawn as it was before the search.
    pub shows_first_tour: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    pub notices: Notices,
    pub engine: Engine,
    pub atlas: Atlas,
    pub solving: Job,
    /// Whether the last solve was asked for a proof.
    pub is_proof: RwSignal<bool>,
    pub opening: Job,
    pub doubt: RwSignal<Option<Doubt>>,
    /// Pasted names of towns, until the user has settled what they mean.
    pub lookups: RwSignal<Vec<Lookup>>,
    /// The board that a paste has replaced, which it could be added to instead.
    pub before_paste: RwSignal<Option<Board>>,
}

impl App {
    pub fn new() -> Self {
        let (board, notices) = (RwSignal::<Board>::default(), Notices::default());
        Self {
            board,
            cities: Memo::new(move |_| board.read().cities.clone()),
            route: Memo::new(move |_| board.read().route),
            look: RwSignal::default(),
            history: RwSignal::default(),

            settings: RwSignal::default(),
            view: RwSignal::new(Viewport::fitting(Projection::Plane.frame(&[]), 0.0, 0.0)),
            selected: RwSignal::default(),
            pointed: RwSignal::default(),
            is_dragging: RwSignal::default(),
            shows_first_tour: RwSignal::default(),
            tab: RwSignal::default(),
            notices,
            engine: Engine::new(notices),
            atlas: Atlas::default(),
            solving: Job::default(),
            is_proof: RwSignal::default(),
            opening: Job::default(),
            doubt: RwSignal::default(),
            lookups: RwSignal::default(),
            before_paste: RwSignal::default(),
        }
    }

    pub fn count(self) -> usize {
        self.cities.read().as_ref().map_or(0, |cities| cities.count())
    }

    pub fn label(self, city: City) -> String {
        self.cities.read().as_ref().map(|cities| cities.label(city)).unwrap_or_default()
    }

    pub fn open_tab(self, tab: Tab) {
        if self.look.read().as_ref().is_some_and(|look| look.tab.is_some_and(|own| own != tab)) {
            self.look.set(None);
        }
        self.tab.set(tab);
    }

    /// Puts a different problem on the board. Undo brings the old one back.
    pub fn replace(self, board: Board) {
        self.checkpoint();
        self.notices.clear();
        self.doubt.set(None);
        self.lookups.set(Vec::new());
        self.selected.set(None);
        self.set_board(board);
        self.fit();
    }

    /// Takes the cities away. A map stays where it is, ready for new ones.
    pub fn clear(self) {
        let (projection, view) = (self.board.read().projection(), self.view.get());
        self.replace(Board::empty(projection));
        if projection != Projection::Plane {
            self.view.set(view);
        }
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    /// Zooms to show all the cities.
    pub fn fit(self) {
        let board = self.board.read_untracked();
        let bounds = board.projection().frame(board.positions());
        self.view.update(|view| *view = Viewport::fitting(bounds, view.width, view.height));
    }

    /// Zooms in, or out for negative `steps`, on the middle of the view.
    pub fn zoom(self, steps: i32) {
        self.view.update(|view| view.zoom(1.5_f64.powi(steps), view.middle()));
    }

    /// Selects `city`, and brings it into view if it is not.
    pub fn select(self, city: City) {
        let Some(position) = self.board.read().positions().get(city).copied() else { return };
        let view = self.view.get();
        let pixel = view.pixel(position);
        if !view.shows(pixel) {
            self.view.write().pan(pixel, view.middle());
        }
        self.selected.set(Some(city));
    }

    /// Makes the present board the one that the next undo returns to.
    pub fn checkpoint(self) {
        let before = self.board.get_untracked();
        let depth = (UNDO_CITIES / before.positions().len().max(1)).min(UNDO_STEPS);
        self.history.write().record(before, depth);
    }

    /// Every change of cities or route comes through here, so no solve outlives its problem.
    fn set_board(self, board: Board) {
        self.solving.stop();
        self.shows_first_tour.set(false);
        self.look.set(None);
        self.pointed.set(None);
        self.before_paste.set(None);
        self.board.set(board);
    }

    fn travel(self, step: fn(&mut History<Board>, &mut Board)) {
        let mut board = self.board.get_untracked();
        let lineage = |board: &Board| {
            (board.cities.as_ref().map(|cities| cities.lineage), board.projection())
        };
        let before = lineage(&board);
        step(&mut self.history.write(), &mut board);
        let is_other_problem = lineage(&board) != before;
        self.selected.set(None);
        self.set_board(board);
        if is_other_problem {
            self.fit();
        }
    }
}
