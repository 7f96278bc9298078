//! Everything the page knows, as signals.
//!
//! The visitor's work is on a [`Desk`], which only this module can write to. The rest of the page
//! reads its parts, and asks for changes through the methods here.

mod changes;
mod edits;
mod viewing;

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::{Board, Cities, Desk, Look, Roads, Settings, Surroundings, Tour, Work};
use magic_tsp_core::{City, Route};
use magic_tsp_day::Day;
use magic_tsp_roads::{Mode, Server};
use strum::VariantArray;

use self::viewing::Viewing;
use crate::atlas::Atlas;
use crate::engine::Engine;
use crate::notices::{Notices, Subject};
use crate::opening::Opening;
use crate::planning::Planning;
use crate::services::{Services, Site};
use crate::solving::Solving;
use crate::streets::Streets;
use crate::surveying::Surveyor;
use crate::watching::OwnScores;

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
    desk: RwSignal<Desk>,
    pub board: Memo<Board>,
    /// Parts of the board, for those who need not hear of every better tour.
    pub cities: Memo<Option<Arc<Cities>>>,
    pub route: Memo<Route>,
    pub roads: Memo<Option<Roads>>,
    pub day: Memo<Option<Arc<Day>>>,
    pub settings: Memo<Settings>,
    /// A tour that is shown in place of the board's, which it leaves alone.
    pub look: Memo<Option<Look>>,

    pub viewing: Viewing,
    pub notices: Notices,
    pub opening: Opening,
    pub solving: Solving,
    pub planning: Planning,
    /// The last that were opened. They are not saved.
    pub scores: RwSignal<Option<Arc<OwnScores>>>,

    pub engine: Engine,
    pub atlas: Atlas,
    pub services: Services,
    pub streets: Streets,
    pub surveyor: Surveyor,
}

impl App {
    pub fn new(work: Work, site: Site) -> Self {
        let notices = Notices::new();
        if let Some(fault) = &site.fault {
            notices.about(Subject::Lasting).error(fault);
        }
        let services = Services::new(site);
        let streets = Streets::new(services, notices);
        let desk = RwSignal::new(Desk::new(work, untrack(|| surroundings(services, streets))));
        let board = Memo::new(move |_| desk.read().board().clone());
        let viewing = Viewing::new();
        let solving = Solving::default();
        Self {
            desk,
            board,
            cities: Memo::new(move |_| board.read().cities().cloned()),
            route: Memo::new(move |_| board.read().route()),
            roads: Memo::new(move |_| board.read().roads().cloned()),
            day: Memo::new(move |_| board.read().day().cloned()),
            settings: Memo::new(move |_| desk.read().work().settings),
            look: Memo::new(move |_| desk.read().look().cloned()),
            viewing,
            notices,
            opening: Opening::default(),
            solving,
            planning: Planning::default(),
            scores: RwSignal::default(),
            engine: Engine::new(notices),
            atlas: Atlas::default(),
            services,
            streets,
            surveyor: Surveyor::new(board, viewing.is_dragging, solving),
        }
    }

    /// All that is saved.
    pub fn work(self) -> Work {
        self.desk.read().work().clone()
    }

    /// The tour on the map, unless a replay is.
    pub fn tour(self) -> Option<Arc<Tour>> {
        self.look.get().map(|look| look.tour).or_else(|| self.kept())
    }

    /// The tour that is saved and edited.
    pub fn kept(self) -> Option<Arc<Tour>> {
        self.board.read().tour().cloned()
    }

    pub fn can_undo(self) -> bool {
        self.desk.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.desk.read().can_redo()
    }

    pub fn count(self) -> usize {
        self.cities.read().as_ref().map_or(0, |cities| cities.count())
    }

    pub fn label(self, city: City) -> String {
        self.cities.read().as_ref().map(|cities| cities.label(city)).unwrap_or_default()
    }

    /// A length on the board, with its unit.
    pub fn length(self, value: f64) -> String {
        self.cities.read().as_ref().map(|cities| cities.length(value)).unwrap_or_default()
    }
}

fn surroundings(services: Services, streets: Streets) -> Surroundings {
    let router = |&mode: &Mode| (mode, services.address(Server::Router(mode)));
    Surroundings {
        has_streets: streets.are_shown.get(),
        routers: Mode::VARIANTS.iter().map(router).collect(),
    }
}
