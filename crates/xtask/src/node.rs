//! A Node.js that is new enough for the tests and the linters, and the libraries that they use.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::process::{Run, command};
use crate::{install, places};

/// The machine's own may be too old, as Debian 12's is, so it only runs npm.
const MAJOR_VERSION: &str = "24";
const QUIETLY: [&str; 2] = ["--no-audit", "--no-fund"];

/// Installs both, and returns the program.
pub fn install() -> Result<PathBuf> {
    install::npm()?;
    libraries(&places::root().join("tests/browser"))?;
    let folder = places::cache()?.join(format!("node-{MAJOR_VERSION}"));
    let find = || {
        let from_npm = || which::which(folder.join("node_modules/node/bin/node"));
        install::conda_program(&folder, "node").or_else(|_| from_npm()).ok()
    };
    if find().is_none() {
        program(&folder)?;
    }
    find().context("no Node.js was fetched; is npm's ignore-scripts setting on?")
}

/// Installs what the lock file in `folder` lists, unless that has been done.
pub fn libraries(folder: &Path) -> Result<()> {
    let wanted = fs::read(folder.join("package-lock.json"))?;
    let stamp = folder.join("node_modules/installed-lock.json");
    if !fs::read(&stamp).is_ok_and(|installed| installed == wanted) {
        eprintln!("Installing libraries into {}.", folder.join("node_modules").display());
        command("npm").args(["ci", "--include=dev"]).args(QUIETLY).current_dir(folder).run()?;
        fs::write(stamp, wanted)?;
    }
    Ok(())
}

/// conda-forge's build is preferred, since the copy on npm is not made by Node.js's own makers.
fn program(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    if which::which("micromamba").is_ok() {
        return install::from_conda(folder, &format!("nodejs={MAJOR_VERSION}"));
    }
    eprintln!("Installing Node.js {MAJOR_VERSION} into {}.", folder.display());
    let manifest = format!(
        r#"{{ "dependencies": {{ "node": "{MAJOR_VERSION}" }}, "allowScripts": {{ "node": true }} }}"#
    );
    fs::create_dir_all(folder)?;
    fs::write(folder.join("package.json"), manifest)?;
    command("npm").arg("install").args(QUIETLY).current_dir(folder).run()
}
