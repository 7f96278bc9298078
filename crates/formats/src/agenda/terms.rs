//! What the user says about the routes.

use magic_tsp_core::{City, Route};
use serde::{Deserialize, Serialize};

/// The flags of `magic-tsp schedule`. Each that is set overrules the file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Terms {
    /// The most routes.
    pub routes: Option<usize>,
    /// What each can carry.
    pub capacity: Option<f64>,
    /// How long each may take, as it was typed: `8h`, `7:30`, or a number in the file's own unit.
    pub longest: Option<String>,
    /// The earliest departure, as it was typed: `08:00`, `8am`, or a number in the file's own unit.
    pub depart: Option<String>,
    /// Kilometres an hour, where the file has no travel times.
    pub speed: Option<f64>,
    /// Whether the longest route counts before the total.
    pub balance: bool,
    /// Where the routes start and end.
    pub route: Route,
    /// Further ordering rules: the first of each pair comes before the second.
    pub before: Vec<(City, City)>,
}
