//! A tour as a table, in visiting order.

use std::io;

use super::stops::other_columns;
use super::trip::Trip;
use crate::column::Column;
use crate::formula::disarm;
use crate::marks::{ORDER, UNIT};

pub struct Cell {
    pub text: String,
    pub is_number: bool,
}

/// The header, and then a row for each stop.
pub fn rows(trip: Trip<'_>) -> impl Iterator<Item = Vec<Cell>> {
    let (document, instance) = (trip.document, trip.document.instance());
    let degrees = instance.degrees();
    let has_names = !document.names.is_empty();
    let others = other_columns(document);
    let unit = document.unit();

    let mut headers = vec![ORDER, "id"];
    if has_names {
        headers.push("name");
    }
    if instance.points().is_some() {
        headers.extend(if degrees.is_some() { ["lat", "lon"] } else { ["x", "y"] });
    }
    if instance.metric().is_spatial() {
        headers.push("z");
    }
    headers.extend(others.iter().map(|(header, _)| header.as_str()));
    headers.extend(unit.map(|_| UNIT));
    headers.extend(trip.figure_headers());
    let headers = headers.into_iter().map(Cell::text).collect();

    let stops = trip.stops().map(move |(stop, figures)| {
        let city = stop.city;
        let mut row = vec![Cell::number(stop.order as f64), Cell::text(&document.id(city))];
        if has_names {
            row.push(Cell::text(document.name(city).unwrap_or_default()));
        }
        match (&degrees, instance.points()) {
            (Some(places), _) => row.extend([places[city].y, places[city].x].map(Cell::number)),
            (None, Some(points)) => row.extend([points[city].x, points[city].y].map(Cell::number)),
            (None, None) => {}
        }
        row.extend(instance.height(city).map(Cell::number));
        row.extend(others.iter().map(|(_, column)| Cell::of(column, city)));
        row.extend(unit.map(|unit| Cell::text(unit.symbol())));
        row.extend(figures.into_iter().map(Cell::number));
        row
    });
    [headers].into_iter().chain(stops)
}

pub fn write_csv(out: &mut Vec<u8>, rows: impl IntoIterator<Item = Vec<Cell>>) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(&mut *out);
    for row in rows {
        table.write_record(row.iter().map(|cell| disarm(&cell.text).into_owned()))?;
    }
    table.flush()?;
    drop(table);
    // Without the mark, Excel takes UTF-8 for a legacy code page and garbles the names.
    if !out.is_ascii() {
        out.splice(..0, "\u{FEFF}".bytes());
    }
    Ok(())
}

impl Cell {
    /// As a spreadsheet and our reader can take it: only tabs and line breaks may steer.
    pub fn text(text: &str) -> Self {
        let is_harmful = |c: char| (c.is_control() && c != '\t' && c != '\n') || c == '\u{FEFF}';
        Self { text: text.replace(is_harmful, " "), is_number: false }
    }

    pub fn number(value: f64) -> Self {
        Self { text: value.to_string(), is_number: true }
    }

    pub fn of(column: &Column, city: usize) -> Self {
        let text = column.get(city).unwrap_or_default();
        Self {
            is_number: column.is_literal(city) && text.parse::<f64>().is_ok(),
            ..Self::text(text)
        }
    }
}
