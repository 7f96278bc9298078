//! Installing what this machine lacks, and saying so first.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::places;
use crate::process::{Run, command};

const FIREFOXES: [&str; 4] = [
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    r"C:\Program Files\Mozilla Firefox\firefox.exe",
];
const CHROMIUMS: [&str; 7] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
];
const HEADLESS_SHELL: &str = "chromium-headless-shell";

/// It must be able to read the JSON of the rustdoc in use, so a much newer Rust needs a newer one.
const SEMVER_CHECKER_VERSION: &str = "0.51.0";

/// Whether this machine installs Debian packages.
pub fn has_apt() -> bool {
    which::which("apt-get").is_ok()
}

/// Installs those of Debian's `packages` that are missing; `purpose` tells the user why.
pub fn packages(packages: &[&str], purpose: &str) -> Result<()> {
    let missing: Vec<&str> = packages.iter().copied().filter(|name| !is_installed(name)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    ensure!(has_apt(), "install {names} {purpose}, then run this again");
    let is_root = command("id").arg("-u").read()? == "0";
    if !is_root && command("sudo").args(["-n", "true"]).read().is_err() {
        bail!(
            "{names} must be installed {purpose}, which needs root. Run this, then try again:\n\
             \n    sudo apt-get update && sudo apt-get install -y --no-install-recommends {names}"
        );
    }
    eprintln!("Installing {names} {purpose}.");
    let apt = || {
        let mut apt = command(if is_root { "env" } else { "sudo" });
        apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get"]);
        apt
    };
    // One unreachable source fails the update, yet the others may well have the packages.
    if let Err(error) = apt().arg("update").run() {
        eprintln!("{error}; trying with the package lists as they are.");
    }
    apt().args(["install", "-y", "--no-install-recommends"]).args(missing).run()
}

/// Chromium without its windows, which starts a test in half the time; or else the whole of it.
pub fn light_chromium() -> Result<PathBuf> {
    find_browser("CHROMIUM", &[HEADLESS_SHELL], HEADLESS_SHELL).or_else(|_| chromium())
}

/// The browser that visitors have.
pub fn chromium() -> Result<PathBuf> {
    find_browser("CHROMIUM", &CHROMIUMS, "chromium")
}

/// The browser that the main flow is also tested in.
pub fn firefox() -> Result<PathBuf> {
    find_browser("FIREFOX", &FIREFOXES, "firefox-esr")
}

/// The one that `variable` names, one of `names` that is already here, or else Debian's `package`.
fn find_browser(variable: &str, names: &[&str], package: &str) -> Result<PathBuf> {
    if let Some(chosen) = env::var_os(variable) {
        return which::which(&chosen)
            .with_context(|| format!("{variable} does not name a program"));
    }
    let find = || names.iter().find_map(|name| which::which(name).ok());
    if find().is_none() && has_apt() {
        packages(&[package], "to run the browser tests")?;
    }
    find().with_context(|| {
        format!("{package} was not found; install it, or set {variable} to its path")
    })
}

pub fn npm() -> Result<()> {
    match which::which("npm") {
        Ok(_) => Ok(()),
        Err(_) => packages(&["npm"], "to fetch and to pack JavaScript"),
    }
}

/// Has micromamba make `folder` an environment with conda-forge's `package`.
pub fn from_conda(folder: &Path, package: &str) -> Result<()> {
    eprintln!("Installing {package} into {}.", folder.display());
    let mut micromamba = command("micromamba");
    micromamba.args(["create", "--yes", "--quiet", "--override-channels", "-c", "conda-forge"]);
    micromamba.arg("-p").arg(folder).arg(package).run()
}

/// The program of this `name` in such an environment. Windows has it elsewhere than the others.
pub fn conda_program(folder: &Path, name: &str) -> which::Result<PathBuf> {
    let within = |place: &str| which::which(folder.join(place).join(name));
    within("bin").or_else(|_| within("")).or_else(|_| within("Library/bin"))
}

/// cargo-semver-checks, built into the cache folder if it is not there.
pub fn semver_checker() -> Result<PathBuf> {
    let name = "cargo-semver-checks";
    let folder = places::cache()?.join(format!("{name}-{SEMVER_CHECKER_VERSION}"));
    let find = || which::which(folder.join("bin").join(name));
    if find().is_err() {
        eprintln!("Building {name} into {}: some 15 minutes of CPU time, once.", folder.display());
        let mut cargo = command("cargo");
        cargo.args(["install", name, "--version", SEMVER_CHECKER_VERSION, "--locked"]);
        // Optimising it would take far longer than it ever runs.
        cargo.arg("--debug").env("CARGO_PROFILE_DEV_DEBUG", "false");
        cargo.env_remove("CARGO_TARGET_DIR").arg("--root").arg(&folder).run()?;
    }
    Ok(find()?)
}

fn is_installed(package: &str) -> bool {
    let status = command("dpkg-query").args(["-W", "-f=${db:Status-Status}", package]).read();
    status.is_ok_and(|status| status == "installed")
}
