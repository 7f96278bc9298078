//! Compiling for WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::notices::Linked;
use crate::places;
use crate::process::{Run, cargo, command};

/// The target that browsers run.
const TARGET: &str = "wasm32-unknown-unknown";

/// A WebAssembly module of the site, and the package that it is built from.
pub struct Program {
    pub name: &'static str,
    package: &'static str,
}

const PAGE: Program = Program { name: "page", package: "magic-tsp-page" };
const CPU_WORKER: Program = Program { name: "cpu-worker", package: "magic-tsp-worker" };
pub const FULL_WORKER: Program = Program { name: "full-worker", package: "magic-tsp-worker" };
pub const READER: Program = Program { name: "reader", package: "magic-tsp-worker" };
pub const UNPACKER: Program = Program { name: "unpacker", package: "magic-tsp-worker" };
pub const PLANNER: Program = Program { name: "planner", package: "magic-tsp-worker" };
pub const LEARNER: Program = Program { name: "learner", package: "magic-tsp-learner" };
pub const WEBGPU_WORKER: Program = Program { name: "webgpu-worker", package: "magic-tsp-webgpu" };
/// These two are no part of the site, but of the npm package.
pub const CODEC: Program = Program { name: "codec", package: "magic-tsp-codec" };
pub const SCHEDULER: Program = Program { name: "scheduler", package: "magic-tsp-codec" };

/// The two ways to build the site.
#[derive(Clone, Copy)]
pub enum Build {
    /// Soon ready, but a large download and without WebGPU.
    Preview,
    /// What is published.
    Full,
}

impl Build {
    pub fn name(self) -> &'static str {
        match self {
            Self::Preview => "preview",
            Self::Full => "full site",
        }
    }

    pub fn programs(self) -> &'static [Program] {
        match self {
            Self::Preview => &[PAGE, CPU_WORKER, FULL_WORKER, READER, UNPACKER, PLANNER, LEARNER],
            Self::Full => {
                &[PAGE, CPU_WORKER, FULL_WORKER, READER, UNPACKER, PLANNER, LEARNER, WEBGPU_WORKER]
            }
        }
    }

    /// `cargo SUBCOMMAND` on the programs. They always go together, so that their features unify
    /// the same way and burn is compiled once.
    pub fn cargo(self, subcommand: &str) -> Command {
        let mut cargo = cargo(subcommand);
        cargo.env("CARGO_ENCODED_RUSTFLAGS", "-Ctarget-feature=+simd128");
        cargo.args(["--target", TARGET, "--profile", self.profile()]);
        cargo.arg("--target-dir").arg(places::web_target());
        cargo.args(self.packages().flat_map(|package| ["-p", package]));
        cargo
    }

    /// The packages that it compiles.
    pub fn packages(self) -> impl Iterator<Item = &'static str> {
        let others = matches!(self, Self::Full).then_some(&CODEC);
        self.programs().iter().chain(others).map(|program| program.package)
    }

    /// Where cargo puts `program`.
    pub fn module(self, program: &Program) -> PathBuf {
        let folder = places::web_target().join(TARGET).join(self.profile());
        folder.join(program.name).with_extension("wasm")
    }

    fn profile(self) -> &'static str {
        match self {
            Self::Preview => "wasm-preview",
            Self::Full => "wasm",
        }
    }
}

/// The licence notices of what `programs` link.
pub fn notices(programs: &[Program]) -> Result<String> {
    let packages = Vec::from_iter(programs.iter().map(|program| program.package));
    Linked { packages: &packages, features: "", target: Some(TARGET) }.notices()
}

/// Has rustup install the target, if it is missing.
pub fn ensure_target() -> Result<()> {
    let folder = command("rustc").args(["--print", "target-libdir", "--target", TARGET]).read()?;
    if Path::new(&folder).is_dir() {
        return Ok(());
    }
    eprintln!("Installing the {TARGET} target with rustup.");
    command("rustup").args(["target", "add", TARGET]).run().with_context(|| {
        format!(
            "Rust's {TARGET} target is missing. With rustup (https://rustup.rs) and a connection, \
             run this, then try again:\n\n    rustup target add {TARGET}"
        )
    })
}
