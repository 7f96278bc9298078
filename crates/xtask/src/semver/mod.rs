//! Checks that the library crates still offer all that the release did.
//!
//! Left to itself, cargo-semver-checks documents each version of each crate in a project of its
//! own, and so checks burn four times. It is handed rustdoc's JSON instead, all of which is made in
//! one target folder.

mod moves;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::moves::Documented;
use crate::process::{Run, command};
use crate::{install, places};

/// The git revision of the release.
const RELEASE: &str = "f8441e1";
/// The released libraries, each with its released features. rustdoc's JSON does not list features,
/// but cargo refuses to turn on one that has gone.
const LIBRARIES: [(&str, &[&str]); 8] = [
    ("magic-tsp-core", &[]),
    ("magic-tsp-formats", &[]),
    ("magic-tsp-bound", &["testing"]),
    ("magic-tsp-search", &[]),
    ("magic-tsp-model", &["autodiff", "cuda", "gpu", "wgpu"]),
    ("magic-tsp-solver", &["cuda", "shipped-weights", "wgpu"]),
    ("magic-tsp-learn", &["clap"]),
    ("magic-tsp-call", &[]),
];
/// Crates that released items have since moved to, with the features that those need.
const NEW_HOMES: [(&str, &[&str]); 2] =
    [("magic-tsp-core", &["testing"]), ("magic-tsp-relaxation", &[])];
/// What cargo-semver-checks itself passes to rustdoc.
const RUSTDOC_FLAGS: &str = "-Zunstable-options --output-format=json --document-private-items \
                             --document-hidden-items --cap-lints=allow";

/// The names of the released libraries.
pub fn libraries() -> [&'static str; LIBRARIES.len()] {
    LIBRARIES.map(|(name, _)| name)
}

/// Fails if any of the `chosen` libraries breaks a user of the release.
pub fn check(chosen: &[String]) -> Result<()> {
    let checker = install::semver_checker()?;
    let mut libraries = LIBRARIES.to_vec();
    libraries.retain(|library| chosen.iter().any(|name| name == library.0));
    let released = document(&check_out_release()?, &libraries, "released")?;
    libraries.extend(NEW_HOMES);
    let current = document(&places::root(), &libraries, "current")?;

    let scratch = tempfile::tempdir()?;
    let baseline = scratch.path().join("baseline.json");
    let mut broken = Vec::new();
    for library in chosen {
        let file = |folder: &Path, name: &str| folder.join(name.replace('-', "_") + ".json");
        let before = Documented::read(&file(&released, library))?;
        for (home, part) in before.by_home(&Documented::read(&file(&current, library))?) {
            eprintln!("\n== {library}, as far as it is now in {home}");
            part.write(&baseline)?;
            let mut compare = command(&checker);
            compare.args(["semver-checks", "--release-type", "minor"]);
            compare.arg("--baseline-rustdoc").arg(&baseline);
            if compare.arg("--current-rustdoc").arg(file(&current, &home)).run().is_err() {
                broken.push(library.as_str());
            }
        }
    }
    ensure!(broken.is_empty(), "{} failed the check against {RELEASE}", broken.join(", "));
    Ok(())
}

fn check_out_release() -> Result<PathBuf> {
    let source = emptied("source")?;
    command("git")
        .args(["clone", "--quiet", "--shared", "--no-checkout", "."])
        .arg(&source)
        .run()?;
    let mut checkout = command("git");
    checkout.args(["checkout", "--quiet", "--detach", RELEASE]).current_dir(&source);
    checkout.run().context("the release is not in this clone; try `git fetch --unshallow`")?;
    Ok(source)
}

/// Writes the JSON of these `libraries` of `workspace` to a folder of this `name`.
fn document(workspace: &Path, libraries: &[(&str, &[&str])], name: &str) -> Result<PathBuf> {
    let target = places::target().join("semver/target");
    let cargo = |subcommand| {
        let mut cargo = command("cargo");
        cargo.args([subcommand, "--locked", "--target-dir"]).arg(&target).current_dir(workspace);
        // JSON is an unstable output of rustdoc.
        cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", RUSTDOC_FLAGS);
        cargo
    };
    // Cargo tells the two versions apart only by their files' times, and would reuse the newer.
    cargo("clean").arg("--workspace").run()?;
    let mut doc = cargo("doc");
    doc.args(["--lib", "--no-deps"]);
    for (library, features) in libraries {
        doc.args(["-p", library]);
        doc.args(features.iter().map(|feature| format!("--features={library}/{feature}")));
    }
    doc.run()?;
    let folder = emptied(name)?;
    fs::rename(target.join("doc"), &folder)?;
    Ok(folder)
}

/// The path of a scratch folder, with nothing there.
fn emptied(name: &str) -> Result<PathBuf> {
    let folder = places::target().join("semver").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    Ok(folder)
}
