use magic_tsp_core::{City, Instance, MAX_CITIES, Metric, Point, is_permutation};

use crate::ReadError;
use crate::error::Fault;
use crate::read::decode;
use crate::text::{not_a_number, plain_number};

/// One line of a test set.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BatchEntry {
    /// The cities, with real-valued Euclidean distances.
    pub instance: Instance,
    /// The stored round trip, each city once.
    pub tour: Option<Vec<City>>,
}

/// Reads a test set of one instance a line: `x1 y1 x2 y2 ...`, then perhaps `output` and a
/// 1-based tour.
pub fn read_batch(file_name: &str, bytes: &[u8]) -> Result<Vec<BatchEntry>, ReadError> {
    decode(file_name, bytes)?.read(file_name, |text| {
        let lines = (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty());
        let entries: Vec<_> =
            lines.map(|(line, text)| entry(line, text)).collect::<Result<_, _>>()?;
        if entries.is_empty() {
            return Err(Fault::new("there are no instances; give one a line, as x1 y1 x2 y2 ..."));
        }
        Ok(entries)
    })
}

/// The same, or `None` if the file is not laid out as a test set, and so may be a single instance.
pub fn read_batch_if_any(
    file_name: &str,
    bytes: &[u8],
) -> Option<Result<Vec<BatchEntry>, ReadError>> {
    let is_batch =
        decode(file_name, bytes).ok()?.read(file_name, |text| Ok(is_batch(text))).ok()?;
    is_batch.then(|| read_batch(file_name, bytes))
}

/// Whether the first line has more numbers than a city needs, and they are no row of a matrix.
fn is_batch(text: &str) -> bool {
    /// A city's own line has up to an id and three coordinates.
    const MOST_FOR_A_CITY: usize = 4;
    let lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()));
    let Some(first) = lines.first() else { return false };
    let (numbers, has_tour) = first.split_once("output").map_or((*first, false), |it| (it.0, true));
    let numbers = Vec::from_iter(numbers.split_whitespace());
    if numbers.is_empty() || numbers.iter().any(|word| word.parse::<f64>().is_err()) {
        return false;
    }
    let count = |line: &str| line.split_whitespace().count();
    let is_triangle =
        lines.len() > 2 && lines.windows(2).all(|it| count(it[0]) == count(it[1]) + 1);
    let mut diagonal = lines.iter().enumerate().map(|(row, line)| line.split_whitespace().nth(row));
    let is_square = lines.len() == numbers.len() && diagonal.all(|it| it == Some(numbers[0]));
    has_tour || (numbers.len() > MOST_FOR_A_CITY && !is_triangle && !is_square)
}

fn entry(line: usize, text: &str) -> Result<BatchEntry, Fault> {
    let fault = |cause: &str| {
        Fault::at(line, format!("{cause}; a test set has one instance a line, as x1 y1 x2 y2 ..."))
    };
    let (coordinates, tour) =
        text.split_once("output").map_or((text, None), |(before, after)| (before, Some(after)));
    let number = |word: &str| match plain_number(word) {
        Some(value) => Ok(value),
        None if word.parse::<f64>().is_ok() => Err(not_a_number(line, word)),
        None => Err(fault(&format!("{} is not a number", crate::error::quote(word)))),
    };
    let words = coordinates.split_whitespace().take(2 * MAX_CITIES + 2);
    let numbers: Vec<f64> = words.map(number).collect::<Result<_, _>>()?;
    let (pairs, []) = numbers.as_chunks() else {
        return Err(fault(&format!("{} numbers do not make pairs", numbers.len())));
    };
    let points = pairs.iter().map(|&[x, y]| Point::new(x, y)).collect();
    let instance =
        Instance::new(Metric::Euclidean, points).map_err(|error| fault(&error.to_string()))?;
    let cities = instance.cities();
    let bad_tour = || {
        let cause = format!("the tour after `output` does not hold each of 1 to {cities} once");
        Fault::at(line, format!("{cause}; correct it or remove it"))
    };
    let tour = tour.map(|text| stored_tour(text, cities).ok_or_else(bad_tour)).transpose()?;
    Ok(BatchEntry { instance, tour })
}

fn stored_tour(text: &str, cities: usize) -> Option<Vec<City>> {
    let city = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
    let mut tour: Vec<City> = text.split_whitespace().map(city).collect::<Option<_>>()?;
    if tour.len() > cities && tour.first() == tour.last() {
        tour.pop();
    }
    is_permutation(&tour, cities).then_some(tour)
}
