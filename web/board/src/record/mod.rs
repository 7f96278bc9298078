//! The *record*: the text that holds someone's work, in storage and in links.
//!
//! Its first line is a [`Header`] in JSON, which starts with the format's version. The cities
//! follow. In formats 3 and 4 they are a [`StoredDocument`] in JSON, and in formats 1 and 2 they are a
//! file, which [`legacy`] reads. Nothing here is ever guessed at.

mod legacy;
mod link;

use std::sync::Arc;

use magic_tsp_core::{City, Route};
use magic_tsp_day::Day;
use magic_tsp_formats::{Document, StoredDocument};
use magic_tsp_roads::{Survey, Travel};
use serde::{Deserialize, Serialize};

pub use self::legacy::plain_table;
pub use self::link::{LINK_PREFIX, decode_link, encode_link};
use crate::{Board, Cities, Edit, Origin, Planning, Projection, Roads, Settings, Work};

const VERSION: u32 = 4;

/// A field that an older format lacks has a default.
#[derive(Serialize, Deserialize)]
struct Header<S> {
    version: u32,
    title: String,
    settings: Settings,
    route: Route,
    tour: Option<Vec<City>>,
    /// Whether a board without cities is a map.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_empty_map: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    travel: Option<Travel>,
    #[serde(skip_serializing_if = "Option::is_none")]
    day: Option<Day>,
    /// Those of the day's schedule.
    #[serde(skip_serializing_if = "Option::is_none")]
    routes: Option<Vec<Vec<City>>>,
    /// This and the rest are not in links.
    #[serde(skip_serializing_if = "Option::is_none")]
    survey: Option<S>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    optimal: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_example: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    own_settings: Option<Settings>,
}

impl<S> Header<S> {
    /// Anyone can write a link, so it may speak neither for a server nor for the prover.
    fn for_link(self) -> Self {
        Self {
            survey: None,
            lower_bound: None,
            optimal: false,
            is_example: false,
            own_settings: None,
            ..self
        }
    }
}

/// Why a record cannot be used. The text completes "The link ...".
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[expect(missing_docs, reason = "the messages say it")]
pub enum RecordError {
    #[error("is damaged or incomplete")]
    Damaged,
    #[error("comes from a newer version of magic-tsp; reload this page while online")]
    Newer,
}

/// The record of `work` for the visitor's own storage.
pub fn encode(work: &Work) -> String {
    let cities = work.board.cities().map_or("", |cities| cities.stored());
    record(&header(work), cities)
}

/// The work in a record from the visitor's own storage, of any format.
pub fn decode(record: &str) -> Result<Work, RecordError> {
    let (header, cities) = split(record)?;
    work(header, cities)
}

/// Refuses `json` of a later format than `known`.
pub fn check_version(json: &str, known: u32) -> Result<(), RecordError> {
    /// All that can be relied on in a record of any version.
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let Versioned { version } = serde_json::from_str(json).map_err(damaged)?;
    if version > known { Err(RecordError::Newer) } else { Ok(()) }
}

/// For `map_err`. The cause would be of no use to a visitor.
pub fn damaged(_cause: impl Sized) -> RecordError {
    RecordError::Damaged
}

fn header(work: &Work) -> Header<impl Serialize + use<>> {
    let board = &work.board;
    let answer = board.tour().map(|tour| &tour.answer);
    Header {
        version: VERSION,
        title: board.cities().map_or("", |cities| cities.title()).into(),
        settings: work.settings,
        route: board.route(),
        tour: answer.map(|answer| answer.tour().to_vec()),
        is_empty_map: board.cities().is_none() && board.projection() != Projection::Plane,
        travel: board.roads().map(|roads| roads.travel),
        day: board.day().map(|day| Day::clone(day)),
        routes: board.saved_routes().map(<[_]>::to_vec),
        survey: board.roads().map(|roads| roads.survey.stored(&board.legs())),
        lower_bound: answer.and_then(|answer| answer.lower_bound()),
        optimal: answer.is_some_and(|answer| answer.is_optimal()),
        is_example: board.cities().is_some_and(|cities| cities.is_example()),
        own_settings: work.own_settings,
    }
}

fn record(header: &impl Serialize, cities: &str) -> String {
    serde_json::to_string(header).expect("the header is plain data") + "\n" + cities
}

fn split(record: &str) -> Result<(Header<Survey>, &str), RecordError> {
    let (header, cities) = record.split_once('\n').ok_or(RecordError::Damaged)?;
    check_version(header, VERSION)?;
    Ok((serde_json::from_str(header).map_err(damaged)?, cities))
}

fn work(header: Header<Survey>, cities: &str) -> Result<Work, RecordError> {
    let unmeasured = if cities.is_empty() {
        // Only cities have a title, so with one this record has been cut short.
        if !header.title.is_empty() {
            return Err(RecordError::Damaged);
        }
        let blank = if header.is_empty_map { Projection::WORLD } else { Projection::Plane };
        Board::empty(blank).edited(Edit::Route(header.route)).map_err(damaged)?
    } else {
        let document = document(header.version, cities)?;
        let cities = Cities::new(document, &header.title).map_err(damaged)?;
        let cities = if header.is_example { cities.into_example() } else { cities };
        Board::new(cities, header.route).map_err(damaged)?
    };
    let survey = Arc::new(header.survey.unwrap_or_default());
    let roads = header.travel.map(|travel| Roads { travel, survey });
    // The roads come first, since a proof is of the distances that they give.
    let mut board = unmeasured.on_roads(roads);
    if let Some(order) = header.tour {
        let mut tour = board.tour_of(order, Origin::Restored).map_err(damaged)?;
        tour.answer.accept_proof(header.lower_bound, header.optimal);
        board = board.with_tour(tour);
    }
    if let Some(day) = header.day {
        if board.cities().is_none_or(|cities| !day.fits(cities.count())) {
            return Err(RecordError::Damaged);
        }
        board.planning = Some(Planning::new(day, header.routes));
    }
    Ok(Work { board, settings: header.settings, own_settings: header.own_settings })
}

fn document(version: u32, cities: &str) -> Result<Document, RecordError> {
    if version < 3 {
        return legacy::document(cities);
    }
    let stored: StoredDocument = serde_json::from_str(cities).map_err(damaged)?;
    stored.try_into().map_err(damaged)
}
