use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use magic_tsp_learn::{Checkpoint, Epoch, best_epoch};

use super::settings_file;
use crate::files;

const CHECKPOINT: &str = "checkpoint.safetensors";
const MODEL: &str = "model.safetensors";
const BEST: &str = "best.safetensors";
const SETTINGS: &str = "settings.toml";
const METRICS: &str = "metrics.csv";
const CURVE: &str = "curve.svg";
const RUN_FILES: [&str; 6] = [CHECKPOINT, MODEL, BEST, SETTINGS, METRICS, CURVE];

/// A run's folder, held against other trainers until this is dropped or the process dies.
pub struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    pub fn create(path: &Path, overwrite: bool) -> Result<Self> {
        fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))?;
        let folder = Self::lock(path)?;
        for file in RUN_FILES.map(|name| path.join(name)).iter().filter(|file| file.exists()) {
            ensure!(
                overwrite,
                "{} already exists; continue that run with --resume, replace it with --overwrite, or choose another folder",
                file.display()
            );
            fs::remove_file(file).with_context(|| format!("cannot remove {}", file.display()))?;
        }
        Ok(folder)
    }

    pub fn reopen(path: &Path) -> Result<(Self, Checkpoint)> {
        let checkpoint = path.join(CHECKPOINT);
        ensure!(
            checkpoint.exists(),
            "{} holds no checkpoint; drop --resume to start a run there",
            path.display()
        );
        let folder = Self::lock(path)?;
        let bytes = fs::read(&checkpoint)
            .with_context(|| format!("cannot read {}", checkpoint.display()))?;
        Ok((
            folder,
            Checkpoint::from_bytes(&bytes).with_context(|| checkpoint.display().to_string())?,
        ))
    }

    pub fn model_path(&self) -> PathBuf {
        self.path.join(MODEL)
    }

    /// The checkpoint goes first: all the rest is derived from it, and saved again on resuming.
    pub fn save(&self, checkpoint: &Checkpoint) -> Result<()> {
        let write = |name: &str, bytes: &[u8]| files::write(&self.path.join(name), bytes);
        let (state, model) = (&checkpoint.state, checkpoint.model());
        write(CHECKPOINT, &checkpoint.to_bytes())?;
        write(MODEL, &model)?;
        if best_epoch(&state.history).is_some_and(|best| best.step == state.step) {
            write(BEST, &model)?;
        }
        write(SETTINGS, settings_file::write(&state.settings)?.as_bytes())?;
        write(METRICS, &to_csv(&state.history)?)?;
        if !state.history.is_empty() {
            write(
                CURVE,
                super::curve::draw(&state.history, state.settings.validation_cities)?.as_bytes(),
            )?;
        }
        Ok(())
    }

    fn lock(path: &Path) -> Result<Self> {
        let lock = File::create(path.join(".lock"))
            .with_context(|| format!("cannot write in {}", path.display()))?;
        // A file system without locks is no reason not to train.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!(
                "another magic-tsp is training in {}; stop it, or choose another folder",
                path.display()
            );
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }
}

fn to_csv(history: &[Epoch]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    history.iter().try_for_each(|epoch| writer.serialize(epoch))?;
    Ok(writer.into_inner()?)
}
