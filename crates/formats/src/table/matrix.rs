//! A table with each city's distances in a row.

use std::borrow::Cow;
use std::collections::HashMap;

use magic_tsp_core::{City, Instance, MAX_MATRIX_CITIES, Matrix, is_permutation};

use super::choice::Choice;
use super::content::is_number;
use super::decimals::Decimals;
use super::frame::{Frame, counts_up};
use super::rows::Row;
use super::source::Table;
use crate::distances::{self, Layout};
use crate::error::Fault;
use crate::{Document, formula};

pub fn read(table: Table, frame: &Frame, choice: &Choice) -> Result<Document, Fault> {
    let rows = || {
        table
            .rows(frame.delimiter)
            .filter(|row| row.as_ref().map_or(true, Row::has_content))
            .skip(frame.above)
    };
    // Without its diagonal, a lower triangle has nothing to say of the first city.
    let starts_late = frame.layout == Layout::Lower { diagonal: false }
        && rows().next().transpose()?.is_some_and(|row| row.cells.len() > frame.labels);
    let cities = frame
        .cities
        .unwrap_or_else(|| rows().take(MAX_MATRIX_CITIES + 1).count() + usize::from(starts_late));
    if cities > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    } else if let Some((line, count)) = frame.count.filter(|&(_, count)| count != cities) {
        return Err(Fault::at(
            line,
            format!(
                "{count} cities are promised, but the matrix has {cities}; check that it is complete"
            ),
        ));
    }

    let header = frame.header.as_ref().map_or(&[][..], |header| &header.cells);
    let headers = Vec::from_iter(
        header[header.len().saturating_sub(cities)..].iter().map(|cell| formula::restore(cell)),
    );
    let label = |row: &Row| {
        frame
            .labels
            .checked_sub(1)
            .map_or("", |column| formula::restore(row.cell(column)))
            .to_owned()
    };
    let is_in_order = frame.layout != Layout::Full
        || frame.labels == 0
        || rows().map_while(Result::ok).zip(&headers).all(|(row, header)| label(&row) == *header);
    let shuffled = (!is_in_order)
        .then(|| {
            shuffled_columns(rows().map_while(Result::ok).map(|row| label(&row)), &headers, cities)
        })
        .flatten();

    let mut warnings = Vec::new();
    let (matrix, mut labels) =
        Decimals::settle(choice.decimal, frame.delimiter, &mut warnings, |decimals| {
            let (mut matrix, mut labels) =
                (Matrix::new(cities), vec![String::new(); usize::from(starts_late)]);
            for row in rows() {
                let mut row = row?;
                if let Some(order) =
                    shuffled.as_ref().filter(|_| row.cells.len() <= frame.labels + cities)
                {
                    row.cells.resize(frame.labels + cities, Cow::default());
                    let cells = row.cells[frame.labels..].to_vec();
                    cells
                        .into_iter()
                        .zip(order)
                        .for_each(|(cell, to)| row.cells[frame.labels + to] = cell);
                    row.width = row.cells.len();
                }
                enter(&mut matrix, &row, labels.len(), frame, decimals)?;
                labels.push(label(&row));
            }
            // An upper triangle has nothing to say of the last city.
            let is_upper = frame.layout != Layout::Full
                || (1..labels.len()).all(|row| matrix.get(row, row - 1).is_infinite());
            if labels.len() + 1 == cities && is_upper {
                frame
                    .layout
                    .columns(cities - 1, cities)
                    .for_each(|to| matrix.set_one_way(cities - 1, to, f64::INFINITY));
                labels.push(String::new());
            }
            match labels.len() {
                found if found < cities => Err(Fault::new(format!(
                    "the matrix has {cities} columns, but {found} rows; check that it is complete"
                ))),
                _ => Ok((matrix, labels)),
            }
        })?;

    complete(
        &mut labels,
        &headers,
        header.iter().find(|cell| !cell.is_empty()).map_or("", |cell| cell),
    );
    let matrix = distances::tidy(matrix, &mut warnings);
    if frame.labels > 0 && labels.iter().all(|label| is_number(label)) && !counts_up(labels.iter())
    {
        warnings.push("the first row and column were read as ids; if they are distances, put the diagonal's mark in the corner".into());
    }
    let mut document = Document { warnings, ..Instance::from_matrix(matrix, None)?.into() };
    document.label_cities(&labels);
    Ok(document)
}

fn enter(
    matrix: &mut Matrix,
    row: &Row,
    city: City,
    frame: &Frame,
    decimals: &mut Decimals,
) -> Result<(), Fault> {
    let cities = matrix.cities();
    if city >= cities {
        return Err(Fault::at(
            row.line,
            format!(
                "the matrix has {cities} columns, but more rows; give it one of each for every city"
            ),
        ));
    }
    let columns = frame.layout.columns(city, cities);
    let (least, most) =
        (row.cells.len().saturating_sub(frame.labels), row.width.saturating_sub(frame.labels));
    if !(least..=most).contains(&columns.len()) {
        let cause = format!("the row has {least} distances, but should have {}", columns.len());
        return Err(Fault::at(
            row.line,
            format!("{cause}; correct it, and write inf for a missing edge"),
        ));
    }
    for (to, column) in columns.zip(frame.labels..).filter(|&(to, _)| to != city) {
        let cell = row.cell(column);
        frame.layout.enter(
            matrix,
            city,
            to,
            distances::distance(row.line, cell, decimals.read(row.line, cell))?,
        );
    }
    Ok(())
}

/// Takes the labels that the rows lack from the `headers`, whose `first` is that of the first city.
fn complete(labels: &mut [String], headers: &[&str], first: &str) {
    let last = labels.len() - 1;
    let is_whole = headers.len() == labels.len() && !headers[0].is_empty();
    let is_labelled = labels.iter().any(|label| !label.is_empty());
    for (city, label) in labels.iter_mut().enumerate().filter(|(_, label)| label.is_empty()) {
        *label = match city {
            _ if is_labelled && city == last => headers.last().copied().unwrap_or_default(),
            _ if is_whole => headers[city],
            0 if is_labelled => first,
            _ => "",
        }
        .to_owned();
    }
}

/// The city of each column, if the header has the rows' labels in another order.
fn shuffled_columns(
    rows: impl Iterator<Item = String>,
    headers: &[&str],
    cities: usize,
) -> Option<Vec<City>> {
    let city_of_label: HashMap<String, City> = rows.take(cities).zip(0..).collect();
    let columns: Vec<City> =
        headers.iter().map(|&header| city_of_label.get(header).copied()).collect::<Option<_>>()?;
    is_permutation(&columns, cities).then_some(columns)
}
