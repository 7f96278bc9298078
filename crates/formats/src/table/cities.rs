//! A table with a city in each row.
//!
//! A sample of the first rows has settled the delimiter and the header, and settles the columns'
//! roles. Every row is then held to them: it becomes a city, a warning or an error.

use magic_tsp_core::{Instance, Metric};

use super::amounts::Amounts;
use super::body::Body;
use super::roles::Roles;
use super::rows::Row;
use super::sample::Sample;
use super::shape::Shape;
use super::source::Table;
use super::{doubts, ours, preamble};
use crate::account::Account;
use crate::choice::Choice;
use crate::error::{Fault, name_columns, name_lines};
use crate::{Document, OutputFormat, TableKind};

pub fn read(table: Table, mut sample: Sample, choice: &Choice) -> Result<Document, Fault> {
    let shape = Shape::of(&sample);
    if shape.width == 0 || sample.first_row_line.is_none() {
        let fault = table.rows(sample.delimiter).find_map(Result::err);
        return Err(fault.unwrap_or_else(|| no_cities(&sample)));
    }
    for row in &mut sample.cities {
        shape.join_words(row);
    }
    let mut warnings = Vec::new();
    let roles = Roles::of(&sample, shape.width, choice, &mut warnings)?;
    let coordinates = &roles.coordinates;
    let above = sample.header.as_ref().or(sample.preamble.last()).map(|row| row.line);
    let is_above = |row: &Row| Some(row.line) <= above && !row.is_kept;
    let stated = coordinates.unit(&sample.headers());
    let (body, unit) =
        Amounts::settle(choice, sample.delimiter, stated, &mut warnings, |amounts| {
            let rows = table.rows(sample.delimiter).filter(|row| !row.as_ref().is_ok_and(is_above));
            Body::read(rows, &sample, shape, &roles, amounts)
        })?;
    warnings.extend(body.ledger.warnings());
    warnings.extend(preamble::warnings(&sample, coordinates, body.points.places.len()));
    warnings.extend(doubts::about(&body.points, &sample, coordinates, choice));

    let mut account = Account::from_source(name_columns(&coordinates.as_read(), &sample.headers()));
    account.unit = unit;
    account.kind = Some(TableKind::Points);
    account.rewritable_as = Some(OutputFormat::Csv);
    let titles = Vec::from_iter(sample.preamble.iter().filter(|it| !it.is_kept).map(|it| it.line));
    if !titles.is_empty() {
        account.left_out.push(name_lines(&titles));
    }
    let (places, heights) = (body.points.places, body.points.heights);
    let instance = match (coordinates.are_degrees, coordinates.height) {
        (true, _) => Instance::new(Metric::GreatCircle, places),
        (false, None) => Instance::new(Metric::Euclidean, places),
        (false, Some(_)) => Instance::in_space(Metric::Euclidean3d, places, heights),
    };
    let title = preamble::title(&sample.preamble);
    let mut document = Document { title, warnings, account, ..instance?.into() };
    roles.hand_out(body.columns, &mut document);
    if sample.is_ours() {
        ours::check_legs(&mut document);
    }
    Ok(document)
}

fn no_cities(sample: &Sample) -> Fault {
    let message = "there are no cities, as the rows from here on lack two coordinates; give x and \
                   y, or lat and lon, a column each";
    sample.first_row_line.map_or_else(Fault::no_cities, |line| Fault::at(line, message))
}
