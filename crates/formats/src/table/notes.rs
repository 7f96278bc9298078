//! Notes below a table, and headings within it.

use super::content::is_amount;
use super::ledger::{Ledger, Overrule};
use super::rows::{Row, SPACES};
use crate::error::Fault;

pub const SKIPPED: &str = "skipped as a note";
/// After a blank line, a first cell of so many words is a sentence and not a name.
const SENTENCE: usize = 4;

/// The notes since the last row of the table.
#[derive(Default)]
pub struct Notes {
    lines: Vec<usize>,
    /// The first of them that has several cells.
    wide_line: Option<usize>,
}

impl Notes {
    /// Whether `row`, which is no sound row of the table, is a note. It `is_blank` if it has nothing
    /// in the columns that are needed.
    pub fn take(&mut self, row: &Row, delimiter: char, is_blank: bool) -> bool {
        let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let is_one_text = filled == 1 || delimiter == SPACES;
        let has_text = row.cells.iter().any(|cell| !cell.is_empty() && !is_amount(cell));
        let is_sentence = opening(row, delimiter).split_whitespace().count() >= SENTENCE;
        let is_set_apart = row.follows_gap && has_text && (filled == 1 || is_blank || is_sentence);
        if row.is_kept || (!self.have_begun() && !is_set_apart && !is_remark(row, delimiter)) {
            return false;
        }
        self.lines.push(row.line);
        if !is_one_text {
            self.wide_line.get_or_insert(row.line);
        }
        true
    }

    pub fn have_begun(&self) -> bool {
        !self.lines.is_empty()
    }

    /// The table goes on. A heading may stand within it, but not the header of another.
    pub fn resume(&mut self, ledger: &mut Ledger) -> Result<(), Fault> {
        if let Some(line) = self.wide_line {
            let cause = "this row is unlike those above and below";
            let advice =
                format!("if another table starts here, give --columns skip={}-", self.lines[0]);
            return Err(Fault::at(line, format!("{cause}; correct it; {advice}")));
        }
        for line in self.lines.drain(..) {
            ledger.note(
                line,
                "skipped as a heading, and the rows below it were read",
                Overrule::SkipFrom,
            );
        }
        Ok(())
    }

    pub fn finish(&mut self, ledger: &mut Ledger) {
        for line in self.lines.drain(..) {
            ledger.note(line, SKIPPED, Overrule::None);
        }
    }
}

/// Whether `row` is a note even right below a table: `Source: …`, `* …`, `(42 rows)`.
pub fn is_remark(row: &Row, delimiter: char) -> bool {
    let text = opening(row, delimiter);
    let is_a_count = text.starts_with(char::is_numeric) && text.contains(" row");
    is_a_count
        || text.starts_with('*')
        || (text.starts_with('(') && text.ends_with(')') && text.contains(char::is_alphabetic))
        || text.ends_with(':')
        || text.contains(": ")
}

/// Its first cell that is not empty; or all of it, if spaces part the cells.
fn opening(row: &Row, delimiter: char) -> String {
    if delimiter == SPACES {
        return row.cells.join(" ");
    }
    row.cells.iter().find(|cell| !cell.is_empty()).map_or(String::new(), |cell| cell.to_string())
}
