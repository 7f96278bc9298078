//! Tables: CSV, TSV, columns of numbers, pasted text, and what sheets and lists have become.
//!
//! The notes in the [`margins`] go first. Then [`kind`] decides what the table holds, and only then
//! are its columns given roles. Every row that is not used gets an entry in a [`ledger`].

mod addresses;
pub mod amount;
mod amounts;
mod angle;
mod body;
mod cities;
mod content;
mod coordinates;
mod decimals;
mod doubts;
mod edges;
mod excerpt;
mod kind;
mod ledger;
mod margins;
mod matrix;
mod notes;
pub mod number;
mod ours;
mod pair;
mod points;
mod preamble;
mod roles;
mod rows;
mod sample;
mod shape;
mod source;
mod summary;
mod unplaced;

pub use self::content::is_distance;
pub use self::excerpt::excerpt;
use self::kind::Kind;
pub use self::kind::is_declared;
use self::margins::Block;
pub use self::source::Table;
pub use self::unplaced::read_unplaced;
use crate::Document;
use crate::choice::Choice;
use crate::error::{Fault, warn_of_lines};

pub fn read(table: Table, choice: &Choice) -> Result<Document, Fault> {
    if ours::is_timetable(table) {
        return Err(crate::results::schedule());
    }
    let mut document = read_between_margins(table.as_chosen(choice), choice)?;
    if !choice.skipped.is_empty() {
        document.account.left_out.push("the lines that you skipped".into());
    }
    if !choice.lists.is_empty() {
        document
            .warnings
            .push("the choice of a list was ignored, because there is only one".into());
    }
    Ok(document)
}

fn read_between_margins(table: Table, choice: &Choice) -> Result<Document, Fault> {
    let Some(block) = Block::of(table) else { return read_any_kind(table, choice) };
    let has_chosen_columns = choice.coordinates.is_some() || choice.ends.is_some();
    match read_any_kind(table.within(block), choice) {
        Ok(mut document) => {
            let remark = "what stands beside the table was skipped as notes";
            document.warnings.extend(warn_of_lines(&block.lines_with_notes(table), remark));
            Ok(document)
        }
        Err(fault) if has_chosen_columns => read_any_kind(table, choice).map_err(|_| fault),
        Err(fault) => Err(fault),
    }
}

fn read_any_kind(table: Table, choice: &Choice) -> Result<Document, Fault> {
    let mut doubts = Vec::new();
    let mut document = match Kind::of(table, choice, &mut doubts)? {
        Kind::Points(sample) => cities::read(table, sample, choice)?,
        Kind::Matrix(frame) => matrix::read(table, &frame, choice)?,
        Kind::Edges(list) => list.into_document(choice)?,
        Kind::Paired(split) => {
            let halves = Table::with_tabs(&split.text, table.first_line).as_chosen(choice);
            let mut document = read_any_kind(halves, &split.choice)?;
            document.account.source = split.source;
            document
        }
        Kind::Sideways(text) => {
            let upright = Choice { is_upright: true, ..choice.clone() };
            let table = Table::with_tabs(&text, 1).as_chosen(choice);
            let mut document = counting("column", read_any_kind(table, &upright))?;
            document.account.source = document.account.source.replacen("columns ", "rows ", 1);
            document
        }
    };
    document.warnings.extend(doubts);
    Ok(document)
}

/// What was `read` from a table whose rows are not the file's lines, with messages that count them
/// as this `noun`.
pub fn counting(noun: &str, read: Result<Document, Fault>) -> Result<Document, Fault> {
    let mut document = read.map_err(|fault| fault.counting(noun))?;
    let remarks = document.warnings.iter_mut().chain(&mut document.account.left_out);
    for remark in remarks.filter(|remark| remark.starts_with("line")) {
        remark.replace_range(.."line".len(), noun);
    }
    Ok(document)
}
