//! The reply of `computeRouteMatrix` in Google's Routes API: a list of elements in any order. A field
//! whose value is 0 may be left out.

use super::reply::{self, Reply};
use crate::choice::Choice;
use crate::error::Fault;
use crate::literal::Value;
use crate::{Document, Unit};

/// Each as the REST service and as the Python client spell it.
const ENDS: [[&str; 2]; 2] =
    [["originIndex", "origin_index"], ["destinationIndex", "destination_index"]];
const MEASURES: [(&str, Option<Unit>); 4] = [
    ("duration", Some(Unit::Seconds)),
    ("staticDuration", Some(Unit::Seconds)),
    ("distanceMeters", Some(Unit::Metres)),
    ("distance_meters", Some(Unit::Metres)),
];
/// Only the first element can lack both its indices, and only the first row its origin's.
const ELEMENTS_SEEN: usize = 3;

pub fn is_reply(reply: Value) -> bool {
    let has = |element: Value, keys: &[&str]| keys.iter().any(|key| element.member(key).is_some());
    reply.values().take(ELEMENTS_SEEN).any(|element| {
        has(element, ENDS.as_flattened())
            && has(element, &["condition", "status", "distanceMeters"])
    })
}

pub fn read(list: Value, choice: &Choice) -> Result<Document, Fault> {
    let is_given = |key: &str| list.values().any(|element| element.member(key).is_some());
    let offered = Vec::from_iter(MEASURES.into_iter().filter(|(key, _)| is_given(key)));
    let reply = Reply::new("Google's route matrix", &offered, choice)?;
    let elements = list.values().map(|element| {
        let ends = ENDS.map(|keys| {
            keys.iter().find_map(|key| element.member(key)).map_or(Some(0), Value::index)
        });
        let has_route = match element.member("condition") {
            Some(condition) => ["ROUTE_EXISTS", "1"].contains(&&*condition.text()),
            None => offered.iter().any(|(key, _)| element.member(key).is_some()),
        };
        let cost = element.member(reply.key).unwrap_or(Value::Scalar("0"));
        // The clients split a duration into its seconds and the rest.
        (ends, Some(cost.member("seconds").unwrap_or(cost)).filter(|_| has_route))
    });
    let matrix = reply::indexed(elements)?;
    reply.into_document(matrix, None)
}
