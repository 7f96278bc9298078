//! A caller's own weights and edge scores.

use std::path::{Path, PathBuf};

use magic_tsp_core::{City, Heat, HeatMap};
use magic_tsp_formats::read_scores;
use magic_tsp_solver::{BlockingSolver, Construct, Device};
use pyo3::prelude::*;

use crate::{Cities, doubles_in, load, refusal};

/// Edge probabilities that have been read.
#[pyclass(frozen)]
pub struct Scores(pub HeatMap);

#[pyfunction]
pub fn scores_in_file(python: Python, cities: &Cities, path: PathBuf) -> PyResult<Scores> {
    python.detach(|| {
        let (name, bytes) = load(&path)?;
        read_scores(&name, &bytes, cities.0.instance().cities()).map(Scores).map_err(refusal)
    })
}

/// From rows of `from`, `to` and `probability`, or from a square matrix.
#[pyfunction]
pub fn scores_in_array(cities: &Cities, columns: usize, doubles: &[u8]) -> PyResult<Scores> {
    let (cities, values) = (cities.0.instance().cities(), doubles_in(doubles));
    let is_matrix = columns == cities && values.len() == cities * cities && columns != 3;
    let rows: Vec<Heat> = if is_matrix {
        values.iter().enumerate().map(|(at, &it)| (at / cities, Some(at % cities), it)).collect()
    } else if columns == 3 {
        values.as_chunks().0.iter().enumerate().map(heat).collect::<PyResult<_>>()?
    } else {
        let shapes =
            format!("rows of from, to and probability, or a matrix of {cities} by {cities}");
        return Err(refusal(format!("scores must be {shapes}")));
    };
    HeatMap::new(cities, rows).map(Scores).map_err(|error| match error.row() {
        Some(at) if is_matrix => {
            refusal(format!("scores[{}][{}]: {error}", at / cities, at % cities))
        }
        Some(row) => refusal(format!("scores[{row}]: {error}")),
        None => refusal(format!("scores: {error}")),
    })
}

/// A `to` of None has become infinity.
fn heat((row, &[from, to, probability]): (usize, &[f64; 3])) -> PyResult<Heat> {
    let city = |value: f64| match value >= 0.0 && value.fract() == 0.0 {
        true => Ok(value as City),
        false => Err(refusal(format!("scores[{row}]: {value} is not a city's index"))),
    };
    let to = Some(to).filter(|&to| to != f64::INFINITY).map(city).transpose()?;
    Ok((city(from)?, to, probability))
}

/// A solver with the weights in a file or a run's folder, and which network they are for.
pub fn solver_with(weights: &Path) -> PyResult<(BlockingSolver, Construct)> {
    let file = if weights.is_dir() { &weights.join("model.safetensors") } else { weights };
    let (name, bytes) = load(file)?;
    let mut solver = BlockingSolver::open(Device::Cpu).map_err(refusal)?;
    let network =
        solver.load_weights(&bytes).map_err(|error| refusal(format!("{name}: {error}")))?;
    Ok((solver, network))
}
