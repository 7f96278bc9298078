//! What a cell or a row looks like, before the columns have roles.

use super::rows::Row;
use super::{angle, number};

pub fn is_number(cell: &str) -> bool {
    number::parse(cell).is_some() || angle::parse(cell).is_some()
}

pub fn is_city(row: &Row) -> bool {
    row.cells.iter().filter(|cell| is_number(cell)).nth(1).is_some()
}
