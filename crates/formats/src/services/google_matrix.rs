//! The reply of Google's Distance Matrix API: `rows` of `elements`, whose measures each have a `value`.

use super::reply::{self, Reply};
use crate::choice::Choice;
use crate::error::Fault;
use crate::literal::Value;
use crate::{Document, Unit};

const MEASURES: [(&str, Option<Unit>); 3] = [
    ("duration", Some(Unit::Seconds)),
    ("duration_in_traffic", Some(Unit::Seconds)),
    ("distance", Some(Unit::Metres)),
];

pub fn is_reply(reply: Value) -> bool {
    reply.list("rows").next().is_some_and(|row| row.member("elements").is_some())
}

pub fn read(record: Value, choice: &Choice) -> Result<Document, Fault> {
    let rows = record.list("rows").filter_map(|row| row.member("elements"));
    let is_given =
        |key: &str| rows.clone().flat_map(Value::values).any(|it| it.member(key).is_some());
    let offered = Vec::from_iter(MEASURES.into_iter().filter(|(key, _)| is_given(key)));
    let reply = Reply::new("Google's distance matrix", &offered, choice)?;
    let matrix = reply::square(rows, |element| element.member(reply.key)?.member("value"))?;

    // The JavaScript client has its own spelling.
    let addresses = |keys: [&str; 2]| {
        let list = keys.iter().find_map(|key| record.member(key))?;
        Some(Vec::from_iter(list.values().map(Value::text)))
    };
    let origins = ["origin_addresses", "originAddresses"];
    let destinations = ["destination_addresses", "destinationAddresses"];
    let names = addresses(origins);
    reply::check_same(&names, &addresses(destinations))?;
    let mut document = reply.into_document(matrix, None)?;
    if let Some(names) = names.filter(|names| names.len() == document.instance.cities()) {
        document.label_cities(&names);
    }
    reply::leave_out(record, &[&origins[..], &destinations, &["rows"]].concat(), &mut document);
    Ok(document)
}
