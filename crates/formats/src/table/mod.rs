//! Tables: CSV, TSV, columns of numbers, pasted text, and what sheets and lists have become.
//!
//! What a table holds is decided first, in [`kind`]. Only then are its columns given roles.

mod addresses;
mod angle;
mod body;
mod choice;
mod cities;
mod content;
mod coordinates;
mod decimals;
mod doubts;
mod edges;
mod excerpt;
mod frame;
mod kind;
mod matrix;
mod number;
mod pair;
mod points;
mod preamble;
mod roles;
mod rows;
mod sample;
mod shape;
mod source;

pub use self::choice::Choice;
pub use self::excerpt::excerpt;
use self::kind::Kind;
pub use self::source::Table;
use crate::Document;
use crate::error::Fault;

pub fn read(table: Table, choice: &Choice) -> Result<Document, Fault> {
    let mut doubts = Vec::new();
    let mut document = match Kind::of(table, choice, &mut doubts)? {
        Kind::Points(sample) => cities::read(table, sample, choice),
        Kind::Matrix(frame) => matrix::read(table, &frame, choice),
        Kind::Edges(list) => list.into_document(choice),
        Kind::Paired { text, choice } => read(Table::with_tabs(&text, 1), &choice),
        Kind::Sideways(text) => counting(
            "column",
            read(Table::with_tabs(&text, 1), &Choice { is_upright: true, ..choice.clone() }),
        ),
    }?;
    document.warnings.extend(doubts);
    Ok(document)
}

/// What was `read` from a table whose rows are not the file's lines, with messages that count them
/// as this `noun`.
pub fn counting(noun: &str, read: Result<Document, Fault>) -> Result<Document, Fault> {
    let mut document = read.map_err(|fault| fault.counting(noun))?;
    for warning in document.warnings.iter_mut().filter(|warning| warning.starts_with("line")) {
        warning.replace_range(.."line".len(), noun);
    }
    Ok(document)
}
