//! The rows above the cities: titles, comments, a count and the header.

use super::choice::Choice;
use super::content::{is_city, is_number};
use super::rows::{Row, SPACES};
use crate::error::{quote, warn_of_lines};
use crate::header::{self, Axis};

/// The last row to name the axes before the cities that follow it: a title may name them too.
pub fn find_header(rows: &[Row], delimiter: char, choice: &Choice) -> Option<usize> {
    let count_numbers = |row: &Row| row.cells.iter().filter(|cell| is_number(cell)).count();
    let numbers: Vec<usize> = rows.iter().map(count_numbers).collect();
    let city_after =
        |at: usize| (at + 1..rows.len()).find(|&i| !rows[i].is_marked && numbers[i] >= 2);
    let is_header = |&at: &usize| {
        let row = &rows[at];
        // A sentence about x and y is wider than the table, and `Z,North,East,1,2` is a city.
        let is_impostor = |city: usize| {
            let may_be_prose = row.is_marked || delimiter == SPACES;
            numbers[at] >= numbers[city]
                || (may_be_prose && tidy_header(row.clone(), delimiter).width > rows[city].width)
        };
        !city_after(at).map_or(numbers[at] >= 2, is_impostor)
            && (choice.is_header(row) || names_both_axes(&row.cells))
    };
    let first = (0..rows.len()).find(is_header)?;
    let later = first..city_after(first).unwrap_or(rows.len());
    later.filter(|&at| !rows[at].is_marked || rows[first].is_marked).rfind(is_header)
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
pub fn warnings(preamble: &[Row], has_header: bool, cities: usize) -> Vec<String> {
    let is_unsure = |row: &&Row| is_city(row) || (!has_header && is_prose(row));
    let lines = Vec::from_iter(preamble.iter().filter(is_unsure).map(|row| row.line));
    let wrong_counts = preamble.iter().filter(|row| count(row).is_some_and(|n| n != cities));
    let wrong_counts = wrong_counts.map(|row| {
        let (line, stated) = (row.line, quote(row.cell(0)));
        format!("line {line}: {stated} looks like a count, but {cities} cities follow")
    });
    wrong_counts
        .chain(warn_of_lines(&lines, "taken as a title or comment, not as a city"))
        .collect()
}

fn count(row: &Row) -> Option<usize> {
    row.cell(0).parse().ok().filter(|_| row.cells.len() == 1)
}

fn is_prose(row: &Row) -> bool {
    !row.is_marked && count(row).is_none()
}

pub fn names_both_axes(cells: &[impl AsRef<str>]) -> bool {
    let axes: Vec<Axis> =
        cells.iter().filter_map(|cell| Some(header::axis(cell.as_ref())?.0)).collect();
    [[Axis::X, Axis::Y], [Axis::Longitude, Axis::Latitude]]
        .iter()
        .any(|pair| pair.iter().all(|axis| axes.contains(axis)))
}
