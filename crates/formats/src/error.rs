use std::fmt;

use magic_tsp_core::{InstanceError, MAX_CITIES, MAX_MATRIX_CITIES};

use crate::printable::{printable, steers};

/// Why a file cannot be read. It displays as `stops.csv, line 4: cause; way out`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file_name: String,
    fault: Fault,
}

impl ReadError {
    /// The 1-based line at fault, unless it is the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.fault.line
    }

    pub(crate) fn advising(self, advice: Option<String>) -> Self {
        let Some(advice) = advice else { return self };
        Self { fault: self.fault.advising(&advice), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file_name, fault: Fault { line, message } } = self;
        match line {
            Some(line) => write!(formatter, "{file_name}, line {line}: {message}"),
            None => write!(formatter, "{file_name}: {message}"),
        }
    }
}

impl std::error::Error for ReadError {}

/// A [`ReadError`] that does not know its file's name yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    line: Option<usize>,
    message: String,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }

    pub fn no_cities() -> Self {
        Self::new("there are no cities; give one a line, as two coordinates such as `12,80`")
    }

    pub fn too_many_cities() -> Self {
        Self::new(format!("there are more cities than the limit of {MAX_CITIES}; split the file"))
    }

    pub fn too_large_a_matrix() -> Self {
        Self::new(format!(
            "there are more cities than the limit of {MAX_MATRIX_CITIES} for a matrix; split the file, or give coordinates"
        ))
    }

    /// For a table that was made of something else, whose rows are not the file's lines.
    pub fn counting(self, noun: &str) -> Self {
        match self.line {
            Some(line @ 1..) => Self::new(format!("in {noun} {line}, {}", self.message)),
            _ => Self::new(self.message),
        }
    }

    /// With one more way out.
    pub fn advising(mut self, advice: &str) -> Self {
        self.message += &format!("; {advice}");
        self
    }

    /// Whether it quotes a cell of some line, and not one with this `text`.
    pub fn is_about_another_cell_than(&self, text: &str) -> bool {
        self.line.is_some() && self.message.contains("` is not") && !self.message.contains(text)
    }

    pub fn in_file(mut self, file_name: &str) -> ReadError {
        // The messages of the JSON and XML parsers repeat the input as it is.
        self.message = printable(&self.message).into_owned();
        ReadError { file_name: printable(file_name).into_owned(), fault: self }
    }
}

impl From<InstanceError> for Fault {
    fn from(error: InstanceError) -> Self {
        match error {
            InstanceError::Empty => Self::no_cities(),
            InstanceError::TooMany { .. } => Self::new(format!("{error}; split the file")),
            _ => Self::new(format!("{error}; correct the file")),
        }
    }
}

/// A piece of the input made fit for a message: short, on one line, harmless to a terminal.
pub fn quote(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut shown = text.chars().map(|c| if steers(c) { ' ' } else { c });
    let start: String = shown.by_ref().take(SHOWN).collect();
    format!("`{start}{}`", if shown.next().is_some() { "…" } else { "" })
}

/// `text` as one argument of a command that a message advises.
pub fn shell_word(text: &str) -> String {
    let text = printable(text);
    if text.chars().all(|c| c.is_alphanumeric() || "_.=+,".contains(c)) {
        text.into_owned()
    } else if text.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        format!("\"{text}\"")
    }
}

/// Such as "`x` and `y`", or "columns 2 and 3" if they have no `headers`.
pub fn name_columns(columns: &[usize], headers: &[&str]) -> String {
    let header =
        |column: &usize| headers.get(*column).filter(|it| !it.is_empty()).map(|it| quote(it));
    let (noun, mut names) = match columns.iter().map(header).collect::<Option<Vec<_>>>() {
        Some(names) => ("", names),
        None => {
            let noun = if columns.len() > 1 { "columns " } else { "column " };
            (noun, columns.iter().map(|column| (column + 1).to_string()).collect())
        }
    };
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        format!("{noun}{last}")
    } else {
        format!("{noun}{} and {last}", names.join(", "))
    }
}

/// Such as "line 4" or "lines 4, 7".
pub fn name_lines(lines: &[usize]) -> String {
    let plural = if lines.len() > 1 { "s" } else { "" };
    format!("line{plural} {}", list(lines))
}

/// The first few of `items`, for a message.
pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(SHOWN).map(|item| item.to_string()).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// One warning for all the `lines` that have the same thing to be said about them.
pub fn warn_of_lines(lines: &[usize], remark: &str) -> Option<String> {
    (!lines.is_empty()).then(|| format!("{}: {remark}", name_lines(lines)))
}
