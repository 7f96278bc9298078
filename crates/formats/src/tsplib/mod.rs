//! TSPLIB's instances, symmetric and asymmetric.

mod fit;
mod graph;
mod matrix;
mod nodes;
mod number;
mod outline;

use magic_tsp_core::{Instance, MAX_CITIES, MAX_MATRIX_CITIES, Metric};
pub use outline::{Outline, Section, is_tsplib};

use self::nodes::Nodes;
use crate::error::{Fault, quote, warn_of_lines};
use crate::{Document, distances};

pub fn read(text: &str) -> Result<Document, Fault> {
    let outline = Outline::of(text)?;
    let is_asymmetric = outline.section("TYPE").map_or(Ok(false), is_asymmetric)?;
    let metric = metric(&outline)?;
    let limit = if metric.follows_points() { MAX_CITIES } else { MAX_MATRIX_CITIES };
    let cities = outline.section("DIMENSION").map(|value| dimension(value, limit)).transpose()?;
    let unused = "ignored, as no part of a TSP";
    let mut warnings = Vec::from_iter(warn_of_lines(&outline.ignored_lines, unused));

    let (mut instance, ids) = match metric {
        Metric::Explicit => with_matrix(&outline, cities, &mut warnings)?,
        _ => with_coordinates(&outline, cities, metric, &mut warnings)?,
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
    let (title, ids) = (name.map(str::to_owned), nodes::id_column(&ids));
    Ok(Document { title, warnings, ids, ..instance.into() })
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

fn is_asymmetric(kind: Section) -> Result<bool, Fault> {
    let message = match &*kind.first_word() {
        "TSP" | "STSP" | "" => return Ok(false),
        "ATSP" => return Ok(true),
        "TOUR" => {
            "this is a tour, not an instance; open its instance, and give this to --initial".into()
        }
        other => format!(
            "TYPE {} is not supported, only TSP and ATSP; to visit its cities without its other rules, \
             change TYPE to TSP",
            quote(other)
        ),
    };
    Err(Fault::at(kind.line, message))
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

fn dimension(value: Section, limit: usize) -> Result<usize, Fault> {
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

fn required<'a>(outline: &Outline<'a>, keyword: &str) -> Result<Section<'a>, Fault> {
    outline.section(keyword).ok_or_else(|| missing(keyword))
}

fn missing(keyword: &str) -> Fault {
    Fault::new(format!("{keyword} is missing; add it, or check that the file is complete"))
}
