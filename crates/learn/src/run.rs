use magic_tsp_model::training::{self, Device};

use crate::baseline::Lengths;
use crate::checkpoint::Checkpoint;
use crate::data::Data;
use crate::imitation::Examples;
use crate::instances::Course;
use crate::metrics::{Epoch, Gaps};
use crate::settings::Objective;
use crate::{local_credit, optimizer, reinforce};

/// A training run under way.
pub struct Run {
    checkpoint: Checkpoint,
    data: Data,
    examples: Examples,
}

/// A step left the weights unusable, and the run must not be saved.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the loss or a weight is not finite at step {step}")]
pub struct Diverged {
    step: usize,
}

impl Run {
    /// Goes on from `checkpoint`, with generated instances.
    pub fn new(checkpoint: Checkpoint) -> Self {
        Self::with_data(checkpoint, Data::default())
    }

    /// The same with `data`, unless that is empty.
    pub fn with_data(checkpoint: Checkpoint, data: Data) -> Self {
        Self { examples: Examples::new(&checkpoint.state.settings), data, checkpoint }
    }

    /// The run as it stands.
    pub fn checkpoint(&self) -> &Checkpoint {
        &self.checkpoint
    }

    /// Takes one step. `seconds` is asked at its end how long it took.
    pub fn step(&mut self, device: &Device, seconds: impl FnOnce() -> f64) -> Result<(), Diverged> {
        let Checkpoint { state, weights, moments } = &mut self.checkpoint;
        let (step, settings) = (state.step, &state.settings);
        let course = Course { settings, subject: &state.subject, data: &self.data };
        let mut found = match settings.objective {
            Objective::Reinforce => reinforce::step(step, weights, course, device),
            Objective::ReinforceLocally => local_credit::step(step, weights, course, device),
            Objective::Imitate => self.examples.step(step, weights, course, device),
        };
        optimizer::clip(&mut found.gradient, settings.clip);
        let (shapes, rate) = (training::shapes(weights), settings.learning_rate_at(step) as f32);
        let weights = training::values(weights);
        settings.optimizer.step(step, weights, &shapes, &found.gradient, moments, rate);
        // Not `all`, whose early exit keeps it from vectorising.
        if !weights.iter().fold(found.loss.is_finite(), |all, weight| all & weight.is_finite()) {
            return Err(Diverged { step: step + 1 });
        }
        state.step += 1;
        state.seconds += seconds();
        state.tally.add(&found);
        Ok(())
    }

    /// Whether an epoch's steps are done, and it waits for [`Run::finish_epoch`].
    pub fn needs_validation(&self) -> bool {
        let state = &self.checkpoint.state;
        let is_epoch_over = state.step.is_multiple_of(state.settings.steps_per_epoch)
            || state.step >= state.settings.total_steps();
        is_epoch_over && state.tally.steps > 0
    }

    /// Records the epoch, with the mean `lengths` of greedy tours through the validation instances.
    pub fn finish_epoch(&mut self, lengths: Lengths) -> &Epoch {
        let state = &mut self.checkpoint.state;
        let tally = std::mem::take(&mut state.tally);
        state.history.push_mut(Epoch {
            epoch: state.settings.epoch_of(state.step - 1) + 1,
            step: state.step,
            seconds: state.seconds,
            learning_rate: state.settings.learning_rate_at(state.step - 1),
            loss: tally.mean_loss(),
            sampled_length: tally.mean_length(),
            validation_length: lengths.raw,
            validation_improved_length: lengths.improved,
        })
    }

    /// The same, with their `gaps` too.
    pub fn finish_epoch_with_gaps(&mut self, lengths: Lengths, gaps: Gaps) -> &Epoch {
        self.checkpoint.state.gaps.push(gaps);
        self.finish_epoch(lengths)
    }

    /// Whether every step is taken and validated.
    pub fn is_finished(&self) -> bool {
        let state = &self.checkpoint.state;
        state.step >= state.settings.total_steps() && state.tally.steps == 0
    }
}
