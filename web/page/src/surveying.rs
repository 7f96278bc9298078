//! Asking a routing server for what the board's survey lacks, one request at a time.

use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_board::{Board, Edit, Roads, text};
use magic_tsp_roads::{Flaw, MOST_STOPS, Query, Service, Travel};

use crate::browser;
use crate::engine::Job;
use crate::services::{Server, host};
use crate::solving::Solving;
use crate::state::App;

/// Stops that are clicked one after another go in one request.
const REST: Duration = Duration::from_millis(300);

/// What stands between the board and its tour on roads.
#[derive(Clone, PartialEq)]
pub enum Delay {
    Consent(Server),
    /// A request is under way, which this describes.
    Asking(String),
    /// A request has failed, and may be tried again.
    Failed(String),
    /// The stops have to change.
    Flawed(String),
}

#[derive(Clone, Copy)]
pub struct Surveyor {
    query: Memo<Option<Query>>,
    failure: RwSignal<Option<String>>,
    again: Trigger,
}

impl Surveyor {
    pub fn new(board: Memo<Board>, is_dragging: RwSignal<bool>, solving: Solving) -> Self {
        let query = Memo::new(move |_| {
            let board = board.read();
            let Roads { travel, survey } = board.roads().filter(|_| !is_dragging.get())?;
            match board.measured_roads() {
                None if survey.flaw().is_some() => None,
                None => survey.table_query(travel.mode),
                Some(_) if solving.is_running() => None,
                Some(_) => survey.route_query(travel.mode, &board.legs()),
            }
        });
        Self { query, failure: RwSignal::default(), again: Trigger::new() }
    }

    pub fn try_again(self) {
        self.again.notify();
    }
}

impl App {
    /// Measures the tour by `travel`, or else in straight lines.
    pub fn set_travel(self, travel: Option<Travel>) {
        self.edit(Edit::Travel(travel));
        if self.board.read().measured_roads().is_some() {
            self.solve();
        }
    }

    /// Keeps the survey up with the board from now on.
    pub fn follow_roads(self) {
        let Surveyor { query, failure, again } = self.surveyor;
        let permitted = Memo::new(move |_| {
            query.get().filter(|query| self.services.choices.read().allows(&query.address))
        });
        let asking = Job::default();
        Effect::new(move || {
            again.track();
            failure.set(None);
            let Some(query) = permitted.get() else { return asking.stop() };
            asking.start(async move {
                browser::sleep(REST).await;
                failure.set(self.ask(&query).await.err());
            });
        });
    }

    async fn ask(self, query: &Query) -> Result<(), String> {
        let Some(asked) = self.roads.get_untracked() else { return Ok(()) };
        let read = |reply: &[u8]| asked.survey.answered(query, reply);
        let survey = self.services.ask(query.service(), &query.address, read).await?;
        self.set_survey(survey);
        let is_measured = self.board.read_untracked().measured_roads().is_some();
        if is_measured && query.service() != Service::Route {
            untrack(|| self.solve());
        }
        Ok(())
    }

    pub fn delay(self) -> Option<Delay> {
        let Roads { travel, survey } = self.roads.get()?;
        let (host, phrase) = (host(survey.server()), travel.mode.phrase());
        if self.count() > MOST_STOPS {
            let limit = format!(
                "Tours on roads have at most {MOST_STOPS} stops. Remove some, or measure in straight lines."
            );
            return Some(Delay::Flawed(limit));
        }
        let flaw = survey.flaw().map(|flaw| match flaw {
            Flaw::FarFromRoads { stop, metres } => format!(
                "{} is {} from the nearest road that {host} knows. Move or remove it.",
                self.label(stop),
                text::metres(metres)
            ),
            Flaw::NoRoute { from, to } => format!(
                "{host} knows no route {phrase} from {} to {}. Move or remove one of them.",
                self.label(from),
                self.label(to)
            ),
        });
        if let Some(flaw) = flaw {
            return Some(Delay::Flawed(flaw));
        }
        let (query, server) = (self.surveyor.query.get()?, Server::Router(travel.mode));
        Some(match self.surveyor.failure.get() {
            _ if !self.services.may_ask(server) => Delay::Consent(server),
            Some(failure) => Delay::Failed(failure),
            None if query.service() == Service::Route => {
                Delay::Asking(format!("Asking {host} for the way…"))
            }
            None => Delay::Asking(format!(
                "Asking {host} about the legs {phrase}: {:.0}% known…",
                100.0 * survey.progress()
            )),
        })
    }
}
