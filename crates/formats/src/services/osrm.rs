//! The reply of OSRM's table service, and of those that copy it: `durations` or `distances`, between
//! its `sources` and `destinations`.

use super::reply::{self, Reply};
use crate::choice::Choice;
use crate::error::Fault;
use crate::literal::Value;
use crate::{Document, Unit};

const KEYS: [&str; 2] = ["durations", "distances"];

pub fn is_reply(reply: Value) -> bool {
    (reply.member("sources").is_some() || reply.member("code").is_some())
        && KEYS.iter().any(|key| reply.member(key).is_some_and(Value::is_nested))
}

pub fn read(record: Value, choice: &Choice) -> Result<Document, Fault> {
    // openrouteservice has no `code`, and measures in whatever it was asked to.
    let metres = record.member("code").map(|_| Unit::Metres);
    let mut offered = vec![(KEYS[0], Some(Unit::Seconds)), (KEYS[1], metres)];
    offered.retain(|(key, _)| record.member(key).is_some());
    let reply = Reply::new("a routing server's table", &offered, choice)?;
    let matrix = reply::square(record.list(reply.key), Some)?;

    let places = |key: &str| -> Option<Vec<_>> {
        let waypoints = record.member(key)?.values();
        waypoints.map(|waypoint| reply::position(waypoint.member("location")?)).collect()
    };
    let sources = places("sources");
    reply::check_same(&sources, &places("destinations"))?;
    let used = [reply.key, "sources", "destinations"];
    let mut document = reply.into_document(matrix, sources)?;
    let names = record.list("sources").map(|waypoint| waypoint.member("name").map(Value::text));
    for (city, name) in names.take(document.instance.cities()).enumerate() {
        document.names.push(city, &name.unwrap_or_default());
    }
    reply::leave_out(record, &used, &mut document);
    Ok(document)
}
