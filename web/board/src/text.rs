//! Numbers as people read them.

use magic_tsp_core::{Answer, Metric};

/// What OpenStreetMap asks to be shown with its data.
pub const MAP_CREDIT: &str = "© OpenStreetMap contributors";

/// `value` with commas between thousands.
pub fn number(value: f64, decimals: usize) -> String {
    let mut text = format!("{:.decimals$}", value.abs());
    let whole_digits = text.find('.').unwrap_or(text.len());
    for index in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(index, ',');
    }
    if value < 0.0 { format!("−{text}") } else { text }
}

/// A whole number, with commas.
pub fn count(value: usize) -> String {
    number(value as f64, 0)
}

/// Such as "1 city" or "1,000 cities".
pub fn cities(value: usize) -> String {
    format!("{} {}", count(value), if value == 1 { "city" } else { "cities" })
}

/// A length with its unit, to about five digits.
pub fn length(value: f64, metric: Metric) -> String {
    with_digits(value, metric, value, 5)
}

/// One leg of `answer`. All get the same decimals, so that a column of them lines up.
pub fn leg(value: f64, metric: Metric, answer: &Answer) -> String {
    with_digits(value, metric, answer.length() / answer.tour().len() as f64, 3)
}

/// `value` with the decimals that give `typical` so many `digits`, unless `metric` rounds.
fn with_digits(value: f64, metric: Metric, typical: f64, digits: u8) -> String {
    let is_rounded =
        !matches!(metric, Metric::Euclidean | Metric::Euclidean3d | Metric::GreatCircle);
    let is_whole = typical == 0.0 || is_rounded && value.fract() == 0.0;
    let whole_digits = typical.abs().log10().floor() + 1.0;
    let decimals = if is_whole { 0 } else { (f64::from(digits) - whole_digits) as usize };
    match metric.unit() {
        Some("km") if !is_rounded && value > 0.0 && value < 0.9995 => {
            format!("{} m", number(value * 1000.0, usize::from(value < 0.01)))
        }
        Some(unit) => format!("{} {unit}", number(value, decimals.min(3))),
        None => number(value, decimals.min(12)),
    }
}

/// A distance on the ground, to about three digits.
pub fn metres(value: f64) -> String {
    with_digits(value / 1000.0, Metric::GreatCircle, value / 1000.0, 3)
}

/// The time that a journey takes.
pub fn journey(seconds: f64) -> String {
    let (whole, minutes) = (seconds.round() as u64, (seconds / 60.0).round() as u64);
    match whole {
        ..60 => format!("{whole} s"),
        60..3600 => format!("{} min {} s", whole / 60, whole % 60),
        _ => format!("{} h {} min", minutes / 60, minutes % 60),
    }
}

/// The time that a solve takes.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => "<1 ms".into(),
        ..0.9995 => format!("{:.0} ms", seconds * 1000.0),
        _ => format!("{seconds:.1} s"),
    }
}

/// In percent, without rounding to 0 or to 100.
pub fn probability(value: f32) -> String {
    match value * 100.0 {
        ..0.1 => "<0.1%".into(),
        percent @ (..9.95 | 99.0..99.95) => format!("{percent:.1}%"),
        percent => format!("{percent:.0}%"),
    }
}

/// A gap, to two or three digits.
pub fn percent(value: f64) -> String {
    let decimals = [1.0, 100.0].iter().filter(|&&limit| value.abs() < limit).count();
    format!("{}%", number(value, decimals))
}

/// Such as "3.2% longer than your tour", where that is the `name` of the `other` length.
pub fn against(length: f64, other: f64, name: &str) -> String {
    let way = if length > other { "longer" } else { "shorter" };
    match 100.0 * (length / other - 1.0).abs() {
        gap if gap.is_infinite() => format!("{way} than {name}"),
        gap @ 0.005.. => format!("{} {way} than {name}", percent(gap)),
        _ if (length - other).abs() >= 0.5 => format!("a little {way} than {name}"),
        1e-9.. => format!("a little {way} than {name}"),
        _ => format!("as short as {name}"),
    }
}

/// What a length in `metric` is the length of.
pub fn measure(metric: Metric) -> &'static str {
    match metric {
        Metric::Explicit => "by the given distances",
        Metric::Man2d | Metric::Max2d | Metric::Man3d | Metric::Max3d => "along the axes",
        _ if metric.is_geographic() => "in straight lines, not by road",
        _ => "in straight lines",
    }
}
