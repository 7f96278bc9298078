//! The reply of Valhalla's matrix service: `sources_to_targets`, as rows of records, or in its concise
//! form as a record of matrices.

use magic_tsp_core::Point;

use super::reply::{self, Reply};
use crate::choice::Choice;
use crate::error::Fault;
use crate::literal::Value;
use crate::{Document, Unit, places};

const TABLE: &str = "sources_to_targets";

pub fn is_reply(reply: Value) -> bool {
    reply.member(TABLE).is_some_and(Value::is_group)
}

pub fn read(record: Value, choice: &Choice) -> Result<Document, Fault> {
    let table = record.member(TABLE).unwrap_or(record);
    let length = record.member("units").and_then(|units| Unit::spelled(&units.text()));
    let keys = if table.is_record() { ["durations", "distances"] } else { ["time", "distance"] };
    let offered = [(keys[0], Some(Unit::Seconds)), (keys[1], length)];
    let reply = Reply::new("Valhalla's matrix", &offered, choice)?;
    let matrix = if table.is_record() {
        reply::square(table.list(reply.key), Some)?
    } else {
        reply::indexed(records(table).map(|element| {
            let ends = ["from_index", "to_index"].map(|key| element.member(key)?.index());
            (ends, element.member(reply.key))
        }))?
    };

    let places = |key: &str| records(record.member(key)?).map(place).collect::<Option<Vec<_>>>();
    let sources = places("sources");
    reply::check_same(&sources, &places("targets"))?;
    let mut document = reply.into_document(matrix, sources)?;
    reply::leave_out(record, &[TABLE, "sources", "targets", "units"], &mut document);
    Ok(document)
}

/// Those in `list`, which some versions split into further lists.
fn records(list: Value<'_>) -> impl Iterator<Item = Value<'_>> + Clone {
    list.values().flat_map(|item| {
        let is_record = item.is_record();
        item.values().take_while(move |_| !is_record).chain(Some(item).filter(|_| is_record))
    })
}

fn place(location: Value) -> Option<Point> {
    let degrees = |key| location.member(key)?.number();
    places::check(Point::new(degrees("lon")?, degrees("lat")?)).ok()
}
