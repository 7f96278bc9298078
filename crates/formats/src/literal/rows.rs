//! Reads a list, or a record with a member for each city, as a table with tabs.

use std::borrow::Cow;
use std::collections::HashMap;

use super::items::{Item, Value};
use super::neighbours;
use super::shape::side_of_flat_matrix;
use crate::choice::Choice;
use crate::error::Fault;
use crate::size::MAX_FILE_BYTES;
use crate::table::{self, Table};
use crate::tabs::push_row;
use crate::{Document, TableKind};

/// What lies deeper in a row than this stays as it is written.
const DEEPEST: usize = 3;

/// A cell, with its header if it has one.
type Cell<'a> = (String, Cow<'a, str>);

pub fn read(mut list: Value, choice: &Choice) -> Result<Document, Fault> {
    // As in `np.array([[0, 1], [1, 0]], dtype=int)`.
    let mut arguments = list.items().filter(|item| item.key.is_none());
    if let (Some(only), None) = (arguments.next(), arguments.next())
        && only.value.is_nested()
        && !only.value.is_record()
    {
        list = only.value;
    }
    if let Some(side) = side_of_flat_matrix(list) {
        return read_flat_matrix(list, side, choice);
    } else if list.is_record() && neighbours::are_listed_in(list) {
        let (text, declared) = neighbours::tabulate(list);
        let mut document = read_text(&text, 0, "edge", &Choice { declared, ..choice.clone() })?;
        document.account.source = "a record of each city's neighbours".into();
        return Ok(document);
    }
    // A routing server may give its edges as a record each, in a list for each start.
    let are_grouped = list.items().next().is_some_and(|group| {
        group.key.is_none()
            && group.value.items().nth(2).is_some()
            && group.value.items().all(|item| item.key.is_none() && item.value.is_record())
    });
    let (text, first_line) = match are_grouped {
        true => tabulate(list.values().flat_map(Value::items))?,
        false => tabulate(list.items())?,
    };
    read_text(&text, first_line, "item", choice)
}

pub fn read_items(items: &[Item], choice: &Choice) -> Result<Document, Fault> {
    let (text, first_line) = tabulate(items.iter().cloned())?;
    read_text(&text, first_line, "item", choice)
}

pub fn read_below(headers: Value, list: Value, choice: &Choice) -> Result<Document, Fault> {
    let mut text = String::new();
    push_row(&mut text, headers.values().map(Value::text));
    for row in list.values() {
        push_row(&mut text, row.values().map(Value::cell));
    }
    read_text(&text, 0, "item", choice)
}

/// A table with these `lists` as its columns.
pub fn read_columns(headers: &[&str], lists: &[Value], choice: &Choice) -> Result<Document, Fault> {
    let mut text = String::new();
    push_row(&mut text, headers);
    let mut columns = Vec::from_iter(lists.iter().map(|list| list.values()));
    loop {
        let cells = Vec::from_iter(columns.iter_mut().map(Iterator::next));
        if cells.iter().all(Option::is_none) {
            return read_text(&text, 0, "item", choice);
        }
        push_row(
            &mut text,
            cells.into_iter().map(|cell| cell.map(Value::cell).unwrap_or_default()),
        );
    }
}

fn read_flat_matrix(list: Value, side: usize, choice: &Choice) -> Result<Document, Fault> {
    let (mut text, mut cells) = (String::new(), list.values());
    for _ in 0..side {
        push_row(&mut text, cells.by_ref().take(side).map(Value::text));
    }
    let choice = Choice { kind: Some(TableKind::Matrix), ..choice.clone() };
    let mut document = read_text(&text, 1, "row", &choice)?;
    document.account.source = format!("a matrix in one list of {} numbers", side * side);
    Ok(document)
}

/// Messages call the rows of `text` by this `noun`.
fn read_text(
    text: &str,
    first_line: usize,
    noun: &str,
    choice: &Choice,
) -> Result<Document, Fault> {
    table::counting(noun, table::read(Table::with_tabs(text, first_line), choice))
}

/// Each item becomes a row, with its key first if it has one. Keys within the items become a header.
/// Gives the text, and the number of its first line if the rows count from 1.
fn tabulate<'a>(items: impl Iterator<Item = Item<'a>>) -> Result<(String, usize), Fault> {
    let (mut text, mut headers, mut columns) = (String::new(), Vec::new(), HashMap::new());
    let mut is_labelled = false;
    let mut widths = Vec::new();
    for Item { key, value } in items {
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
        widths.push(usize::from(key.is_some()) + row.len());
        push_row(&mut text, key.into_iter().chain(row));
        if text.len() as u64 > MAX_FILE_BYTES {
            return Err(too_many_keys());
        }
    }
    if headers.is_empty() {
        return Ok((text, 1));
    }
    let width = usize::from(is_labelled) + headers.len();
    if text.len() as u64 + (widths.len() * width) as u64 > 2 * MAX_FILE_BYTES {
        return Err(too_many_keys());
    }
    let mut table = String::new();
    push_row(&mut table, is_labelled.then(String::new).into_iter().chain(headers));
    // The first records may lack keys that later ones have.
    for (row, filled) in text.lines().zip(widths) {
        table.push_str(row);
        table.extend(std::iter::repeat_n('\t', width.saturating_sub(filled.max(1))));
        table.push('\n');
    }
    Ok((table, 0))
}

fn too_many_keys() -> Fault {
    Fault::new("the records have too many different keys; give them all the same")
}

fn flatten<'a>(value: Value<'a>, header: String, depth: usize, cells: &mut Vec<Cell<'a>>) {
    let is_list = || value.items().all(|item| item.key.is_none());
    if !value.is_group() || depth > DEEPEST {
        let is_nothing = !header.is_empty() && matches!(value, Value::Scalar("null" | "None"));
        return cells.push((header, if is_nothing { "".into() } else { value.text() }));
    } else if !header.is_empty() && is_list() && value.items().nth(1).is_some() {
        // A pair stays in one cell, where the reader of tables looks for it.
        return cells.push((header, value.cell()));
    }
    for Item { key, value } in value.items() {
        let header =
            key.map_or_else(|| header.clone(), |key| format!("{header} {key}").trim().to_owned());
        flatten(value, header, depth + 1, cells);
    }
}
