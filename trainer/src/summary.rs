//! A solution as a person reads it on a terminal.

use std::fmt::Write;

use anyhow::Result;
use magic_tsp_core::{Metric, Solution};
use magic_tsp_formats::{Document, Unit, printable};

/// Longer tours are cut short.
const LONGEST_LISTING: usize = 2000;

pub fn summary(document: &Document, solution: &Solution) -> Result<String> {
    let Solution { method, tour, .. } = solution;
    let unit = solution
        .metric
        .unit()
        .filter(|_| solution.metric != Metric::Geo)
        .or(document.unit().map(Unit::symbol))
        .map(|unit| format!(" {unit}"))
        .unwrap_or_default();
    let direction = if document.instance().is_one_way() { ", one-way" } else { "" };
    let mut text = String::new();
    writeln!(text, "Cities   {} ({}{direction})", solution.cities, solution.metric)?;
    writeln!(text, "Length   {}{unit}", readable(solution.length))?;
    if solution.optimal {
        writeln!(text, "Quality  optimal")?;
    } else if let Some(gap) = solution.max_gap_percent() {
        // Rounded up, so that it stays true.
        writeln!(
            text,
            "Quality  at most {:.2}% above the shortest possible",
            (gap * 100.0).ceil() / 100.0
        )?;
    }
    write!(text, "Method   {} ({}{unit})", method.construct, readable(solution.initial_length))?;
    if method.passes > 1 {
        write!(text, " in {} passes", method.passes)?;
    }
    write!(text, ", then {}", method.improve)?;
    if let Some(candidates) = &method.candidates {
        write!(text, " with {candidates} candidates")?;
    }
    if method.rollouts > 1 {
        write!(text, "; best of {} rollouts", method.rollouts)?;
    }
    if let Some(device) = &method.device {
        write!(text, "; network on {device}")?;
    }
    writeln!(text, "\nTime     {:.2} s", solution.seconds)?;
    if let Some(reading) = document.reading() {
        writeln!(text, "Read     {}", printable(&reading))?;
    }
    let labels: Vec<_> =
        tour.iter().take(LONGEST_LISTING).map(|&city| document.label(city)).collect();
    // A name must not be able to steer the terminal.
    write!(text, "Tour     {}", printable(&labels.join(" > ")))?;
    if tour.len() > LONGEST_LISTING {
        write!(
            text,
            " > ... ({} more; -o or --json gives them all)",
            tour.len() - LONGEST_LISTING
        )?;
    }
    Ok(text + "\n")
}

/// Six decimals, more for a tiny length, and no trailing zeros.
pub fn readable(length: f64) -> String {
    let decimals = (5.0 - length.abs().log10().floor()).clamp(6.0, 20.0) as usize;
    format!("{length:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::readable;

    #[test]
    fn lengths_are_shown_without_noise() {
        let shown = [0.0, 7500.0, 346.38315249, 0.000_001_234_567_8].map(readable);
        assert_eq!(shown, ["0", "7500", "346.383152", "0.00000123457"]);
    }
}
