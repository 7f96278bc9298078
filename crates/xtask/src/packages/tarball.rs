//! The npm package.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::OWN_LICENCES;
use crate::process::{Run, command};
use crate::wasm::{self, Build, CODEC, FULL_WORKER, SCHEDULER};
use crate::{install, notices, places, site};

pub fn write(folder: &Path) -> Result<()> {
    wasm::ensure_target()?;
    install::npm()?;
    Build::Full.cargo("build").run()?;
    let root = places::root();
    let stage = tempfile::tempdir()?;
    let copy = |from: &Path, name: &str| fs::copy(from, stage.path().join(name));

    for file in fs::read_dir(root.join("web/package/js"))? {
        let file = file?;
        let name = file.file_name().display().to_string();
        if !name.ends_with(".d.ts") || name == "index.d.ts" {
            let text = fs::read_to_string(file.path())?;
            let text = text.replace("__VERSION__", env!("CARGO_PKG_VERSION"));
            fs::write(stage.path().join(name), text)?;
        }
    }
    let programs = [FULL_WORKER, CODEC, SCHEDULER];
    for program in &programs {
        let bindings = site::bind(Build::Full, program)?;
        for ending in [".js", "_bg.wasm"] {
            let name = format!("{}{ending}", program.name);
            copy(&bindings.join(&name), &name)?;
        }
    }
    // Each address is written out, so that bundlers find the files.
    let mut addresses = String::from("export const WEIGHTS = {\n");
    for file in fs::read_dir(root.join("crates/model/weights"))? {
        let file = file?;
        let name = file.file_name().display().to_string();
        if let Some(network) = name.strip_suffix(".safetensors") {
            copy(&file.path(), &name)?;
            addresses += &format!("  {network:?}: new URL(\"./{name}\", import.meta.url),\n");
        }
    }
    fs::write(stage.path().join("weights.js"), addresses + "};\n")?;
    for name in OWN_LICENCES {
        copy(&root.join(name), name)?;
    }
    fs::write(stage.path().join(notices::FILE_NAME), wasm::notices(&programs)?)?;
    copy(&root.join("docs/packages.md"), "README.md")?;

    let mut npm = command("npm");
    npm.args(["pack", "--silent", "--pack-destination"]).arg(folder).current_dir(&stage).run()
}
