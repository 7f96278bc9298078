//! The folders that tasks read and write.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The root of the checkout.
pub fn root() -> PathBuf {
    // Read at run time, since checkouts that share a target folder may share this binary.
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&package).ancestors().nth(2).expect("xtask is two folders below the root").into()
}

/// Cargo's target folder.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The WebAssembly build has its own target folder, so that it never waits for a native one.
pub fn web_target() -> PathBuf {
    target().join("web")
}

/// A folder that outlives the checkout and `cargo clean`.
pub fn cache() -> Result<PathBuf> {
    Ok(dirs::cache_dir().context("there is no cache folder; set HOME")?.join("magic-tsp"))
}
