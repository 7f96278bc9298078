//! The rows as a person reads them, with notes on what the figures mean.

use std::collections::{BTreeMap, BTreeSet};

use magic_tsp_core::Method;

use super::contenders::Trial;
use super::references::Source;
use super::rows::{Role, Row};
use crate::sets::listed;

/// The set and the method are words, and stand to the left.
const WORDY_COLUMNS: usize = 2;

pub struct Table {
    /// Each has its heading first.
    columns: Vec<Vec<String>>,
    pub notes: Vec<String>,
}

impl Table {
    pub fn new(rows: &[Row], trials: &[Trial], seeds: usize) -> Self {
        let mut columns = Vec::new();
        // A column that no row has anything for is left out.
        let mut column = |heading: &str, cell: &dyn Fn(&Row) -> Option<String>| {
            if rows.iter().any(|row| cell(row).is_some()) {
                let cells = rows.iter().map(|row| cell(row).unwrap_or("-".into()));
                columns.push([heading.to_owned()].into_iter().chain(cells).collect());
            }
        };
        let has_gaps = rows.iter().all(|row| row.with_reference > 0);
        let has_proofs = rows.iter().any(|row| row.proved_optimal > 0);
        column("Set", &|row| Some(row.set.clone()));
        column("Method", &|row| Some(label(row)));
        column("Instances", &|row| Some(count(row)));
        column("First gap %", &|row| row.mean_initial_gap_percent.map(percent));
        column("Median", &|row| row.median_initial_gap_percent.map(percent));
        column("Final gap %", &|row| row.mean_gap_percent.map(percent));
        column("±", &|row| row.gap_standard_error.map(percent));
        column("Median", &|row| row.median_gap_percent.map(percent));
        column("Worst", &|row| row.worst_gap_percent.map(percent));
        column("Seeds ±", &|row| row.gap_seed_deviation.map(percent));
        if !has_gaps {
            column("First length", &|row| Some(format!("{:.4}", row.mean_initial_length)));
            column("Final length", &|row| Some(format!("{:.4}", row.mean_length)));
            column("±", &|row| row.length_standard_error.map(|error| format!("{error:.4}")));
        }
        column("Proved", &|row| has_proofs.then(|| row.proved_optimal.to_string()));
        column("ms each", &|row| Some(format!("{:.2}", 1000.0 * row.seconds_per_instance)));

        let mut notes = reference_notes(rows);
        notes.push(method_note(rows, trials, seeds));
        for row in rows.iter().filter(|row| row.role == Role::Substitute) {
            let asked = row.instead_of.as_deref().unwrap_or_default();
            notes.push(format!("* {asked} did not run on {}.", listed(&row.names)));
        }
        Self { columns, notes }
    }

    pub fn text(&self) -> String {
        let width = |column: &[String]| column.iter().map(|cell| cell.chars().count()).max();
        let widths = Vec::from_iter(self.columns.iter().map(|it| width(it).unwrap_or(0)));
        let padded = |(position, cell): (usize, &str)| match widths[position] {
            width if position < WORDY_COLUMNS => format!("{cell:<width$}"),
            width => format!("{cell:>width$}"),
        };
        let line =
            |cells: Vec<&str>| Vec::from_iter(cells.into_iter().enumerate().map(padded)).join("  ");
        let lines = Vec::from_iter(self.lines().map(line));
        format!("{}\n\n{}\n", lines.join("\n"), self.notes.join("\n"))
    }

    pub fn markdown(&self) -> String {
        let escaped = |text: &str| text.trim().replace('|', r"\|").replace('*', r"\*");
        let line = |cells: Vec<&str>| {
            format!("| {} |", Vec::from_iter(cells.into_iter().map(escaped)).join(" | "))
        };
        let mut lines = Vec::from_iter(self.lines().map(line));
        let rule = |position: usize| if position < WORDY_COLUMNS { "---" } else { "---:" };
        lines.insert(1, line((0..self.columns.len()).map(rule).collect()));
        let notes = Vec::from_iter(self.notes.iter().map(|note| format!("- {}", escaped(note))));
        format!("{}\n\n{}\n", lines.join("\n"), notes.join("\n"))
    }

    fn lines(&self) -> impl Iterator<Item = Vec<&str>> {
        let line =
            |index: usize| self.columns.iter().map(|column| column[index].as_str()).collect();
        (0..self.columns[0].len()).map(line)
    }
}

fn label(Row { role, method, weights, .. }: &Row) -> String {
    match (role, weights) {
        (Role::Method, None) => method.clone(),
        (Role::Method, Some(weights)) => format!("{method} ({weights})"),
        (Role::Control, _) => format!("  control: {method}"),
        (Role::Substitute, _) => format!("  * instead: {method}"),
    }
}

fn count(row: &Row) -> String {
    match row.with_reference {
        some if 0 < some && some < row.instances => format!("{some} of {}", row.instances),
        _ => row.instances.to_string(),
    }
}

/// Small gaps get one more decimal.
fn percent(value: f64) -> String {
    let decimals = if value.abs() < 1.0 { 3 } else { 2 };
    // Rounding can put a tour a hair under an equal one, and that is no reason for a minus sign.
    format!("{:.decimals$}", if value.abs() < 1e-9 { 0.0 } else { value })
}

fn reference_notes(rows: &[Row]) -> Vec<String> {
    const ADVICE: &str = "give --optima FILE, --reference prove or --reference solve";
    let mut sets_by_source: BTreeMap<_, BTreeSet<&str>> = BTreeMap::new();
    for row in rows {
        for source in row.sources.keys() {
            sets_by_source.entry(source).or_default().insert(&row.set);
        }
    }
    if sets_by_source.is_empty() {
        return vec![format!("For gaps, {ADVICE}.")];
    }
    let describe = |(source, sets): (&&Source, &BTreeSet<&str>)| match sets_by_source.len() {
        1 => source.describe().to_owned(),
        _ => {
            format!("{} (in {})", source.describe(), listed(&Vec::from_iter(sets.iter().copied())))
        }
    };
    let sources = Vec::from_iter(sets_by_source.iter().map(describe)).join(", and to ");
    let mut notes =
        vec![format!("Gaps are to {sources}; ± is the standard error over the instances.")];
    if rows.iter().any(|row| row.with_reference < row.instances) {
        notes.push(format!("Instances without a reference are in no gap; for them, {ADVICE}."));
    }
    notes
}

fn method_note(rows: &[Row], trials: &[Trial], seeds: usize) -> String {
    let searches = Vec::from_iter(BTreeSet::from_iter(rows.iter().map(|row| row.improve.as_str())));
    let mut note = match searches[..] {
        ["none"] => "No search ran, so the final tours are the first".to_owned(),
        _ => format!("First is before the search, and final after {}", searches.join(" or ")),
    };
    let methods = || trials.iter().flat_map(|it| &it.solutions).flatten().map(|it| &it.method);
    // A time limit makes these differ between instances.
    let range = |count: fn(&Method) -> usize| match (
        methods().map(count).min()?,
        methods().map(count).max()?,
    ) {
        (_, ..=1) => None,
        (fewest, most) if fewest == most => Some(most.to_string()),
        (fewest, most) => Some(format!("{fewest} to {most}")),
    };
    if let Some(passes) = range(|method| method.passes) {
        note += &format!("; {passes} passes");
    }
    if let Some(rollouts) = range(|method| method.rollouts) {
        note += &format!("; best of {rollouts} rollouts");
    }
    if seeds > 1 {
        note += &format!("; means over {seeds} seeds, and the standard deviation between those");
    }
    if let Some(device) = methods().find_map(|method| method.device.as_ref()) {
        note += &format!("; networks on {device}");
    }
    note + "."
}
