//! Python: finding one that is new enough, fetching tools from PyPI, and testing the wheel.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{Run, command};
use crate::{install, places};

/// Fails in a Python that is too old for the package, and for pip's own options.
const VERSION_CHECK: &str = "import sys; sys.exit(sys.version_info < (3, 10))";
/// The usual names first. On a Mac `python3` may be Apple's 3.9, with a newer one beside it.
const NAMES: [&str; 8] = [
    "python3",
    "python",
    "py",
    "python3.14",
    "python3.13",
    "python3.12",
    "python3.11",
    "python3.10",
];

/// The Python of a virtual environment in the cache folder, which has pip.
pub fn own() -> Result<PathBuf> {
    environment(&places::cache()?.join("python"))
}

/// `pip install`, into the environment of `python`.
pub fn pip(python: &Path) -> Command {
    let mut pip = command(python);
    pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
    pip
}

/// A folder of this `name` in the cache, where `wheels` have been unpacked and `prepare` has run.
/// They are wanted for their programs and data, so it does not matter which Python they are for.
pub fn unpack(name: &str, wheels: &[&str], prepare: fn(&Path) -> Result<()>) -> Result<PathBuf> {
    let folder = places::cache()?.join(name);
    let stamp = folder.join("installed.txt");
    let wanted = wheels.join(" ");
    if !fs::read_to_string(&stamp).is_ok_and(|installed| installed == wanted) {
        eprintln!("Installing {wanted} into {}.", folder.display());
        let mut pip = pip(&own()?);
        pip.args(["--no-deps", "--only-binary", ":all:", "--python-version", "3.12", "--upgrade"]);
        pip.arg("--target").arg(&folder).args(wheels).run()?;
        prepare(&folder)?;
        fs::write(stamp, wanted)?;
    }
    Ok(folder)
}

/// Installs `wheel` into an empty folder outside the checkout, and tests it there.
pub fn test(wheel: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let python = environment(folder.path())?;
    pip(&python).arg(wheel).arg("numpy").run()?;
    let mut tests = command(python);
    tests.args(["-B", "-m", "unittest", "discover"]).arg(places::root().join("tests/python"));
    tests.current_dir(&folder).run()
}

/// The Python of the virtual environment in `folder`, which is made if there is none that works.
fn environment(folder: &Path) -> Result<PathBuf> {
    let programs = folder.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let python = programs.join("python");
    if which::which(programs.join("pip")).is_err() || !is_new_enough(&python) {
        let machines = first_new_enough(&NAMES.map(PathBuf::from));
        let has_pip = |python| command(python).args(["-c", "import ensurepip"]).read().is_ok();
        if !machines.as_ref().is_ok_and(has_pip) && install::has_apt() {
            install::packages(&["python3-venv"], "to fetch tools from PyPI")?;
        }
        let machines = first_new_enough(&NAMES.map(PathBuf::from))?;
        command(machines).args(["-m", "venv", "--clear"]).arg(folder).run()?;
    }
    Ok(which::which(python)?)
}

fn first_new_enough(pythons: &[PathBuf]) -> Result<PathBuf> {
    let found = pythons.iter().find(|python| is_new_enough(python));
    found.cloned().context("there is no Python 3.10 or later; install one, and put it on the PATH")
}

/// It is run, since on Windows `python3` may be a stub that only points to the store.
fn is_new_enough(python: &Path) -> bool {
    command(python).args(["-c", VERSION_CHECK]).read().is_ok()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_missing_python_and_one_that_fails_the_check_are_passed_over() {
        let [missing, old, new] = ["no-such-python", "false", "true"].map(PathBuf::from);
        assert_eq!(first_new_enough(&[missing.clone(), old.clone(), new.clone()]).unwrap(), new);
        let error = first_new_enough(&[missing, old]).unwrap_err();
        assert!(error.to_string().contains("Python 3.10 or later"));
    }
}
