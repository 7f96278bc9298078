//! Learning curves as SVG, for one run or several.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

/// Okabe and Ito's, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// A run's first gaps can be fifty times its last. The axis ends at this many times the highest of
/// the runs' last, so that those can be told apart.
const HEADROOM: f64 = 4.0;

/// One run's epochs.
pub struct Curve {
    pub name: String,
    /// Where each is along the x axis, and its validation before and after local search.
    pub points: Vec<(f64, [f64; 2])>,
}

/// The values before and after the search get a panel each, since their scales differ.
pub fn draw(curves: &[Curve], x_axis: &str, y_axis: &str) -> Result<String> {
    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (960, 380)).into_drawing_area();
    page.fill(&WHITE)?;
    let titles = ["The network's tours", "After local search"];
    for (side, area) in page.split_evenly((1, 2)).iter().enumerate() {
        let line = |curve: &Curve| curve.points.iter().map(|(x, ys)| (*x, ys[side])).collect();
        let lines = Vec::from_iter(curves.iter().map(|curve| (curve.name.as_str(), line(curve))));
        panel(area, [titles[side], x_axis, y_axis], lines)?;
    }
    page.present()?;
    drop(page);
    Ok(svg)
}

fn panel(
    area: &DrawingArea<SVGBackend, Shift>,
    [title, x_axis, y_axis]: [&str; 3],
    mut lines: Vec<(&str, Vec<(f64, f64)>)>,
) -> Result<()> {
    let lasts = lines.iter().filter_map(|(_, points)| points.last());
    let end = lasts.clone().map(|point| point.0).fold(f64::MIN_POSITIVE, f64::max);
    let ceiling = HEADROOM * lasts.map(|point| point.1).fold(0.0, f64::max);
    for (_, points) in lines.iter_mut().filter(|_| ceiling > 0.0) {
        let too_high = points.iter().take_while(|point| point.1 > ceiling).count();
        points.drain(..too_high);
    }
    let values = lines.iter().flat_map(|(_, points)| points).map(|point| point.1);
    let low = values.clone().fold(f64::INFINITY, f64::min);
    let high = values.fold(f64::NEG_INFINITY, f64::max);
    let margin = (0.05 * (high - low)).max(0.002 * high.abs()).max(1e-3);

    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 20))
        .margin(20)
        .x_label_area_size(42)
        .y_label_area_size(60)
        .build_cartesian_2d(0.0..end, low - margin..high + margin)?;
    chart
        .configure_mesh()
        .x_labels(6)
        .y_labels(7)
        .x_label_formatter(&|x| ((x * 1000.0).round() / 1000.0).to_string())
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(("sans-serif", 15))
        .x_desc(x_axis)
        .y_desc(y_axis)
        .draw()?;
    let has_legend = lines.len() > 1;
    for ((name, points), colour) in lines.into_iter().zip(COLOURS.iter().cycle()) {
        let style = colour.filled().stroke_width(2);
        let sample = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style);
        chart.draw_series(LineSeries::new(points, style).point_size(1))?.label(name).legend(sample);
    }
    if has_legend {
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .background_style(WHITE.mix(0.85))
            .label_font(("sans-serif", 15))
            .draw()?;
    }
    Ok(())
}
