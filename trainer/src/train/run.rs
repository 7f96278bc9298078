//! Driving a run: when to validate, to save and to stop.

use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail};
use magic_tsp_learn::{Checkpoint, Kernels, Run, State};
use magic_tsp_solver::BlockingSolver;

use super::folder::Folder;
use super::material::Material;
use super::progress::Progress;
use super::validation::Validation;
use crate::files::say;
use crate::{device, files, interrupt};

/// The most work that a crash can cost, however long an epoch is.
const SAVE_INTERVAL: Duration = Duration::from_secs(60);

pub fn train(
    checkpoint: Checkpoint,
    material: Material,
    folder: &mut Folder,
    opened: &BlockingSolver,
    kernels: Kernels,
) -> Result<()> {
    let State { settings, step, .. } = &checkpoint.state;
    let mut validation = Validation::new(material.validation)?;
    let network = validation.solver.load_weights(&checkpoint.model())?;
    let total = settings.total_steps();
    say(format!("Training {network} on {}, from step {step} to {total}", opened.device_name()));
    if (1..total).contains(&settings.anneal_steps) {
        say(format!(
            "warning: nothing is learned after step {}; raise --anneal-steps",
            settings.anneal_steps
        ));
    }
    folder.save_first(&checkpoint)?;
    let mut progress = Progress::new(&checkpoint.state)?;
    let mut run = Run::with_data(checkpoint, material.data);
    let device = device::for_training(opened, kernels);
    let mut saved = Instant::now();

    loop {
        let needs_validation = run.needs_validation();
        if needs_validation {
            let (lengths, gaps) = validation.judge(run.checkpoint())?;
            // An interrupted search is cut short, so leave this validation for the resumed run.
            if !interrupt::is_requested() {
                progress.validated(run.finish_epoch_with_gaps(lengths, gaps), gaps);
            }
        }
        if needs_validation || saved.elapsed() > SAVE_INTERVAL {
            folder.save(run.checkpoint())?;
            saved = Instant::now();
        }
        if run.is_finished() {
            break;
        }
        if interrupt::is_requested() {
            folder.save(run.checkpoint())?;
            folder.secure();
            let step = run.checkpoint().state.step;
            bail!("interrupted and saved at step {step}; continue with --resume");
        }
        let start = Instant::now();
        run.step(&device, || start.elapsed().as_secs_f64()).map_err(|diverged| {
            anyhow!("{diverged}; the last good checkpoint is kept; try a lower --learning-rate")
        })?;
        progress.stepped(&run.checkpoint().state);
    }

    drop(progress);
    folder.secure();
    let (State { step, seconds, .. }, model) = (&run.checkpoint().state, folder.model_path());
    files::print(
        format!("Trained {step} steps in {seconds:.1} s: {}\n", model.display()).as_bytes(),
    )
}
