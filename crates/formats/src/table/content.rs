//! What a cell or a row looks like, before the columns have roles.

use super::rows::Row;
use super::{amount, angle, number};
use crate::Unit;
use crate::distances::is_missing;
use crate::sheet::UNCALCULATED;
use crate::text::plain_number;

pub fn is_number(cell: &str) -> bool {
    number::parse(cell).is_some() || angle::parse(cell).is_some() || cell == UNCALCULATED
}

/// Whether `cell` is a number with a unit of length.
pub fn is_length(cell: &str) -> bool {
    amount::parse(cell).is_some_and(|amount| amount.unit.is_some_and(Unit::is_length))
}

/// Whether `cell` is a number, with or without a unit.
pub fn is_amount(cell: &str) -> bool {
    amount::parse(cell).is_some() || is_number(cell)
}

/// Whether `cell` is an amount, or says that there is no edge.
pub fn is_distance(cell: &str) -> bool {
    is_amount(cell) || is_missing(cell)
}

/// How many cells of `row` could be coordinates.
pub fn count_coordinates(row: &Row) -> usize {
    row.cells.iter().filter(|cell| is_number(cell) || is_length(cell)).count()
}

pub fn is_city(row: &Row) -> bool {
    row.cells.iter().filter(|cell| is_number(cell) || is_length(cell)).nth(1).is_some()
}

pub fn counts_up(cells: impl Iterator<Item = impl AsRef<str>>) -> bool {
    // Programs that save a whole array write even the ids as `1.0`.
    let whole = |cell: &str| plain_number(cell).filter(|number| number.fract() == 0.0);
    let numbers: Option<Vec<f64>> = cells.map(|cell| whole(cell.as_ref())).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
    })
}
