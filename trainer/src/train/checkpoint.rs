use anyhow::{Result, ensure};
use magic_tsp_core::random_stream;
use magic_tsp_model::Weights;
use magic_tsp_model::training::{self, Precision, Tensors};
use serde::{Deserialize, Serialize};

use super::adam::Adam;
use super::metrics::{Epoch, Tally};
use super::settings::Settings;

const METADATA_ENTRY: &str = "magic_tsp_checkpoint";

/// All that a run needs to go on as if it had never stopped.
pub struct Checkpoint {
    pub state: State,
    pub weights: Weights,
    pub adam: Adam,
}

#[derive(Serialize, Deserialize)]
pub struct State {
    pub settings: Settings,
    /// The steps taken. The schedule and all random draws follow from this and the settings.
    pub step: usize,
    /// The time spent on steps; validation and saving are not counted.
    pub seconds: f64,
    /// The steps since the last validation.
    pub tally: Tally,
    pub history: Vec<Epoch>,
}

impl Checkpoint {
    pub fn new(settings: Settings, mut weights: Weights) -> Self {
        let state =
            State { settings, step: 0, seconds: 0.0, tally: Tally::default(), history: Vec::new() };
        Self { state, adam: Adam::new(training::values(&mut weights).len()), weights }
    }

    /// The current weights as a `model.safetensors`.
    pub fn model(&self) -> Vec<u8> {
        // How long the run was asked to be has no bearing on these weights.
        let settings = Settings { steps: Some(self.state.step), ..self.state.settings.clone() };
        let mut weights = self.weights.clone();
        training::record(
            &mut weights,
            serde_json::to_value(settings).expect("settings are plain data"),
        );
        weights.to_bytes()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let weights = training::values(&mut self.weights.clone()).to_vec();
        let vectors = [
            ("weights", weights),
            ("mean", self.adam.mean.clone()),
            ("variance", self.adam.variance.clone()),
        ];
        let tensors: Tensors =
            vectors.map(|(name, values)| (name.to_owned(), (vec![values.len()], values))).into();
        training::pack(METADATA_ENTRY, &self.state, &tensors, Precision::Single)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (state, mut tensors): (State, _) = training::unpack(METADATA_ENTRY, bytes)?;
        ensure!(
            state.settings.fault().is_none(),
            "this file is damaged: its settings are impossible"
        );
        let mut weights =
            Weights::untrained(state.settings.architecture(), &mut random_stream(0, 0))?;
        let count = training::values(&mut weights).len();
        let mut take = |name: &str| {
            let values = tensors.remove(name).unwrap_or_default().1;
            ensure!(
                values.len() == count,
                "this file is damaged: `{name}` does not fit its settings"
            );
            Ok(values)
        };
        training::values(&mut weights).copy_from_slice(&take("weights")?);
        Ok(Self { state, weights, adam: Adam { mean: take("mean")?, variance: take("variance")? } })
    }
}
