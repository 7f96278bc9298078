//! An ods file can say "this cell, a million times". Its library would make them all.

use quick_xml::events::BytesStart;

use super::faults::too_large;
use crate::error::Fault;
use crate::size::MAX_FILE_BYTES;
use crate::xml::{self, Visitor, attribute, name_and_parent};

/// What the library spends on a cell, besides its text.
const CELL_BYTES: f64 = 32.0;

/// Adds up the memory that the sheets would take.
#[derive(Default)]
struct Tally {
    bytes: f64,
    /// The row and column after the open cell, and how often each repeats.
    at: [f64; 2],
    repeats: [f64; 2],
    /// The same for the farthest cells of this sheet that are not empty.
    extent: [f64; 2],
}

/// Refuses the `content` of an ods file that would unpack to too much.
pub fn check(content: &str) -> Result<(), Fault> {
    xml::walk(content, &mut Tally::default())
}

impl Visitor for Tally {
    fn open(&mut self, _line: usize, path: &[String], tag: &BytesStart) -> Result<(), Fault> {
        let count = |key: &str| {
            attribute(tag, key)
                .and_then(|count| count.parse::<u64>().ok())
                .map_or(1.0, |count| count as f64)
        };
        match name_and_parent(path).0 {
            "table-row" => {
                self.repeats[0] = count("table:number-rows-repeated");
                self.at = [self.at[0] + self.repeats[0], 0.0];
            }
            "table-cell" | "covered-table-cell" => {
                self.repeats[1] = count("table:number-columns-repeated");
                self.at[1] += self.repeats[1];
                let contents =
                    ["office:value-type", "office:value", "office:string-value", "table:formula"]
                        .map(|key| attribute(tag, key));
                return contents
                    .iter()
                    .flatten()
                    .try_for_each(|content| self.fill(content.len() as f64));
            }
            "s" => return self.fill(count("text:c")),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, _line: usize, path: &[String], text: &str) -> Result<(), Fault> {
        if name_and_parent(path).0 == "table" {
            *self = Self { bytes: self.total(), ..Self::default() };
        }
        if text.is_empty() { Ok(()) } else { self.fill(text.len() as f64) }
    }
}

impl Tally {
    fn fill(&mut self, bytes: f64) -> Result<(), Fault> {
        self.bytes += bytes * self.repeats[0] * self.repeats[1];
        self.extent = [0, 1].map(|axis| self.extent[axis].max(self.at[axis]));
        if self.total() > MAX_FILE_BYTES as f64 { Err(too_large()) } else { Ok(()) }
    }

    fn total(&self) -> f64 {
        self.bytes + CELL_BYTES * self.extent[0] * self.extent[1]
    }
}
