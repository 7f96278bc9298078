//! The cities in records of formats 1 and 2.
//!
//! They are a table, a TSPLIB file or a serialised document. We wrote them, so they are read as they
//! were written: the reader of people's files would take a shop called "Total Wine" for a sum.

use std::collections::HashMap;
use std::str::FromStr;

use magic_tsp_core::{City, Instance, Matrix, Metric, Point};
use magic_tsp_formats::{Document, StoredColumn, StoredDistances, StoredDocument, restore_formula};

use super::{RecordError, damaged};

/// Saved work has these columns, of an order that is no tour.
const UNWANTED_COLUMNS: [&str; 3] = ["visit_order", "leg_to_next", "running_distance"];

pub fn document(text: &str) -> Result<Document, RecordError> {
    if text.starts_with('{') {
        serde_json::from_str(text).map_err(damaged)
    } else if text.starts_with("TYPE: TSP\n") {
        tsplib(text)
    } else {
        plain_table(text)
    }
}

/// Reads CSV that we wrote, with the columns `x` and `y` or `lon` and `lat`, and perhaps others.
pub fn plain_table(text: &str) -> Result<Document, RecordError> {
    let text = text.trim_start_matches('\u{feff}');
    // Only saved work was written for spreadsheets, with apostrophes before formulas. Links were not.
    let has_apostrophes = text.starts_with(UNWANTED_COLUMNS[0]);
    let mut columns: Vec<(String, Vec<String>)> = Vec::new();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    for (index, row) in reader.records().enumerate() {
        for (position, cell) in row.map_err(damaged)?.iter().enumerate() {
            let cell = if has_apostrophes { restore_formula(cell) } else { cell };
            match index {
                0 => columns.push((cell.into(), Vec::new())),
                _ => columns[position].1.push(cell.into()),
            }
        }
    }
    columns.retain(|(header, _)| !UNWANTED_COLUMNS.contains(&header.as_str()));

    let mut take = |wanted: &str| {
        let position = columns.iter().position(|(header, _)| header == wanted)?;
        Some(columns.remove(position).1)
    };
    let names = StoredColumn::new("name", take("name").unwrap_or_default());
    let ids = StoredColumn::new("id", take("id").unwrap_or_default());
    let (metric, xs, ys) = match (take("x"), take("y"), take("lon"), take("lat")) {
        (Some(xs), Some(ys), None, None) => (Metric::Euclidean, xs, ys),
        (None, None, Some(xs), Some(ys)) => (Metric::GreatCircle, xs, ys),
        _ => return Err(RecordError::Damaged),
    };
    let mut points = Vec::new();
    for (x, y) in xs.iter().zip(&ys) {
        points.push([parse(x)?, parse(y)?]);
    }
    let typed =
        |(header, cells): (String, _)| StoredColumn::new(&header, cells).with_inferred_type();
    let stored = StoredDocument {
        account: Default::default(),
        distances: StoredDistances::Points { metric, points, fixed_edges: Vec::new() },
        title: None,
        warnings: Vec::new(),
        names,
        ids,
        other_columns: columns.into_iter().map(typed).collect(),
    };
    stored.try_into().map_err(damaged)
}

/// The parts of a TSPLIB file that we wrote.
#[derive(Default)]
struct Tsplib<'a> {
    settings: HashMap<&'a str, &'a str>,
    /// The rows of a matrix, up to its diagonal.
    rows: Vec<&'a str>,
    labels: Vec<&'a str>,
    points: Vec<Point>,
    fixed_edges: Vec<&'a str>,
}

fn tsplib(text: &str) -> Result<Document, RecordError> {
    let parts = Tsplib::of(text)?;
    let setting = |key: &str| parts.settings.get(key).copied().ok_or(RecordError::Damaged);
    let metric = serde_json::from_value(setting("EDGE_WEIGHT_TYPE")?.into()).map_err(damaged)?;
    let instance = if metric == Metric::Explicit {
        let display = Some(parts.points.clone()).filter(|points| !points.is_empty());
        Instance::from_matrix(parts.matrix()?, display)
    } else {
        Instance::new(metric, parts.points.clone())
    };
    let instance = instance.map_err(damaged)?;
    if instance.cities() != parse::<usize>(setting("DIMENSION")?)? {
        return Err(RecordError::Damaged);
    }
    let instance = instance.with_fixed_edges(parts.fixed_edges()?).map_err(damaged)?;
    let stored = StoredDocument {
        account: Default::default(),
        distances: StoredDistances::Whole(instance),
        title: setting("NAME").ok().map(Into::into),
        warnings: Vec::new(),
        names: StoredColumn::new("name", Vec::new()),
        ids: StoredColumn::new("id", parts.labels.iter().map(|&label| label.into()).collect()),
        other_columns: Vec::new(),
    };
    stored.try_into().map_err(damaged)
}

impl<'a> Tsplib<'a> {
    fn of(text: &'a str) -> Result<Self, RecordError> {
        let mut parts = Self::default();
        let mut section = "";
        for line in text.strip_suffix("EOF\n").ok_or(RecordError::Damaged)?.lines() {
            if line.ends_with("_SECTION") && !line.contains(' ') {
                section = line;
                continue;
            }
            match section {
                "" => parts.settings.extend(line.split_once(": ")),
                "EDGE_WEIGHT_SECTION" => parts.rows.push(line),
                "FIXED_EDGES_SECTION" if line == "-1" => {}
                "FIXED_EDGES_SECTION" => parts.fixed_edges.push(line),
                _ => {
                    let [y, x, label] = Vec::from_iter(line.rsplitn(3, ' '))[..] else {
                        return Err(RecordError::Damaged);
                    };
                    parts.labels.push(label);
                    parts.points.push(Point::new(parse(x)?, parse(y)?));
                }
            }
        }
        Ok(parts)
    }

    fn matrix(&self) -> Result<Matrix, RecordError> {
        // Counted first, so that a few bytes cannot ask for a vast matrix.
        let is_whole = |(row, line): (City, &&str)| line.split_whitespace().count() == row + 1;
        if !self.rows.iter().enumerate().all(is_whole) {
            return Err(RecordError::Damaged);
        }
        let mut matrix = Matrix::new(self.rows.len());
        for (row, line) in self.rows.iter().enumerate() {
            for (column, cell) in line.split_whitespace().take(row).enumerate() {
                matrix.set(row, column, parse(cell)?);
            }
        }
        Ok(matrix)
    }

    fn fixed_edges(&self) -> Result<Vec<(City, City)>, RecordError> {
        let cities: HashMap<&str, City> = self.labels.iter().copied().zip(0..).collect();
        // A matrix without coordinates has no list of labels, and numbers its cities from 1.
        let city = |label: &str| match cities.get(label) {
            Some(&city) => Ok(city),
            None => parse::<City>(label)?.checked_sub(1).ok_or(RecordError::Damaged),
        };
        let mut edges = Vec::new();
        for line in &self.fixed_edges {
            let (from, to) = line.split_once(' ').ok_or(RecordError::Damaged)?;
            edges.push((city(from)?, city(to)?));
        }
        Ok(edges)
    }
}

fn parse<T: FromStr>(text: &str) -> Result<T, RecordError> {
    text.parse().map_err(damaged)
}
