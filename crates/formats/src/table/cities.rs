//! A table with a city in each row.
//!
//! A sample of the first rows has settled the delimiter and the header, and settles the columns'
//! roles. Every row is then held to them: it becomes a city, a warning or an error.

use magic_tsp_core::{Instance, Metric};

use super::body::Body;
use super::choice::Choice;
use super::decimals::Decimals;
use super::roles::Roles;
use super::sample::Sample;
use super::shape::Shape;
use super::source::Table;
use super::{doubts, preamble};
use crate::Document;
use crate::error::Fault;

pub fn read(table: Table, mut sample: Sample, choice: &Choice) -> Result<Document, Fault> {
    let shape = Shape::of(&sample);
    if shape.width == 0 || sample.first_row_line.is_none() {
        return Err(table
            .rows(sample.delimiter)
            .find_map(Result::err)
            .unwrap_or_else(|| no_cities(&sample)));
    }
    for row in &mut sample.cities {
        shape.join_words(row);
    }
    let mut warnings = Vec::new();
    let roles = Roles::of(&sample, shape.width, choice, &mut warnings)?;
    let above = sample.header.as_ref().or(sample.preamble.last()).map(|row| row.line);
    let body = Decimals::settle(choice.decimal, sample.delimiter, &mut warnings, |decimals| {
        let mut body = Body::new(&sample, shape, &roles);
        let rows = table
            .rows(sample.delimiter)
            .skip_while(|row| row.as_ref().is_ok_and(|row| Some(row.line) <= above));
        rows.into_iter().try_for_each(|row| body.add(row?, decimals)).map(|()| body)
    })?;
    warnings.extend(body.warnings());
    warnings.extend(preamble::warnings(
        &sample.preamble,
        sample.header.is_some(),
        body.points.places.len(),
    ));
    warnings.extend(doubts::about(&body.points, &sample, &roles.coordinates, choice));

    let (places, heights) = (body.points.places, body.points.heights);
    let instance = match (roles.coordinates.are_degrees, roles.coordinates.height) {
        (true, _) => Instance::new(Metric::GreatCircle, places),
        (false, None) => Instance::new(Metric::Euclidean, places),
        (false, Some(_)) => Instance::in_space(Metric::Euclidean3d, places, heights),
    };
    let mut document =
        Document { title: preamble::title(&sample.preamble), warnings, ..instance?.into() };
    roles.hand_out(body.columns, &mut document);
    Ok(document)
}

fn no_cities(sample: &Sample) -> Fault {
    let message = "there are no cities, as the rows from here on lack two coordinates; give x and \
                   y, or lat and lon, a column each";
    sample.first_row_line.map_or_else(Fault::no_cities, |line| Fault::at(line, message))
}
