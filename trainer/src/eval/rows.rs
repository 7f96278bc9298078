//! From solutions to the rows of the table.
//!
//! A row holds only what one method really did. Where another ran in its place, as on a matrix for
//! a network that needs coordinates, those instances get a row of their own.

use std::collections::BTreeMap;
use std::ops::Range;

use magic_tsp_core::{Method, Solution};
use magic_tsp_learn::mean;
use serde::Serialize;

use super::contenders::Trial;
use super::references::{Reference, Source, gap_percent};
use crate::sets::Entry;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// It ran as it was asked to.
    Method,
    /// It is an untrained method, on the instances of the network above it.
    Control,
    /// It ran in place of what was asked for.
    Substitute,
}

/// The figures of one method on some instances. Each instance counts once, with its mean over the seeds.
#[derive(Serialize)]
pub struct Row {
    pub set: String,
    pub method: String,
    pub role: Role,
    pub weights: Option<String>,
    pub instead_of: Option<String>,
    pub improve: String,
    pub instances: usize,
    /// The gaps are of these instances alone.
    pub with_reference: usize,
    pub reference: Option<String>,
    pub mean_initial_gap_percent: Option<f64>,
    pub median_initial_gap_percent: Option<f64>,
    pub mean_gap_percent: Option<f64>,
    pub median_gap_percent: Option<f64>,
    pub worst_gap_percent: Option<f64>,
    pub initial_gap_standard_error: Option<f64>,
    /// That of the mean gap, over the instances.
    pub gap_standard_error: Option<f64>,
    /// That of the mean gap under each seed.
    pub gap_seed_deviation: Option<f64>,
    pub mean_initial_length: f64,
    pub mean_length: f64,
    pub length_standard_error: Option<f64>,
    /// The instances that were proved under every seed.
    pub proved_optimal: usize,
    pub seconds_per_instance: f64,
    #[serde(skip)]
    pub names: Vec<String>,
    #[serde(skip)]
    pub sources: BTreeMap<Source, usize>,
}

/// One solve: its seed's position and its instance's.
pub type Solve = (usize, usize);

/// All that the rows are made from.
pub struct Results<'a> {
    pub entries: Vec<&'a Entry>,
    pub references: &'a [Option<Reference>],
    pub trials: &'a [Trial],
}

impl Results<'_> {
    /// Those of the instances at the positions `members`, each network followed by its controls.
    pub fn rows(&self, set: &str, members: Range<usize>) -> Vec<Row> {
        let mut rows = Vec::new();
        for trial in self.trials.iter().filter(|trial| !trial.is_control) {
            for (position, solves) in by_method(trial, members.clone()).iter().enumerate() {
                let mut row = self.row(set, trial, solves);
                let has_network = method_of(trial, solves[0]).device.is_some();
                let asked = trial.asked.map(|it| it.to_string());
                let lacks_its_network =
                    trial.asked.is_some_and(|it| it.uses_network()) && !has_network;
                if position > 0
                    || lacks_its_network
                    || asked.as_ref().is_some_and(|it| *it != row.method)
                {
                    row.role = Role::Substitute;
                    row.instead_of =
                        Some(trial.weights.clone().or(asked).unwrap_or("the network".into()));
                }
                if has_network {
                    row.weights = trial.weights.clone();
                }
                rows.push(row);
                for &control in trial.controls.iter().filter(|_| has_network) {
                    rows.push(Row {
                        role: Role::Control,
                        ..self.row(set, &self.trials[control], solves)
                    });
                }
            }
        }
        rows
    }

    pub fn row(&self, set: &str, trial: &Trial, solves: &[Solve]) -> Row {
        let solution = |&(seed, index): &Solve| &trial.solutions[seed][index];
        let gap = |length: fn(&Solution) -> f64| {
            move |solve: &Solve| {
                Some(gap_percent(length(solution(solve)), self.references[solve.1]?.length))
            }
        };
        let each = |value: &dyn Fn(&Solve) -> Option<f64>| means(solves, |solve| solve.1, value);
        let initial_gaps = each(&gap(|it| it.initial_length));
        let gaps = each(&gap(|it| it.length));
        let lengths = each(&|solve| Some(solution(solve).length));
        let proved = each(&|solve| Some(f64::from(solution(solve).optimal)));

        let mut members = Vec::from_iter(solves.iter().map(|solve| solve.1));
        members.sort_unstable();
        members.dedup();
        let mut sources = BTreeMap::new();
        for reference in members.iter().filter_map(|&index| self.references[index]) {
            *sources.entry(reference.source).or_default() += 1;
        }
        let described = Vec::from_iter(sources.keys().map(|source| source.describe())).join("; ");
        let method = method_of(trial, solves[0]);
        Row {
            set: set.to_owned(),
            method: method.construct.clone(),
            role: Role::Method,
            weights: None,
            instead_of: None,
            improve: method.improve.clone(),
            instances: members.len(),
            with_reference: gaps.len(),
            reference: (!gaps.is_empty()).then_some(described),
            mean_initial_gap_percent: (!gaps.is_empty()).then(|| mean(&initial_gaps)),
            median_initial_gap_percent: median(&initial_gaps),
            mean_gap_percent: (!gaps.is_empty()).then(|| mean(&gaps)),
            median_gap_percent: median(&gaps),
            worst_gap_percent: gaps.iter().copied().reduce(f64::max),
            initial_gap_standard_error: standard_error(&initial_gaps),
            gap_standard_error: standard_error(&gaps),
            gap_seed_deviation: deviation(&means(solves, |solve| solve.0, &gap(|it| it.length))),
            mean_initial_length: mean(&each(&|solve| Some(solution(solve).initial_length))),
            mean_length: mean(&lengths),
            length_standard_error: standard_error(&lengths),
            proved_optimal: proved.iter().filter(|&&share| share == 1.0).count(),
            seconds_per_instance: mean(&each(&|solve| Some(solution(solve).seconds))),
            names: members.iter().map(|&index| self.entries[index].name.clone()).collect(),
            sources,
        }
    }
}

/// A trial's solves of the `members`, in groups by what really ran. What was meant to comes first.
pub fn by_method(trial: &Trial, members: Range<usize>) -> Vec<Vec<Solve>> {
    let asked = trial.asked.map(|it| it.to_string());
    let mut groups: BTreeMap<_, Vec<Solve>> = BTreeMap::new();
    for seed in 0..trial.solutions.len() {
        for index in members.clone() {
            let Method { construct, improve, device, .. } = method_of(trial, (seed, index));
            let key = (device.is_none(), asked.as_ref() != Some(construct), construct, improve);
            groups.entry(key).or_default().push((seed, index));
        }
    }
    groups.into_values().collect()
}

fn method_of(trial: &Trial, (seed, index): Solve) -> &Method {
    &trial.solutions[seed][index].method
}

/// The mean `value` of each `group` of the `solves` that has any.
fn means(
    solves: &[Solve],
    group: fn(&Solve) -> usize,
    value: &dyn Fn(&Solve) -> Option<f64>,
) -> Vec<f64> {
    let mut groups: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
    for solve in solves {
        if let Some(value) = value(solve) {
            groups.entry(group(solve)).or_default().push(value);
        }
    }
    groups.values().map(|values| mean(values)).collect()
}

fn median(values: &[f64]) -> Option<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let upper = sorted.get(sorted.len() / 2)?;
    Some((sorted[(sorted.len() - 1) / 2] + upper) / 2.0)
}

/// The sample standard deviation.
fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values);
    let squares: f64 = values.iter().map(|value| (value - centre).powi(2)).sum();
    (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt())
}

fn standard_error(values: &[f64]) -> Option<f64> {
    Some(deviation(values)? / (values.len() as f64).sqrt())
}
