//! The rows above the cities: titles, comments, a count and the header.

use super::content::{count_coordinates, is_amount, is_city, is_number};
use super::coordinates::Coordinates;
use super::ledger::{Ledger, Overrule};
use super::rows::{Row, SPACES};
use super::sample::Sample;
use crate::choice::Choice;
use crate::error::quote;
use crate::header::{self, names_both_axes};

/// The last row to name the axes before the cities that follow it: a title may name them too.
pub fn find_header(rows: &[Row], delimiter: char, choice: &Choice) -> Option<usize> {
    let numbers: Vec<usize> = rows.iter().map(count_coordinates).collect();
    let city_after =
        |at: usize| (at + 1..rows.len()).find(|&i| !rows[i].is_marked && numbers[i] >= 2);
    let is_header = |&at: &usize| {
        let row = &rows[at];
        // A sentence about x and y is wider than the table, and `Z,North,East,1,2` is a city.
        let is_impostor = |city: usize| {
            let may_be_prose = row.is_marked || delimiter == SPACES;
            numbers[at] >= numbers[city]
                || (numbers[at] > 0
                    && !choice.is_header(&row.cells)
                    && !stands_over_numbers(row, &rows[city]))
                || (may_be_prose && tidy_header(row.clone(), delimiter).width > rows[city].width)
        };
        !row.is_kept
            && !city_after(at).map_or(numbers[at] >= 2, is_impostor)
            && (choice.is_header(&row.cells) || names_both_axes(&row.cells))
    };
    // Cut at its spaces, a row such as `Mill East,Quay North,86` names both axes too.
    let is_a_row = |at: usize| {
        let has_number = |row: &Row| row.cells.iter().any(|cell| cell.ends_with(char::is_numeric));
        has_number(&rows[at])
            && rows[..at].iter().filter(|row| !row.is_marked && has_number(row)).count() > 2
    };
    let first =
        (0..rows.len()).find(|at| is_header(at) && !(delimiter == SPACES && is_a_row(*at)))?;
    let later = first..city_after(first).unwrap_or(rows.len());
    later.filter(|&at| !rows[at].is_marked || rows[first].is_marked).rfind(is_header)
}

/// Whether `city` has numbers below two cells of `row` that name axes, unlike a row that has
/// names such as `Mill North` and `Quay East`.
fn stands_over_numbers(row: &Row, city: &Row) -> bool {
    let axes = (0..row.cells.len()).filter(|&at| header::axis(row.cell(at)).is_some());
    axes.filter(|&at| is_amount(city.cell(at))).count() > 1
}

/// Where the cities start if no header says so. Broken rows count as cities, so that they are
/// refused and not taken for a title.
pub fn find_first_city(rows: &[Row]) -> usize {
    let Some(first) = rows.iter().position(|row| is_city(row) && !row.is_plainly_comment()) else {
        return 0;
    };
    let is_value = |cell: &str| {
        is_number(cell)
            || cell.parse::<f64>().is_ok()
            || ["NA", "N/A", "#N/A", "null"].contains(&cell)
    };
    let is_broken = |row: &Row| {
        !row.is_marked && row.width == rows[first].width && row.cells.iter().any(|c| is_value(c))
    };
    rows[..first].iter().position(is_broken).unwrap_or(first)
}

/// Takes the comment mark off `# x y`, and gives `x (m)` its unit back.
pub fn tidy_header(mut row: Row, delimiter: char) -> Row {
    if row.is_marked && (delimiter == SPACES || row.cell(0) != "#") {
        row.cells[0] = row.cell(0).trim_start_matches(['#', '%', '/', ' ']).to_owned().into();
    }
    if delimiter == SPACES {
        row.cells.retain(|cell| !cell.is_empty());
        row.cells.dedup_by(|cell, previous| {
            let is_unit = cell.starts_with(['(', '[']);
            if is_unit {
                previous.to_mut().extend([" ", cell]);
            }
            is_unit
        });
        row.width = row.cells.len();
    }
    row
}

pub fn title(preamble: &[Row]) -> Option<String> {
    let row = preamble.iter().find(|row| is_prose(row))?;
    Some(row.cells.join(" ").trim().to_owned())
}

/// Warns of the rows that were passed over but may have been meant as cities, or to count them.
pub fn warnings(sample: &Sample, coordinates: &Coordinates, cities: usize) -> Vec<String> {
    let mut warnings = Vec::new();
    let mut ledger = Ledger::default();
    for row in sample.preamble.iter().filter(|row| !row.is_kept) {
        if count(row).is_some_and(|count| count != cities) {
            let (line, stated) = (row.line, quote(row.cell(0)));
            warnings.push(format!(
                "line {line}: {stated} looks like a count, but {cities} cities follow"
            ));
        } else if is_city(row) || (sample.header.is_none() && is_prose(row)) {
            let overrule = if coordinates.are_in(row) { Overrule::Keep } else { Overrule::None };
            ledger.note(row.line, "taken as a title or comment, not as a city", overrule);
        }
    }
    warnings.extend(ledger.warnings());
    warnings
}

fn count(row: &Row) -> Option<usize> {
    row.cell(0).parse().ok().filter(|_| row.cells.len() == 1)
}

fn is_prose(row: &Row) -> bool {
    !row.is_marked && !row.is_kept && count(row).is_none()
}
