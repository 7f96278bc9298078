use serde::{Deserialize, Serialize};

use crate::shards::Step;

/// How an epoch went.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Epoch {
    /// Its number, from 1.
    pub epoch: usize,
    /// The steps taken by its end.
    pub step: usize,
    /// The time spent on steps by its end.
    pub seconds: f64,
    /// That of its last step.
    pub learning_rate: f64,
    /// The mean over its steps.
    pub loss: f64,
    /// The mean length of its sampled tours, if there were any.
    pub sampled_length: Option<f64>,
    /// The mean length of greedy tours through the validation instances.
    pub validation_length: f64,
    /// The same after the paper's local search.
    pub validation_improved_length: f64,
}

/// An epoch's mean validation gaps, in percent above Lin-Kernighan's tours.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gaps {
    /// That of the network's own tours.
    pub raw: f64,
    /// That after the paper's local search.
    pub improved: f64,
}

impl Gaps {
    /// Those before and after the search.
    pub fn new(raw: f64, improved: f64) -> Self {
        Self { raw, improved }
    }
}

/// Running sums over steps.
#[derive(Default, Serialize, Deserialize)]
pub struct Tally {
    pub steps: usize,
    loss: f64,
    length: Option<f64>,
}

impl Tally {
    pub fn add(&mut self, step: &Step) {
        self.steps += 1;
        self.loss += step.loss;
        self.length = step.length.map(|length| length + self.length.unwrap_or_default());
    }

    pub fn mean_loss(&self) -> f64 {
        self.loss / self.steps as f64
    }

    pub fn mean_length(&self) -> Option<f64> {
        Some(self.length? / self.steps as f64)
    }
}

/// The best epoch, by the sum of both validation lengths: the improved one alone is too noisy.
pub fn best_epoch(history: &[Epoch]) -> Option<&Epoch> {
    let score = |epoch: &Epoch| epoch.validation_length + epoch.validation_improved_length;
    history.iter().min_by(|a, b| score(a).total_cmp(&score(b)))
}

/// The arithmetic mean.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
