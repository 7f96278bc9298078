//! What a file holds, as text: all of it, or one sheet or map of an archive.

use serde::{Deserialize, Serialize};

use crate::error::{Fault, ReadError};
use crate::foreign;
use crate::sheet::Sheet;
use crate::size::check_size;
use crate::text::{Text, tidy};

/// Something in a file that may hold cities.
#[derive(Serialize, Deserialize)]
pub struct Part<'a> {
    pub(crate) name: String,
    pub(crate) text: Text<'a>,
    /// Set if it is a sheet, whose text has tabs.
    pub(crate) sheet: Option<Sheet>,
}

impl<'a> Part<'a> {
    /// A file that is UTF-8, and so needs no [`unpack`](crate::unpack).
    pub fn plain(bytes: &'a [u8]) -> Option<Self> {
        // Plain digits in UTF-16 pass for UTF-8.
        str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')).map(Self::from)
    }

    /// Its own copy, to send to another program.
    pub fn into_owned(self) -> Part<'static> {
        Part { name: self.name, text: self.text.into_owned(), sheet: self.sheet }
    }

    /// What its archive calls it; empty if it is a whole file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is a sheet that a spreadsheet program does not show.
    pub fn is_hidden(&self) -> bool {
        self.sheet.as_ref().is_some_and(|sheet| sheet.is_hidden)
    }

    pub(crate) fn file(name: String, text: Text<'a>) -> Self {
        Self { name, text, sheet: None }
    }

    /// Checks and tidies its text for `reader`, and puts the file's name on any fault.
    pub(crate) fn read<T>(
        &self,
        file_name: &str,
        reader: impl FnOnce(&str) -> Result<T, Fault>,
    ) -> Result<T, ReadError> {
        let text = &self.text.content;
        check_size(file_name, text.len() as u64)?;
        let read = foreign::check(text.as_bytes()).and_then(|()| reader(&tidy(text)?));
        read.map_err(|fault| fault.in_file(file_name))
    }
}

impl<'a> From<&'a str> for Part<'a> {
    fn from(text: &'a str) -> Self {
        Self::file(String::new(), Text { content: text.into(), warning: None })
    }
}
