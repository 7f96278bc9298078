//! Numbers as people read them.

use magic_tsp_core::{Metric, Solution};

/// `value` with commas between thousands.
pub fn number(value: f64, decimals: usize) -> String {
    let mut text = format!("{:.decimals$}", value.abs());
    let whole_digits = text.find('.').unwrap_or(text.len());
    for index in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(index, ',');
    }
    if value < 0.0 { format!("−{text}") } else { text }
}

pub fn count(value: usize) -> String {
    number(value as f64, 0)
}

pub fn cities(value: usize) -> String {
    format!("{} {}", count(value), if value == 1 { "city" } else { "cities" })
}

/// A length with its unit, and about five digits unless `metric` gives whole numbers.
pub fn length(value: f64, metric: Metric) -> String {
    length_like(value, value, metric)
}

/// One leg of `solution`, with the decimals of the whole, so that a column of them lines up.
pub fn leg(value: f64, solution: &Solution) -> String {
    length_like(value, solution.length, solution.metric)
}

fn length_like(value: f64, model: f64, metric: Metric) -> String {
    let is_rounded = !matches!(metric, Metric::Euclidean | Metric::GreatCircle);
    let is_whole = model == 0.0 || is_rounded && model.fract() == 0.0 && value.fract() == 0.0;
    let decimals = if is_whole { 0.0 } else { 4.0 - model.abs().log10().floor() };
    if metric.is_geographic() {
        format!("{} km", number(value, (decimals - 1.0).clamp(0.0, 2.0) as usize))
    } else {
        number(value, decimals.clamp(0.0, 12.0) as usize)
    }
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => "<1 ms".into(),
        ..0.9995 => format!("{:.0} ms", seconds * 1000.0),
        _ => format!("{seconds:.1} s"),
    }
}

pub fn probability(value: f32) -> String {
    match value * 100.0 {
        ..0.1 => "<0.1%".into(),
        percent @ (..9.95 | 99.0..99.95) => format!("{percent:.1}%"),
        percent => format!("{percent:.0}%"),
    }
}
