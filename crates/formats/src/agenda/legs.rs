//! Travel times and distances that come in files of their own.

use magic_tsp_core::{City, Instance, InstanceError, Matrix, Metric};

use super::directory::Directory;
use super::list::Stated;
use crate::choice::offers_cost;
use crate::error::{Fault, quote};
use crate::{Document, ReadError, ReadOptions, Unit, read};

/// Matrices that measure the stops of another file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Legs {
    /// How long each leg takes. Without any distances, it is also what a schedule makes least.
    pub times: Option<Document>,
    /// How long each leg is.
    pub distances: Option<Document>,
}

impl Legs {
    /// Reads a matrix for [`times`](Self::times). Of a routing server's reply, it takes the durations.
    pub fn read_times(file_name: &str, bytes: &[u8]) -> Result<Document, ReadError> {
        read_matrix(file_name, bytes, &["durations", "duration", "time"])
    }

    /// Reads a matrix for [`distances`](Self::distances), likewise.
    pub fn read_distances(file_name: &str, bytes: &[u8]) -> Result<Document, ReadError> {
        read_matrix(file_name, bytes, &["distances", "distance", "distanceMeters"])
    }

    /// Between so many `stops`, each `leg` in seconds and metres.
    #[doc(hidden)]
    pub fn on_roads(
        stops: usize,
        leg: impl Fn(City, City) -> [f64; 2],
        is_by_time: bool,
    ) -> Result<Self, InstanceError> {
        let rows = Vec::from_iter(0..stops);
        let document = |unit: Unit, value: &dyn Fn([f64; 2]) -> f64| {
            let matrix = tabulate(&rows, |from, to| value(leg(from, to)));
            let mut document = Document::from(Instance::from_matrix(matrix, None)?);
            document.account.unit = Some(unit);
            Ok(document)
        };
        let times = document(Unit::Seconds, &|[seconds, _]| seconds)?;
        let distances = document(Unit::Kilometres, &|[_, metres]| metres / 1000.0)?;
        Ok(Self { times: Some(times), distances: Some(distances).filter(|_| !is_by_time) })
    }

    pub(super) fn are_given(&self) -> bool {
        self.times.is_some() || self.distances.is_some()
    }

    pub(super) fn apply(&self, stops: &mut Document, stated: &mut Stated) -> Result<(), Fault> {
        let has_own_lengths =
            stops.instance.metric() == Metric::Explicit && !stops.account.is_unplaced;
        if let Some(times) = &self.times {
            check_unit(times, "--times", Unit::is_length)?;
            let matrix = aligned(times, "--times", stops)?;
            if self.distances.is_none() && !has_own_lengths {
                measure(stops, matrix.clone(), times.unit())?;
            }
            stated.times = Some((matrix, times.unit()));
        }
        if let Some(distances) = &self.distances {
            check_unit(distances, "--distances", Unit::is_time)?;
            if stated.times.is_none() && stops.unit().is_some_and(Unit::is_time) {
                stated.times = Some((aligned(&stops.clone(), "the file", stops)?, stops.unit()));
            }
            let matrix = aligned(distances, "--distances", stops)?;
            measure(stops, matrix, distances.unit())?;
        }
        Ok(())
    }
}

/// A file with several measures offers the choice in a warning; it is then read by one of these `keys`.
fn read_matrix(file_name: &str, bytes: &[u8], keys: &[&str]) -> Result<Document, ReadError> {
    let read_with = |columns| read(file_name, bytes, &ReadOptions::default().with_columns(columns));
    let first = read_with(None);
    let offers_a_choice = |document: &Document| document.warnings.iter().any(|it| offers_cost(it));
    if first.as_ref().is_ok_and(|document| !offers_a_choice(document)) {
        return first;
    }
    keys.iter()
        .map(|key| read_with(Some(format!("cost={key}"))))
        .find(Result::is_ok)
        .unwrap_or(first)
}

fn check_unit(matrix: &Document, flag: &str, is_wrong: fn(Unit) -> bool) -> Result<(), Fault> {
    if matrix.instance.metric() != Metric::Explicit {
        return Err(Fault::new(format!("{flag} has coordinates, not a matrix; give it a matrix")));
    }
    match matrix.unit().filter(|&unit| is_wrong(unit)) {
        Some(unit) => {
            Err(Fault::new(format!("{flag} is in {}; is it the other matrix?", unit.name())))
        }
        None => Ok(()),
    }
}

fn measure(stops: &mut Document, lengths: Matrix, unit: Option<Unit>) -> Result<(), Fault> {
    stops.instance = match stops.instance.degrees() {
        Some(places) => Instance::from_matrix_on_globe(lengths, places)?,
        None => Instance::from_matrix(lengths, stops.instance.plane())?,
    };
    stops.account.unit = unit;
    Ok(())
}

/// The entries of `matrix` in the order of `stops`.
fn aligned(matrix: &Document, flag: &str, stops: &mut Document) -> Result<Matrix, Fault> {
    super::check_count(stops)?;
    let rows = rows_for(matrix, flag, stops)?;
    stops.warnings.extend(matrix.warnings.iter().map(|warning| format!("{flag}: {warning}")));
    Ok(tabulate(&rows, |from, to| matrix.instance.distance(from, to)))
}

/// The matrix of each `leg` between these `rows`.
pub fn tabulate(rows: &[City], leg: impl Fn(City, City) -> f64) -> Matrix {
    let mut matrix = Matrix::new(rows.len());
    for from in 0..rows.len() {
        for to in 0..from {
            matrix.set(from, to, leg(rows[from], rows[to]));
            matrix.set_one_way(to, from, leg(rows[to], rows[from]));
        }
    }
    matrix
}

/// By their names or ids where the matrix has the stops' own, and else by position.
fn rows_for(matrix: &Document, flag: &str, stops: &mut Document) -> Result<Vec<City>, Fault> {
    let count = stops.instance.cities();
    let directory = Directory::of(matrix);
    let row_of = |stop: City| {
        let labels = [stops.names.get(stop), stops.ids.get(stop)];
        let is_labelled = |row: &City| !matrix.names.is_empty() || matrix.ids.get(*row).is_some();
        let labels = labels.into_iter().flatten();
        labels.filter_map(|label| directory.get(label)).find(is_labelled)
    };
    let rows = Vec::from_iter((0..count).map(row_of));
    let Some(unmatched) = rows.iter().position(Option::is_none) else {
        return Ok(rows.into_iter().flatten().collect());
    };
    let is_in_place = |(stop, row): (City, &Option<City>)| row.is_none_or(|row| row == stop);
    if matrix.instance.cities() != count || !rows.iter().enumerate().all(is_in_place) {
        return Err(Fault::new(format!(
            "{flag} has {} rows for {count} stops, and none is labelled {}; label its rows as the stops are, or give one for each stop in their order",
            matrix.instance.cities(),
            quote(&stops.label(unmatched))
        )));
    }
    if !matrix.names.is_empty() && !stops.names.is_empty() {
        stops.warnings.push(format!(
            "{flag} has other names than the stops, so its rows were taken in the stops' order"
        ));
    }
    Ok((0..count).collect())
}
