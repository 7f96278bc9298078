//! Collects a table's coordinates.

use magic_tsp_core::{City, MAX_CITIES, Point};

use super::amounts::Amounts;
use super::coordinates::Coordinates;
use super::{angle, number, rows::Row};
use crate::error::{Fault, quote};
use crate::header::Axis;
use crate::places;
use crate::text::not_a_number;

pub struct Points<'a> {
    source: &'a Coordinates,
    pub places: Vec<Point>,
    pub heights: Vec<f64>,
    pub lines_at_origin: Vec<usize>,
}

impl<'a> Points<'a> {
    pub fn new(source: &'a Coordinates) -> Self {
        Self { source, places: Vec::new(), heights: Vec::new(), lines_at_origin: Vec::new() }
    }

    pub fn push(&mut self, row: &Row, amounts: &mut Amounts) -> Result<City, Fault> {
        let city = self.places.len();
        if city == MAX_CITIES {
            return Err(Fault::too_many_cities());
        }
        let [mut x, mut y] = [self.coordinate(row, 0, amounts)?, self.coordinate(row, 1, amounts)?];
        if self.source.have_hemispheres {
            let sign = |value: f64, column: usize, negative: &str| {
                if row.cell(column + 1).eq_ignore_ascii_case(negative) {
                    -value.abs()
                } else {
                    value
                }
            };
            [x, y] = [sign(x, self.source.columns[0], "W"), sign(y, self.source.columns[1], "S")];
        }
        if self.source.are_degrees {
            places::check(Point::new(x, y)).map_err(|message| Fault::at(row.line, message))?;
        }
        if let Some(cell) = self.source.height.map(|column| row.cell(column)) {
            self.heights.push(
                amounts.read_length(row.line, cell).ok_or_else(|| not_a_number(row.line, cell))?,
            );
        }
        self.places.push(Point::new(x, y));
        if [x, y] == [0.0; 2] {
            self.lines_at_origin.push(row.line);
        }
        Ok(city)
    }

    fn coordinate(&self, row: &Row, axis: usize, amounts: &mut Amounts) -> Result<f64, Fault> {
        let cell = row.cell(self.source.columns[axis]);
        let value = match self.source.are_degrees {
            // No angle is in the thousands.
            true => number::parse(cell).map(|(value, _)| value),
            false => amounts.read_length(row.line, cell),
        };
        value.map_or_else(
            || self.angle(cell, axis).map_err(|message| Fault::at(row.line, message)),
            Ok,
        )
    }

    fn angle(&self, cell: &str, axis: usize) -> Result<f64, String> {
        let names = if self.source.are_degrees { ["longitude", "latitude"] } else { ["x", "y"] };
        let (name, expected) = (names[axis], [Axis::Longitude, Axis::Latitude][axis]);
        let problem = match angle::parse(cell) {
            None if cell.is_empty() => {
                return Err(format!("{name} is missing; add it, or remove the row"));
            }
            None => "is not a number between -1e15 and 1e15; correct it, or remove the row",
            Some(_) if !self.source.are_degrees => {
                "is an angle; name its column with --columns lat=…,lon=…"
            }
            Some(angle) if angle.axis.is_none_or(|axis| axis == expected) => {
                return Ok(angle.degrees);
            }
            Some(_) => "points the wrong way; are latitude and longitude swapped?",
        };
        Err(format!("{name} {} {problem}", quote(cell)))
    }
}
