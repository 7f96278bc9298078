//! Lists in JSON, or pasted from a program. They become tables, and are then read as any other.

mod items;
mod rows;

use magic_tsp_core::{Instance, Matrix, Point};
use serde::de::IgnoredAny;

use self::items::{Item, Items, Value, skip_filler};
use crate::error::{Fault, list, quote};
use crate::geojson::{is_json, json_fault};
use crate::header::has_word;
use crate::table::{self, Choice, Table};
use crate::text::plain_number;
use crate::{Document, TableKind, places};

/// What a record's lists are likely to be called, the most wanted first.
const KEYS: [(&str, Option<TableKind>); 4] = [
    ("durations", Some(TableKind::Matrix)),
    ("matrix distances", None),
    ("edges links arcs", Some(TableKind::Edges)),
    ("cities points places stops locations coordinates coords nodes", None),
];
/// A routing server's lists of its places.
const WAYPOINTS: [&str; 2] = ["sources", "destinations"];
const DEEPEST_WRAPPING: usize = 8;

/// `None` if `text` is not such a list.
pub fn read(text: &str, choice: &Choice) -> Option<Result<Document, Fault>> {
    let whole = Value::Group(without_declaration(skip_filler(text)));
    let mut items = whole.items();
    let is_all_groups = items.next().is_some_and(|first| first.value.is_group())
        && items.all(|item| item.value.is_group() || item.key.is_some());
    if is_all_groups && skip_filler(items.rest).is_empty() {
        return Some(read_within(whole, choice, 0));
    }
    let error = is_json(text).then(|| serde_json::from_str::<IgnoredAny>(text).err()).flatten()?;
    Some(Err(json_fault(&error, "check that the list is complete")))
}

/// Passes over the likes of `const cities =` and `int d[4][4] =`.
fn without_declaration(text: &str) -> &str {
    let is_part = |c: char| c.is_alphanumeric() || " _[]<>:*&.,".contains(c);
    let declaration = text.trim_start_matches(is_part).strip_prefix('=');
    declaration
        .filter(|rest| text[..text.len() - rest.len() - 1].trim().contains([' ', '[']))
        .unwrap_or(text)
}

/// Goes down through whatever wraps the list that holds the cities.
fn read_within(value: Value, choice: &Choice, depth: usize) -> Result<Document, Fault> {
    let groups = || value.items().filter(|item| item.value.is_group());
    let is_record = value.items().any(|item| item.key.is_some());
    let is_table = |item: &Item| {
        item.value.is_nested() && item.value.items().next().is_some_and(|first| first.key.is_none())
    };
    let (first, second) = (groups().next(), groups().nth(1));
    match (first, second) {
        _ if depth > DEEPEST_WRAPPING => Err(Fault::new(
            "the brackets are nested too deeply; give a list of points, or a matrix",
        )),
        _ if is_record && groups().any(|item| is_table(&item)) => {
            read_member(value, groups().filter(is_table).collect(), choice)
        }
        (Some(only), None)
            if depth == 0 || only.value.items().any(|item| item.value.is_group()) =>
        {
            read_within(only.value, choice, depth + 1)
        }
        (Some(_), _) => read_list(value, choice),
        (None, _) if let Some(edges) = rows::keyed_by_pairs(value) => {
            table::counting("item", table::read(Table::with_tabs(&edges, 0), choice))
        }
        (None, _) if is_record => Err(Fault::new(match value.member("message") {
            Some(message) => {
                format!("this is a server's refusal, {}; ask it again", quote(&message.text()))
            }
            None => "there are no cities; give a list of points, a matrix, or GeoJSON".into(),
        })),
        // MATLAB ends its rows with semicolons.
        (None, _) => table::counting(
            "row",
            table::read(
                Table::new(value.text().trim().replace(";\n", "\n").replace(';', "\n").as_str()),
                choice,
            ),
        ),
    }
}

fn read_list(mut list: Value, choice: &Choice) -> Result<Document, Fault> {
    // As in `np.array([[0, 1], [1, 0]], dtype=int)`.
    let mut arguments = list.items().filter(|item| item.key.is_none());
    if let (Some(only), None) =
        (arguments.next().filter(|first| first.value.is_nested()), arguments.next())
    {
        list = only.value;
    }
    let (text, first_line) = rows::tabulate(list)?;
    table::counting("item", table::read(Table::with_tabs(&text, first_line), choice))
}

/// Reads one of a record's `tables`, with the names and places that the record has for it.
fn read_member(record: Value, tables: Vec<Item>, choice: &Choice) -> Result<Document, Fault> {
    let key_of = |item: &Item| item.key.as_deref().unwrap_or_default().to_owned();
    let rank = |item: &Item| KEYS.iter().position(|(words, _)| has_word(&key_of(item), words));
    let asked = tables.iter().find(|item| {
        choice.cost.as_ref().is_some_and(|cost| cost.eq_ignore_ascii_case(&key_of(item)))
    });
    let chosen = asked
        .or(tables.iter().min_by_key(|item| rank(item).unwrap_or(KEYS.len())))
        .expect("there is at least one");
    let is_routed = record.member(WAYPOINTS[0]).is_some() && !WAYPOINTS.contains(&&*key_of(chosen));
    let kind = if is_routed {
        Some(TableKind::Matrix)
    } else {
        rank(chosen).and_then(|rank| KEYS[rank].1)
    };
    let cost = choice.cost.clone().filter(|_| asked.is_none());
    let mut document =
        read_list(chosen.value, &Choice { kind: choice.kind.or(kind), cost, ..choice.clone() })?;

    let others = Vec::from_iter(
        tables
            .iter()
            .map(key_of)
            .filter(|key| *key != key_of(chosen) && !WAYPOINTS.contains(&&**key)),
    );
    if let Some(other) = others.first().filter(|_| asked.is_none()) {
        let (used, unused) = (quote(&key_of(chosen)), list(others.iter().map(|key| quote(key))));
        document.warnings.push(format!(
            "only {used} was read, not {unused}; --columns cost={other} chooses another"
        ));
    }
    let is_flat =
        |list: &Value| !list.is_nested() && list.items().count() == document.instance.cities();
    if let Some(labels) = ["names", "labels", "cities", "ids"]
        .into_iter()
        .filter_map(|key| record.member(key))
        .find(is_flat)
        && document.names.is_empty()
        && document.ids.is_empty()
    {
        document.label_cities(&Vec::from_iter(labels.items().map(|label| label.value.text())));
    }
    if is_routed { with_waypoints(document, record) } else { Ok(document) }
}

/// Names and draws the cities of an OSRM table.
fn with_waypoints(mut document: Document, reply: Value) -> Result<Document, Fault> {
    let place = |waypoint: Item| {
        let mut numbers =
            waypoint.value.member("location")?.items().map(|item| plain_number(&item.value.text()));
        places::check(Point::new(numbers.next()??, numbers.next()??)).ok()
    };
    let [sources, destinations] = WAYPOINTS.map(|key| reply.member(key).map(Value::items));
    let places =
        |waypoints: &Option<Items>| waypoints.clone()?.map(place).collect::<Option<Vec<_>>>();
    let (given, cities) = (&document.instance, document.instance.cities());
    let Some(starts) = places(&sources).filter(|starts| starts.len() == cities) else {
        return Ok(document);
    };
    if places(&destinations).is_some_and(|ends| ends != starts) {
        return Err(Fault::new(
            "the sources are not the destinations; ask for the table between all the stops",
        ));
    }
    let mut matrix = Matrix::new(cities);
    (0..cities).for_each(|from| {
        (0..cities).for_each(|to| matrix.set_one_way(from, to, given.distance(from, to)))
    });
    document.instance = Instance::from_matrix_on_globe(matrix, starts)?;
    for (city, waypoint) in sources.into_iter().flatten().enumerate() {
        document
            .names
            .push(city, &waypoint.value.member("name").map(Value::text).unwrap_or_default());
    }
    Ok(document)
}
