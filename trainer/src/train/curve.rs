use anyhow::Result;
use magic_tsp_learn::Epoch;
use plotters::prelude::*;

/// The learning curve, as SVG. The two lengths get a panel each, since their scales differ.
pub fn draw(history: &[Epoch], cities: usize) -> Result<String> {
    let series = |length: fn(&Epoch) -> f64| -> Vec<_> {
        history.iter().map(|epoch| (epoch.step, length(epoch))).collect()
    };
    let panels = [
        ("The network's tours", series(|epoch| epoch.validation_length), RGBColor(37, 99, 235)),
        (
            "After local search",
            series(|epoch| epoch.validation_improved_length),
            RGBColor(194, 65, 12),
        ),
    ];
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (960, 380)).into_drawing_area();
        page.fill(&WHITE)?;
        for (area, (title, points, colour)) in page.split_evenly((1, 2)).iter().zip(panels) {
            let lengths = || points.iter().map(|point| point.1);
            let (low, high) =
                (lengths().fold(f64::INFINITY, f64::min), lengths().fold(0.0, f64::max));
            let margin = (0.05 * (high - low)).max(0.002 * high);
            let last_step = history.last().map_or(1, |epoch| epoch.step);
            let mut chart = ChartBuilder::on(area)
                .caption(title, ("sans-serif", 20))
                .margin(20)
                .x_label_area_size(42)
                .y_label_area_size(60)
                .build_cartesian_2d(0..last_step, low - margin..high + margin)?;
            chart
                .configure_mesh()
                .x_labels(6)
                .y_labels(7)
                .light_line_style(TRANSPARENT)
                .bold_line_style(BLACK.mix(0.08))
                .label_style(("sans-serif", 15))
                .x_desc("Step")
                .y_desc(format!("Mean validation length, {cities} cities"))
                .draw()?;
            chart.draw_series(
                LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2))
                    .point_size(1),
            )?;
        }
        page.present()?;
    }
    Ok(svg)
}
