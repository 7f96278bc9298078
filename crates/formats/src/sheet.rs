//! What there is to know of a sheet, besides its text.

use serde::{Deserialize, Serialize};

use crate::Document;
use crate::error::{Fault, list};

/// The text of a cell whose formula has no stored value. It counts as a number while a table's
/// layout is worked out, and is refused if its value is needed.
pub const UNCALCULATED: &str = "=?";

#[derive(Default, Serialize, Deserialize)]
pub struct Sheet {
    pub is_hidden: bool,
    /// The 0-based row and column of each formula that has no stored value.
    pub uncalculated: Vec<(u32, u32)>,
}

impl Sheet {
    /// What was `read` from this sheet, with the truth about its formulas.
    pub fn explain(&self, read: Result<Document, Fault>) -> Result<Document, Fault> {
        if self.uncalculated.is_empty() {
            return read;
        }
        let cells = list(self.uncalculated.iter().map(|&(row, column)| address(row, column)));
        let cause = format!("the formulas in {cells} have no stored value");
        let advice = "open the workbook in a spreadsheet program and save it, which works them out";
        match read {
            Ok(mut document) => {
                document
                    .warnings
                    .push(format!("{cause}, and play no part; if they should, {advice}"));
                Ok(document)
            }
            Err(fault) if fault.is_about_another_cell_than(UNCALCULATED) => Err(fault),
            Err(_) => Err(Fault::new(format!("{cause}; {advice}"))),
        }
    }
}

/// Such as `AB12`.
pub fn address(row: u32, column: u32) -> String {
    let mut letters = String::new();
    let mut rest = u64::from(column) + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("{letters}{}", u64::from(row) + 1)
}
