//! The replies and problems of routing services, each known by its shape.

mod google_matrix;
mod google_routes;
mod osrm;
pub mod pgrouting;
mod reply;
mod valhalla;
pub mod vroom;

use crate::Document;
use crate::choice::Choice;
use crate::error::Fault;
use crate::literal::Value;

type Recogniser = fn(Value) -> bool;
type Reader = fn(Value, &Choice) -> Result<Document, Fault>;

const SERVICES: [(Recogniser, Reader); 5] = [
    (valhalla::is_reply, valhalla::read),
    (osrm::is_reply, osrm::read),
    (google_matrix::is_reply, google_matrix::read),
    (google_routes::is_reply, google_routes::read),
    (vroom::is_problem, vroom::read),
];

/// `None` if `value` is of no service that we know.
pub fn read(value: Value, choice: &Choice) -> Option<Result<Document, Fault>> {
    // Whoever names coordinates wants one of its lists as plain points.
    if choice.coordinates.is_some() || !choice.lists.is_empty() {
        return None;
    }
    let (_, read) = SERVICES.iter().find(|(is_its, _)| is_its(value))?;
    Some(read(value, choice))
}
