//! Which columns hold the coordinates, the names and the ids.

use super::angle;
use super::choice::{self, Choice, EXAMPLES};
use super::header::{self, Axis, Fit};
use super::number;
use super::sample::{Sample, is_city, is_number, mentions_degrees};
use crate::error::{Fault, list, quote};

pub struct Roles {
    /// The columns of x and y, or of longitude and latitude.
    pub coordinates: [usize; 2],
    pub is_geographic: bool,
    pub name: Option<usize>,
    pub id: Option<usize>,
}

/// Reads the roles off a sample.
pub struct Casting<'a> {
    pub sample: &'a Sample<'a>,
    pub width: usize,
    pub warnings: &'a mut Vec<String>,
}

impl Casting<'_> {
    pub fn roles(mut self, choice: &Choice) -> Result<Roles, Fault> {
        let (mut headers, width) = (self.sample.headers(), self.width);
        let find = |wanted: &String| choice::find(wanted, &headers, width);
        let name = choice.name.as_ref().map(find).transpose()?;
        let id = choice.id.as_ref().map(find).transpose()?;
        let (coordinates, is_geographic) = match &choice.coordinates {
            Some([x, y]) => ([find(x)?, find(y)?], choice.is_geographic),
            None => match self.by_header(&headers)? {
                Some(found) => found,
                None => self.by_content(&headers, [name, id])?,
            },
        };
        if coordinates[0] == coordinates[1] {
            return Err(Fault::new("--columns gives both coordinates one column; choose two"));
        }
        let taken = Vec::from_iter(coordinates.into_iter().chain(name).chain(id));
        for column in &taken {
            headers.get_mut(*column).into_iter().for_each(|header| *header = "");
        }
        let free = || (0..width).filter(|column| !taken.contains(column));
        let id = id
            .or_else(|| header::id_column(&headers))
            .or_else(|| free().find(|&column| headers.is_empty() && self.counts_up(column)));
        let name = name.or_else(|| header::name_column(&headers)).or_else(|| {
            let is_ours = headers.first() == Some(&crate::write::ORDER);
            free().find(|&column| !is_ours && Some(column) != id && self.is_text(column))
        });
        Ok(Roles { coordinates, is_geographic, name, id })
    }

    fn by_header(&mut self, headers: &[&str]) -> Result<Option<([usize; 2], bool)>, Fault> {
        let axes: Vec<_> = headers.iter().map(|header| header::axis(header)).collect();
        let best = |wanted: Axis| {
            [Fit::Wholly, Fit::Partly].into_iter().find_map(|fit| {
                let columns =
                    Vec::from_iter((0..axes.len()).filter(|&at| axes[at] == Some((wanted, fit))));
                (!columns.is_empty()).then_some((fit, columns))
            })
        };
        let pair = |x, y| best(x).zip(best(y)).map(|(x, y)| (x.0.min(y.0), [x.1, y.1].concat()));
        let names = |columns: &[usize]| list(columns.iter().map(|&column| quote(headers[column])));
        let (columns, is_geographic) =
            match (pair(Axis::X, Axis::Y), pair(Axis::Longitude, Axis::Latitude)) {
                (None, None) => return Ok(None),
                (Some((_, plane)), None) => (plane, false),
                (None, Some((_, globe))) => (globe, true),
                (Some(plane), Some(globe)) if plane.0 == globe.0 => {
                    ([plane.1, globe.1].concat(), false)
                }
                (Some(plane), Some(globe)) => {
                    let is_geographic = globe.0 > plane.0;
                    let (used, other) =
                        if is_geographic { (globe.1, plane.1) } else { (plane.1, globe.1) };
                    let choice =
                        format!("the coordinates are {}, not {}", names(&used), names(&other));
                    self.warnings.push(format!("{choice}; --columns chooses others"));
                    (used, is_geographic)
                }
            };
        let [x, y] = columns[..] else {
            return Err(self.ambiguous(&format!("{} could all be coordinates", names(&columns))));
        };
        if is_geographic && header::has_word(headers[y], "rad radians") {
            return Err(self.fault("the angles are in radians; convert them to degrees".into()));
        }
        if let Some(z) = headers.iter().find(|header| header.eq_ignore_ascii_case("z")) {
            self.warnings.push(format!("column {} plays no part in the distances", quote(z)));
        }
        Ok(Some(([x, y], is_geographic)))
    }

    fn by_content(
        &mut self,
        headers: &[&str],
        chosen: [Option<usize>; 2],
    ) -> Result<([usize; 2], bool), Fault> {
        let facing = |axis| {
            let faces =
                |cell: &str| angle::parse(cell).is_some_and(|angle| angle.axis == Some(axis));
            (0..self.width).find(|&column| self.is_mostly(column, faces))
        };
        if let (Some(longitude), Some(latitude)) = (facing(Axis::Longitude), facing(Axis::Latitude))
        {
            return Ok(([longitude, latitude], true));
        }
        if let Some(lone) = headers.iter().find(|header| header::names_a_coordinate(header)) {
            return Err(self.ambiguous(&format!("{} has no second coordinate", quote(lone))));
        }
        let reserved = [chosen[0], chosen[1], header::id_column(headers)];
        let mut numeric = Vec::from_iter(
            (0..self.width)
                .filter(|&at| !reserved.contains(&Some(at)) && self.is_mostly(at, is_number)),
        );
        if numeric.len() == 3 && self.counts_up(numeric[0]) {
            numeric.remove(0);
        }
        let [x, y] = numeric[..] else {
            return Err(self.ambiguous(&format!("{} columns hold numbers, not 2", numeric.len())));
        };
        if self.sample.preamble.iter().chain(&self.sample.header).any(mentions_degrees) {
            return Err(self.ambiguous("latitude is mentioned, but not which column holds it"));
        }
        if !headers.is_empty() || self.look_like_degrees([x, y]) {
            let (x, y) = (x + 1, y + 1);
            self.warnings.push(format!(
                "columns {x} and {y} were read as x and y in a plane; if they are latitude and \
                 longitude, use --columns lat={x},lon={y}"
            ));
        }
        Ok(([x, y], false))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.body.iter().filter(|row| is_city(row)).map(move |row| row.cell(column))
    }

    fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let filled = || self.cells(column).filter(|cell| !cell.is_empty());
        2 * filled().filter(|cell| test(cell)).count() > filled().count()
    }

    fn is_text(&self, column: usize) -> bool {
        self.is_mostly(column, |cell| number::parse(cell).is_none())
    }

    fn counts_up(&self, column: usize) -> bool {
        let counts_from = |first: u32| {
            self.cells(column)
                .zip(first..)
                .all(|(cell, count)| cell.parse() == Ok(f64::from(count)))
        };
        counts_from(0) || counts_from(1)
    }

    fn look_like_degrees(&self, columns: [usize; 2]) -> bool {
        let cells = columns.into_iter().flat_map(|column| self.cells(column));
        let values = Vec::from_iter(cells.filter_map(|cell| Some(number::parse(cell)?.0.abs())));
        values.iter().all(|&value| value <= 180.0)
            && values.iter().any(|&value| value > 1.0 && value.fract() != 0.0)
    }

    fn ambiguous(&self, cause: &str) -> Fault {
        self.fault(format!("the columns are ambiguous: {cause}; choose them, as in {EXAMPLES}"))
    }

    fn fault(&self, message: String) -> Fault {
        let row = self.sample.header.iter().chain(&self.sample.body).next();
        Fault::at(row.map_or(1, |row| row.line), message)
    }
}
