//! TSPLIB's instances, symmetric, asymmetric and without costs.

mod fit;
mod graph;
mod matrix;
mod nodes;
mod number;
mod outline;
mod rules;

use magic_tsp_core::{Instance, MAX_CITIES, MAX_MATRIX_CITIES, Matrix, Metric};
pub use outline::{Outline, Section, is_tsplib};

use self::nodes::Nodes;
pub use self::rules::SECTIONS as RULE_SECTIONS;
use crate::account::Account;
use crate::error::{Fault, quote, warn_of_lines};
use crate::{Document, distances, results};

#[derive(Clone, Copy, PartialEq)]
enum Problem {
    Symmetric,
    Asymmetric,
    /// A graph without costs.
    HamiltonianCycle,
}

pub fn read(text: &str) -> Result<Document, Fault> {
    let outline = Outline::of(text)?;
    let Some(kind) = outline.section("TYPE") else { return read_as(&outline, Problem::Symmetric) };
    let message = match &*kind.first_word() {
        "TSP" | "STSP" | "" => return read_as(&outline, Problem::Symmetric),
        "ATSP" => return read_as(&outline, Problem::Asymmetric),
        "HCP" => return read_as(&outline, Problem::HamiltonianCycle),
        "TOUR" => return Err(results::tour()),
        "SOP" => "TYPE `SOP` has ordering rules, which a plain tour cannot keep; use `magic-tsp schedule`".into(),
        other => {
            let mut message = format!("TYPE {} is not a plain tour", quote(other));
            if other.contains("VRP") || other.contains("TW") {
                message += "; `magic-tsp schedule` keeps its rules";
            }
            if read_as(&outline, Problem::Symmetric).is_ok() {
                message + "; to visit its cities without its other rules, change TYPE to TSP"
            } else {
                message + "; only TSP, ATSP and HCP can be solved"
            }
        }
    };
    Err(Fault::at(kind.line, message))
}

/// The cities of a problem of this `kind`, whose rules someone else sees to.
pub fn read_cities(outline: &Outline, kind: &str) -> Result<Document, Fault> {
    let problem = match kind {
        "HCP" => Problem::HamiltonianCycle,
        "TSP" | "STSP" => Problem::Symmetric,
        _ if kind.starts_with('A') || outline.section("EDGE_DATA_SECTION").is_none() => {
            Problem::Asymmetric
        }
        _ => Problem::Symmetric,
    };
    read_as(outline, problem)
}

fn read_as(outline: &Outline, problem: Problem) -> Result<Document, Fault> {
    let is_asymmetric = problem == Problem::Asymmetric;
    let has_no_costs = outline.section("EDGE_WEIGHT_TYPE").is_none()
        && outline.section("EDGE_DATA_SECTION").is_some()
        && outline.section("NODE_COORD_SECTION").is_none();
    let has_no_costs = has_no_costs || problem == Problem::HamiltonianCycle;
    let metric = if has_no_costs { Metric::Explicit } else { metric(outline)? };
    let limit = if metric.follows_points() { MAX_CITIES } else { MAX_MATRIX_CITIES };
    let cities = outline.section("DIMENSION").map(|value| dimension(value, limit)).transpose()?;
    let unused = "ignored, as no part of a TSP";
    let mut warnings = Vec::from_iter(warn_of_lines(&outline.ignored_lines, unused));

    let (mut instance, ids) = match metric {
        _ if has_no_costs => with_unit_costs(outline, cities)?,
        Metric::Explicit => with_matrix(outline, cities, &mut warnings)?,
        _ => with_coordinates(outline, cities, metric, &mut warnings)?,
    };
    if instance.is_one_way() && !is_asymmetric {
        warnings.push("the matrix is asymmetric, though TYPE is not ATSP; it was solved as given, with rows as the starts".into());
    }
    if let Some(section) = outline.section("EDGE_DATA_SECTION") {
        let is_directed = is_asymmetric || instance.is_one_way();
        instance = graph::restrict(
            &instance,
            section,
            outline.section("EDGE_DATA_FORMAT"),
            &ids,
            is_directed,
        )?;
    }
    if let Some(section) = outline.section("FIXED_EDGES_SECTION") {
        instance = instance.with_fixed_edges(nodes::fixed_edges(section, &ids)?)?;
    }
    let name = outline.section("NAME").map(|name| name.text).filter(|name| !name.is_empty());
    let account = Account::from_source(match metric {
        _ if has_no_costs => "TSPLIB's EDGE_DATA_SECTION, whose edges count 1 each",
        Metric::Explicit => "TSPLIB's EDGE_WEIGHT_SECTION",
        _ => "TSPLIB's NODE_COORD_SECTION",
    });
    let title = name.map(str::to_owned);
    let mut document =
        Document { title, warnings, ids: nodes::id_column(&ids), account, ..instance.into() };
    rules::carry_along(outline, &ids, &mut document);
    Ok(document)
}

fn with_unit_costs(
    outline: &Outline,
    cities: Option<usize>,
) -> Result<(Instance, Vec<u64>), Fault> {
    let cities = cities.ok_or_else(|| missing("DIMENSION"))?;
    required(outline, "EDGE_DATA_SECTION")?;
    Ok((Instance::from_matrix(Matrix::filled(cities, 1.0), None)?, (1..=cities as u64).collect()))
}

fn with_coordinates(
    outline: &Outline,
    cities: Option<usize>,
    metric: Metric,
    warnings: &mut Vec<String>,
) -> Result<(Instance, Vec<u64>), Fault> {
    let Nodes { ids, points, heights } =
        Nodes::read(required(outline, "NODE_COORD_SECTION")?, cities, metric.is_spatial())?;
    if let Some(weights) = outline.section("EDGE_WEIGHT_SECTION") {
        let remark = format!("the matrix was ignored, because EDGE_WEIGHT_TYPE is {metric}");
        warnings.extend(warn_of_lines(&[weights.line], &remark));
    }
    let metric = fit::choose_metric(metric, &points, &heights, warnings);
    let instance = if metric.is_spatial() {
        Instance::in_space(metric, points, heights)
    } else {
        Instance::new(metric, points)
    };
    Ok((instance?, ids))
}

fn with_matrix(
    outline: &Outline,
    cities: Option<usize>,
    warnings: &mut Vec<String>,
) -> Result<(Instance, Vec<u64>), Fault> {
    let cities = cities.ok_or_else(|| missing("DIMENSION"))?;
    let weights = required(outline, "EDGE_WEIGHT_SECTION")?;
    let matrix = matrix::read(weights, required(outline, "EDGE_WEIGHT_FORMAT")?, cities)?;
    let matrix = distances::tidy(matrix, warnings);
    let display = outline.section("DISPLAY_DATA_SECTION").or(outline.section("NODE_COORD_SECTION"));
    let Some(display) = display else {
        return Ok((Instance::from_matrix(matrix, None)?, (1..=cities as u64).collect()));
    };
    let Nodes { ids, points, .. } = Nodes::read(display, Some(cities), false)?.sorted();
    Ok((Instance::from_matrix(matrix, Some(points))?, ids))
}

fn metric(outline: &Outline) -> Result<Metric, Fault> {
    use Metric::{Att, Ceil2d, Euc2d, Euc3d, Explicit, Geo, Geom, Man2d, Man3d, Max2d, Max3d};
    const KNOWN: [Metric; 11] =
        [Euc2d, Ceil2d, Att, Geo, Geom, Man2d, Max2d, Euc3d, Man3d, Max3d, Explicit];
    let choices = KNOWN.map(|metric| metric.to_string()).join(", ");
    let Some(kind) = outline.section("EDGE_WEIGHT_TYPE") else {
        return Err(Fault::new(format!("EDGE_WEIGHT_TYPE is missing; add it as one of {choices}")));
    };
    let name = kind.first_word();
    KNOWN.into_iter().find(|metric| metric.to_string() == name).ok_or_else(|| {
        let cause = format!("EDGE_WEIGHT_TYPE {} is not supported", quote(&name));
        Fault::at(kind.line, format!("{cause}; use one of {choices}"))
    })
}

pub fn dimension(value: Section, limit: usize) -> Result<usize, Fault> {
    let word = value.first_word();
    let message = match word.parse::<f64>() {
        Ok(cities) if cities > limit as f64 => format!(
            "DIMENSION {} is more than the limit of {limit} cities; correct it, or split the file",
            quote(&word)
        ),
        Ok(cities) if cities >= 0.0 && cities.fract() == 0.0 => return Ok(cities as usize),
        _ => format!("DIMENSION {} is not a count; give the number of cities", quote(value.text)),
    };
    Err(Fault::at(value.line, message))
}

pub fn required<'a>(outline: &Outline<'a>, keyword: &str) -> Result<Section<'a>, Fault> {
    outline.section(keyword).ok_or_else(|| missing(keyword))
}

fn missing(keyword: &str) -> Fault {
    Fault::new(format!("{keyword} is missing; add it, or check that the file is complete"))
}
