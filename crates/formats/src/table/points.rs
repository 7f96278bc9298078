//! Collects a table's coordinates. Whether `1,234` is more than a thousand is only settled at the
//! end, by how the other numbers are spelled.

use magic_tsp_core::{City, MAX_CITIES, Point};

use super::coordinates::Coordinates;
use super::number::{self, Mark, Spelling};
use super::{angle, rows::Row};
use crate::error::{Fault, quote};
use crate::header::Axis;
use crate::places;

pub struct Points<'a> {
    source: &'a Coordinates,
    values: Vec<[f64; 2]>,
    sums: [f64; 2],
    /// Indexed by [`Mark`].
    usage: [Usage; 2],
}

/// How a table uses the point, or the comma.
#[derive(Default)]
struct Usage {
    is_decimal_somewhere: bool,
    /// The city and axis of each number in which it may separate thousands.
    doubtful: Vec<(City, usize)>,
    /// The line and text of the first of them.
    example: Option<(usize, String)>,
}

impl<'a> Points<'a> {
    pub fn new(source: &'a Coordinates) -> Self {
        Self { source, values: Vec::new(), sums: [0.0; 2], usage: Default::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether `row` holds the sums or the means of the coordinates so far, give or take rounding.
    pub fn are_summed_up_by(&self, row: &Row) -> bool {
        let count = self.values.len() as f64;
        let value = |axis: usize| Some(number::parse(row.cell(self.source.columns[axis]))?.0);
        let is_close = |axis: usize, value: f64| {
            let sum = self.sums[axis];
            [sum, sum / count].iter().any(|target| (value - target).abs() <= 1e-3 * target.abs())
        };
        count > 1.0 && (0..2).all(|axis| value(axis).is_some_and(|value| is_close(axis, value)))
    }

    pub fn push(&mut self, row: &Row) -> Result<City, Fault> {
        let city = self.values.len();
        if city == MAX_CITIES {
            return Err(Fault::too_many_cities());
        }
        let [mut x, mut y] = [self.coordinate(row, 0)?, self.coordinate(row, 1)?];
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
        self.values.push([x, y]);
        self.sums = [self.sums[0] + x, self.sums[1] + y];
        Ok(city)
    }

    fn coordinate(&mut self, row: &Row, axis: usize) -> Result<f64, Fault> {
        let cell = row.cell(self.source.columns[axis]);
        let Some((value, spelling)) = number::parse(cell) else {
            return self.angle(cell, axis).map_err(|message| Fault::at(row.line, message));
        };
        match spelling {
            Spelling::Decimal(mark) => self.usage[mark as usize].is_decimal_somewhere = true,
            // No angle is in the thousands.
            Spelling::Doubtful(mark) if !self.source.are_degrees => {
                let usage = &mut self.usage[mark as usize];
                usage.doubtful.push((self.values.len(), axis));
                usage.example.get_or_insert_with(|| (row.line, quote(cell)));
            }
            _ => {}
        }
        Ok(value)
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

    pub fn finish(
        mut self,
        stated: Option<Mark>,
        delimiter: char,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Point>, Fault> {
        let [point, comma] = &self.usage;
        let shown = match (point.is_decimal_somewhere, comma.is_decimal_somewhere) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        };
        for (mark, usage) in [Mark::Point, Mark::Comma].into_iter().zip(&self.usage) {
            let Some((line, example)) = &usage.example else { continue };
            let advice =
                "say which mark is the decimal one with --columns decimal=point or decimal=comma";
            // Semicolons are what spreadsheets use where the comma is the decimal mark.
            let is_customary = mark == Mark::Point || (delimiter == ';' && point.example.is_none());
            let Some(decimal) = stated.or(shown).or(is_customary.then_some(mark)) else {
                let cause = format!("the comma in {example} may mark decimals or thousands");
                return Err(Fault::at(*line, format!("{cause}; {advice}")));
            };
            if decimal != mark {
                for &(city, axis) in &usage.doubtful {
                    self.values[city][axis] = (self.values[city][axis] * 1000.0).round();
                }
            }
            if stated.is_none() && (decimal != mark || (shown.is_none() && delimiter == ';')) {
                let meaning = if decimal == mark { "decimals" } else { "thousands" };
                warnings.push(format!(
                    "line {line}: {example} was read as {meaning}; if wrong, {advice}"
                ));
            }
        }
        Ok(self.values.into_iter().map(|[x, y]| Point::new(x, y)).collect())
    }
}
