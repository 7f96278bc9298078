//! The crate as its callers see it. One binary, because each would have to be linked.

mod accounts;
mod advice;
mod agendas;
mod archives;
mod bench;
mod distances;
mod documents;
mod dress;
mod expected;
mod lists;
mod maps;
mod properties;
mod published;
mod serialising;
mod services;
mod tables;
mod tours;
mod tsplib;
mod workbooks;
mod writing;

use std::path::{Path, PathBuf};

use magic_tsp_core::Solution;
use magic_tsp_formats::{Document, OutputFormat, ReadError, ReadOptions, TableKind, read, write};

fn inputs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs")
}

fn read_file(path: &Path) -> Result<Document, ReadError> {
    let name = path.file_name().unwrap().to_str().unwrap();
    read(name, &std::fs::read(path).unwrap(), &ReadOptions::default())
}

fn input(name: &str) -> Document {
    read_file(&inputs().join(name)).unwrap()
}

fn try_parse(text: impl AsRef<[u8]>) -> Result<Document, ReadError> {
    read("test", text.as_ref(), &ReadOptions::default())
}

#[track_caller]
fn parse(text: impl AsRef<[u8]>) -> Document {
    try_parse(&text).unwrap_or_else(|e| panic!("{e}\n{}", String::from_utf8_lossy(text.as_ref())))
}

fn choose(text: &str, columns: &str) -> Result<Document, ReadError> {
    read("test", text.as_bytes(), &ReadOptions::default().with_columns(Some(columns.into())))
}

fn rows(document: &Document) -> Vec<Vec<f64>> {
    let (instance, cities) = (document.instance(), 0..document.instance().cities());
    cities
        .clone()
        .map(|from| cities.clone().map(|to| instance.distance(from, to)).collect())
        .collect()
}

fn coordinates(document: &Document) -> Vec<(f64, f64)> {
    document.instance().points().unwrap().iter().map(|point| (point.x, point.y)).collect()
}

fn labels(document: &Document) -> Vec<String> {
    (0..document.instance().cities()).map(|city| document.label(city)).collect()
}

/// The file for visiting the cities in the input's order.
fn written(format: OutputFormat, document: &Document, closed: bool) -> String {
    let instance = document.instance();
    let solution = Solution::new(instance, (0..instance.cities()).collect(), closed);
    String::from_utf8_lossy(&write(format, document, &solution).unwrap()).into()
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, words: &str) {
    let (result, text) = (try_parse(&text), String::from_utf8_lossy(text.as_ref()));
    let message = result.expect_err(&text).to_string();
    assert!(message.contains(words), "expected `{words}` in: {message}");
}

#[track_caller]
fn assert_warns(document: &Document, words: &str) {
    let warnings = document.warnings();
    assert!(warnings.iter().any(|warning| warning.contains(words)), "no `{words}` in {warnings:?}");
}
