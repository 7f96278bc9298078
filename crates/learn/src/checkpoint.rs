use magic_tsp_core::random_stream;
use magic_tsp_model::training::{self, Precision, Tensors};
use magic_tsp_model::{ModelError, Weights};
use serde::{Deserialize, Serialize};

use crate::metrics::{Epoch, Gaps, Tally, best_epoch};
use crate::optimizer::Moments;
use crate::settings::{Overrides, Settings};
use crate::streams::Stream;
use crate::subject::Subject;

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
    /// The rest of what decides how the run goes.
    #[serde(default)]
    pub subject: Subject,
    /// Those of the subject's files, as they were when the run began.
    #[serde(default)]
    pub fingerprints: Fingerprints,
    /// Those of the epochs that have any.
    #[serde(default)]
    pub(crate) gaps: Vec<Gaps>,
}

/// Checksums of the instances that a run has read, by which to notice a change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fingerprints {
    /// Of those that it learns from.
    pub data: Option<u32>,
    /// Of those that it is judged on.
    pub validation: Option<u32>,
}

impl State {
    /// Each epoch's gaps; `None` if some epoch has only lengths.
    pub fn gaps(&self) -> Option<&[Gaps]> {
        (self.gaps.len() == self.history.len()).then_some(&self.gaps)
    }

    /// The best epoch, by the sum of both gaps or else as [`best_epoch`] has it.
    pub fn best_epoch(&self) -> Option<&Epoch> {
        let Some(gaps) = self.gaps() else { return best_epoch(&self.history) };
        let scored = self.history.iter().zip(gaps.iter().map(|gaps| gaps.raw + gaps.improved));
        scored.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(epoch, _)| epoch)
    }
}

impl Checkpoint {
    /// The start of a run from random weights.
    pub fn untrained(settings: Settings) -> Result<Self, ModelError> {
        Self::begin(settings, Subject::default(), None)
    }

    /// The start of a run from random weights, or from `weights` of the `subject`'s architecture.
    pub fn begin(
        settings: Settings,
        subject: Subject,
        weights: Option<Weights>,
    ) -> Result<Self, ModelError> {
        let random = &mut Stream::Weights.at(settings.seed, 0);
        let weights = match weights {
            Some(weights) => weights,
            None => Weights::untrained(subject.architecture(&settings), random)?,
        };
        let mut checkpoint = Self::new(settings, weights);
        checkpoint.state.subject = subject;
        Ok(checkpoint)
    }

    /// The start of a run from `weights`, which must have the settings' architecture.
    pub fn new(settings: Settings, mut weights: Weights) -> Self {
        let state = State {
            settings,
            step: 0,
            seconds: 0.0,
            tally: Tally::default(),
            history: Vec::new(),
            subject: Subject::default(),
            fingerprints: Fingerprints::default(),
            gaps: Vec::new(),
        };
        Self { state, moments: Moments::new(training::values(&mut weights).len()), weights }
    }

    /// The current weights as a `model.safetensors`.
    pub fn model(&self) -> Vec<u8> {
        // How long the run was asked to be has no bearing on these weights.
        let settings = Settings { steps: Some(self.state.step), ..self.state.settings.clone() };
        let recipe = Overrides::of(&settings, &self.state.subject);
        let mut record = serde_json::to_value(recipe).expect("settings are plain data");
        let fields = record.as_object_mut().expect("they have fields");
        // Weights get passed on, and should not tell where their owner keeps files.
        fields.retain(|name, value| !value.is_null() && name != "data" && name != "validation");
        if let Some(fingerprint) = self.state.fingerprints.data {
            fields.insert("data_fingerprint".into(), fingerprint.into());
        }
        let mut weights = self.weights.clone();
        training::record(&mut weights, record);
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
        let mut weights = Weights::untrained(
            state.subject.architecture(&state.settings),
            &mut random_stream(0, 0),
        )?;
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
