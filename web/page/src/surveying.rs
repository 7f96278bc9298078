//! Asking a routing server for what the board's survey lacks, one request at a time.

use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_board::{Board, Edit, Roads, text};
use magic_tsp_core::City;
use magic_tsp_roads::{Flaw, Query, Server, Service, Travel, is_public};

use crate::browser;
use crate::engine::Job;
use crate::services::{Wait, host};
use crate::solving::Solving;
use crate::state::App;

/// Stops that are clicked one after another go in one request.
const REST: Duration = Duration::from_millis(300);
/// A message names so many of the stops that are far from a road.
const MOST_NAMED: usize = 12;

/// What stands between the board and its tour on roads.
#[derive(Clone, PartialEq)]
pub enum Delay {
    Consent(Server),
    /// The visitor has not consented, and the measure stays as it is until that changes.
    Declined(String),
    /// A request is under way or waits its turn, which this describes.
    Asking(String),
    /// A request has failed, and may be tried again.
    Failed(String),
    /// The stops have to change.
    Flawed(String),
}

#[derive(Clone, Copy)]
pub struct Surveyor {
    /// A way of travel that has been chosen, but whose server is not allowed yet.
    pub wanted: RwSignal<Option<Travel>>,
    is_declined: RwSignal<bool>,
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
        Self {
            wanted: RwSignal::default(),
            is_declined: RwSignal::default(),
            query,
            failure: RwSignal::default(),
            again: Trigger::new(),
        }
    }

    pub fn try_again(self) {
        self.is_declined.set(false);
        self.again.notify();
    }

    /// Takes a refusal of consent. It never changes the measure.
    pub fn decline(self) {
        if self.wanted.write().take().is_none() {
            self.is_declined.set(true);
        }
    }
}

impl App {
    /// Measures the tour by `travel`, or else in straight lines. If its server is not allowed, that is
    /// asked first.
    pub fn set_travel(self, travel: Option<Travel>) {
        let present = self.roads.get().map(|roads| roads.travel);
        let needs_consent = |travel: &Travel| {
            present.is_none_or(|present| present.mode != travel.mode)
                && !self.services.may_ask(Server::Router(travel.mode))
        };
        let wanted = travel.filter(needs_consent);
        self.surveyor.wanted.set(wanted);
        if wanted.is_none() && travel != present {
            self.surveyor.is_declined.set(false);
            self.edit(Edit::Travel(travel));
        }
    }

    /// Keeps the survey up with the board from now on.
    pub fn follow_roads(self) {
        let Surveyor { wanted, query, failure, again, .. } = self.surveyor;
        // Consent may also come by another address under Servers, or from another tab.
        Effect::new(move || {
            if let Some(travel) =
                wanted.get().filter(|it| self.services.may_ask(Server::Router(it.mode)))
            {
                untrack(|| self.set_travel(Some(travel)));
            }
        });
        let permitted = Memo::new(move |_| {
            let server = Server::Router(self.roads.read().as_ref()?.travel.mode);
            query.get().filter(|_| self.services.may_ask(server))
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
            untrack(|| self.solve_after_change());
        }
        Ok(())
    }

    pub fn delay(self) -> Option<Delay> {
        if let Some(wanted) = self.surveyor.wanted.get().filter(|_| self.board.read().is_on_earth())
        {
            return Some(Delay::Consent(Server::Router(wanted.mode)));
        }
        let Roads { travel, survey } = self.roads.get()?;
        if let Some(flaw) = self.flaw() {
            return Some(Delay::Flawed(flaw));
        }
        let (query, server) = (self.surveyor.query.get()?, Server::Router(travel.mode));
        let (host, phrase) = (host(survey.server()), travel.mode.phrase());
        if !self.services.may_ask(server) {
            let lack =
                format!("The legs {phrase} cannot be measured without a server that you allow.");
            return match self.surveyor.is_declined.get() {
                false => Some(Delay::Consent(server)),
                true => Some(Delay::Declined(lack)).filter(|_| query.service() == Service::Table),
            };
        } else if let Some(failure) = self.surveyor.failure.get() {
            return Some(Delay::Failed(failure));
        }
        Some(Delay::Asking(match self.services.pacing.wait.get() {
            Some(Wait { seconds, is_retry: true }) => {
                format!("{host} is busy. Asking again in {seconds} s…")
            }
            Some(Wait { seconds, .. }) => {
                format!("Waiting for our turn. Asking {host} in {seconds} s…")
            }
            None if query.service() == Service::Route => format!("Asking {host} for the way…"),
            None => {
                let known = 100.0 * survey.progress();
                format!("Asking {host} about the legs {phrase}: {known:.0}% known…")
            }
        }))
    }

    /// Such as "Mill is 300 m and Quay 250 m".
    pub fn name_remote_stops(self, stops: &[(City, f64)]) -> String {
        let mut parts = Vec::new();
        for &(stop, metres) in stops.iter().take(MOST_NAMED) {
            let verb = if parts.is_empty() { " is" } else { "" };
            parts.push(format!("{}{verb} {}", self.label(stop), text::metres(metres)));
        }
        if stops.len() > MOST_NAMED {
            parts.push(format!("{} more are far", stops.len() - MOST_NAMED));
        }
        let last = parts.pop().unwrap_or_default();
        if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
    }

    /// Why these stops cannot be measured on their roads.
    fn flaw(self) -> Option<String> {
        let Roads { travel, survey } =
            self.roads.get().filter(|_| self.board.read().awaits_roads())?;
        let (host, most) = (host(survey.server()), survey.most_stops());
        if self.count() > most {
            let (whose, other) = match is_public(survey.server()) {
                true => (format!("On {host}, tours"), "enter a server of your own, "),
                false => ("Tours on roads".into(), ""),
            };
            return Some(format!(
                "{whose} have at most {most} stops. Remove some, {other}or measure in straight lines."
            ));
        }
        Some(match survey.flaw()? {
            Flaw::FarFromRoads(stops) => format!(
                "{} from the nearest road that {host} knows. Move or remove {}.",
                self.name_remote_stops(&stops),
                if stops.len() == 1 { "it" } else { "them" }
            ),
            Flaw::NoRoute { from, to } => format!(
                "{host} knows no route {} from {} to {}. Move or remove one of them.",
                travel.mode.phrase(),
                self.label(from),
                self.label(to)
            ),
        })
    }
}
