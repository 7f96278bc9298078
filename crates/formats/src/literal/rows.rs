//! A list, or a record of lists, as a table with tabs.

use std::borrow::Cow;
use std::collections::HashMap;

use super::items::{Item, Value};
use crate::error::Fault;
use crate::size::MAX_FILE_BYTES;
use crate::tabs::push_row;

/// What lies deeper in a row than this stays as it is written.
const DEEPEST: usize = 3;

/// A cell, with its header if it has one.
type Cell<'a> = (String, Cow<'a, str>);

/// Each item becomes a row, with its key first if it has one. Keys within the items become a header.
/// Gives the text, and the number of its first line if the rows count from 1.
pub fn tabulate(list: Value) -> Result<(String, usize), Fault> {
    let (mut text, mut headers, mut columns) = (String::new(), Vec::new(), HashMap::new());
    let mut is_labelled = false;
    // A routing server may give its edges as a record each, in a list for each start.
    let is_record = |item: Item| item.value.items().next().is_some_and(|first| first.key.is_some());
    let are_grouped = list.items().next().is_some_and(|group| {
        group.key.is_none()
            && group.value.items().nth(2).is_some()
            && group.value.items().all(|item| item.key.is_none() && is_record(item))
    });
    let grouped = list.items().filter(|_| are_grouped).flat_map(|group| group.value.items());
    for Item { key, value } in grouped.chain(list.items().filter(|_| !are_grouped)) {
        let mut cells = Vec::new();
        flatten(value, String::new(), 0, &mut cells);
        if cells.iter().any(|(_, cell)| cell == "...") {
            return Err(Fault::new(
                "`...` stands for numbers that were not printed; save the array with numpy.savetxt",
            ));
        }
        is_labelled |= key.is_some();
        let mut row = Vec::new();
        for (header, cell) in cells {
            let next = columns.len();
            let column = if header.is_empty() {
                row.len()
            } else {
                *columns.entry(header.clone()).or_insert_with(|| {
                    headers.push(header);
                    next
                })
            };
            row.resize(row.len().max(column + 1).max(columns.len()), Cow::default());
            row[column] = cell;
        }
        push_row(&mut text, key.into_iter().chain(row));
        if text.len() as u64 > MAX_FILE_BYTES {
            return Err(Fault::new(
                "the records have too many different keys; give them all the same",
            ));
        }
    }
    if headers.is_empty() {
        return Ok((text, 1));
    }
    let mut header = String::new();
    push_row(&mut header, is_labelled.then(String::new).into_iter().chain(headers));
    Ok((header + &text, 0))
}

/// The edges of a record such as `{(0, 1): 5}`, under a header.
pub fn keyed_by_pairs(record: Value) -> Option<String> {
    let mut text = String::from("from\tto\tcost\n");
    for Item { key, value } in
        Some(record.items()).filter(|items| items.clone().next().is_some())?
    {
        let key = key?;
        let ends = Vec::from_iter(Value::Group(&key).items().map(|end| end.value.text()));
        (ends.len() == 2 && key.contains(',')).then_some(())?;
        push_row(&mut text, ends.into_iter().chain([value.text()]));
    }
    Some(text)
}

fn flatten<'a>(value: Value<'a>, header: String, depth: usize, cells: &mut Vec<Cell<'a>>) {
    let is_list = || value.items().all(|item| item.key.is_none());
    if !value.is_group() || depth > DEEPEST {
        let is_nothing = !header.is_empty() && matches!(value, Value::Scalar("null" | "None"));
        return cells.push((header, if is_nothing { "".into() } else { value.text() }));
    } else if !header.is_empty() && is_list() && value.items().nth(1).is_some() {
        // A pair stays in one cell, where the reader of tables looks for it.
        return cells.push((header, format!("({})", value.text().trim()).into()));
    }
    for Item { key, value } in value.items() {
        let header =
            key.map_or_else(|| header.clone(), |key| format!("{header} {key}").trim().to_owned());
        flatten(value, header, depth + 1, cells);
    }
}
