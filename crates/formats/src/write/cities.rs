use std::io::{self, Write};

use magic_tsp_core::{Instance, Metric, Point};

use super::format::WriteError;
use super::memory::in_memory;

/// The side of the unit square in a TSPLIB file, whose distances are whole numbers.
const TSPLIB_SCALE: f64 = 1e6;

/// The cities of `instance` as a file with this extension: `csv`, `tsv`, `txt` or `tsp`.
///
/// TSPLIB has no unrounded metric, so real-valued cities in the unit square are scaled to whole
/// numbers up to a million, and a comment in the file says so.
pub fn write_cities(extension: &str, instance: &Instance) -> Result<Vec<u8>, WriteError> {
    let extension = extension.to_ascii_lowercase();
    let separator = match &*extension {
        "csv" => Some(','),
        "tsv" => Some('\t'),
        "txt" => Some(' '),
        "tsp" => None,
        _ => return Err(WriteError::UnknownExtension { extension }),
    };
    let points = instance.points().unwrap_or_default();
    match (separator, instance.metric()) {
        (_, metric) if !metric.follows_points() => Err(WriteError::UnsupportedMetric { extension }),
        (None, Metric::GreatCircle) => Err(WriteError::UnsupportedMetric { extension }),
        (Some(separator), _) => Ok(in_memory(|out| table(out, instance, points, separator))),
        (None, _) => Ok(in_memory(|out| tsplib(out, instance, points))),
    }
}

fn table(out: &mut Vec<u8>, instance: &Instance, points: &[Point], gap: char) -> io::Result<()> {
    if let Some(places) = instance.degrees() {
        writeln!(out, "lat{gap}lon")?;
        return places.iter().try_for_each(|Point { x, y }| writeln!(out, "{y}{gap}{x}"));
    }
    writeln!(out, "x{gap}y")?;
    points.iter().try_for_each(|Point { x, y }| writeln!(out, "{x}{gap}{y}"))
}

fn tsplib(out: &mut Vec<u8>, instance: &Instance, points: &[Point]) -> io::Result<()> {
    let is_real = instance.metric() == Metric::Euclidean;
    let is_scaled = is_real
        && points.iter().all(|at| (0.0..=1.0).contains(&at.x) && (0.0..=1.0).contains(&at.y));
    let metric = if is_real { Metric::Euc2d } else { instance.metric() };
    writeln!(out, "NAME : cities{}", points.len())?;
    if is_scaled {
        writeln!(out, "COMMENT : The unit square, scaled by {TSPLIB_SCALE} and rounded")?;
    }
    writeln!(out, "TYPE : TSP\nDIMENSION : {}\nEDGE_WEIGHT_TYPE : {metric}", points.len())?;
    writeln!(out, "NODE_COORD_SECTION")?;
    let scale = |value: f64| if is_scaled { (value * TSPLIB_SCALE).round() } else { value };
    for (id, point) in (1..).zip(points) {
        writeln!(out, "{id} {} {}", scale(point.x), scale(point.y))?;
    }
    if !instance.fixed_edges().is_empty() {
        writeln!(out, "FIXED_EDGES_SECTION")?;
        for (a, b) in instance.fixed_edges() {
            writeln!(out, "{} {}", a + 1, b + 1)?;
        }
        writeln!(out, "-1")?;
    }
    writeln!(out, "EOF")
}
