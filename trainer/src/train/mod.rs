//! `magic-tsp train`: from flags to a run, new or resumed.

mod folder;
mod material;
mod progress;
mod recipe;
mod run;
mod settings_file;
mod validation;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use magic_tsp_learn::{Checkpoint, Kernels, Preset, State};
use magic_tsp_model::Weights;
use magic_tsp_solver::Device;

use self::folder::Folder;
pub use self::folder::{METRICS, MODEL, validation_of};
use self::material::Material;
use self::recipe::RecipeFlags;
use crate::files::say;
use crate::flags::Common;
use crate::{interrupt, weights};

/// Two cores learn from this many instances in about a minute. A GPU's first start takes as long.
const LEAST_FOR_A_GPU: usize = 50_000;

#[derive(clap::Args)]
pub struct Train {
    /// The folder for the weights, checkpoint, settings, metrics and learning curve
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Continue the run in DIR
    #[arg(long)]
    resume: bool,
    /// Replace the run in DIR
    #[arg(long, conflicts_with = "resume")]
    overwrite: bool,
    /// Start from these weights, a run's, or a shipped network's, instead of random ones
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// For benchmarks: compute the network by plain tensor operations
    #[arg(long, hide = true)]
    plain_attention: bool,
    #[command(flatten)]
    recipe: RecipeFlags,
}

impl Train {
    pub fn run(self, common: &Common) -> Result<()> {
        // A device that was asked for and is refused must not cost an --overwrite its old run.
        let named =
            (common.device.device != Device::Auto).then(|| common.device.open(true)).transpose()?;
        let (mut folder, checkpoint, material) =
            if self.resume { self.resume(common)? } else { self.begin(common)? };
        let State { settings, step, .. } = &checkpoint.state;
        let instances = settings.total_steps().saturating_sub(*step).saturating_mul(settings.batch);
        let solver = named.map_or_else(|| common.device.open(instances >= LEAST_FOR_A_GPU), Ok)?;
        let kernels = if self.plain_attention { Kernels::Plain } else { Kernels::Fused };
        interrupt::catch()?;
        run::train(checkpoint, material, &mut folder, &solver, kernels)
    }

    fn begin(&self, common: &Common) -> Result<(Folder, Checkpoint, Material)> {
        let mut start = None;
        if let Some(path) = &self.weights {
            let file = weights::read(path)?;
            start =
                Some((Weights::from_bytes(&file.bytes).map_err(|it| file.blame(it))?, file.name));
        }
        let given = start.as_ref().map(|(weights, _)| weights.architecture());
        let (settings, subject) = self.recipe.resolve(None, given, common)?;
        let wanted = subject.architecture(&settings);
        let weights = match start {
            Some((weights, name)) => {
                let found = weights.architecture();
                ensure!(
                    found == wanted,
                    "{name} holds {found:?}, but the settings ask for {wanted:?}; make them agree"
                );
                Some(weights)
            }
            None if matches!(self.recipe.preset, Some(Preset::FineTune)) => {
                let shipped =
                    Some(Weights::shipped_edge()).filter(|it| it.architecture() == wanted);
                say(match shipped {
                    Some(_) => "Starting from the shipped edge network",
                    None => {
                        "warning: the shipped edge network has another size, so this starts from random weights"
                    }
                });
                shipped
            }
            None => None,
        };
        let material = Material::new(&settings, &subject)?;
        let mut checkpoint = Checkpoint::begin(settings, subject, weights)?;
        checkpoint.state.fingerprints = material.fingerprints;
        Ok((Folder::create(&self.out, self.overwrite)?, checkpoint, material))
    }

    fn resume(&self, common: &Common) -> Result<(Folder, Checkpoint, Material)> {
        let (folder, mut checkpoint) = Folder::reopen(&self.out)?;
        let state = &mut checkpoint.state;
        let stored = (state.settings.clone(), state.subject.clone());
        let architecture = state.subject.architecture(&state.settings);
        let (settings, subject) = self.recipe.resolve(Some(stored), Some(architecture), common)?;
        let mut changed = state.subject.differences(&subject);
        changed.extend(state.settings.differences(&settings));
        let out = self.out.display();
        ensure!(
            changed.is_empty(),
            "the run in {out} has other settings for {}; drop them to resume it, or train into a new folder",
            changed.join(", ")
        );
        let material = Material::new(&settings, &subject)?;
        let (then, now) = (state.fingerprints, material.fingerprints);
        for (flag, is_same) in
            [("data", then.data == now.data), ("validation", then.validation == now.validation)]
        {
            ensure!(
                is_same,
                "the instances of --{flag} have changed since the run in {out} began; give --{flag} the same ones, or start a new run with --weights {out}"
            );
        }
        (state.settings, state.subject) = (settings, subject);
        Ok((folder, checkpoint, material))
    }
}
