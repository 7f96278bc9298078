//! The one place that decides what a table holds.
//!
//! Two columns of numbers can be found in almost anything, so points come last: what has the shape
//! of a matrix, of edges or of addresses is never offered columns of coordinates to choose from.

use super::content::is_number;
use super::edges::EdgeList;
use super::margins::Block;
use super::matrix::{Frame, Likeness};
use super::rows::SPACES;
use super::sample::Sample;
use super::source::Table;
use super::{addresses, ours, pair};
use crate::choice::Choice;
use crate::error::Fault;
use crate::header::names_both_axes;
use crate::header::{axis, names_a_coordinate};
use crate::tabs::push_row;
use crate::{TableKind, results};

/// A table that lies on its side has a row for each field, and so no more than this.
const MOST_FIELDS: usize = 30;

pub enum Kind<'a> {
    Points(Sample<'a>),
    Matrix(Frame<'a>),
    Edges(EdgeList),
    /// Points with both coordinates in one cell.
    Paired(pair::Split),
    /// A city in each column: the table turned upright.
    Sideways(String),
}

impl<'a> Kind<'a> {
    /// Adds to `doubts` where the content leaves any.
    pub fn of(table: Table<'a>, choice: &Choice, doubts: &mut Vec<String>) -> Result<Self, Fault> {
        let stated = choice.stated_kind()?;
        if stated.is_none() && ours::is_tour(table) {
            let sample = Sample::best(table, choice);
            if !sample.is_understood() {
                return Err(results::tour_without_places());
            }
            return Ok(Self::Points(sample));
        }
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
                if likeness == Likeness::Probable {
                    doubts.push(doubt.into());
                }
                return Ok(Self::Matrix(frame));
            }
            (Some(TableKind::Edges), _) => return EdgeList::read(table, choice).map(Self::Edges),
            (None, _) if choice.is_called_edges => {
                return EdgeList::read(table, choice).map(Self::Edges);
            }
            _ => {}
        }

        let sample = Sample::best(table, choice);
        // Edges may come with the coordinates of both their ends.
        let has_two_places = sample.headers().iter().filter(|it| axis(it).is_some()).count() > 3
            && EdgeList::is_header(&sample.headers());
        // Names cut at their spaces may pass for headers of coordinates.
        let is_cut_up = || sample.delimiter == SPACES && EdgeList::is_declared(table, choice);
        if stated.is_none()
            && (!sample.is_understood() || has_two_places || is_cut_up())
            && let Some(list) = EdgeList::detect(table, choice)?
        {
            let Some(doubt) = list.doubt_as_points() else {
                doubts.extend(list.doubt().map(str::to_owned));
                return Ok(Self::Edges(list));
            };
            doubts.push(doubt.into());
        }
        if let Some(split) = pair::split(table, &sample, choice, doubts) {
            return Ok(Self::Paired(split));
        } else if let Some(sideways) = sideways(table.with_all_lines(), &sample, choice, doubts) {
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

/// Whether the headers or the diagonal of `table` say what it holds, sound or not.
pub fn is_declared(table: Table, choice: &Choice) -> bool {
    let table = Block::of(table).map_or(table, |block| table.within(block));
    let sample = Sample::best(table, choice);
    sample.is_understood()
        || Frame::best(table).is_some_and(|frame| frame.likeness == Likeness::Sure)
        || EdgeList::is_declared(table, choice)
        || pair::split(table, &sample, choice, &mut Vec::new()).is_some()
}

/// Whether `cell` is written like part of a telephone number.
fn is_dialled(cell: &str) -> bool {
    cell.len() > 1
        && cell.starts_with(['+', '0'])
        && cell.bytes().skip(1).all(|byte| byte.is_ascii_digit())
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
    let is_labelled = names_both_axes(&axes) || (labels.len() > 2 && EdgeList::is_header(&labels));
    let is_bare = rows.len() == 2
        && choice.coordinates.is_none()
        && rows.iter().all(|row| {
            row.cells.len() == width
                && row.cells.iter().all(|cell| is_number(cell) && !is_dialled(cell))
        });
    if width < 4 || choice.is_upright || !(is_labelled || is_bare) {
        return None;
    }
    if is_bare {
        doubts.push("the two rows were read as all x, and all y; if each is a city, choose its columns with --columns".into());
    }
    let mut text = String::new();
    (0..width).for_each(|column| push_row(&mut text, rows.iter().map(|row| row.cell(column))));
    Some(Kind::Sideways(text))
}
