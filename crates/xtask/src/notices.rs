//! The licence notices of the libraries that a program links.
//!
//! Cargo says which those are, and each one's own licence files are copied out of its source. A
//! crate that was published without any gets the standard text of each licence that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use spdx::{Expression, ParseMode};

use crate::process::{Run, cargo, command};

/// The name of the notices in a package, beside our own two licences.
pub const FILE_NAME: &str = "LICENSE-THIRD-PARTY";
const LICENCE_FILES: [&str; 6] =
    ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE"];
/// Nothing in these folders of a crate is linked.
const UNLINKED_FOLDERS: [&str; 6] = ["tests", "test", "benches", "examples", "docs", "doc"];
const PREAMBLE: &str = "\
magic-tsp is licensed under MIT or Apache-2.0, at your option. It is built with the Rust standard
library (MIT OR Apache-2.0, copyright The Rust Project Contributors) and with the libraries below.
Each notice follows the names of the libraries that it belongs to. The source of each is the crate
of that name and version.
";

/// A program, as cargo is asked to build it.
pub struct Linked<'a> {
    pub packages: &'a [&'a str],
    pub features: &'a str,
    /// `None` for this machine.
    pub target: Option<&'a str>,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Crate>,
}

#[derive(Deserialize)]
struct Crate {
    name: String,
    version: String,
    authors: Vec<String>,
    license: Option<String>,
    /// `None` for our own.
    source: Option<String>,
    manifest_path: PathBuf,
}

impl Linked<'_> {
    pub fn notices(&self) -> Result<String> {
        let mut owners: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for library in self.libraries()? {
            for text in library.notices()? {
                owners.entry(text).or_default().push(library.heading());
            }
        }
        let mut sections = Vec::from_iter(owners);
        sections.sort_by(|a, b| a.1.cmp(&b.1));
        let mut notices = String::from(PREAMBLE);
        for (text, headings) in sections {
            write!(notices, "\n{}\n{}\n\n{text}\n", "=".repeat(100), headings.join("\n"))?;
        }
        Ok(notices)
    }

    fn libraries(&self) -> Result<Vec<Crate>> {
        let target = self.target.map_or_else(host, |target| Ok(target.into()))?;
        let mut tree = cargo("tree");
        tree.args(["--edges", "normal,no-proc-macro", "--prefix", "none", "--target", &target]);
        tree.args(self.packages.iter().flat_map(|package| ["-p", package]));
        let tree = tree.args(["--features", self.features]).read()?;
        let names_and_versions = tree.lines().map(|line| Vec::from_iter(line.split(' ').take(2)));
        let linked = BTreeSet::from_iter(names_and_versions.map(|words| words.join(" ")));

        let mut metadata = cargo("metadata");
        metadata.args(["--format-version", "1", "--filter-platform", &target]);
        let metadata = metadata.args(["--features", self.features]).read()?;
        let Metadata { mut packages } = serde_json::from_str(&metadata)?;
        packages.retain(|it| linked.contains(&format!("{} v{}", it.name, it.version)));
        let unknown = linked.iter().filter(|name| !name.is_empty()).count() - packages.len();
        ensure!(unknown == 0, "cargo's metadata lacks {unknown} of the linked crates");
        packages.retain(|it| it.source.is_some());
        Ok(packages)
    }
}

impl Crate {
    fn heading(&self) -> String {
        let licence = self.license.as_deref().unwrap_or("its own licence");
        let mut heading = format!("{} {} ({licence})", self.name, self.version);
        if !self.authors.is_empty() {
            _ = write!(heading, ", by {}", self.authors.join(", "));
        }
        heading
    }

    fn notices(&self) -> Result<BTreeSet<String>> {
        let folder = self.manifest_path.parent().context("a manifest has a folder")?;
        let mut texts = BTreeSet::new();
        collect_licence_files(folder, &mut texts)?;
        if !texts.is_empty() {
            return Ok(texts);
        }
        let unlicensed = || format!("{} has no licence that can be passed on", self.name);
        let expression = self.license.as_deref().with_context(unlicensed)?;
        for term in Expression::parse_mode(expression, ParseMode::LAX)?.requirements() {
            texts.insert(term.req.license.id().with_context(unlicensed)?.text().trim().into());
        }
        Ok(texts)
    }
}

/// Subfolders count, since a crate may bring a C library with a licence of its own.
fn collect_licence_files(folder: &Path, texts: &mut BTreeSet<String>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().display().to_string();
        if path.is_dir() {
            if !UNLINKED_FOLDERS.contains(&name.as_str()) {
                collect_licence_files(&path, texts)?;
            }
        } else if is_licence_file(&name) {
            let text = String::from_utf8_lossy(&fs::read(&path)?).replace("\r\n", "\n");
            // One line is what is left of a symbolic link.
            if text.trim().lines().count() > 1 {
                texts.insert(text.trim().into());
            }
        }
    }
    Ok(())
}

fn is_licence_file(name: &str) -> bool {
    let capitals = name.to_uppercase();
    LICENCE_FILES.iter().any(|start| capitals.starts_with(start)) && !name.ends_with(".rs")
}

/// This machine's target triple.
pub fn host() -> Result<String> {
    command("rustc").args(["--print", "host-tuple"]).read()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notices_cover_what_is_linked_and_nothing_else() {
        let binary = Linked { packages: &["magic-tsp"], features: "", target: None };
        let notices = binary.notices().unwrap();
        let names = |library: &str| notices.contains(&format!("\n{library} "));
        assert!(["burn-flex", "calamine", "clap", "libmimalloc-sys"].into_iter().all(names));
        // Our own, a macro, a test's library, the page's, and one behind a feature.
        assert!(!["magic-tsp-core", "syn", "proptest", "leptos", "wgpu"].into_iter().any(names));
        // From the C source that libmimalloc-sys brings.
        assert!(notices.contains("Microsoft Corporation, Daan Leijen"));
    }

    #[test]
    fn a_crate_without_licence_files_gets_the_standard_text_or_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let library = |license: Option<&str>| Crate {
            name: "bare".into(),
            version: "1.0.0".into(),
            authors: Vec::new(),
            license: license.map(Into::into),
            source: None,
            manifest_path: folder.path().join("Cargo.toml"),
        };
        let texts = library(Some("MIT/Apache-2.0")).notices().unwrap();
        assert!(texts.len() == 2 && texts.iter().any(|it| it.contains("hereby granted, free of")));
        assert!(
            library(None).notices().unwrap_err().to_string().starts_with("bare has no licence")
        );
    }
}
