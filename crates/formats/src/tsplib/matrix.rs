use magic_tsp_core::Matrix;

use super::number::number;
use super::outline::Section;
use crate::distances::{self, Layout};
use crate::error::{Fault, quote};

/// In a symmetric matrix, one triangle by columns is the other triangle by rows.
fn layout(format: Section) -> Result<Layout, Fault> {
    Ok(match &*format.first_word() {
        "FULL_MATRIX" => Layout::Full,
        "UPPER_ROW" | "LOWER_COL" => Layout::Upper { diagonal: false },
        "LOWER_ROW" | "UPPER_COL" => Layout::Lower { diagonal: false },
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Layout::Upper { diagonal: true },
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Layout::Lower { diagonal: true },
        other => {
            let cause = format!("{} is not a matrix layout", quote(other));
            let advice = "use FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_ROW";
            return Err(Fault::at(format.line, format!("{cause}; {advice}")));
        }
    })
}

pub fn read(weights: Section, format: Section, cities: usize) -> Result<Matrix, Fault> {
    let layout = layout(format)?;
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
        layout.enter(&mut matrix, a, b, distances::distance(line, word, number(line, word).ok())?);
    }
    Ok(matrix)
}
