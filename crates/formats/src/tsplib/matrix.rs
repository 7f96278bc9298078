use std::ops::Range;

use magic_tsp_core::Matrix;

use super::number::number;
use super::outline::Section;
use crate::error::{Fault, quote};

pub const ASYMMETRIC: &str =
    "asymmetric distances are not supported; give a TSP with the same distance both ways";

/// Which entries of each row a file lists.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl Layout {
    /// In a symmetric matrix, one triangle by columns is the other triangle by rows.
    fn named(format: Section) -> Result<Self, Fault> {
        Ok(match &*format.first_word() {
            "FULL_MATRIX" => Self::Full,
            "UPPER_ROW" | "LOWER_COL" => Self::Upper { diagonal: false },
            "LOWER_ROW" | "UPPER_COL" => Self::Lower { diagonal: false },
            "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Self::Upper { diagonal: true },
            "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Self::Lower { diagonal: true },
            other => {
                let cause = format!("{} is not a matrix layout", quote(other));
                let advice = "use FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_ROW";
                return Err(Fault::at(format.line, format!("{cause}; {advice}")));
            }
        })
    }

    fn columns(self, row: usize, cities: usize) -> Range<usize> {
        match self {
            Self::Full => 0..cities,
            Self::Upper { diagonal } => row + usize::from(!diagonal)..cities,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }
}

pub fn read(weights: Section, format: Section, cities: usize) -> Result<Matrix, Fault> {
    let layout = Layout::named(format)?;
    let expected: usize = (0..cities).map(|row| layout.columns(row, cities).len()).sum();
    let found = weights.words().count();
    if found != expected {
        let format = format.first_word();
        let cause = format!(
            "{format} for {cities} cities takes {expected} distances, but there are {found}"
        );
        let advice = "check DIMENSION and EDGE_WEIGHT_FORMAT, and that the file is complete";
        return Err(Fault::at(weights.line, format!("{cause}; {advice}")));
    }
    let mut matrix = Matrix::new(cities);
    let entries = (0..cities).flat_map(|a| layout.columns(a, cities).map(move |b| (a, b)));
    for ((a, b), (line, word)) in entries.zip(weights.words()).filter(|((a, b), _)| a != b) {
        let distance = number(line, word)?;
        if distance < 0.0 {
            let cause = format!("the distance {distance} is negative");
            return Err(Fault::at(line, format!("{cause}; give a missing road a large distance")));
        }
        if layout == Layout::Full && b < a && matrix.get(a, b) != distance {
            let (back, a, b) = (matrix.get(a, b), a + 1, b + 1);
            let cause = format!("city {a} to city {b} is {distance}, but the way back is {back}");
            return Err(Fault::at(line, format!("{cause}: {ASYMMETRIC}")));
        }
        matrix.set(a, b, distance);
    }
    Ok(matrix)
}
