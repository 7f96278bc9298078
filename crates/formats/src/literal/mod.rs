//! Lists in JSON, or pasted from a program. They become tables, and are then read as any other.

mod items;
mod members;
mod neighbours;
mod record;
mod rows;
mod shape;
mod siblings;

use serde::de::IgnoredAny;

pub use self::items::Value;
use self::items::skip_filler;
use self::shape::Shape;
use crate::choice::Choice;
use crate::error::{Fault, quote};
use crate::geojson::{is_json, json_fault};
use crate::table::{self, Table};
use crate::{Document, results, services};

const DEEPEST_WRAPPING: usize = 8;

/// Whether `text` is such a list. JSON that is broken is a fault.
pub fn is_list(text: &str) -> Result<bool, Fault> {
    let mut items = whole(text).items();
    let is_all_groups = items.next().is_some_and(|first| first.value.is_group())
        && items.all(|item| item.value.is_group() || item.key.is_some());
    if is_all_groups && skip_filler(items.rest).is_empty() {
        return Ok(true);
    } else if !is_json(text) {
        return Ok(false);
    }
    match serde_json::from_str::<IgnoredAny>(text) {
        Ok(_) => Ok(false),
        Err(error) => Err(json_fault(&error, "check that the list is complete")),
    }
}

pub fn read(text: &str, choice: &Choice) -> Result<Document, Fault> {
    let mut document = read_within(whole(text), choice, 0)?;
    document.account.rewritable_as = None;
    Ok(document)
}

/// The one group that `text` is, such as a JSON object.
pub fn only_group(text: &str) -> Option<Value<'_>> {
    let mut values = whole(text).values();
    values.next().filter(|first| first.is_group() && values.next().is_none())
}

/// All of `text` as one group, past the likes of `const cities =` and `int d[4][4] =`.
fn whole(text: &str) -> Value<'_> {
    let text = skip_filler(text);
    let is_part = |c: char| c.is_alphanumeric() || " _[]<>:*&.,".contains(c);
    let is_declared = |rest: &&str| text[..text.len() - rest.len() - 1].trim().contains([' ', '[']);
    let value = text.trim_start_matches(is_part).strip_prefix('=');
    Value::Group(value.filter(is_declared).unwrap_or(text))
}

/// Goes down through whatever wraps the list that holds the cities.
fn read_within(value: Value, choice: &Choice, depth: usize) -> Result<Document, Fault> {
    if depth > DEEPEST_WRAPPING {
        return Err(Fault::new(
            "the brackets are nested too deeply; give a list of points, or a matrix",
        ));
    } else if let Some(read) = services::read(value, choice) {
        return read;
    } else if ["tour", "length", "closed"].iter().all(|key| value.member(key).is_some()) {
        return Err(results::tour());
    } else if ["routes", "length", "unserved"].iter().all(|key| value.member(key).is_some()) {
        return Err(results::schedule());
    }
    let refusal = ["message", "error_message", "error"].iter().find_map(|key| value.member(key));
    if let Some(message) = refusal.filter(|_| Shape::of(value) == Shape::Record) {
        let message = quote(&message.member("message").unwrap_or(message).text());
        return Err(Fault::new(format!("this is a server's refusal, {message}; ask it again")));
    }
    let mut groups = value.values().filter(|value| value.is_group());
    let (first, second) = (groups.next(), groups.next());
    let is_alone = value.items().nth(1).is_none();
    match (first, second) {
        (Some(only), None) if is_alone && only.is_record() && value.is_record() => {
            read_within(only, choice, depth + 1)
        }
        _ if Shape::of(value) == Shape::Container => record::read(value, choice),
        (Some(only), None) if depth == 0 || only.values().any(Value::is_group) => {
            read_within(only, choice, depth + 1)
        }
        (Some(_), _) => rows::read(value, choice),
        (None, _) => read_flat(value, choice),
    }
}

/// A group without any within it.
fn read_flat(value: Value, choice: &Choice) -> Result<Document, Fault> {
    if let Some(edges) = neighbours::keyed_by_pairs(value) {
        return table::counting("item", table::read(Table::with_tabs(&edges, 0), choice));
    } else if value.is_record() {
        return Err(Fault::new("there are no cities; give a list of points, a matrix, or GeoJSON"));
    } else if !value.text().contains(';') && shape::side_of_flat_matrix(value).is_some() {
        return rows::read(value, choice);
    }
    // MATLAB ends its rows with semicolons.
    let lines = value.text().trim().replace(";\n", "\n").replace(';', "\n");
    table::counting("row", table::read(Table::new(&lines), choice))
}
