//! Records that hold a graph, as a table of edges.

use std::borrow::Cow;
use std::collections::HashSet;

use super::items::{Item, Value};
use crate::printable::canonical;
use crate::table::is_distance;
use crate::tabs::push_row;

/// So many members are looked into, to tell what a record is.
const SAMPLED: usize = 20;

/// Whether each member of `record` lists its neighbours among the others: `{"A": {"B": 7}}`,
/// `{"A": [["B", 7]]}` or `{"A": ["B"]}`.
pub fn are_listed_in(record: Value) -> bool {
    let mut mentioned = HashSet::new();
    for member in record.items().take(SAMPLED) {
        for (name, cost) in member.value.items().map(neighbour) {
            if !cost.is_none_or(is_cost) {
                return false;
            } else if member.key.as_ref() != Some(&name) {
                mentioned.insert(canonical(&name).into_owned());
            }
        }
    }
    let is_keyed = record.values().take(SAMPLED).any(Value::is_record);
    // Lists of numbers are more often coordinates.
    if !is_keyed && mentioned.iter().any(|name| name.parse::<f64>().is_ok()) {
        return false;
    }
    let keys = record.items().filter_map(|item| item.key);
    let shared = keys.filter(|key| mentioned.contains(&*canonical(key))).count();
    shared > 0 && 2 * shared >= mentioned.len()
}

/// Whether `value` is a cost, or a record of an edge's data.
fn is_cost(value: Value) -> bool {
    match value {
        Value::Scalar(_) => is_distance(&value.text()),
        Value::Group(_) => value.items().all(|item| item.key.is_some() && !item.value.is_nested()),
    }
}

/// The table of such a `record`, and its cities in order.
pub fn tabulate(record: Value) -> (String, Vec<String>) {
    let (mut rows, mut cities) = (String::new(), Vec::new());
    let mut costs = record.values().flat_map(Value::items).filter_map(|item| neighbour(item).1);
    let first_cost = costs.next();
    // NetworkX has a record of data for each edge.
    let keys = Vec::from_iter(first_cost.iter().flat_map(|it| it.items()).filter_map(|it| it.key));
    let mut headers = vec![Cow::from("from"), "to".into()];
    headers.extend(keys.clone());
    if first_cost.is_some_and(|cost| !cost.is_group()) {
        headers.push("cost".into());
    }
    push_row(&mut rows, &headers);
    for Item { key, value } in record.items() {
        let from = key.unwrap_or_default();
        for (to, cost) in value.items().map(neighbour) {
            let mut row = vec![from.clone(), to];
            match cost {
                Some(data @ Value::Group(_)) => {
                    row.extend(
                        keys.iter().map(|key| data.member(key).map_or("?".into(), Value::text)),
                    );
                }
                cost => row.extend(cost.map(Value::text)),
            }
            push_row(&mut rows, row);
        }
        cities.push(from.into_owned());
    }
    (rows, cities)
}

/// The name in `item`, and any cost.
fn neighbour(item: Item<'_>) -> (Cow<'_, str>, Option<Value<'_>>) {
    let mut parts = item.value.values();
    match (item.key, parts.next()) {
        (Some(name), _) => (name, Some(item.value)),
        (None, Some(name)) => (name.text(), parts.next()),
        (None, None) => (item.value.text(), None),
    }
}

/// The edges of a record such as `{(0, 1): 5}`, under a header.
pub fn keyed_by_pairs(record: Value) -> Option<String> {
    record.items().next()?;
    let mut text = String::from("from\tto\tcost\n");
    for Item { key, value } in record.items() {
        let key = key?;
        let ends = Vec::from_iter(Value::Group(&key).values().map(Value::text));
        if ends.len() != 2 || !key.contains(',') {
            return None;
        }
        push_row(&mut text, ends.into_iter().chain([value.text()]));
    }
    Some(text)
}
