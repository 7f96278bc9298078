//! Tables of cities: CSV, TSV, columns of numbers, pasted text.
//!
//! A sample of the first rows settles the delimiter, the header and the columns' roles. Every row
//! is then held to them: it becomes a city, a warning or an error.

mod angle;
mod body;
mod choice;
mod content;
mod coordinates;
mod number;
mod points;
mod preamble;
mod roles;
mod rows;
mod sample;
mod shape;

use magic_tsp_core::{Instance, Metric};

use self::body::Body;
use self::choice::Choice;
use self::roles::Roles;
use self::rows::Rows;
use self::sample::Sample;
use self::shape::Shape;
use crate::Document;
use crate::error::Fault;

pub fn read(text: &str, columns: Option<&str>) -> Result<Document, Fault> {
    let choice = columns.map(Choice::parse).transpose()?.unwrap_or_default();
    let (text, first_line, mut sample) = match stated_delimiter(text) {
        Some((delimiter, rest)) => (rest, 2, Sample::new(rest, 2, delimiter, &choice)),
        None => (text, 1, Sample::best(text, 1, &choice)),
    };
    let mut rows = Rows::new(text, first_line, sample.delimiter);
    let shape = Shape::of(&sample);
    if shape.width == 0 || sample.first_row_line.is_none() {
        return Err(rows.find_map(Result::err).unwrap_or_else(|| no_cities(&sample)));
    }
    for row in &mut sample.cities {
        shape.join_words(row);
    }
    let mut warnings = Vec::new();
    let roles = Roles::of(&sample, shape.width, &choice, &mut warnings)?;
    let mut body = Body::new(&sample, shape, &roles);
    let above = sample.header.as_ref().or(sample.preamble.last()).map_or(0, |row| row.line);
    for row in rows.skip_while(|row| row.as_ref().is_ok_and(|row| row.line <= above)) {
        body.add(row?)?;
    }
    warnings.extend(body.warnings());
    let points = body.points.finish(choice.decimal, sample.delimiter, &mut warnings)?;
    warnings.extend(preamble::warnings(&sample.preamble, sample.header.is_some(), points.len()));

    let metric =
        if roles.coordinates.are_degrees { Metric::GreatCircle } else { Metric::Euclidean };
    let instance = Instance::new(metric, points)?;
    let mut document =
        Document { title: preamble::title(&sample.preamble), warnings, ..instance.into() };
    roles.hand_out(body.columns, &mut document);
    Ok(document)
}

/// Excel's first line `sep=;`, and the text after it.
fn stated_delimiter(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_once('\n')?;
    let (key, value) = first.trim_start_matches('"').split_once('=')?;
    Some((value.chars().next().filter(|_| key.eq_ignore_ascii_case("sep"))?, rest))
}

fn no_cities(sample: &Sample) -> Fault {
    let message = "there are no cities, as the rows from here on lack two coordinates; give x and \
                   y, or lat and lon, a column each";
    sample.first_row_line.map_or_else(Fault::no_cities, |line| Fault::at(line, message))
}
