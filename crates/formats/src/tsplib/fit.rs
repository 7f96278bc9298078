//! Whether a file's coordinates suit the metric that it names.

use magic_tsp_core::{Bounds, Metric, Point};

/// The metric to measure by: `stated`, unless its rounding would wipe out the geometry.
pub fn choose_metric(
    stated: Metric,
    points: &[Point],
    heights: &[f64],
    warnings: &mut Vec<String>,
) -> Metric {
    if stated.is_geographic() {
        warnings.extend(doubt_about_degrees(stated, points).map(str::to_owned));
        return stated;
    }
    let unit = if stated == Metric::Att { 10f64.sqrt() } else { 1.0 };
    let rise = heights.iter().map(|height| (height - heights[0]).abs()).fold(0.0, f64::max);
    let extent = Bounds::of(points).extent().max(rise) / unit;
    // How far apart neighbours would be if the cities were spread evenly.
    let spacing = extent / (points.len() as f64).sqrt();
    // Whole coordinates show that the author meant whole distances.
    let are_whole = points.iter().all(|at| at.x.fract() == 0.0 && at.y.fract() == 0.0)
        && heights.iter().all(|height| height.fract() == 0.0);
    if are_whole || extent == 0.0 || spacing >= 2.0 {
        return stated;
    }
    let cause = format!("{stated} rounds distances to whole numbers");
    if extent > 1.0 && spacing >= 0.5 {
        warnings.push(format!("{cause}, which is coarse for cities this close; scale them up"));
        return stated;
    }
    warnings.push(format!(
        "{cause}, which would put neighbours 0 or 1 apart, so unrounded Euclidean distances are \
         used instead; scale the coordinates up to keep {stated}"
    ));
    if stated.is_spatial() { Metric::Euclidean3d } else { Metric::Euclidean }
}

fn doubt_about_degrees(metric: Metric, points: &[Point]) -> Option<&'static str> {
    let values = points.iter().flat_map(|point| [point.x, point.y]);
    // Two in five decimal degrees would be past 60 minutes; published files have a few slips.
    let past_sixty = values.filter(|value| value.fract().abs() > 0.605).count();
    if points.iter().any(|point| point.x.abs() > 90.0) {
        Some("a latitude is outside -90..90; GEO and GEOM take the latitude first")
    } else if metric == Metric::Geo && past_sixty * 4 > points.len() {
        Some(
            "GEO reads 47.30 as 47 degrees 30 minutes, but these look like decimal degrees; if so, \
             use GEOM, or give them as a table with lat and lon columns",
        )
    } else {
        None
    }
}
