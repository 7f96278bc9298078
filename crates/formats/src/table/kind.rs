//! The one place that decides what a table holds.
//!
//! Two columns of numbers can be found in almost anything, so points come last: what has the shape
//! of a matrix, of edges or of addresses is never offered columns of coordinates to choose from.

use super::choice::Choice;
use super::content::is_number;
use super::edges::EdgeList;
use super::frame::{Frame, Likeness};
use super::preamble::names_both_axes;
use super::sample::Sample;
use super::source::Table;
use super::{addresses, pair};
use crate::TableKind;
use crate::error::Fault;
use crate::header::{axis, names_a_coordinate};
use crate::tabs::push_row;

/// A table that lies on its side has a row for each field, and so no more than this.
const MOST_FIELDS: usize = 30;

pub enum Kind<'a> {
    Points(Sample<'a>),
    Matrix(Frame<'a>),
    Edges(EdgeList),
    /// Points with both coordinates in one cell: the table with that cell split, and its columns.
    Paired {
        text: String,
        choice: Choice,
    },
    /// A city in each column: the table turned upright.
    Sideways(String),
}

impl<'a> Kind<'a> {
    /// Adds to `doubts` where the content leaves any.
    pub fn of(table: Table<'a>, choice: &Choice, doubts: &mut Vec<String>) -> Result<Self, Fault> {
        let stated = choice.stated_kind()?;
        let frame = Frame::best(table);
        let likeness = frame.as_ref().map_or(Likeness::None, |frame| frame.likeness);
        match (stated, frame) {
            (Some(TableKind::Matrix), None) => {
                return Err(Fault::new(
                    "this is not a matrix; give each city a row, with its distances to the others",
                ));
            }
            (Some(TableKind::Matrix), Some(frame)) => return Ok(Self::Matrix(frame)),
            (None, Some(frame)) if likeness >= Likeness::Probable => {
                let doubt = "this was read as a matrix of distances; if its rows are cities with an id, x and y, give --read points";
                doubts.extend((likeness == Likeness::Probable).then(|| doubt.into()));
                return Ok(Self::Matrix(frame));
            }
            (Some(TableKind::Edges), _) => return EdgeList::read(table, choice).map(Self::Edges),
            _ => {}
        }

        let sample = Sample::best(table, choice);
        // Edges may come with the coordinates of both their ends.
        let has_two_places = sample.headers().iter().filter(|it| axis(it).is_some()).count() > 3
            && EdgeList::is_header(&sample.headers());
        if stated.is_none() && (!sample.is_understood() || has_two_places) {
            match EdgeList::detect(table, choice)? {
                Some(list) if list.may_be_points() => doubts.push("this was read as cities with an id, x and y; if its rows are edges with a cost, give --read edges".into()),
                Some(list) => {
                    doubts.extend(list.doubt());
                    return Ok(Self::Edges(list));
                }
                None => {}
            }
        }
        if let Some((text, choice)) = pair::split(table, &sample, choice, doubts) {
            return Ok(Self::Paired { text, choice });
        } else if let Some(sideways) = sideways(table, &sample, choice, doubts) {
            return Ok(sideways);
        }
        match likeness {
            _ if choice.kind.is_some() => {}
            Likeness::None => {}
            Likeness::Square if stated.is_none() => {
                return Err(Fault::new("this square of numbers may be a matrix, but its diagonal is not all one mark; say what it is with --read matrix or --read points"));
            }
            _ => doubts.push("this was read as cities with coordinates, but looks like a matrix of distances; if it is, give only --read matrix".into()),
        }
        if stated.is_none() {
            addresses::check(table, &sample)?;
        }
        Ok(Self::Points(sample))
    }
}

/// All x in one row and all y in another, with or without labels at the left.
fn sideways(
    table: Table,
    sample: &Sample,
    choice: &Choice,
    doubts: &mut Vec<String>,
) -> Option<Kind<'static>> {
    let rows = Some(table.head(sample.delimiter, MOST_FIELDS + 1))
        .filter(|rows| rows.len() <= MOST_FIELDS && !sample.is_understood())?;
    let (labels, width) = (
        Vec::from_iter(rows.iter().map(|row| row.cell(0))),
        rows.iter().map(|row| row.cells.len()).max()?,
    );
    let axes = Vec::from_iter(labels.iter().filter(|label| names_a_coordinate(label)));
    let is_labelled = names_both_axes(&axes) || EdgeList::is_header(&labels);
    let is_bare = rows.len() == 2
        && choice.coordinates.is_none()
        && rows
            .iter()
            .all(|row| row.cells.len() == width && row.cells.iter().all(|cell| is_number(cell)));
    if width < 4 || choice.is_upright || !(is_labelled || is_bare) {
        return None;
    }
    doubts.extend(is_bare.then(|| "the two rows were read as all x, and all y; if each is a city, choose its columns with --columns".into()));
    let mut text = String::new();
    (0..width).for_each(|column| push_row(&mut text, rows.iter().map(|row| row.cell(column))));
    Some(Kind::Sideways(text))
}
