//! All that `eval` has to say, and its formats.

use anyhow::Result;
use magic_tsp_core::{Method, Solution};
use magic_tsp_learn::mean;
use serde::Serialize;

use super::contenders::Trial;
use super::references::Reference;
use super::rows::{Results, Row, by_method};
use super::table::Table;
use crate::sets::Set;

#[derive(Clone, Copy)]
pub enum Format {
    Text,
    Markdown,
    Csv,
    Json,
}

impl Format {
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "txt" => Some(Self::Text),
            "md" => Some(Self::Markdown),
            "csv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            _ => None,
        }
    }
}

/// The fields of `eval --json`. All before `rows` are about the first method.
#[derive(Serialize)]
pub struct Report<'a> {
    instances: usize,
    mean_length: f64,
    /// Of `mean_length`; null for one instance.
    standard_error: Option<f64>,
    mean_initial_length: f64,
    /// Null unless every instance has a reference.
    mean_reference_length: Option<f64>,
    /// These two leave out the instances that are `substituted`.
    mean_gap_percent: Option<f64>,
    mean_initial_gap_percent: Option<f64>,
    proved_optimal: usize,
    seconds: f64,
    method: &'a Method,
    /// Each instance's, as the mean over the seeds.
    lengths: Vec<f64>,
    initial_lengths: Vec<f64>,
    reference_lengths: Vec<Option<f64>>,
    names: Vec<&'a str>,
    /// The instances on which another method ran than on the rest.
    substituted: Vec<&'a str>,
    seeds: &'a [u64],
    rows: Vec<Row>,
    notes: Vec<String>,
    #[serde(skip)]
    table: Table,
}

impl<'a> Report<'a> {
    /// With `each`, every instance is a set of its own.
    pub fn new(
        sets: &'a [Set],
        references: &'a [Option<Reference>],
        trials: &'a [Trial],
        seeds: &'a [u64],
        each: bool,
    ) -> Self {
        let entries = Vec::from_iter(sets.iter().flat_map(|set| &set.entries));
        let names = Vec::from_iter(entries.iter().map(|entry| entry.name.as_str()));
        let results = Results { entries, references, trials };
        let parts = match each {
            true => Vec::from_iter(names.iter().map(|&name| (name, 1))),
            false => Vec::from_iter(sets.iter().map(|set| (set.name.as_str(), set.entries.len()))),
        };
        let (mut rows, mut start) = (Vec::new(), 0);
        for (name, count) in parts {
            rows.extend(results.rows(name, start..start + count));
            start += count;
        }

        let first = &trials[0];
        let groups = by_method(first, 0..names.len());
        let as_asked = results.row("", first, &groups[0]);
        let all = results.row("", first, &groups.concat());
        let mut substituted = Vec::from_iter(groups[1..].iter().flatten().map(|solve| solve.1));
        substituted.sort_unstable();
        substituted.dedup();
        let over_seeds = |length: fn(&Solution) -> f64| {
            let of =
                |index: usize| Vec::from_iter(first.solutions.iter().map(|it| length(&it[index])));
            (0..names.len()).map(|index| mean(&of(index))).collect()
        };
        let reference_lengths = Vec::from_iter(references.iter().map(|it| it.map(|it| it.length)));
        let complete: Option<Vec<f64>> = reference_lengths.iter().copied().collect();
        let (seed, index) = groups[0][0];
        let table = Table::new(&rows, trials, seeds.len());
        Self {
            instances: all.instances,
            mean_length: all.mean_length,
            standard_error: all.length_standard_error,
            mean_initial_length: all.mean_initial_length,
            mean_reference_length: complete.as_deref().map(mean),
            mean_gap_percent: as_asked.mean_gap_percent,
            mean_initial_gap_percent: as_asked.mean_initial_gap_percent,
            proved_optimal: all.proved_optimal,
            seconds: first.seconds,
            method: &first.solutions[seed][index].method,
            lengths: over_seeds(|it| it.length),
            initial_lengths: over_seeds(|it| it.initial_length),
            reference_lengths,
            substituted: substituted.into_iter().map(|index| names[index]).collect(),
            names,
            seeds,
            rows,
            notes: table.notes.clone(),
            table,
        }
    }

    pub fn write(&self, format: Format) -> Result<Vec<u8>> {
        Ok(match format {
            Format::Text => self.table.text().into(),
            Format::Markdown => self.table.markdown().into(),
            Format::Json => (serde_json::to_string(self)? + "\n").into(),
            Format::Csv => {
                let mut writer = csv::Writer::from_writer(Vec::new());
                self.rows.iter().try_for_each(|row| writer.serialize(row))?;
                writer.into_inner()?
            }
        })
    }
}
