//! Files and folders of instances, for `eval` and `train`.

mod entry;
mod stack;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use magic_tsp_core::Route;
use magic_tsp_formats::{self as formats, Document, ReadOptions};

pub use self::entry::Entry;
pub use self::stack::Stack;
use crate::files::{self, say};
use crate::numpy;

/// A tour beside its instance has the same name, with one of these endings.
const TOUR_ENDINGS: [&str; 2] = ["opt.tour", "tour"];
/// A folder's files that begin so are about its instances. A list of optima could pass for cities.
const ABOUT_A_FOLDER: [&str; 5] = ["optima", "solutions", "readme", "licence", "license"];
/// Of a longer list of names, a message shows so many.
const MOST_LISTED: usize = 8;

/// The instances of a folder or of a file of many, or all those that were named one by one.
pub struct Set {
    pub name: String,
    pub entries: Vec<Entry>,
}

/// Reads `paths`, and says whatever it leaves out. No set is empty.
pub fn read(paths: &[PathBuf], options: &ReadOptions) -> Result<Vec<Set>> {
    let (mut sets, mut singles) = (Vec::new(), Vec::new());
    for path in paths {
        if path.is_dir() {
            let name = fs::canonicalize(path).map_or(stem(path), |whole| stem(&whole));
            sets.push(Set { name, entries: read_folder(path, options)? });
            continue;
        }
        match read_file(path, options)? {
            entries if entries.len() == 1 => singles.extend(entries),
            entries => sets.push(Set { name: stem(path), entries }),
        }
    }
    match &singles[..] {
        [] => {}
        [only] => sets.push(Set { name: only.name.clone(), entries: singles }),
        _ => sets.push(Set { name: format!("{} files", singles.len()), entries: singles }),
    }
    Ok(sets)
}

/// Whether `file` is the `input` or, if that is a folder, holds one of its instances.
pub fn would_read(input: &Path, file: &Path) -> bool {
    let Ok(items) = fs::read_dir(input) else { return files::is_same(input, file) };
    // An earlier table in that folder may be replaced.
    let is_instance = || {
        let Ok(file) = files::read(file) else { return false };
        formats::read(&file.name, &file.bytes, &ReadOptions::default()).is_ok()
            || formats::read_batch(&file.name, &file.bytes).is_ok()
    };
    items.flatten().any(|item| files::is_same(&item.path(), file)) && is_instance()
}

/// The first few `names`, for a message.
pub fn listed(names: &[impl AsRef<str>]) -> String {
    let shown = Vec::from_iter(names.iter().take(MOST_LISTED).map(AsRef::as_ref)).join(", ");
    match names.len().saturating_sub(MOST_LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

fn read_folder(folder: &Path, options: &ReadOptions) -> Result<Vec<Entry>> {
    let cannot_read = || format!("cannot read {}", folder.display());
    let mut paths = Vec::new();
    for item in fs::read_dir(folder).with_context(cannot_read)? {
        paths.push(item.with_context(cannot_read)?.path());
    }
    paths.sort();
    let tours = Vec::from_iter(paths.iter().filter(|it| !is_tour(it)).filter_map(|it| tour_of(it)));

    let (mut entries, mut others) = (Vec::new(), Vec::new());
    for path in paths.iter().filter(|path| !tours.contains(path)) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_about = ABOUT_A_FOLDER.iter().any(|start| name.to_lowercase().starts_with(start));
        if is_about || is_tour(path) || name.starts_with('.') || !path.is_file() {
            others.push(name);
            continue;
        }
        match read_file(path, options) {
            Ok(found) => entries.extend(found),
            Err(error) => say(format!("warning: left out {error:#}")),
        }
    }
    if !others.is_empty() {
        say(format!("note: {}: not read as instances: {}", folder.display(), listed(&others)));
    }
    ensure!(!entries.is_empty(), "{} holds no instances that can be read", folder.display());
    Ok(entries)
}

fn read_file(path: &Path, options: &ReadOptions) -> Result<Vec<Entry>> {
    let (file, stem) = (files::read(path)?, stem(path));
    let name = |index: usize, count: usize| match count {
        1 => stem.clone(),
        _ => format!("{stem}:{}", index + 1),
    };
    if let Some(arrays) = numpy::arrays(&file) {
        let Stack { documents, tours, reading } = Stack::among(&file.name, arrays?, options)?;
        say(format!("note: {}: read {reading}", file.name));
        let entry = |(index, document): (usize, &Document)| {
            let name = name(index, documents.len());
            pass_on_remarks(&name, document);
            let tour = tours.as_ref().map(|tours| tours[index].as_slice());
            Entry::new(name, document.instance().clone(), tour)
        };
        return Ok(documents.iter().enumerate().map(entry).collect());
    }
    if *options == ReadOptions::default()
        && let Some(batch) = formats::read_batch_if_any(&file.name, &file.bytes)
    {
        let batch = batch?;
        let count = batch.len();
        let entry = |(index, it): (usize, formats::BatchEntry)| {
            Entry::new(name(index, count), it.instance, it.tour.as_deref())
        };
        return Ok(batch.into_iter().enumerate().map(entry).collect());
    }
    let document = formats::read(&file.name, &file.bytes, options)?;
    pass_on_remarks(&file.name, &document);
    let tour = tour_of(path).and_then(|path| {
        let read = || {
            let file = files::read(&path)?;
            anyhow::Ok(formats::read_tour(&file.name, &file.bytes, &document)?)
        };
        read().inspect_err(|error| say(format!("warning: left out {error:#}"))).ok()
    });
    Ok(vec![Entry::new(stem, document.instance().clone(), tour.as_deref())])
}

fn pass_on_remarks(name: &str, document: &Document) {
    document.warnings().iter().for_each(|warning| say(format!("warning: {name}: {warning}")));
    document.notes(&Route::default()).iter().for_each(|note| say(format!("note: {name}: {note}")));
}

fn tour_of(instance: &Path) -> Option<PathBuf> {
    TOUR_ENDINGS.iter().map(|ending| instance.with_extension(ending)).find(|it| it.is_file())
}

fn is_tour(path: &Path) -> bool {
    files::extension(path) == "tour"
}

fn stem(path: &Path) -> String {
    files::name_of(path.file_stem().map_or(path, Path::new))
}
