//! Looking up a list of names and addresses.

use leptos::prelude::*;
use magic_tsp_board::places::{NameList, Review};
use magic_tsp_core::{Metric, Point};
use magic_tsp_roads::Server;

use crate::browser;
use crate::engine::Job;
use crate::notices::Subject;
use crate::state::App;

/// How far looking up the unknown names as addresses has come.
#[derive(Clone, Default, PartialEq)]
pub enum Search {
    #[default]
    Unasked,
    NeedsConsent,
    /// At this one of so many.
    Running(usize, usize),
    Failed(String),
}

/// A pasted list, until the visitor has settled what its names mean.
#[derive(Clone, Copy, Default)]
pub struct Lookups {
    pub review: RwSignal<Option<Review>>,
    pub search: RwSignal<Search>,
    searching: Job,
}

impl Lookups {
    pub fn close(self) {
        self.stop_searching();
        self.review.set(None);
    }

    pub fn stop_searching(self) {
        self.searching.stop();
        self.search.set(Search::Unasked);
    }

    pub fn change(self, change: impl FnOnce(&mut Review)) {
        if let Some(review) = &mut *self.review.write() {
            change(review);
        }
    }
}

impl App {
    /// Asks what the names of `list` mean, if they are of towns or `are_addresses`. Says whether it did.
    pub(super) async fn look_up(
        self,
        list: &NameList,
        are_addresses: bool,
    ) -> Result<bool, String> {
        let gazetteer = self.atlas.gazetteer().await?;
        let review = Review::new(list, &gazetteer, self.own_places());
        if !review.has_towns() && !are_addresses {
            return Ok(false);
        }
        self.notices.end(Subject::Cities);
        self.opening.doubt.set(None);
        self.opening.forget_paste();
        self.opening.lookups.close();
        self.opening.lookups.review.set(Some(review));
        browser::reveal(".review > p");
        Ok(true)
    }

    pub fn retype(self, index: usize, typed: &str) {
        if let Some(gazetteer) = self.atlas.loaded_gazetteer() {
            self.opening.lookups.change(|review| review.retype(index, typed, &gazetteer));
        }
    }

    /// Asks the server about each name that is no town's, one by one and at its pace.
    pub fn look_up_addresses(self) {
        let lookups = self.opening.lookups;
        let Some(review) = lookups.review.get() else { return };
        if !self.services.may_ask(Server::Search) {
            return lookups.search.set(Search::NeedsConsent);
        }
        let names = Vec::from_iter(
            review.unplaced().into_iter().map(|at| review.entries()[at].typed.clone()),
        );
        lookups.searching.start(async move {
            for (done, name) in names.iter().enumerate() {
                lookups.search.set(Search::Running(done + 1, names.len()));
                match self.services.search(name).await {
                    Ok(places) => lookups.change(|review| review.place_address(name, &places)),
                    Err(reason) => return lookups.search.set(Search::Failed(reason)),
                }
            }
            lookups.search.set(Search::Unasked);
        });
    }

    /// The longitudes and latitudes of the visitor's own stops. An example's are nobody's.
    pub fn own_places(self) -> Vec<Point> {
        let board = self.board.get_untracked();
        let is_own = board.is_own_work() && board.metric() == Metric::GreatCircle;
        let places = board.cities().and_then(|cities| cities.document().instance().points());
        places.filter(|_| is_own).unwrap_or_default().to_vec()
    }
}
