//! `cargo xtask`: sets up, builds, serves and tests magic-tsp.
//!
//! Trunk and wasm-pack download helper binaries when they run. This does the same few steps with
//! libraries that `Cargo.lock` pins, so it needs nothing but package registries.

mod checks;
mod install;
mod places;
mod process;
mod serve;
mod site;
mod toolchain;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

/// Sets up what is missing, then builds, serves or tests magic-tsp.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the site and serve it on loopback.
    Serve {
        /// The port to listen on [default: 8080, or any free one if that is taken]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Write the static site to dist/.
    Dist,
    /// Run every test, the browser's too.
    Test,
    /// Run only the browser tests.
    TestBrowser {
        /// A magic-tsp binary to compare the page with, instead of building one.
        #[arg(long)]
        binary: Option<PathBuf>,
        /// Run only these files of tests/browser, such as `solve` for solve.test.js.
        suites: Vec<String>,
    },
    /// Run rustfmt, and clippy for this machine and for WebAssembly.
    Lint,
    /// Measure the page's download, its longest task, and its speed against the native solver.
    BenchPage {
        /// A release build of magic-tsp to compare the page with, instead of building one.
        #[arg(long)]
        binary: Option<PathBuf>,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Serve { port } => serve::serve(&site::build()?, port),
        Task::Dist => site::build().map(|site| println!("The site is in {}", site.display())),
        Task::Test => checks::test(),
        Task::TestBrowser { binary, suites } => checks::test_browser(binary, &suites),
        Task::Lint => checks::lint(),
        Task::BenchPage { binary } => checks::bench_page(binary),
    }
}
