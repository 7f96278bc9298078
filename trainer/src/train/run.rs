//! The training loop.

use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use magic_tsp_model::training::{self, Attention};

use super::checkpoint::Checkpoint;
use super::folder::Folder;
use super::imitation::Examples;
use super::metrics::Epoch;
use super::progress::Progress;
use super::settings::Objective;
use super::{reinforce, validation};
use crate::device::Engine;
use crate::{files, interrupt};

/// The most work that a crash can cost, however long an epoch is.
const SAVE_INTERVAL: Duration = Duration::from_secs(60);

pub fn train(
    mut checkpoint: Checkpoint,
    folder: &Folder,
    mut engine: Box<dyn Engine>,
    attention: Attention,
) -> Result<()> {
    let settings = checkpoint.state.settings.clone();
    let total = settings.total_steps();
    eprintln!(
        "Training {} on {}, from step {} to {total}",
        settings.construct(),
        engine.name(),
        checkpoint.state.step
    );
    folder.save(&checkpoint)?;
    let mut progress = Progress::new(&checkpoint.state)?;
    let examples = Examples::new(&settings);
    let mut saved = Instant::now();

    loop {
        let state = &checkpoint.state;
        let is_epoch_over =
            state.step.is_multiple_of(settings.steps_per_epoch) || state.step >= total;
        let needs_validation = is_epoch_over && state.tally.steps > 0;
        if needs_validation {
            finish_epoch(&mut checkpoint, engine.as_mut(), &progress)?;
        }
        if needs_validation || saved.elapsed() > SAVE_INTERVAL {
            folder.save(&checkpoint)?;
            saved = Instant::now();
        }
        let step = checkpoint.state.step;
        if step >= total && checkpoint.state.tally.steps == 0 {
            break;
        }
        if interrupt::is_requested() {
            folder.save(&checkpoint)?;
            bail!("interrupted and saved at step {step}; continue with --resume");
        }

        let start = Instant::now();
        let found = match settings.objective {
            Objective::Reinforce => {
                reinforce::step(step, &checkpoint.weights, &settings, engine.as_ref(), attention)?
            }
            Objective::Imitate => {
                examples.step(step, &checkpoint.weights, &settings, engine.as_ref())
            }
        };
        let weights = training::values(&mut checkpoint.weights);
        checkpoint.adam.step(
            step,
            weights,
            &found.gradient,
            settings.learning_rate_at(step),
            settings.clip,
        );
        ensure!(
            found.loss.is_finite()
                && weights.iter().fold(true, |all, weight| all & weight.is_finite()),
            "the loss or a weight is not finite at step {}; the last good checkpoint is kept; try a lower --learning-rate",
            step + 1
        );
        checkpoint.state.step += 1;
        checkpoint.state.seconds += start.elapsed().as_secs_f64();
        checkpoint.state.tally.add(&found);
        progress.stepped(&checkpoint.state);
    }

    drop(progress);
    let (steps, seconds, model) =
        (checkpoint.state.step, checkpoint.state.seconds, folder.model_path());
    files::print(
        format!("Trained {steps} steps in {seconds:.1} s: {}\n", model.display()).as_bytes(),
    )
}

fn finish_epoch(
    checkpoint: &mut Checkpoint,
    engine: &mut dyn Engine,
    progress: &Progress,
) -> Result<()> {
    let lengths = validation::validate(checkpoint, engine)?;
    // An interrupted search is cut short, so leave this validation for the resumed run.
    if interrupt::is_requested() {
        return Ok(());
    }
    let state = &mut checkpoint.state;
    let tally = std::mem::take(&mut state.tally);
    let epoch = Epoch {
        epoch: state.settings.epoch_of(state.step - 1) + 1,
        step: state.step,
        seconds: state.seconds,
        learning_rate: state.settings.learning_rate_at(state.step - 1),
        loss: tally.mean_loss(),
        sampled_length: tally.mean_length(),
        validation_length: lengths.raw,
        validation_improved_length: lengths.improved,
    };
    progress.validated(&epoch);
    state.history.push(epoch);
    Ok(())
}
