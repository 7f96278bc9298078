//! Someone's own routes, to be checked.

use magic_tsp_core::City;
use serde::Deserialize;

use super::Agenda;
use super::directory::Directory;
use crate::error::{Fault, quote};
use crate::geojson::{is_json, json_fault};
use crate::header::{has_word, id_column, name_column};
use crate::marks::JSON_VERSION;
use crate::read::unpack;
use crate::table::Table;
use crate::{Document, ReadError, read_tour_in};

type Routes = Vec<Vec<City>>;

/// Reads routes through the stops of `agenda`: a schedule or a tour that we wrote, a table with the
/// columns `route` and `name` or `id`, VRPLIB's `.sol`, or a route on each line. They come back
/// without their start and end.
pub fn read_routes(file_name: &str, bytes: &[u8], agenda: &Agenda) -> Result<Routes, ReadError> {
    let document = agenda.document();
    let parts = unpack(file_name, bytes)?;
    let part = parts.first().ok_or_else(|| no_routes().in_file(file_name))?;
    let start = agenda.problem().start();
    let mut routes = part.read(file_name, |text| {
        let table = if part.sheet.is_some() { Table::of_sheet(text) } else { Table::new(text) };
        if let Some(routes) = from_table(table, document).or_else(|| from_solution(text)) {
            return routes;
        }
        let lines = || from_lines(text, document);
        match read_tour_in(file_name, part, document) {
            Ok(mut tour) if is_json(text) || lines().is_err() => {
                if agenda.problem().rules().route.is_closed() {
                    let first = tour.order.iter().position(|&stop| stop == start);
                    tour.order.rotate_left(first.unwrap_or(0));
                }
                Ok(vec![tour.order])
            }
            _ if is_json(text) => from_json(text),
            _ => lines(),
        }
    })?;
    for stops in &mut routes {
        if stops.first() == Some(&start) {
            stops.remove(0);
        }
        if stops.last().copied() == agenda.problem().end() {
            stops.pop();
        }
    }
    routes.retain(|stops| !stops.is_empty());
    if routes.is_empty() { Err(no_routes().in_file(file_name)) } else { Ok(routes) }
}

fn no_routes() -> Fault {
    Fault::new("there are no routes; give each a line, with its stops' names between commas")
}

fn from_json(text: &str) -> Result<Routes, Fault> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Listed {
        Bare(Vec<City>),
        Described { stops: Vec<City> },
    }
    #[derive(Deserialize)]
    struct Saved {
        format_version: Option<u32>,
        routes: Vec<Listed>,
    }
    let saved = match serde_json::from_str(text) {
        Ok(routes) => Saved { format_version: None, routes },
        Err(_) => serde_json::from_str(text)
            .map_err(|error| json_fault(&error, "give `routes`, each with its `stops`"))?,
    };
    if let Some(version) = saved.format_version.filter(|&version| version > JSON_VERSION) {
        return Err(Fault::new(format!("format version {version} is too new; update magic-tsp")));
    }
    let stops = |(Listed::Bare(stops) | Listed::Described { stops })| stops;
    Ok(saved.routes.into_iter().map(stops).collect())
}

/// Lines such as `Route #1: 31 46 35`, whose numbers count from the depot's 0.
fn from_solution(text: &str) -> Option<Result<Routes, Fault>> {
    let route = |(line, text): (usize, &str)| {
        let stops = text.trim_start().strip_prefix("Route #")?.split_once(':')?.1;
        let stop = |word: &str| {
            word.parse().map_err(|_| {
                Fault::at(line, format!("{} is not a stop's number; correct it", quote(word)))
            })
        };
        Some(stops.split_whitespace().map(stop).collect())
    };
    let routes = Vec::from_iter((1..).zip(text.lines()).filter_map(route));
    if routes.is_empty() { None } else { Some(routes.into_iter().collect()) }
}

/// A stop on each row, in visiting order. Without a column of routes, they are all on one.
fn from_table(table: Table, document: &Document) -> Option<Result<Routes, Fault>> {
    let delimiter = table.delimiter_of_header();
    let header = table.head(delimiter, 1).pop()?;
    let headers = Vec::from_iter(header.cells.iter().map(|cell| &**cell));
    // A first stop may be called `City Hall`, and TSPLIB has lines such as `NAME : a tour`.
    if headers.iter().any(|cell| cell.contains(':') || document.find_city(cell).is_ok()) {
        return None;
    }
    let name = name_column(&headers);
    let stop = id_column(&headers).or(name)?;
    let route = headers.iter().position(|it| has_word(it, "route van vehicle day driver"));
    let mut routes: Vec<(String, Vec<City>)> = Vec::new();
    for row in table.head(delimiter, usize::MAX).iter().skip(1) {
        // In our own table, an unserved stop has no route.
        let label = route.map_or("1", |column| row.cell(column));
        if label.is_empty() {
            continue;
        }
        let named = name.and_then(|column| document.find_city(row.cell(column)).ok());
        let stop = match named.map_or_else(|| document.find_city(row.cell(stop)), Ok) {
            Ok(stop) => stop,
            Err(error) => return Some(Err(Fault::at(row.line, error.to_string()))),
        };
        match routes.iter_mut().find(|(known, _)| known == label) {
            Some((_, stops)) => stops.push(stop),
            None => routes.push((label.into(), vec![stop])),
        }
    }
    Some(Ok(routes.into_iter().map(|(_, stops)| stops).collect()))
}

/// A route on each line. If every line has one stop, they are one route.
fn from_lines(text: &str, document: &Document) -> Result<Routes, Fault> {
    let directory = Directory::of(document);
    let mut routes = Vec::new();
    for (line, text) in (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty()) {
        routes.push(directory.all_in(text).map_err(|error| Fault::at(line, error.to_string()))?);
    }
    if routes.iter().all(|stops| stops.len() == 1) { Ok(vec![routes.concat()]) } else { Ok(routes) }
}
