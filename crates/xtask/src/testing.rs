//! Which tests each command runs, and in what order.

use std::path::PathBuf;
use std::thread;

use anyhow::Result;

use crate::browser::{self, Suites};
use crate::native::{self, BackEnds, Profile};
use crate::packages::{self, Package};
use crate::stages::Stages;
use crate::wasm::{self, Build};
use crate::{lint, osrm, python, site};

/// What any change needs. It builds nothing for a GPU, and optimises as little as it can.
pub fn test(stages: &mut Stages) -> Result<()> {
    stages.run("formatting", lint::formatting)?;
    stages.run("native build", || {
        thread::scope(|scope| {
            // Downloads need no core. If one fails, the stage that needs it tries again and says why.
            scope.spawn(|| (browser::Runner::install(Build::Preview), osrm::install()));
            native::build_tests(BackEnds::Cpu)
        })
    })?;
    stages.run("native tests", native::test_cpu)?;
    stages.run("xtask's own tests", native::test_xtask)?;
    let binary = native::binary(Profile::Dev);
    test_site(stages, Build::Preview, Suites::for_build(Build::Preview)?, binary)
}

/// What `test` leaves out.
pub fn test_release(stages: &mut Stages) -> Result<()> {
    stages.run("GPU build", || native::build_tests(BackEnds::Gpu))?;
    native::test_gpu(stages)?;
    stages.run("the binary's archive", || {
        packages::test_archive(&Package::Binary.build(Profile::Dev)?)
    })?;
    if stages.needs("the wheel", python::own())?.is_some() {
        let wheel = stages.run("wheel build", || Package::Wheel.build(Profile::Dev))?;
        stages.run("Python tests", || python::test(&wheel))?;
    }
    // This puts the binary for the CPU back, whose networks are much quicker.
    stages.run("native build", || native::build_tests(BackEnds::Cpu))?;
    let binary = native::binary(Profile::Dev);
    test_site(stages, Build::Full, Suites::for_build(Build::Full)?, binary)
}

/// The browser suites of these `names`, or all that the build can serve.
pub fn test_browser(
    stages: &mut Stages,
    binary: Option<PathBuf>,
    full: bool,
    names: Vec<String>,
) -> Result<()> {
    let needs_full = full || names.iter().any(|name| browser::needs_full_site(name));
    let build = if needs_full { Build::Full } else { Build::Preview };
    let suites = if names.is_empty() { Suites::for_build(build)? } else { Suites::named(names)? };
    let binary = match binary {
        Some(given) => native::given(&given)?,
        None => {
            stages.run("native build", || native::build_tests(BackEnds::Cpu))?;
            native::binary(Profile::Dev)
        }
    };
    test_site(stages, build, suites, binary)
}

fn test_site(stages: &mut Stages, build: Build, suites: Suites, binary: PathBuf) -> Result<()> {
    let tools = wasm::ensure_target().and_then(|()| browser::Runner::install(build));
    let Some(runner) = stages.needs("the browser tests", tools)? else { return Ok(()) };
    let site = stages.run(&format!("{} build", build.name()), || site::build(build))?;
    suites.run(stages, runner.command(&site, &binary))
}
