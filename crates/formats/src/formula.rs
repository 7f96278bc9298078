//! Keeps spreadsheets from running a cell as a formula, by an apostrophe that reading takes off.

use std::borrow::Cow;

use crate::text::plain_number;

pub fn disarm(cell: &str) -> Cow<'_, str> {
    if needs_apostrophe(cell) { format!("'{cell}").into() } else { cell.into() }
}

/// For a workbook, where text never runs: only keeps reading from taking off an apostrophe of its own.
pub fn protect(cell: &str) -> Cow<'_, str> {
    if cell.starts_with('\'') { disarm(cell) } else { cell.into() }
}

/// `cell` without the apostrophe that writing gave it, if any.
pub fn restore(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_apostrophe(rest)).unwrap_or(cell)
}

/// A cell that only looks disarmed needs one too, or reading would take its own apostrophe.
fn needs_apostrophe(cell: &str) -> bool {
    cell.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
        && plain_number(cell).is_none()
}
