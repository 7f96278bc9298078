//! The native half of the Python package. `magic_tsp` is its only caller, and has already
//! turned lists and arrays into bytes.

mod scheduling;
mod scoring;
mod waiting;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use magic_tsp_call::{Call, choice};
use magic_tsp_core::Heat;
use magic_tsp_formats::{self as formats, ArrayKind, Document, MAX_FILE_BYTES, ReadOptions};
use magic_tsp_solver::{BlockingSolver, Construct, Device, Options, Plan, SolveError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use self::scoring::{Scores, solver_with};
use self::waiting::interruptibly;

static SOLVER: LazyLock<BlockingSolver> =
    LazyLock::new(|| BlockingSolver::open(Device::Cpu).expect("there is always a CPU"));

/// Cities that have been read.
#[pyclass(frozen)]
struct Cities(Document);

fn refusal(reason: impl ToString) -> PyErr {
    PyValueError::new_err(reason.to_string())
}

fn doubles_in(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)).collect()
}

#[pyfunction]
fn read_array(python: Python, kind: &str, columns: usize, doubles: &[u8]) -> PyResult<Cities> {
    let kind: ArrayKind = kind.parse().map_err(refusal)?;
    python.detach(|| {
        formats::read_array(kind, columns, &doubles_in(doubles)).map(Cities).map_err(refusal)
    })
}

#[pyfunction]
fn read_file(
    python: Python,
    path: PathBuf,
    columns: Option<String>,
    read: Option<String>,
    sheet: Option<String>,
) -> PyResult<Cities> {
    let options = read_options(columns, read, sheet)?;
    python.detach(|| {
        let (name, bytes) = load(&path)?;
        formats::read(&name, &bytes, &options).map(Cities).map_err(refusal)
    })
}

fn read_options(
    columns: Option<String>,
    read: Option<String>,
    sheet: Option<String>,
) -> PyResult<ReadOptions> {
    let kind = read.map(|name| choice(&name.into())).transpose();
    let kind = kind.map_err(|reason| refusal(format!("read: {reason}")))?;
    Ok(ReadOptions::default().with_columns(columns).with_read(kind).with_sheet(sheet))
}

/// A file's name for messages, and its bytes.
fn load(path: &Path) -> PyResult<(String, Vec<u8>)> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    let size = std::fs::File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    size.map_err(|error| refusal(format!("cannot read {name}: {error}")))?;
    Ok((name, bytes))
}

/// The result as JSON, and the scores as CSV if the caller `wants_scores`.
#[pyfunction]
fn solve(
    python: Python,
    cities: &Cities,
    flags: &str,
    weights: Option<PathBuf>,
    scores: Option<&Scores>,
    wants_scores: bool,
) -> PyResult<(String, Option<Vec<u8>>)> {
    let scores = scores.map(|scores| scores.0.clone());
    let mut call = Call::with_scores(cities.0.clone(), flags, scores).map_err(refusal)?;
    let own = weights.as_deref().map(solver_with).transpose()?;
    if let Some(&(_, network)) = own.as_ref() {
        let construct = *call.options.construct.get_or_insert(network);
        if construct != network {
            return Err(refusal(format!(
                "weights holds the {network} network, which construct {construct} does not use"
            )));
        }
    }
    let solver = own.as_ref().map_or(&*SOLVER, |(solver, _)| solver);
    let (instance, options) = (call.document.instance(), &call.options);
    if wants_scores && Plan::new(options, instance).scoring().is_none() {
        return Err(refusal(SolveError::NoScores));
    }
    let solved = interruptibly(python, options.threads, |observer| {
        let solution = solver.solve_observed(instance, options, observer)?;
        Ok((solution, wants_scores.then(|| solver.heat_map(instance, options)).transpose()?))
    })?;
    match solved {
        Ok((solution, heat_map)) => {
            Ok((call.result(solution), heat_map.as_ref().map(formats::write_scores)))
        }
        Err(SolveError::NoTour(why)) => Err(refusal(call.explain(&why))),
        Err(error) => Err(refusal(error)),
    }
}

#[pyfunction]
fn edge_scores(python: Python, cities: &Cities, weights: Option<PathBuf>) -> PyResult<Vec<Heat>> {
    let own = weights.as_deref().map(solver_with).transpose()?;
    let (solver, network) = own.as_ref().map_or((&*SOLVER, Construct::Edge), |it| (&it.0, it.1));
    if network != Construct::Edge {
        return Err(refusal(format!(
            "weights holds the {network} network, which scores steps and not edges"
        )));
    }
    let mut options = Options::default();
    options.construct = Some(network);
    match interruptibly(python, None, |_| solver.heat_map(cities.0.instance(), &options))? {
        Ok(heat_map) => Ok(heat_map.edges().to_vec()),
        Err(SolveError::OneWay) => Err(refusal("the network cannot serve one-way distances")),
        Err(SolveError::NoScores) => Err(refusal("the network needs at least 4 different cities")),
        Err(error) => Err(refusal(error)),
    }
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::scheduling::{Stops, read_stops, schedule, stops_of};
    #[pymodule_export]
    use super::scoring::{Scores, scores_in_array, scores_in_file};
    #[pymodule_export]
    use super::{Cities, edge_scores, read_array, read_file, solve};
}
