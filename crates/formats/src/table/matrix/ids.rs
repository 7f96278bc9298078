//! Ids above and beside a matrix, with the diagonal's mark in their corner. Such a table is also a
//! symmetric matrix of one more city.

use super::cut::SAMPLED;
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

/// Gives `frame` the likelier of the two readings, and a doubt that names the other.
pub fn settle_corner<'a>(mut frame: Frame<'a>, table: Table<'a>) -> Frame<'a> {
    let head = table.head(frame.delimiter, frame.top.len() + SAMPLED);
    let Some((first, rows)) = head[frame.top.len()..].split_first() else { return frame };
    let corner = frame.labels;
    let ids = first.cells.get(corner + 1..first.cells.len().saturating_sub(frame.totals));
    let ids = ids.unwrap_or_default();
    let rows = &rows[..rows.len().min(ids.len())];
    let is_repeated = rows.iter().zip(ids).all(|(row, id)| row.cell(corner) == id);
    let is_bare = frame.headers.is_empty() && frame.count.is_none_or(|(_, it)| it == ids.len());
    let could_be_ids = frame.layout == Layout::Full
        && frame.cities == Some(ids.len() + 1)
        && (is_bare && !first.is_kept)
        && first.cells[..corner.min(first.cells.len())].iter().all(|cell| cell.is_empty())
        && (ids.len() >= FEWEST_IDS && counts_up(ids.iter()) && is_repeated);
    if !could_be_ids {
        return frame;
    }
    let line = first.line;
    let is_telling = ids.len() >= TELLING_IDS && (ids[0] != "1" || is_a_short_cut(rows, corner));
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

/// Whether going by way of the first city would more than halve most distances, if it were one.
fn is_a_short_cut(rows: &[Row], corner: usize) -> bool {
    let pairs = (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let is_halved = |&(a, b): &(usize, usize)| {
        let direct = amount::value(rows[a].cell(corner + 1 + b));
        direct.is_some_and(|direct| direct > 2.0 * (a + 1 + b + 1) as f64)
    };
    2 * pairs.clone().filter(is_halved).count() > pairs.count()
}
