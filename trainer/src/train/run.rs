//! Driving a run: when to validate, to save and to stop.

use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail};
use magic_tsp_learn::{Checkpoint, Device, Kernels, Run, State};
use magic_tsp_solver::{self as solver, BlockingSolver};

use super::folder::Folder;
use super::progress::Progress;
use super::validation::validate;
use crate::{files, interrupt};

/// The most work that a crash can cost, however long an epoch is.
const SAVE_INTERVAL: Duration = Duration::from_secs(60);

pub fn train(
    checkpoint: Checkpoint,
    folder: &Folder,
    mut solver: BlockingSolver,
    kernels: Kernels,
) -> Result<()> {
    let State { settings, step, .. } = &checkpoint.state;
    let (network, total) = (solver.load_weights(&checkpoint.model())?, settings.total_steps());
    eprintln!("Training {network} on {}, from step {step} to {total}", solver.device_name());
    if (1..total).contains(&settings.anneal_steps) {
        eprintln!(
            "warning: nothing is learned after step {}; raise --anneal-steps",
            settings.anneal_steps
        );
    }
    folder.save(&checkpoint)?;
    let mut progress = Progress::new(&checkpoint.state)?;
    let (mut run, device) = (Run::new(checkpoint), training_device(&solver, kernels));
    let mut saved = Instant::now();

    loop {
        let needs_validation = run.needs_validation();
        if needs_validation {
            let lengths = validate(run.checkpoint(), &mut solver)?;
            // An interrupted search is cut short, so leave this validation for the resumed run.
            if !interrupt::is_requested() {
                progress.validated(run.finish_epoch(lengths));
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
    let (State { step, seconds, .. }, model) = (&run.checkpoint().state, folder.model_path());
    files::print(
        format!("Trained {step} steps in {seconds:.1} s: {}\n", model.display()).as_bytes(),
    )
}

/// The device that `solver` has opened.
fn training_device(solver: &BlockingSolver, kernels: Kernels) -> Device {
    match solver.device() {
        #[cfg(feature = "cuda")]
        solver::Device::Cuda => Device::of::<magic_tsp_model::Cuda>(kernels),
        #[cfg(feature = "wgpu")]
        solver::Device::Wgpu => Device::of::<magic_tsp_model::Wgpu>(kernels),
        solver::Device::Cpu => Device::cpu(kernels),
        other => unreachable!("this build cannot have opened {other}"),
    }
}
