//! The tables that we write, when they come back.

use super::number;
use super::rows::Row;
use super::source::Table;
use crate::marks::{LEG, ORDER, TIMETABLE, UNIT};
use crate::{Document, Unit};

/// A spreadsheet may have rounded the legs, by at most this share or one last digit.
const ROUNDING: f64 = 0.01;

pub fn is_header(row: &Row) -> bool {
    row.cell(0) == ORDER && row.cells.iter().any(|cell| cell == LEG)
}

/// Whether `table` is a tour that we wrote.
pub fn is_tour(table: Table) -> bool {
    table.delimiters().into_iter().any(|delimiter| table.head(delimiter, 1).iter().any(is_header))
}

/// Whether `table` is a schedule that we wrote, which has its start once for each route.
pub fn is_timetable(table: Table) -> bool {
    let is_header = |row: &Row| [row.cell(0), row.cell(1)] == TIMETABLE;
    table.delimiters().into_iter().any(|delimiter| table.head(delimiter, 1).iter().any(is_header))
}

/// Gives `document` its unit back if its legs are straight lines, and else warns that they were not.
pub fn check_legs(document: &mut Document) {
    let column = |header: &str| document.other_columns.iter().find(|it| it.header == header);
    let (Some(order), Some(legs)) = (column(ORDER), column(LEG)) else { return };
    let instance = &document.instance;
    let (mut compared, mut differing) = (0, 0);
    for (city, leg) in legs.cells().filter(|&(city, _)| city + 1 < instance.cities()) {
        let position = |city| order.get(city).and_then(|cell| cell.parse::<usize>().ok());
        let is_next = position(city).map(|at| at + 1) == position(city + 1);
        if let Some((leg, _)) = number::parse(leg).filter(|_| is_next) {
            let straight = instance.distance(city, city + 1);
            compared += 1;
            differing += usize::from((leg - straight).abs() > ROUNDING * (1.0 + straight));
        }
    }
    if 2 * differing > compared {
        document.warnings.push(format!(
            "this is a result whose legs were measured in another way; its stops were measured anew, as {}",
            instance.metric()
        ));
    } else if !instance.is_on_globe() {
        document.account.unit = column(UNIT).and_then(|units| Unit::spelled(units.get(0)?));
    }
}
