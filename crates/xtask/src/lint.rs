//! Formatters, linters and type checkers, the quickest first.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::process::{Run, cargo, command};
use crate::stages::Stages;
use crate::wasm::{self, Build};
use crate::{install, native, node, places, python};

const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];
const PYTHON_FOLDERS: [&str; 3] = ["benchmarks", "crates/python", "tests/python"];
/// The page, the workers and Node.js have different globals.
const TYPESCRIPT_PROJECTS: [&str; 4] = [
    "web/page/js/tsconfig.json",
    "web/tsconfig.json",
    "web/data/tsconfig.json",
    "web/package/tsconfig.json",
];

pub fn lint(stages: &mut Stages) -> Result<()> {
    stages.run("formatting", formatting)?;
    if let Some(node) = stages.needs("ESLint and tsc", node::install())? {
        stages.run("ESLint and tsc", || scripts(&node))?;
    }
    if let Some(python) = stages.needs("ruff and mypy", python::own())? {
        stages.run("ruff and mypy", || python_code(&python))?;
    }
    if let Some(actionlint) = stages.needs("actionlint", actionlint())? {
        stages.run("actionlint", || command(actionlint).run())?;
    }
    stages.run("clippy, native", native_code)?;
    stages.run("clippy, WebAssembly", web_code)
}

pub fn formatting() -> Result<()> {
    let check = command("cargo").args(["fmt", "--all", "--check"]).run();
    check.context("the code is not formatted; run `cargo fmt --all`")
}

fn native_code() -> Result<()> {
    let mut clippy = cargo("clippy");
    clippy.args(["--workspace", "--all-targets", "--features", native::GPU_FEATURES]);
    clippy.args(Build::Full.packages().flat_map(|package| ["--exclude", package]));
    clippy.args(DENY_WARNINGS).run()
}

fn web_code() -> Result<()> {
    wasm::ensure_target()?;
    Build::Full.cargo("clippy").args(DENY_WARNINGS).run()
}

fn python_code(python: &Path) -> Result<()> {
    python::pip(python).args(["ruff==0.17.8", "mypy==2.5.0", "numpy"]).run()?;
    let tool = |name: &str| command(python.with_file_name(name));
    tool("ruff").args(["check", "--no-cache"]).args(PYTHON_FOLDERS).run()?;
    tool("ruff").args(["format", "--no-cache", "--check"]).args(PYTHON_FOLDERS).run()?;
    let mut mypy = tool("mypy");
    mypy.args(["--strict", "--ignore-missing-imports"]);
    mypy.arg("--cache-dir").arg(places::cache()?.join("mypy"));
    mypy.args(["benchmarks", "crates/python/magic_tsp"]).run()
}

fn scripts(node: &Path) -> Result<()> {
    let tool = |path: &str| {
        let mut tool = command(node);
        tool.arg(format!("tests/browser/node_modules/{path}"));
        tool
    };
    let mut eslint = tool("eslint/bin/eslint.js");
    eslint.args(["--config", "tests/browser/eslint.config.js", "--max-warnings", "0"]);
    eslint.args(["web", "tests/browser"]).run()?;
    for project in TYPESCRIPT_PROJECTS {
        tool("typescript/bin/tsc").args(["--project", project]).run()?;
    }
    Ok(())
}

/// The machine's own, or else conda-forge's.
fn actionlint() -> Result<PathBuf> {
    let folder = places::cache()?.join("actionlint");
    let find =
        || which::which("actionlint").or_else(|_| install::conda_program(&folder, "actionlint"));
    if find().is_err() {
        install::from_conda(&folder, "actionlint=1.7")
            .context("install actionlint, or micromamba to fetch it")?;
    }
    Ok(find()?)
}
