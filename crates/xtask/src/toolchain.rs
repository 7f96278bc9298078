//! A Rust compiler that can build for WebAssembly.
//!
//! Most machines get the target from rustup. Where rustup cannot fetch it, Debian's Rust comes
//! with the source of the standard library, from which the target is built once and cached.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{Run, command};
use crate::{install, places};

/// The target that browsers run.
pub const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_TOOLS: &str = "/usr/bin";

/// Where the WebAssembly standard library comes from.
pub enum Toolchain {
    /// The user's own Rust has it.
    Own,
    /// It was built into `sysroot` with Debian's Rust.
    Debian { sysroot: PathBuf },
}

impl Toolchain {
    /// Finds a toolchain, installing one if there is none.
    pub fn ensure() -> Result<Self> {
        // A machine that once needed Debian's Rust stays with it, so that its builds stay warm.
        if let Some(sysroot) = debian_sysroot().ok().filter(|sysroot| sysroot.is_dir()) {
            return Ok(Self::Debian { sysroot });
        }
        if own_target_folder()?.is_dir() {
            return Ok(Self::Own);
        }
        eprintln!("Installing the {TARGET} target with rustup.");
        match command("rustup").args(["target", "add", TARGET]).run() {
            Ok(()) => return Ok(Self::Own),
            Err(error) => ensure!(install::has_apt(), "{error}; install Rust's {TARGET} target"),
        }
        eprintln!("rustup could not provide the target, so it will be built with Debian's Rust.");
        install::packages(&DEBIAN_PACKAGES, "to build for WebAssembly")?;
        let sysroot = debian_sysroot()?;
        if !sysroot.is_dir() {
            build_sysroot(&sysroot)?;
        }
        Ok(Self::Debian { sysroot })
    }

    /// `cargo SUBCOMMAND` on the site's crates. They always go together, so that their features
    /// unify the same way and burn is compiled once.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        let mut flags = vec!["-Ctarget-feature=+simd128".to_owned()];
        let mut cargo = match self {
            Self::Own => command("cargo"),
            Self::Debian { sysroot } => {
                flags.push(format!("--sysroot={}", sysroot.display()));
                let mut cargo = debian_cargo()?;
                cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", own_linker()?);
                cargo
            }
        };
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        cargo.args([subcommand, "--locked", "--target", TARGET, "--profile", "wasm"]);
        cargo.arg("--target-dir").arg(places::web_target());
        cargo.args(["-p", "magic-tsp-page", "-p", "magic-tsp-worker", "-p", "magic-tsp-webgpu"]);
        Ok(cargo)
    }
}

fn own_target_folder() -> Result<PathBuf> {
    Ok(command("rustc").args(["--print", "target-libdir", "--target", TARGET]).read()?.into())
}

/// Debian's Rust has no `rust-lld`; the one that comes with rustup's works.
fn own_linker() -> Result<PathBuf> {
    let libraries = command("rustc").args(["--print", "target-libdir"]).read()?;
    let bundled = Path::new(&libraries).with_file_name("bin").join("rust-lld");
    let linker = which::which(bundled).or_else(|_| which::which("wasm-ld"));
    linker.context("there is no WebAssembly linker; run `sudo apt-get install lld`")
}

fn debian_cargo() -> Result<Command> {
    let tools = Path::new(DEBIAN_TOOLS);
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools.into()].into_iter().chain(env::split_paths(&path)))?;
    let mut cargo = command(tools.join("cargo"));
    // Cargo looks for `cargo-clippy` among rustup's tools first, unless they are later on PATH.
    cargo.env("PATH", path).env("RUSTC", tools.join("rustc")).env_remove("CARGO");
    Ok(cargo)
}

/// Libraries only work with the compiler that built them, so each version has its own folder.
fn debian_sysroot() -> Result<PathBuf> {
    let about = command(Path::new(DEBIAN_TOOLS).join("rustc")).arg("--version").read()?;
    let version = about.split(' ').nth(1).context("Debian's rustc gave no version")?;
    Ok(places::cache()?.join(format!("wasm-sysroot-{version}")))
}

fn build_sysroot(sysroot: &Path) -> Result<()> {
    eprintln!("Building the WebAssembly standard library into {}.", sysroot.display());
    let scratch = sysroot.with_added_extension("partial");
    let libraries = scratch.join("sysroot/lib/rustlib").join(TARGET).join("lib");
    fs::create_dir_all(&libraries)?;
    let manifest =
        "[package]\nname = 'empty'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]";
    fs::write(scratch.join("Cargo.toml"), manifest)?;
    fs::write(scratch.join("lib.rs"), "")?;
    debian_cargo()?
        .args(["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort"])
        .args(["--target-dir", "target"])
        .env("RUSTC_BOOTSTRAP", "1")
        // Link-time optimisation needs the bitcode, as in rustup's libraries.
        .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
        .current_dir(&scratch)
        .run()?;
    for entry in fs::read_dir(scratch.join("target").join(TARGET).join("release/deps"))? {
        let entry = entry?;
        if entry.path().extension().is_some_and(|kind| kind == "rlib" || kind == "rmeta") {
            fs::copy(entry.path(), libraries.join(entry.file_name()))?;
        }
    }
    // Moved into place whole, so that an interrupted build is not taken for a finished one.
    fs::rename(scratch.join("sysroot"), sysroot)?;
    Ok(fs::remove_dir_all(scratch)?)
}
