//! Running the scripts of `tests/browser`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::native::{self, Profile};
use crate::packages::Package;
use crate::process::{Run, cargo, command};
use crate::stages::Stages;
use crate::wasm::Build;
use crate::{install, node, osrm, places, site};

const ENDING: &str = ".test.js";
/// The suites that only `test-release` runs.
const FULL_SITE_SUITES: [&str; 3] = ["firefox", "package", "webgpu"];
/// Each suite has a browser of its own, which takes most of a gigabyte.
const MOST_SUITES_AT_ONCE: usize = 4;

pub fn needs_full_site(suite: &str) -> bool {
    FULL_SITE_SUITES.contains(&suite)
}

/// Prints the page's measurements.
pub fn benchmark(binary: Option<PathBuf>) -> Result<()> {
    let binary = match binary {
        Some(given) => native::given(&given)?,
        None => {
            cargo("build").arg("--release").run()?;
            native::binary(Profile::Release)
        }
    };
    let runner = Runner::install(Build::Full)?;
    runner.command(&site::build(Build::Full)?, &binary).arg("benchmark.js").run()
}

/// What every script needs.
pub struct Runner {
    node: PathBuf,
    chromium: PathBuf,
}

impl Runner {
    pub fn install(build: Build) -> Result<Self> {
        let chromium = match build {
            Build::Preview => install::light_chromium()?,
            Build::Full => install::chromium()?,
        };
        Ok(Self { chromium, node: node::install()? })
    }

    /// Node.js, told where the browser, the `site` and the native solver are.
    pub fn command(&self, site: &Path, binary: &Path) -> Command {
        let mut node = command(&self.node);
        node.current_dir(folder()).env("CHROMIUM", &self.chromium);
        node.env("MAGIC_TSP_SITE", site).env("MAGIC_TSP_BINARY", binary);
        node
    }
}

/// Files of tests, by their names without the ending.
pub struct Suites(Vec<String>);

impl Suites {
    /// All that can run on `build`.
    pub fn for_build(build: Build) -> Result<Self> {
        let mut names = Vec::new();
        for entry in fs::read_dir(folder())? {
            let file = entry?.file_name().display().to_string();
            let Some(name) = file.strip_suffix(ENDING) else { continue };
            if matches!(build, Build::Full) || !needs_full_site(name) {
                names.push(name.to_owned());
            }
        }
        names.sort();
        Ok(Self(names))
    }

    pub fn named(names: Vec<String>) -> Result<Self> {
        let Self(all) = Self::for_build(Build::Full)?;
        for name in &names {
            ensure!(all.contains(name), "there is no suite {name}; choose from {}", all.join(", "));
        }
        Ok(Self(names))
    }

    /// Runs those whose own tools this machine can have, several at a time.
    pub fn run(self, stages: &mut Stages, mut node: Command) -> Result<()> {
        let mut files = Vec::new();
        for suite in self.0 {
            let tool = match suite.as_str() {
                "firefox" => Some(("FIREFOX", install::firefox())),
                "roads" | "trips" | "public-servers" => Some(("OSRM", osrm::install())),
                "package" => {
                    let tarball =
                        stages.run("npm tarball", || Package::Tarball.build(Profile::Dev));
                    Some(("MAGIC_TSP_TARBALL", Ok(tarball?)))
                }
                _ => None,
            };
            let file = format!("{suite}{ENDING}");
            if let Some((variable, found)) = tool {
                let Some(path) = stages.needs(&file, found)? else { continue };
                node.env(variable, path);
            }
            files.push(file);
        }
        // Given no files, Node.js would run all that it finds.
        if files.is_empty() {
            return Ok(());
        }
        // One more than the cores, since a test often waits.
        let at_once = (thread::available_parallelism()?.get() + 1).min(MOST_SUITES_AT_ONCE);
        node.args(["--test", "--test-reporter=spec", &format!("--test-concurrency={at_once}")]);
        stages.run("browser tests", || node.args(files).run())
    }
}

fn folder() -> PathBuf {
    places::root().join("tests/browser")
}
