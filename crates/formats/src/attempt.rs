//! A reading that is asked for in one program and done in another. The reader is large, so the page
//! leaves it to a worker.

use serde::{Deserialize, Serialize};

use crate::account::Account;
use crate::read::{first_rows, read_parts};
use crate::{Document, Part, ReadOptions};

/// A file to read, and what the user says about it.
#[derive(Serialize, Deserialize)]
pub struct Attempt {
    file_name: String,
    parts: Vec<Part<'static>>,
    columns: Option<String>,
    read: Option<String>,
    sheet: Option<String>,
}

/// What came of an [`Attempt`].
#[derive(Serialize, Deserialize)]
pub struct Outcome {
    /// A document does not serialise its account.
    read: Result<(Document, Account), String>,
    /// The index of the part that was read, or is at fault.
    pub part: usize,
    /// Its first rows, if it is a table.
    pub rows: Vec<Vec<String>>,
}

impl Attempt {
    /// `parts` come from [`unpack`](crate::unpack) or [`Part::plain`].
    pub fn new(file_name: &str, parts: Vec<Part>, options: ReadOptions) -> Self {
        Self {
            file_name: file_name.into(),
            parts: parts.into_iter().map(Part::into_owned).collect(),
            columns: options.columns,
            read: options.read.map(|kind| kind.to_string()),
            sheet: options.sheet,
        }
    }

    /// Does the reading.
    pub fn run(self) -> Outcome {
        let Self { file_name, parts, columns, read, sheet } = self;
        let options = ReadOptions { columns, read: read.and_then(|kind| kind.parse().ok()), sheet };
        let (part, read) = read_parts(&file_name, &parts, &options);
        let with_account = |mut document: Document| {
            let account = std::mem::take(&mut document.account);
            (document, account)
        };
        let read = read.map(with_account).map_err(|error| error.to_string());
        Outcome { read, part, rows: parts.get(part).map(first_rows).unwrap_or_default() }
    }
}

impl Outcome {
    /// The cities, or the message that says why there are none.
    pub fn into_document(self) -> Result<Document, String> {
        self.read.map(|(document, account)| Document { account, ..document })
    }
}
