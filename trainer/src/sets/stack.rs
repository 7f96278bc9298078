//! Finding the instances, and perhaps their tours, among NumPy arrays.

use anyhow::{Result, anyhow, bail};
use magic_tsp_core::{City, is_permutation};
use magic_tsp_formats::{ArrayKind, Document, ReadOptions, TableKind, read_array};

use crate::numpy::Array;

const SHAPES: &str = "save coordinates as N × 2 or K × N × 2, or distances as N × N or K × N × N";

/// The instances of one array. There is at least one.
pub struct Stack {
    pub documents: Vec<Document>,
    /// One for each instance, if another array holds them.
    pub tours: Option<Vec<Vec<City>>>,
    /// What was read as what, and what was left out.
    pub reading: String,
}

impl Stack {
    pub fn among(file_name: &str, mut arrays: Vec<Array>, options: &ReadOptions) -> Result<Self> {
        let (index, kind) =
            choose(&arrays, options).map_err(|why| anyhow!("{file_name}: {why}"))?;
        let array = arrays.remove(index);
        let &[.., cities, columns] = array.shape.as_slice() else { unreachable!("it has a kind") };
        let document = |(index, values): (usize, &[f64])| {
            read_array(kind, columns, values)
                .map_err(|why| anyhow!("{file_name}, instance {}: {why}", index + 1))
        };
        let instances = array.values.iter().flat_map(|values| values.chunks(cities * columns));
        let documents: Vec<Document> =
            instances.enumerate().map(document).collect::<Result<_>>()?;

        let noun = if kind == ArrayKind::Matrix { "distances" } else { "coordinates" };
        let mut reading = format!("{} as {noun}", array.describe());
        let mut tours = None;
        for other in arrays {
            match tours_in(&other, documents.len(), cities).filter(|_| tours.is_none()) {
                Some(found) => {
                    reading += &format!(", {} as tours", other.describe());
                    tours = Some(found);
                }
                None => reading += &format!(", not {}", other.describe()),
            }
        }
        Ok(Self { documents, tours, reading })
    }
}

/// The position of the array that holds the instances, and what its rows are.
fn choose(arrays: &[Array], options: &ReadOptions) -> Result<(usize, ArrayKind)> {
    let is_asked_for = |array: &Array| match &options.sheet {
        Some(name) => array.name == *name,
        None => arrays.len() == 1 || !is_named_as_tours(array),
    };
    let mut fitting = Vec::new();
    for (index, array) in arrays.iter().enumerate().filter(|(_, array)| is_asked_for(array)) {
        fitting.extend(kind_of(array, options.read).map(|kind| (index, kind)));
    }
    let listed = |arrays: &mut dyn Iterator<Item = &Array>| {
        Vec::from_iter(arrays.map(Array::describe)).join(", ")
    };
    match fitting[..] {
        [only] => Ok(only),
        [] if options.sheet.is_some() => {
            bail!(
                "--sheet names no array of instances among {}; {SHAPES}",
                listed(&mut arrays.iter())
            )
        }
        [] => bail!("there are no instances in {}; {SHAPES}", listed(&mut arrays.iter())),
        [(first, _), ..] => bail!(
            "any of {} could be the instances; choose one, as with --sheet {}, or save it alone",
            listed(&mut fitting.iter().map(|&(index, _)| &arrays[index])),
            arrays[first].name
        ),
    }
}

fn kind_of(array: &Array, asked: Option<TableKind>) -> Option<ArrayKind> {
    let values = array.values.as_ref().filter(|values| !values.is_empty())?;
    let (&[rows, columns] | &[_, rows, columns]) = array.shape.as_slice() else { return None };
    // Two or three rows of as many numbers could be either.
    let has_empty_diagonal = || (0..rows).all(|row| values[row * columns + row] == 0.0);
    let is_matrix = match asked {
        Some(kind) => kind == TableKind::Matrix,
        None => rows == columns && (columns > 3 || has_empty_diagonal()),
    };
    match columns {
        _ if is_matrix => Some(ArrayKind::Matrix),
        2 | 3 => Some(ArrayKind::Points),
        _ => None,
    }
}

fn is_named_as_tours(array: &Array) -> bool {
    ["tour", "sol", "route"].iter().any(|word| array.name.to_lowercase().contains(word))
}

/// A tour for each instance, counted from 0 or from 1, with or without its first city again.
fn tours_in(array: &Array, instances: usize, cities: usize) -> Option<Vec<Vec<City>>> {
    let values = array.values.as_ref().filter(|_| is_named_as_tours(array))?;
    let width = [cities, cities + 1].into_iter().find(|width| width * instances == values.len())?;
    let tour = |row: &[f64]| {
        let first = if row.contains(&0.0) { 0.0 } else { 1.0 };
        let is_whole = row.iter().all(|&city| city >= 0.0 && city.fract() == 0.0);
        let is_closed = row[cities..].iter().all(|&last| last == row[0]);
        let tour = Vec::from_iter(row[..cities].iter().map(|city| (city - first) as City));
        (is_whole && is_closed && is_permutation(&tour, cities)).then_some(tour)
    };
    values.chunks(width).map(tour).collect()
}
