use super::rows::{DELIMITERS, Row, Rows};

/// The text of a table.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    text: &'a str,
    first_line: usize,
    /// `None` if it has to be found out.
    delimiter: Option<char>,
}

impl<'a> Table<'a> {
    /// Heeds Excel's first line `sep=;`.
    pub fn new(text: &'a str) -> Self {
        let stated = || {
            let (first, rest) = text.split_once('\n')?;
            let (key, value) = first.trim_start_matches('"').split_once('=')?;
            let delimiter = value.chars().next().filter(|_| key.eq_ignore_ascii_case("sep"))?;
            Some(Self { text: rest, first_line: 2, delimiter: Some(delimiter) })
        };
        stated().unwrap_or(Self { text, first_line: 1, delimiter: None })
    }

    pub fn with_tabs(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, delimiter: Some('\t') }
    }

    /// Those that it may have, the likeliest first.
    pub fn delimiters(self) -> Vec<char> {
        self.delimiter.map_or(DELIMITERS.into(), |delimiter| vec![delimiter])
    }

    pub fn rows(self, delimiter: char) -> Rows<'a> {
        Rows::new(self.text, self.first_line, delimiter)
    }

    /// The first so many rows that are neither comments nor ruled lines.
    pub fn head(self, delimiter: char, count: usize) -> Vec<Row<'a>> {
        self.rows(delimiter).map_while(Result::ok).filter(Row::has_content).take(count).collect()
    }
}
