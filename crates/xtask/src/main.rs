//! `cargo xtask`: sets up, builds, serves and tests magic-tsp.
//!
//! Trunk and wasm-pack download helper binaries when they run. This does the same few steps with
//! libraries that `Cargo.lock` pins, so it needs nothing but package registries.

mod browser;
mod cuda;
mod data;
mod install;
mod lint;
mod native;
mod node;
mod notices;
mod osrm;
mod packages;
mod places;
mod process;
mod python;
mod reorder;
mod semver;
mod serve;
mod server;
mod site;
mod stages;
mod testing;
mod trim;
mod wasm;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use crate::native::Profile;
use crate::packages::Package;
use crate::stages::Stages;
use crate::wasm::Build;

/// Sets up what is missing, then builds, serves or tests magic-tsp.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Serve the site on loopback: a quick preview first, the full build when it is ready.
    Serve {
        /// The port to listen on [default: 8080, or any free one if that is taken]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Write the static site to dist/.
    Dist,
    /// Write packages to packages/.
    Packages {
        /// Which ones.
        #[arg(default_values = ["wheel", "tarball"])]
        kinds: Vec<Package>,
    },
    /// Make the page's map and place files again, from their packages.
    Data,
    /// Run the tests that any change needs: native on the CPU, and the page in Chromium.
    Test,
    /// Test what is released: the GPU back ends, the packages, and the full site in both browsers.
    TestRelease,
    /// Run only browser tests.
    TestBrowser {
        /// A magic-tsp binary to compare the page with, instead of building one.
        #[arg(long)]
        binary: Option<PathBuf>,
        /// Test the full site, not the preview. Suites that need it imply this.
        #[arg(long)]
        full: bool,
        /// Run only these files of tests/browser, such as `solve` for solve.test.js.
        suites: Vec<String>,
    },
    /// Run only the tests of the Python package, on the optimised wheel.
    TestPython,
    /// Run rustfmt, ESLint, tsc, ruff, mypy, actionlint and clippy.
    Lint,
    /// Check that the library crates break nothing that was released.
    Semver {
        /// Check only these.
        #[arg(value_parser = semver::libraries(), default_values = semver::libraries())]
        crates: Vec<String>,
    },
    /// Measure the page's download, its longest task, and its speed against the native solver.
    BenchPage {
        /// A release build of magic-tsp to compare the page with, instead of building one.
        #[arg(long)]
        binary: Option<PathBuf>,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Serve { port } => serve::serve(port),
        Task::Dist => {
            println!("The site is in {}", site::build(Build::Full)?.display());
            Ok(())
        }
        Task::Packages { kinds } => {
            for kind in kinds {
                println!("{}", kind.build(Profile::Release)?.display());
            }
            Ok(())
        }
        Task::Data => data::derive(),
        Task::Test => Stages::time(testing::test),
        Task::TestRelease => Stages::time(testing::test_release),
        Task::TestBrowser { binary, full, suites } => {
            Stages::time(|stages| testing::test_browser(stages, binary, full, suites))
        }
        Task::TestPython => python::test(&Package::Wheel.build(Profile::Release)?),
        Task::Lint => Stages::time(lint::lint),
        Task::Semver { crates } => semver::check(&crates),
        Task::BenchPage { binary } => browser::benchmark(binary),
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_workflows_call_only_tasks_that_exist() {
        let mut calls = 0;
        for workflow in fs::read_dir(places::root().join(".github/workflows")).unwrap() {
            for line in fs::read_to_string(workflow.unwrap().path()).unwrap().lines() {
                if let Some((_, call)) = line.split_once("run: cargo ") {
                    assert!(call.starts_with("xtask "), "{line}");
                    assert!(Task::try_parse_from(call.split_whitespace()).is_ok(), "{line}");
                    calls += 1;
                }
            }
        }
        assert_eq!(calls, 2);
    }
}
