//! Ids above and beside a matrix, with the diagonal's mark in their corner. Such a table is also a
//! symmetric matrix of one more city.

use std::borrow::Cow;

use super::cut::{SAMPLED, is_same};
use super::frame::Frame;
use crate::distances::Layout;
use crate::table::amount;
use crate::table::content::counts_up;
use crate::table::rows::Row;
use crate::table::source::Table;

/// A textbook's matrix may well start with 1, 2, 3, 4, but hardly goes on so.
const TELLING_IDS: usize = 5;
/// With fewer, the doubt is rather whether the rows are points.
const FEWEST_IDS: usize = 3;

/// A way is seldom this many times as long as a detour. A textbook's may be, but not `FAR_OUT` times.
const OUT: f64 = 1.25;
const FAR_OUT: f64 = 2.0;

/// Gives `frame` the likelier of the two readings, and a doubt that names the other.
pub fn settle_corner<'a>(mut frame: Frame<'a>, table: Table<'a>) -> Frame<'a> {
    let head = table.head(frame.delimiter, frame.top.len() + SAMPLED);
    let Some((first, rows)) = head[frame.top.len()..].split_first() else { return frame };
    let corner = frame.labels;
    let ids = first.cells.get(corner + 1..first.cells.len().saturating_sub(frame.totals));
    let ids = ids.unwrap_or_default();
    let rows = &rows[..rows.len().min(ids.len())];
    let is_repeated = rows.iter().zip(ids).all(|(row, id)| is_same(row.cell(corner), id));
    let is_bare = frame.headers.is_empty() && frame.count.is_none_or(|(_, it)| it == ids.len());
    let could_be_ids = frame.layout == Layout::Full
        && frame.cities == Some(ids.len() + 1)
        && (is_bare && !first.is_kept)
        && first.cells[..corner.min(first.cells.len())].iter().all(|cell| cell.is_empty())
        && (ids.len() >= FEWEST_IDS && is_repeated);
    let line = first.line;
    if !could_be_ids {
        return frame;
    } else if !counts_up(ids.iter()) {
        if ids.len() >= TELLING_IDS && are_like_ids(ids, rows, corner) {
            frame.doubt = Some(format!(
                "line {line} and the first column were read as a city's distances; if they are ids, empty the cell in their corner"
            ));
        }
        return frame;
    }
    let is_telling = ids.len() >= TELLING_IDS
        && (amount::value(&ids[0]) != Some(1.0) || share_out_of_line(rows, corner, FAR_OUT) > 0.5);
    if is_telling || frame.count.is_some() {
        frame.doubt = Some(format!(
            "line {line} and the first column were read as ids; if they are distances, give --columns keep={line}"
        ));
        frame.headers.push(frame.top.len());
        frame.top.push(first.clone());
        frame.labels += 1;
        frame.cities = Some(ids.len());
    } else {
        frame.doubt = Some(format!(
            "line {line} and the first column count up, but were read as a city's distances; if they are ids, give --columns skip={line}"
        ));
    }
    frame
}

/// Whole numbers that would make poor distances: somewhat so if they ascend, and else mostly.
fn are_like_ids(ids: &[Cow<str>], rows: &[Row], corner: usize) -> bool {
    match ids.iter().map(|id| id.parse().ok()).collect::<Option<Vec<u64>>>() {
        Some(numbers) if numbers.is_sorted() => share_out_of_line(rows, corner, OUT) > 0.0,
        Some(_) => share_out_of_line(rows, corner, FAR_OUT) > 0.5,
        None => false,
    }
}

/// The share of the triangles with the first city, if it were one, in which one side is more than
/// `factor` times as long as the other two together.
fn share_out_of_line(rows: &[Row], corner: usize, factor: f64) -> f64 {
    let pairs = (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let is_out_of_line = |&(a, b): &(usize, usize)| {
        let cells = [rows[a].cell(corner), rows[b].cell(corner), rows[a].cell(corner + 1 + b)];
        let sides = Vec::from_iter(cells.into_iter().filter_map(amount::value));
        let all: f64 = sides.iter().sum();
        sides.len() == 3 && sides.iter().any(|&side| side > factor * (all - side))
    };
    pairs.clone().filter(is_out_of_line).count() as f64 / pairs.count().max(1) as f64
}
