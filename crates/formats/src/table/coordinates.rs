//! Finds the two columns of coordinates, by their headers or else by what they hold.

use super::angle;
use super::content::{is_length, is_number};
use super::rows::Row;
use super::sample::Sample;
use crate::Unit;
use crate::choice::{self, EXAMPLES};
use crate::error::{Fault, list, quote};
use crate::header::{self, Axis, Fit};

pub struct Coordinates {
    /// The columns of x and y, or of longitude and latitude.
    pub columns: [usize; 2],
    pub are_degrees: bool,
    /// Whether each is followed by a column of `E` or `W`, and of `N` or `S`.
    pub have_hemispheres: bool,
    /// The column of z, if the user chose one.
    pub height: Option<usize>,
    /// Whether nothing but their being the only numbers says that they are x and y.
    pub are_guessed: bool,
}

impl Coordinates {
    pub fn new(sample: &Sample, columns: [usize; 2], are_degrees: bool) -> Self {
        let is_followed_by = |column: usize, letters: [&str; 2]| {
            sample
                .is_mostly(column + 1, |cell| letters.iter().any(|l| l.eq_ignore_ascii_case(cell)))
        };
        let have_hemispheres = are_degrees
            && is_followed_by(columns[0], ["E", "W"])
            && is_followed_by(columns[1], ["N", "S"]);
        Self { columns, are_degrees, have_hemispheres, height: None, are_guessed: false }
    }

    pub fn find(
        sample: &Sample,
        candidates: &[usize],
        warnings: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let row = sample.header.as_ref().map(|header| header.line).or(sample.first_row_line);
        let fault = |message| Fault::at(row.unwrap_or(1), message);
        match by_header(sample, warnings).map_err(fault)? {
            Some(found) => Ok(found),
            None => by_content(sample, candidates, warnings).map_err(fault),
        }
    }

    /// Whether `row` has both.
    pub fn are_in(&self, row: &Row) -> bool {
        self.columns.iter().all(|&at| is_number(row.cell(at)) || is_length(row.cell(at)))
    }

    /// The columns in the order in which people name them.
    pub fn as_read(&self) -> Vec<usize> {
        let [x, y] = self.columns;
        if self.are_degrees { vec![y, x] } else { [x, y].into_iter().chain(self.height).collect() }
    }

    /// The unit that the `headers` give them.
    pub fn unit(&self, headers: &[&str]) -> Option<Unit> {
        self.columns
            .iter()
            .find_map(|&at| length_unit(headers.get(at)?))
            .filter(|_| !self.are_degrees)
    }

    pub fn uses(&self, column: usize) -> bool {
        self.height == Some(column)
            || self
                .columns
                .iter()
                .any(|&own| column == own || (self.have_hemispheres && column == own + 1))
    }
}

fn by_header(sample: &Sample, warnings: &mut Vec<String>) -> Result<Option<Coordinates>, String> {
    let headers = sample.headers();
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
    let (plane, globe) = (pair(Axis::X, Axis::Y), pair(Axis::Longitude, Axis::Latitude));
    let (columns, are_degrees) = match (plane, globe) {
        (None, None) => return Ok(None),
        (Some((_, plane)), None) => (plane, false),
        (None, Some((_, globe))) => (globe, true),
        (Some(plane), Some(globe)) if plane.0 == globe.0 => ([plane.1, globe.1].concat(), false),
        (Some(plane), Some(globe)) => {
            let are_degrees = globe.0 > plane.0;
            let (used, other) = if are_degrees { (globe.1, plane.1) } else { (plane.1, globe.1) };
            let taken = format!("the coordinates are {}, not {}", names(&used), names(&other));
            let keys = if are_degrees { ["x", "y"] } else { ["lon", "lat"] };
            let [first, second] =
                [other[0], other[other.len() - 1]].map(|it| choice::spell(it, &headers));
            warnings.push(format!(
                "{taken}; --columns {}={first},{}={second} chooses others",
                keys[0], keys[1]
            ));
            (used, are_degrees)
        }
    };
    let [x, y] = columns[..] else {
        return Err(ambiguous(&format!("{} could all be coordinates", names(&columns))));
    };
    if are_degrees && header::has_word(headers[y], "rad radians") {
        return Err("the angles are in radians; convert them to degrees".into());
    }
    let units = length_unit(headers[x]).zip(length_unit(headers[y]));
    if units.is_some_and(|(x, y)| x != y) {
        return Err(format!("{} have different units; convert one of them", names(&columns)));
    }
    Ok(Some(Coordinates::new(sample, [x, y], are_degrees)))
}

fn by_content(
    sample: &Sample,
    candidates: &[usize],
    warnings: &mut Vec<String>,
) -> Result<Coordinates, String> {
    let holding = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter(candidates.iter().copied().filter(|&column| sample.is_mostly(column, test)))
    };
    let facing = |axis| holding(&|cell| angle::parse(cell).is_some_and(|a| a.axis == Some(axis)));
    if let (&[longitude], &[latitude]) = (&*facing(Axis::Longitude), &*facing(Axis::Latitude)) {
        return Ok(Coordinates::new(sample, [longitude, latitude], true));
    }
    if let Some(lone) = sample.headers().iter().find(|header| header::names_a_coordinate(header)) {
        return Err(ambiguous(&format!("{} has no second coordinate", quote(lone))));
    }
    let (numbers, lengths) = (holding(&is_number), holding(&is_length));
    let [x, y] = match numbers[..] {
        // Two columns of lengths beside no more than an id or an angle.
        [] | [_] if lengths.len() == 2 => [lengths[0], lengths[1]],
        [x, y] => [x, y],
        [counter, x, y] if sample.counts_up(counter) => [x, y],
        [] | [_] => return Err(ambiguous("fewer than 2 columns hold numbers")),
        ref all if all.len() > 3 && all.len().abs_diff(sample.cities.len()) <= 1 => {
            let advice = "if it is a matrix, leave only names beside and above it; if its rows are cities, name their coordinates with --columns";
            return Err(format!(
                "the table has about as many columns of numbers as rows; {advice}"
            ));
        }
        ref all => {
            let advice = format!(
                "if it is a table of cities, choose them, as in {EXAMPLES}; if of distances, give --read matrix or --read edges"
            );
            return Err(format!(
                "the columns are ambiguous: {} columns hold numbers, not 2; {advice}",
                all.len()
            ));
        }
    };
    let with_hemispheres = [[x, y], [y, x]].map(|columns| Coordinates::new(sample, columns, true));
    if let Some(found) = with_hemispheres.into_iter().find(|found| found.have_hemispheres) {
        return Ok(found);
    }
    let mut above = sample.preamble.iter().chain(&sample.header).flat_map(|row| &row.cells);
    if above.any(|cell| matches!(header::axis(cell), Some((Axis::Latitude, _)))) {
        return Err(ambiguous("latitude is mentioned, but not which column holds it"));
    }
    if sample.cities.len() > 3 && sample.counts_up(x) {
        warnings.push(format!("column {} counts up like an id, but was read as x", x + 1));
    }
    Ok(Coordinates { are_guessed: true, ..Coordinates::new(sample, [x, y], false) })
}

fn length_unit(header: &str) -> Option<Unit> {
    Unit::ending(header).filter(|unit| unit.is_length())
}

fn ambiguous(cause: &str) -> String {
    format!("the columns are ambiguous: {cause}; choose them, as in {EXAMPLES}")
}
