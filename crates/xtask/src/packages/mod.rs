//! What is released besides the site. Each package carries the licences of what it links.

mod archive;
mod tarball;
mod wheel;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub use self::archive::test as test_archive;
use crate::native::Profile;
use crate::places;

const OWN_LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Package {
    /// For Python, with the source distribution that it is built from.
    Wheel,
    /// For npm.
    Tarball,
    /// The command line with its GPU back ends, as a zip archive.
    Binary,
}

impl Package {
    /// Writes it in place of any older one. Only tests want [`Profile::Dev`], so that stays out of
    /// `packages/`.
    pub fn build(self, profile: Profile) -> Result<PathBuf> {
        let folder = match profile {
            Profile::Dev => places::target().join("packages"),
            Profile::Release => places::root().join("packages"),
        };
        fs::create_dir_all(&folder)?;
        let endings: &[&str] = match self {
            Self::Wheel => &[".whl", ".tar.gz"],
            Self::Tarball => &[".tgz"],
            Self::Binary => &[".zip"],
        };
        for ending in endings {
            ours(&folder, ending)?.iter().try_for_each(fs::remove_file)?;
        }
        match self {
            Self::Wheel => wheel::write(&folder, profile)?,
            Self::Tarball => tarball::write(&folder)?,
            Self::Binary => archive::write(&folder, profile)?,
        }
        let written = ours(&folder, endings[0])?.pop();
        written.with_context(|| format!("no {} file was written", endings[0]))
    }
}

/// Our packages in `folder` whose names have this `ending`.
fn ours(folder: &Path, ending: &str) -> Result<Vec<PathBuf>> {
    let files = fs::read_dir(folder)?.flatten().filter(|file| {
        let name = file.file_name().display().to_string();
        name.starts_with("magic") && name.ends_with(ending)
    });
    Ok(files.map(|file| file.path()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::process::{Run, command};

    #[test]
    fn every_crate_that_can_be_published_has_its_licences_and_a_description() {
        let root = places::root();
        let crates = fs::read_dir(root.join("crates")).unwrap().map(|it| it.unwrap().path());
        let mut checked = 0;
        for folder in crates.chain([root.join("trainer")]) {
            let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
            assert!(manifest.contains("\ndescription = "), "{}", folder.display());
            if !manifest.contains("publish = false") {
                let list = ["package", "--list", "--allow-dirty", "--offline"];
                let files = command("cargo").args(list).current_dir(&folder).read().unwrap();
                let has = |licence: &&str| files.lines().any(|file| file == *licence);
                assert!(OWN_LICENCES.iter().all(has), "{}", folder.display());
                checked += 1;
            }
        }
        assert_eq!(checked, 10);
    }
}
