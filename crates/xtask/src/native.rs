//! Building and testing for this machine.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::process::{Run, cargo};
use crate::stages::Stages;
use crate::{cuda, install, places};

/// Every GPU back end that this platform has.
pub const GPU_FEATURES: &str =
    if cfg!(target_os = "macos") { "magic-tsp/wgpu" } else { "magic-tsp/wgpu,magic-tsp/cuda" };
const CRATES_WITH_GPU_TESTS: [&str; 2] = ["magic-tsp-model", "magic-tsp"];

/// For cargo's `--config`. Optimising the GPU's code would take minutes, and gain the tests nothing.
pub const UNOPTIMISED_MODEL: &str = "profile.dev.package.magic-tsp-model.opt-level=0";
/// Every test that those features add or change has one of these in its name.
const GPU_TESTS: [&str; 3] = ["gpu", "cuda", "device"];

/// Each choice is a build of burn, so there are only two.
#[derive(Clone, Copy)]
pub enum BackEnds {
    Cpu,
    Gpu,
}

/// Cargo's profiles.
#[derive(Clone, Copy)]
pub enum Profile {
    Dev,
    Release,
}

impl Profile {
    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Dev => &[],
            Self::Release => &["--release"],
        }
    }
}

/// Where cargo puts `magic-tsp`.
pub fn binary(profile: Profile) -> PathBuf {
    let folder = match profile {
        Profile::Dev => "debug",
        Profile::Release => "release",
    };
    places::target().join(folder).join("magic-tsp").with_extension(env::consts::EXE_EXTENSION)
}

/// A binary that the user has named.
pub fn given(binary: &Path) -> Result<PathBuf> {
    ensure!(binary.is_file(), "there is no magic-tsp binary at {}", binary.display());
    Ok(std::path::absolute(binary)?)
}

/// Builds the tests, and with them the [`binary`] of [`Profile::Dev`].
pub fn build_tests(back_ends: BackEnds) -> Result<()> {
    tests(back_ends).arg("--no-run").run()
}

pub fn test_cpu() -> Result<()> {
    let mut tests = tests(BackEnds::Cpu);
    if env::var_os("MAGIC_TSP_DATA").is_some() {
        tests.args(["--", "--include-ignored"]);
    }
    tests.run()
}

/// On its own, xtask's libraries have the features that they were just built with.
pub fn test_xtask() -> Result<()> {
    cargo("test").args(["-p", "magic-tsp-xtask"]).run()
}

pub fn test_gpu(stages: &mut Stages) -> Result<()> {
    let mut tests = tests(BackEnds::Gpu);
    tests.arg("--").args(GPU_TESTS);
    if cfg!(target_os = "linux") && env::var_os("XDG_RUNTIME_DIR").is_none() {
        let folder = places::target().join("xdg-runtime");
        fs::create_dir_all(&folder)?;
        tests.env("XDG_RUNTIME_DIR", folder);
    }
    if install::has_apt() {
        install::packages(&["mesa-vulkan-drivers"], "to test the wgpu back end without a GPU")?;
    }
    match stages.needs("the CUDA tests", cuda::install())? {
        Some(toolkit) => tests.env("CUDA_TOOLKIT", toolkit),
        None => tests.args(["--skip", "cuda::"]),
    };
    stages.run("GPU tests", || tests.run())
}

fn tests(back_ends: BackEnds) -> Command {
    let mut tests = cargo("test");
    if let BackEnds::Gpu = back_ends {
        tests.args([
            "--lib",
            "--test",
            "cli",
            "--features",
            GPU_FEATURES,
            "--config",
            UNOPTIMISED_MODEL,
        ]);
        tests.args(CRATES_WITH_GPU_TESTS.iter().flat_map(|name| ["-p", name]));
    }
    tests
}
