//! The native half of the Python package. `magic_tsp` is its only caller, and has already
//! turned lists and arrays into bytes.

mod scheduling;
mod waiting;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use magic_tsp_call::{Call, choice};
use magic_tsp_formats::{self as formats, ArrayKind, Document, MAX_FILE_BYTES, ReadOptions};
use magic_tsp_solver::{BlockingSolver, Construct, Device, Replay, SolveError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use self::waiting::interruptibly;

static SOLVER: LazyLock<BlockingSolver> =
    LazyLock::new(|| BlockingSolver::open(Device::Cpu).expect("there is always a CPU"));

/// Cities that have been read.
#[pyclass(frozen)]
struct Cities(Document);

fn refusal(reason: impl ToString) -> PyErr {
    PyValueError::new_err(reason.to_string())
}

#[pyfunction]
fn read_array(python: Python, kind: &str, columns: usize, doubles: &[u8]) -> PyResult<Cities> {
    let kind: ArrayKind = kind.parse().map_err(refusal)?;
    python.detach(|| {
        let values = Vec::from_iter(doubles.as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)));
        formats::read_array(kind, columns, &values).map(Cities).map_err(refusal)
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

#[pyfunction]
fn solve(python: Python, cities: &Cities, flags: &str) -> PyResult<String> {
    let call = Call::new(cities.0.clone(), flags).map_err(refusal)?;
    let solved = interruptibly(python, call.options.threads, |observer| {
        SOLVER.solve_observed(call.document.instance(), &call.options, observer)
    })?;
    match solved {
        Ok(solution) => Ok(call.result(solution)),
        Err(SolveError::NoTour(why)) => Err(refusal(call.explain(&why))),
        Err(error) => Err(refusal(error)),
    }
}

#[pyfunction]
fn edge_scores(python: Python, cities: &Cities) -> PyResult<Vec<(usize, usize, f32)>> {
    match interruptibly(python, None, |_| SOLVER.replay(cities.0.instance(), Construct::Edge, 0))? {
        Ok(Replay::Edges { scored, .. }) => Ok(scored),
        Err(SolveError::OneWay) => Err(refusal("the network cannot serve one-way distances")),
        Ok(Replay::Walk { .. }) | Err(SolveError::NothingToReplay) => {
            Err(refusal("the network needs at least 4 different cities"))
        }
        Err(error) => Err(refusal(error)),
    }
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::scheduling::{Stops, read_stops, schedule, stops_of};
    #[pymodule_export]
    use super::{Cities, edge_scores, read_array, read_file, solve};
}
