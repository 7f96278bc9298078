use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::shards::Step;

/// A row of `metrics.csv`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Epoch {
    pub epoch: usize,
    pub step: usize,
    pub seconds: f64,
    pub learning_rate: f64,
    pub loss: f64,
    pub sampled_length: Option<f64>,
    pub validation_length: f64,
    pub validation_improved_length: f64,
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
pub fn best(history: &[Epoch]) -> Option<&Epoch> {
    let score = |epoch: &Epoch| epoch.validation_length + epoch.validation_improved_length;
    history.iter().min_by(|a, b| score(a).total_cmp(&score(b)))
}

pub fn to_csv(history: &[Epoch]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    history.iter().try_for_each(|epoch| writer.serialize(epoch))?;
    Ok(writer.into_inner()?)
}
