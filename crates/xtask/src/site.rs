//! Building the static site.
//!
//! Everything but `index.html`, the service worker and `servers.json` goes in a folder named after its contents,
//! so no cache, on any host, can mix the files of two releases.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::process::Run;
use crate::wasm::{
    self, Build, FULL_WORKER, LEARNER, PLANNER, Program, READER, UNPACKER, WEBGPU_WORKER,
};
use crate::{places, reorder, trim};

const WEIGHTS: &str = ".safetensors";
const DATA: &str = "data/";
const SERVERS: &str = "servers.json";
const STYLES: &str = "styles.css";
const LICENCES: &str = "licences.txt";

/// Contents by relative address.
type Files = BTreeMap<String, Vec<u8>>;

/// Builds the site and returns its folder.
pub fn build(build: Build) -> Result<PathBuf> {
    wasm::ensure_target()?;
    build.cargo("build").run()?;
    assemble(build)
}

/// As [`build`], with cargo showing only warnings and errors.
pub fn build_quietly(build: Build) -> Result<PathBuf> {
    build.cargo("build").arg("--quiet").run()?;
    assemble(build)
}

/// Whether the full site was built after the last change to its Rust code. Cargo cannot be asked
/// without building, and a wrong guess costs only time.
pub fn is_compiled() -> bool {
    let inputs = ["Cargo.toml", "Cargo.lock", "crates", "web"];
    let changed = inputs.iter().filter_map(|name| code_modified(&places::root().join(name))).max();
    Build::Full.module(&WEBGPU_WORKER).exists()
        && modified(&folder(Build::Full).join("index.html")) > changed
}

fn folder(build: Build) -> PathBuf {
    match build {
        Build::Preview => places::web_target().join("preview"),
        Build::Full => places::root().join("dist"),
    }
}

/// Puts the compiled programs and the other files in place. Files that the user put there stay.
fn assemble(build: Build) -> Result<PathBuf> {
    let root = places::root();
    let mut files = Files::new();
    collect(&root.join("web/assets"), "", &mut files)?;
    collect(&root.join("web/data/files"), DATA, &mut files)?;
    let bindings: Result<Vec<PathBuf>> = thread::scope(|scope| {
        let start = |program| scope.spawn(move || bind(build, program));
        let threads = Vec::from_iter(build.programs().iter().map(start));
        threads.into_iter().map(|it| it.join().expect("binding does not panic")).collect()
    });
    for folder in bindings? {
        collect(&folder, "", &mut files)?;
    }
    add_weights(&root.join("crates/model/weights"), &mut files)?;
    files.insert(LICENCES.into(), licences(build)?.into());
    let index = shrink(&fs::read_to_string(root.join("index.html"))?, &mut files)?;
    let service_worker = fs::read_to_string(root.join("web/service-worker.js"))?;

    let mut hasher = DefaultHasher::new();
    (&files, &index, &service_worker).hash(&mut hasher);
    let release = format!("release-{:016x}", hasher.finish());
    let is_optional = |name: &str| {
        [WEBGPU_WORKER, FULL_WORKER, READER, UNPACKER, PLANNER, LEARNER]
            .iter()
            .any(|it| name.starts_with(it.name))
            || name.ends_with(WEIGHTS)
            || name == LICENCES
            || name.starts_with(DATA) && !name.contains("coarse")
    };
    let essential: Vec<_> = files.keys().filter(|name| !is_optional(name)).collect();
    let is_preview = matches!(build, Build::Preview);
    let fill = |template: &str| {
        template
            .replace("__RELEASE__", &release)
            .replace("__PREVIEW__", &is_preview.to_string())
            .replace("__FILES__", &format!("{essential:?}"))
    };

    let site = folder(build);
    remove_releases(&site)?;
    for (name, contents) in &files {
        write(&site.join(&release).join(name), contents)?;
    }
    write(&site.join("index.html"), fill(&index).as_bytes())?;
    write(&site.join("service-worker.js"), fill(&service_worker).as_bytes())?;
    // The owner's own copy stays.
    if !site.join(SERVERS).exists() {
        write(&site.join(SERVERS), &fs::read(root.join("web").join(SERVERS))?)?;
    }
    Ok(site)
}

/// Joins the style sheets of `index`, which gzip better as one, and trims them and the scripts.
/// Returns the page that links to the joined sheet.
fn shrink(index: &str, files: &mut Files) -> Result<String> {
    let (index, sheets) = trim::join_styles(index, STYLES);
    let mut styles = Vec::new();
    for sheet in sheets {
        styles.extend(files.remove(sheet).with_context(|| format!("there is no {sheet}"))?);
    }
    files.insert(STYLES.into(), styles);
    for (name, contents) in files {
        if name == STYLES || name.ends_with(".js") {
            *contents = trim::without_comments(str::from_utf8(contents)?).into();
        }
    }
    Ok(index)
}

/// Ours, those of the maps, and those of the libraries.
fn licences(build: Build) -> Result<String> {
    // Hosts seldom name a text file's encoding, and without this mark a browser would guess.
    let mut text = String::from('\u{feff}');
    for file in ["LICENSE-MIT", "web/data/README.md"] {
        text += &fs::read_to_string(places::root().join(file))?;
        text += "\n\n";
    }
    Ok(text + &wasm::notices(build.programs())?)
}

/// Generates the JavaScript bindings of `program`, unless they are up to date.
pub fn bind(build: Build, program: &Program) -> Result<PathBuf> {
    let module = build.module(program);
    let folder = module.with_extension("bindings");
    if modified(&folder.join(program.name).with_extension("js")) <= modified(&module) {
        eprintln!("Generating the bindings of {}.", program.name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        Bindgen::new()
            .input_path(&module)
            .web(true)?
            .omit_default_module_path(false)
            .demangle(false)
            .remove_name_section(matches!(build, Build::Preview))
            .remove_producers_section(true)
            .generate(&folder)?;
        if matches!(build, Build::Full) {
            let bound = folder.join(format!("{}_bg.wasm", program.name));
            write(&bound, &reorder::by_name(&fs::read(&bound)?)?)?;
        }
    }
    Ok(folder)
}

/// The weights would be half of the download, and a solve seldom needs them all. So they are files,
/// which the page fetches on demand and hands to its workers.
fn add_weights(folder: &Path, files: &mut Files) -> Result<()> {
    let mut networks = Files::new();
    collect(folder, "", &mut networks)?;
    networks.retain(|name, _| name.ends_with(WEIGHTS));
    for (program, module) in files.iter().filter(|(name, _)| name.ends_with(".wasm")) {
        for (network, weights) in &networks {
            ensure!(
                !module.windows(weights.len()).any(|window| window == weights),
                "{program} embeds {network}; has a crate turned on the solver's `shipped-weights`?"
            );
        }
    }
    files.append(&mut networks);
    Ok(())
}

fn collect(folder: &Path, prefix: &str, files: &mut Files) -> Result<()> {
    for entry in fs::read_dir(folder).with_context(|| format!("reading {}", folder.display()))? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files)?;
        } else {
            files.insert(name, fs::read(entry.path())?);
        }
    }
    Ok(())
}

fn modified(file: &Path) -> Option<SystemTime> {
    file.metadata().and_then(|about| about.modified()).ok()
}

/// When a source file or manifest at or below `path` last changed.
fn code_modified(path: &Path) -> Option<SystemTime> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().filter_map(|entry| code_modified(&entry.path())).max(),
        Err(_) if ["rs", "toml", "lock"].contains(&path.extension()?.to_str()?) => modified(path),
        Err(_) => None,
    }
}

fn remove_releases(site: &Path) -> Result<()> {
    for entry in fs::read_dir(site).into_iter().flatten() {
        let entry = entry?;
        if entry.path().is_dir() && entry.file_name().to_string_lossy().starts_with("release-") {
            fs::remove_dir_all(entry.path())?;
        }
    }
    Ok(())
}

fn write(file: &Path, contents: &[u8]) -> Result<()> {
    fs::create_dir_all(file.parent().context("a file has a folder")?)?;
    fs::write(file, contents).with_context(|| format!("writing {}", file.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_go_beside_the_programs_and_never_inside() {
        let folder = places::root().join("crates/model/weights");
        let edge = fs::read(folder.join("edge.safetensors")).unwrap();
        let mut lean = Files::from([("worker.wasm".into(), b"code".into())]);
        add_weights(&folder, &mut lean).unwrap();
        assert_eq!(lean["edge.safetensors"], edge);

        let mut bloated = Files::from([("worker.wasm".into(), [b"code", &edge[..]].concat())]);
        let error = add_weights(&folder, &mut bloated).unwrap_err().to_string();
        assert!(error.starts_with("worker.wasm embeds edge.safetensors"), "{error}");
    }
}
