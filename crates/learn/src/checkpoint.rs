use magic_tsp_core::random_stream;
use magic_tsp_model::training::{self, Precision, Tensors};
use magic_tsp_model::{ModelError, Weights};
use serde::{Deserialize, Serialize};

use crate::metrics::{Epoch, Tally};
use crate::optimizer::Moments;
use crate::settings::Settings;
use crate::streams::Stream;

const METADATA_ENTRY: &str = "magic_tsp_checkpoint";

/// All that a run needs to go on as if it had never stopped.
pub struct Checkpoint {
    /// How far the run has come.
    pub state: State,
    pub(crate) weights: Weights,
    pub(crate) moments: Moments,
}

/// A run's settings and history.
#[derive(Serialize, Deserialize)]
pub struct State {
    /// What decides how the run goes.
    pub settings: Settings,
    /// The steps taken. The schedule and all random draws follow from this and the settings.
    pub step: usize,
    /// The time spent on steps; validation and saving are not counted.
    pub seconds: f64,
    /// The steps since the last validation.
    pub(crate) tally: Tally,
    /// The epochs so far.
    pub history: Vec<Epoch>,
}

impl Checkpoint {
    /// The start of a run from random weights.
    pub fn untrained(settings: Settings) -> Result<Self, ModelError> {
        let random = &mut Stream::Weights.at(settings.seed, 0);
        let weights = Weights::untrained(settings.architecture(), random)?;
        Ok(Self::new(settings, weights))
    }

    /// The start of a run from `weights`, which must have the settings' architecture.
    pub fn new(settings: Settings, mut weights: Weights) -> Self {
        let state =
            State { settings, step: 0, seconds: 0.0, tally: Tally::default(), history: Vec::new() };
        Self { state, moments: Moments::new(training::values(&mut weights).len()), weights }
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

    /// Writes a `checkpoint.safetensors`.
    pub fn to_bytes(&self) -> Vec<u8> {
        let weights = training::values(&mut self.weights.clone()).to_vec();
        let vectors = [
            ("weights", weights),
            ("mean", self.moments.mean.clone()),
            ("variance", self.moments.variance.clone()),
        ];
        let tensors: Tensors =
            vectors.map(|(name, values)| (name.to_owned(), (vec![values.len()], values))).into();
        training::pack(METADATA_ENTRY, &self.state, &tensors, Precision::Single)
    }

    /// Reads a `checkpoint.safetensors`.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        let (state, mut tensors): (State, _) = training::unpack(METADATA_ENTRY, bytes)?;
        if state.settings.fault().is_some() {
            return Err(ModelError::Damaged("its settings are impossible".to_owned()));
        }
        let mut weights =
            Weights::untrained(state.settings.architecture(), &mut random_stream(0, 0))?;
        let count = training::values(&mut weights).len();
        let mut take = |name: &str| {
            let values = tensors.remove(name).unwrap_or_default().1;
            let misfit = || ModelError::Damaged(format!("`{name}` does not fit its settings"));
            (values.len() == count).then_some(values).ok_or_else(misfit)
        };
        training::values(&mut weights).copy_from_slice(&take("weights")?);
        Ok(Self {
            state,
            weights,
            moments: Moments { mean: take("mean")?, variance: take("variance")? },
        })
    }
}
