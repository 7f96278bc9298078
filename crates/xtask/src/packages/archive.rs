//! The command line, ready to run.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::{env, io};

use anyhow::{Result, ensure};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::OWN_LICENCES;
use crate::native::{self, BackEnds, GPU_FEATURES, Profile};
use crate::notices::{self, Linked};
use crate::places;
use crate::process::{Run, cargo, command};

pub fn write(folder: &Path, profile: Profile) -> Result<()> {
    let compression = match profile {
        Profile::Release => {
            cargo("build")
                .args(["--release", "-p", "magic-tsp", "--features", GPU_FEATURES])
                .run()?;
            CompressionMethod::Deflated
        }
        Profile::Dev => {
            native::build_tests(BackEnds::Gpu)?;
            // An unoptimised binary is many times as large.
            CompressionMethod::Stored
        }
    };
    let name = name()?;
    let mut archive = ZipWriter::new(File::create(folder.join(format!("{name}.zip")))?);
    let options = SimpleFileOptions::default().compression_method(compression);

    archive.start_file(format!("{name}/{}", program()), options.unix_permissions(0o755))?;
    io::copy(&mut File::open(native::binary(profile))?, &mut archive)?;
    for file in OWN_LICENCES.iter().chain(&["README.md"]) {
        archive.start_file(format!("{name}/{file}"), options)?;
        archive.write_all(&fs::read(places::root().join(file))?)?;
    }
    let linked = Linked { packages: &["magic-tsp"], features: GPU_FEATURES, target: None };
    archive.start_file(format!("{name}/{}", notices::FILE_NAME), options)?;
    archive.write_all(linked.notices()?.as_bytes())?;
    archive.finish()?;
    Ok(())
}

/// Unpacks `archive` outside the checkout, and solves a rectangle with it.
pub fn test(archive: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    ZipArchive::new(File::open(archive)?)?.extract(&scratch)?;
    let folder = scratch.path().join(name()?);

    fs::write(folder.join("corners.csv"), "x,y\n0,0\n3,4\n3,0\n0,4\n")?;
    let mut solve = command(folder.join(program()));
    let result = solve.args(["solve", "corners.csv", "--json"]).current_dir(&folder).read()?;
    let result: serde_json::Value = serde_json::from_str(&result)?;
    ensure!(result["length"] == 14.0, "the archive's binary gave {result}");

    let notices = fs::read_to_string(folder.join(notices::FILE_NAME))?;
    ensure!(notices.contains("\nwgpu "), "the archive's notices lack the GPU's libraries");
    ensure!(OWN_LICENCES.iter().all(|file| folder.join(file).is_file()), "a licence is missing");
    Ok(())
}

fn name() -> Result<String> {
    Ok(format!("magic-tsp-{}-{}", env!("CARGO_PKG_VERSION"), notices::host()?))
}

fn program() -> String {
    format!("magic-tsp{}", env::consts::EXE_SUFFIX)
}
