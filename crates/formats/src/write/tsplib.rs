use std::io::{self, Write};

use super::trip::Trip;

use crate::marks::{LENGTH_COMMENT, OPEN_PATH};

pub fn write(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Trip { document, solution, .. } = trip;
    // Other readers split a line at its colons, and know only ASCII.
    let plain = |c: char| if c.is_ascii_alphanumeric() || ".-".contains(c) { c } else { '_' };
    let name: String = document.title().unwrap_or("cities").chars().map(plain).collect();
    let remark = if solution.closed { "" } else { OPEN_PATH };
    writeln!(out, "NAME : {name}.tour")?;
    writeln!(out, "{LENGTH_COMMENT}{}{remark}", solution.length)?;
    if let Some(unit) = trip.unit() {
        let totals = trip.describe_totals().map(|totals| format!("; {totals} in all"));
        writeln!(out, "COMMENT : The length is in {}{}", unit.name(), totals.unwrap_or_default())?;
    }
    writeln!(out, "TYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION", solution.tour.len())?;
    let numbers = document.node_numbers();
    for &city in &solution.tour {
        writeln!(out, "{}", numbers[city])?;
    }
    writeln!(out, "-1\nEOF")
}
