use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use magic_tsp_learn::{Checkpoint, Epoch, State};

use serde::Serialize;

use super::settings_file;
use crate::curve::{self, Curve};
use crate::files::{self, say};

const CHECKPOINT: &str = "checkpoint.safetensors";
pub const MODEL: &str = "model.safetensors";
const BEST: &str = "best.safetensors";
const SETTINGS: &str = "settings.toml";
pub const METRICS: &str = "metrics.csv";
const CURVE: &str = "curve.svg";
const RUN_FILES: [&str; 6] = [CHECKPOINT, MODEL, BEST, SETTINGS, METRICS, CURVE];
const RETRY_INTERVAL: Duration = Duration::from_secs(1);

/// A run's folder, held against other trainers until this is dropped or the process dies.
pub struct Folder {
    path: PathBuf,
    /// What could not be written at the last try, by file.
    unsaved: Vec<(&'static str, Vec<u8>)>,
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

    /// Fails if not even the checkpoint can be written, which is best known before any work.
    pub fn save_first(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        files::write(&self.path.join(CHECKPOINT), &checkpoint.to_bytes())?;
        self.save(checkpoint)
    }

    /// A file that cannot be written keeps its old contents, and is tried again at the next save.
    pub fn save(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        let (state, model) = (&checkpoint.state, checkpoint.model());
        // The checkpoint goes first: all the rest is derived from it, and saved again on resuming.
        let mut wanted = vec![(CHECKPOINT, checkpoint.to_bytes()), (MODEL, model.clone())];
        match state.best_epoch() {
            Some(best) if best.step == state.step => wanted.push((BEST, model)),
            _ => wanted.extend(self.unsaved.iter().find(|file| file.0 == BEST).cloned()),
        }
        wanted.push((SETTINGS, settings_file::write(state)?.into()));
        wanted.push((METRICS, to_csv(state)?));
        if !state.history.is_empty() {
            wanted.push((CURVE, draw(state)?.into()));
        }
        self.write(wanted);
        Ok(())
    }

    /// Waits until the weights of the last save are on the disk, since the process is about to end.
    pub fn secure(&mut self) {
        let is_at_risk =
            |folder: &Self| folder.unsaved.iter().any(|it| it.0.ends_with(".safetensors"));
        if is_at_risk(self) {
            say(
                "Waiting until the weights can be saved; make room, or press Ctrl-C twice to lose them.",
            );
        }
        while is_at_risk(self) {
            thread::sleep(RETRY_INTERVAL);
            self.write(self.unsaved.clone());
        }
    }

    fn write(&mut self, mut wanted: Vec<(&'static str, Vec<u8>)>) {
        wanted.retain(|(name, bytes)| {
            let Err(error) = files::write(&self.path.join(name), bytes) else { return false };
            if self.unsaved.iter().all(|known| known.0 != *name) {
                say(format!("warning: {error:#}; it will be tried again"));
            }
            true
        });
        self.unsaved = wanted;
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
        Ok(Self { path: path.to_owned(), unsaved: Vec::new(), _lock: lock })
    }
}

/// What the run in `folder` is validated on, in words that are the same for the same instances.
pub fn validation_of(folder: &Path) -> Option<String> {
    let state = Checkpoint::from_bytes(&fs::read(folder.join(CHECKPOINT)).ok()?).ok()?.state;
    Some(match state.fingerprints.validation {
        Some(fingerprint) => fingerprint.to_string(),
        None => {
            format!("{} × {}", state.settings.validation_instances, generated_validation(&state))
        }
    })
}

fn generated_validation(state: &State) -> String {
    format!(
        "{} {} cities",
        state.settings.validation_cities,
        state.subject.shape.unwrap_or_default()
    )
}

/// A run whose first epochs have no gaps keeps the columns that it began with.
fn to_csv(state: &State) -> Result<Vec<u8>> {
    #[derive(Serialize)]
    struct GapColumns {
        validation_gap_percent: f64,
        validation_improved_gap_percent: f64,
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (index, epoch) in state.history.iter().enumerate() {
        match state.gaps().map(|gaps| gaps[index]) {
            Some(gaps) => {
                let columns = GapColumns {
                    validation_gap_percent: gaps.raw,
                    validation_improved_gap_percent: gaps.improved,
                };
                writer.serialize((epoch, columns))?;
            }
            None => writer.serialize(epoch)?,
        }
    }
    Ok(writer.into_inner()?)
}

fn draw(state: &State) -> Result<String> {
    let point = |(index, epoch): (usize, &Epoch)| {
        let values = match state.gaps() {
            Some(gaps) => [gaps[index].raw, gaps[index].improved],
            None => [epoch.validation_length, epoch.validation_improved_length],
        };
        (epoch.step as f64, values)
    };
    let points = state.history.iter().enumerate().map(point).collect();
    let measure = if state.gaps().is_some() { "gap in %" } else { "length" };
    let instances = match state.subject.validation[..] {
        [] => generated_validation(state),
        _ => "validation files".to_owned(),
    };
    curve::draw(
        &[Curve { name: String::new(), points }],
        "Step",
        &format!("Mean {measure}, {instances}"),
    )
}
