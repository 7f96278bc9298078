//! What `--weights` can name: a file, a run's folder, or a shipped network.

use std::path::Path;

use anyhow::Result;
use magic_tsp_model::Weights;
use magic_tsp_solver::Construct;

use crate::files::{self, Input};
use crate::train::MODEL;

pub fn read(path: &Path) -> Result<Input> {
    if path.is_dir() {
        return files::read(&path.join(MODEL));
    }
    match shipped_network(path).and_then(shipped) {
        Some(weights) => Ok(Input { name: files::name_of(path), bytes: weights.to_bytes() }),
        None => files::read(path),
    }
}

/// The network that `path` is the name of, unless a file has that name.
pub fn shipped_network(path: &Path) -> Option<Construct> {
    let network: Construct = path.to_str()?.parse().ok()?;
    (network.uses_network() && !path.exists()).then_some(network)
}

/// Whether `path` holds a network, and so no instances.
pub fn is_network(path: &Path) -> bool {
    files::extension(path) == "safetensors" || path.join(MODEL).is_file()
}

fn shipped(network: Construct) -> Option<Weights> {
    match network {
        Construct::Magic => Some(Weights::shipped_magic()),
        Construct::Edge => Some(Weights::shipped_edge()),
        other => other.stepwise()?.shipped(),
    }
}
