//! Lists of optimal lengths, such as TSPLIB's `a280 : 2579`.

use std::collections::HashMap;

use super::cells::{Row, cell, check_width, column, number, rows};
use crate::ReadError;
use crate::error::{Fault, quote};
use crate::read::decode;

const NAMES: [&str; 4] = ["name", "instance", "file", "problem"];
const LENGTHS: [&str; 8] =
    ["optimum", "optimal", "opt", "length", "best", "cost", "value", "objective"];
const LAYOUT: &str = "an instance's name and its optimum on each line";

/// The length of an instance's shortest tour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// `None` in a list of lengths alone, which follows the order of the instances.
    pub name: Option<String>,
    /// The length.
    pub length: f64,
}

/// Reads an instance's name and its optimum from each line, or else just a length. A header may say
/// which of several columns those are.
pub fn read_optima(file_name: &str, bytes: &[u8]) -> Result<Vec<Optimum>, ReadError> {
    decode(file_name, bytes)?.read(file_name, |text| {
        let mut rows = rows(text).peekable();
        let header = rows.next_if(|(_, cells)| cells.iter().all(|it| number(it).is_none()));
        let first = rows.peek().ok_or(Fault::new(format!("there are no optima; give {LAYOUT}")))?;
        let (name, length) = columns(header.as_ref(), first)?;
        let width = header.as_ref().unwrap_or(first).1.len();
        let mut optima: Vec<Optimum> = Vec::new();
        let mut seen = HashMap::new();
        for row in rows {
            check_width(&row, width)?;
            let name = name.map(|name| cell(&row, name, LAYOUT).map(str::to_owned)).transpose()?;
            let length = length_in(row.0, cell(&row, length, LAYOUT)?)?;
            if let Some(name) = &name
                && seen.insert(name.clone(), length).is_some_and(|earlier| earlier != length)
            {
                let cause = format!("{} has another optimum above; keep one", quote(name));
                return Err(Fault::at(row.0, cause));
            }
            optima.push(Optimum { name, length });
        }
        Ok(optima)
    })
}

/// Those of the names, if any, and of the lengths.
fn columns(header: Option<&Row>, (line, first): &Row) -> Result<(Option<usize>, usize), Fault> {
    let headers = header.map_or(&[][..], |(_, cells)| cells);
    let numbers = first.iter().skip(1).filter(|cell| number(cell).is_some()).count();
    match (column(headers, &NAMES), column(headers, &LENGTHS)) {
        (Some(name), Some(length)) => Ok((Some(name), length)),
        _ if first.len() == 1 => Ok((None, 0)),
        (None, Some(length @ 1..)) => Ok((Some(0), length)),
        _ if header.is_none() && first.iter().all(|cell| number(cell).is_some()) => {
            let cause = format!("{} may be a number with a comma", quote(&first.join(",")));
            Err(Fault::at(
                *line,
                format!("{cause}; use a point, or head the columns `name` and `optimum`"),
            ))
        }
        _ if numbers <= 1 => Ok((Some(0), 1)),
        _ => Err(Fault::at(
            *line,
            "there are several numbers; head the columns to use `name` and `optimum`",
        )),
    }
}

fn length_in(line: usize, cell: &str) -> Result<f64, Fault> {
    let could_be_thousands = cell.rsplit_once(',').is_some_and(|(_, digits)| digits.len() == 3);
    match number(cell) {
        _ if could_be_thousands => Err(Fault::at(
            line,
            format!(
                "{} may have thousands or decimals; drop the comma, or use a point",
                quote(cell)
            ),
        )),
        Some(length) if length.is_finite() && length >= 0.0 => Ok(length),
        _ => Err(Fault::at(line, format!("{} is not a length; give {LAYOUT}", quote(cell)))),
    }
}
