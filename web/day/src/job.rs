//! What the page and the planner say to each other.

use magic_tsp_core::{City, Route};
use serde::{Deserialize, Serialize};

use crate::{Day, StopRules, Timetables};

/// All that the planner needs.
#[derive(Serialize, Deserialize)]
pub struct Job {
    /// The cities, as the JSON of a `StoredDocument`.
    pub cities: String,
    /// Where the routes start and end.
    pub route: Route,
    /// The rules.
    pub day: Day,
    /// Set if the legs are on roads.
    pub roads: Option<RoadLegs>,
    /// What to do.
    pub aim: Aim,
}

/// The legs between all stops, row by row.
#[derive(Serialize, Deserialize)]
pub struct RoadLegs {
    /// Seconds and metres.
    pub legs: Vec<[f64; 2]>,
    /// Whether it is the time that is made least.
    pub is_by_time: bool,
}

/// What the planner is to do.
#[derive(Serialize, Deserialize)]
pub enum Aim {
    /// Read the rules in the cities' columns. Answered by [`Answer::Imported`].
    Import,
    /// Make the timetables of routes that were saved, mending them if they break a rule.
    Restore(Vec<Vec<City>>),
    /// Search. Answered by [`Answer::Progress`] as it goes, then [`Answer::Planned`].
    Search {
        /// Of the random choices.
        seed: u64,
        /// In seconds.
        time_limit: Option<f64>,
        /// The routes to start from.
        initial: Option<Vec<Vec<City>>>,
    },
    /// Write a file. Answered by [`Answer::File`].
    Write {
        /// That of the format.
        extension: String,
        /// From [`Timetables::schedule`].
        schedule: String,
    },
}

/// A message from the planner.
#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    /// The rules in the cities' columns.
    Imported(Imported),
    /// The best so far.
    Progress(Timetables),
    /// The best.
    Planned(Timetables),
    /// A file's bytes.
    File(Vec<u8>),
    /// Why the job cannot be done.
    Refused(Fault),
}

/// The rules in the cities' columns.
#[derive(Debug, Serialize, Deserialize)]
pub struct Imported {
    /// For every city.
    pub stops: Vec<StopRules>,
    /// The visitor's start, or else the file's depot, or else the first city.
    pub start: City,
    /// What was read, and what was assumed.
    pub account: String,
}

/// Why a job cannot be done.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    /// In the page's words.
    pub message: String,
    /// What the page can offer, besides editing the rules.
    pub way_out: Option<WayOut>,
}

/// A way past a fault in a file's rules, which the page cannot edit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum WayOut {
    /// To plan without the column of this header.
    LeaveOut(String),
    /// To plan without any of them.
    StartBlank,
}

impl Fault {
    /// One with this `message`, and nothing to offer.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), way_out: None }
    }
}
