//! What the readers of distances share.

use std::ops::Range;

use magic_tsp_core::{City, MAX_MAGNITUDE, Matrix};

use crate::error::{Fault, quote};

const MISSING: [&str; 15] =
    ["", "null", "none", "nil", "nan", "na", "n/a", "#n/a", "<na>", "∞", "-", "--", "–", "—", "x"];
/// Two directions that differ by less than this share are one distance, summed in two ways.
const ROUNDING: f64 = 1e-12;

/// Which entries of each row a file lists.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl Layout {
    pub fn columns(self, row: usize, cities: usize) -> Range<usize> {
        match self {
            Self::Full => 0..cities,
            Self::Upper { diagonal } => row + usize::from(!diagonal)..cities,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }

    pub fn lacks_diagonal(self) -> bool {
        matches!(self, Self::Upper { diagonal: false } | Self::Lower { diagonal: false })
    }

    /// Enters a distance. A full matrix must come row by row.
    pub fn enter(self, matrix: &mut Matrix, from: City, to: City, distance: f64) {
        match self == Self::Full && to < from {
            true => matrix.set_one_way(from, to, distance),
            false => matrix.set(from, to, distance),
        }
    }
}

/// Whether `cell` says that there is no such edge. Programs also say so by their largest number.
pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
        || cell.rsplit('.').next().is_some_and(|name| ["inf", "nan"].contains(&name))
        || cell.parse().is_ok_and(|value: f64| value > MAX_MAGNITUDE)
}

/// The distance in a `cell`, given its `value` if it is a number.
pub fn distance(line: usize, cell: &str, value: Option<f64>) -> Result<f64, Fault> {
    let cause = match value {
        Some(distance @ 0.0..) => return Ok(distance),
        None if is_missing(cell) => return Ok(f64::INFINITY),
        Some(distance) => format!("the distance {distance} is negative"),
        None => format!("{} is not a number between 0 and 1e15", quote(cell)),
    };
    Err(Fault::at(line, format!("{cause}; correct it, or write inf for a missing edge")))
}

/// Whole numbers are added up exactly, so two that differ are meant to.
fn is_rounded_from(a: f64, b: f64) -> bool {
    let are_whole = a.fract() == 0.0 && b.fract() == 0.0;
    a == b || (!are_whole && (a - b).abs() <= ROUNDING * a.min(b))
}

/// Makes a full matrix symmetric if only rounding, or a triangle left unfilled, keeps it from being
/// so. Warns of zeros that may stand for missing edges.
pub fn tidy(matrix: Matrix, warnings: &mut Vec<String>) -> Matrix {
    let cities = matrix.cities();
    let pairs = || (0..cities).flat_map(|a| (0..a).map(move |b| (a, b)));
    let both_ways = || pairs().map(|(a, b)| [matrix.get(a, b), matrix.get(b, a)]);
    let is_all =
        |side: usize, value: f64| cities > 2 && both_ways().all(|ways| ways[side] == value);
    let kept = match (0..2).find(|&side| is_all(side, f64::INFINITY) || is_all(side, 0.0)) {
        _ if both_ways().all(|[there, back]| there == back) => None,
        Some(unfilled) => {
            let mirrored = "one triangle of the matrix is all 0, so the other was used both ways";
            warnings.extend(is_all(unfilled, 0.0).then(|| mirrored.into()));
            Some(1 - unfilled)
        }
        None => both_ways().all(|[there, back]| is_rounded_from(there, back)).then_some(1),
    };
    let symmetric = kept.map(|side| {
        let mut symmetric = Matrix::new(cities);
        pairs().zip(both_ways()).for_each(|((a, b), ways)| symmetric.set(a, b, ways[side]));
        symmetric
    });
    let matrix = symmetric.unwrap_or(matrix);
    let zeros =
        pairs().filter(|&(a, b)| matrix.get(a, b) == 0.0 && matrix.get(b, a) == 0.0).count();
    if cities > 3 && 10 * zeros >= pairs().count() {
        warnings.push(format!("{zeros} pairs of cities are at distance 0; if that means that there is no edge, write inf instead"));
    }
    matrix
}
