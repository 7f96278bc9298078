//! The Python package.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::native::{self, Profile};
use crate::notices::{self, Linked};
use crate::process::{Run, command};
use crate::{places, python};

const MATURIN: &str = "maturin==1.16.0";

/// Writes the source distribution, and then builds the wheel from it as pip would.
pub fn write(folder: &Path, profile: Profile) -> Result<()> {
    let python = python::own()?;
    python::pip(&python).arg(MATURIN).run()?;

    // `license-files` in pyproject.toml picks it up from there.
    let notices = places::root().join(notices::FILE_NAME);
    let linked = Linked { packages: &["magic-tsp-python"], features: "", target: None };
    fs::write(&notices, linked.notices()?)?;

    let mut maturin = command(python.with_file_name("maturin"));
    maturin.args(["build", "--sdist"]).args(profile.flags()).arg("--out").arg(folder);
    maturin.arg("--interpreter").arg(&python).env("CARGO_TARGET_DIR", places::target());
    if let Profile::Dev = profile {
        // Optimising it once more would take longer than all the tests.
        maturin.args(["--config", native::UNOPTIMISED_MODEL]);
    }
    let built = maturin.run();
    fs::remove_file(notices)?;
    built
}
