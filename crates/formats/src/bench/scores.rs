//! Heat maps as CSV.

use std::fmt::Write;

use magic_tsp_core::{City, Heat, HeatMap};

use super::cells::{Row, cell, check_width, column, number, rows};
use crate::error::{Fault, quote};
use crate::read::decode;
use crate::{Part, ReadError};

const HEADERS: [&str; 3] = ["from", "to", "probability"];
const LAYOUT: &str = "the columns from, to and probability, with cities counted from 0";

/// Writes the columns `from`, `to` and `probability`, with every digit.
pub fn write_scores(heat_map: &HeatMap) -> Vec<u8> {
    let mut text = HEADERS.join(",") + "\n";
    for (from, to, probability) in heat_map.edges() {
        let to = to.map(|to| to.to_string()).unwrap_or_default();
        writeln!(text, "{from},{to},{probability:?}").expect("a string has room");
    }
    text.into_bytes()
}

/// Reads edge probabilities for so many `cities`: what [`write_scores`] writes, with or without its
/// header, or a square matrix.
pub fn read_scores(file_name: &str, bytes: &[u8], cities: usize) -> Result<HeatMap, ReadError> {
    read_scores_in(file_name, &decode(file_name, bytes)?, cities)
}

/// The same for a text that is decoded already.
pub fn read_scores_in(file_name: &str, part: &Part, cities: usize) -> Result<HeatMap, ReadError> {
    part.read(file_name, |text| {
        let (lines, heats): (Vec<usize>, Vec<Heat>) = heats(text, cities)?.into_iter().unzip();
        HeatMap::new(cities, heats).map_err(|error| match error.row() {
            Some(row) => Fault::at(lines[row], error.to_string()),
            None => Fault::new(format!("{error}; give {LAYOUT}")),
        })
    })
}

/// Whether the first line of `part` has the headers of a heat map.
pub fn is_scores(part: &Part) -> bool {
    let first_line = part.text.content.lines().next().unwrap_or_default();
    let has = |header: &&str| {
        first_line
            .split(|c: char| !c.is_ascii_alphabetic())
            .any(|it| it.eq_ignore_ascii_case(header))
    };
    HEADERS.iter().all(has)
}

/// Each with its line.
fn heats(text: &str, cities: usize) -> Result<Vec<(usize, Heat)>, Fault> {
    let mut rows = rows(text).peekable();
    let is_word = |cell: &String| !cell.is_empty() && number(cell).is_none();
    let (mut columns, mut width) = ([0, 1, 2], HEADERS.len());
    if let Some((line, headers)) = rows.next_if(|(_, cells)| cells.iter().any(is_word)) {
        width = headers.len();
        for (position, name) in columns.iter_mut().zip(HEADERS) {
            let lacking = || Fault::at(line, format!("there is no column `{name}`; give {LAYOUT}"));
            *position = column(&headers, &[name]).ok_or_else(lacking)?;
        }
    } else if rows.peek().is_some_and(|(_, cells)| cells.len() > HEADERS.len()) {
        return matrix(rows.collect(), cities);
    }
    let read = |row: Row| {
        check_width(&row, width)?;
        Ok((row.0, heat(&row, columns)?))
    };
    rows.map(read).collect()
}

fn heat(row: &Row, [from, to, probability]: [usize; 3]) -> Result<Heat, Fault> {
    let city = |cell: &str| match number(cell) {
        // NumPy writes whole numbers as 3.000e+00.
        Some(city) if city >= 0.0 && city.fract() == 0.0 => Ok(city as City),
        _ => Err(Fault::at(row.0, format!("{} is not a city; give {LAYOUT}", quote(cell)))),
    };
    let to = Some(cell(row, to, LAYOUT)?).filter(|to| !to.is_empty());
    let probability = value(row.0, cell(row, probability, LAYOUT)?)?;
    Ok((city(cell(row, from, LAYOUT)?)?, to.map(city).transpose()?, probability))
}

fn matrix(rows: Vec<Row>, cities: usize) -> Result<Vec<(usize, Heat)>, Fault> {
    if rows.len() != cities || rows.iter().any(|(_, cells)| cells.len() != cities) {
        return Err(Fault::new(format!(
            "a matrix of scores for these cities has {cities} rows of {cities}; give that, or {LAYOUT}"
        )));
    }
    let mut heats = Vec::new();
    for (from, (line, cells)) in rows.iter().enumerate() {
        for (to, cell) in cells.iter().enumerate() {
            heats.push((*line, (from, Some(to), value(*line, cell)?)));
        }
    }
    Ok(heats)
}

fn value(line: usize, cell: &str) -> Result<f64, Fault> {
    let fault = || Fault::at(line, format!("{} is not a probability from 0 to 1", quote(cell)));
    number(cell).ok_or_else(fault)
}
