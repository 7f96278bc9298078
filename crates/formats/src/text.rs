//! Decoded files, and what all their readers need.

use std::borrow::Cow;

use magic_tsp_core::MAX_MAGNITUDE;
use serde::{Deserialize, Serialize};

use crate::error::Fault;

/// A decoded file, and any doubt about its encoding.
#[derive(Serialize, Deserialize)]
pub struct Text<'a> {
    pub content: Cow<'a, str>,
    pub warning: Option<String>,
}

impl Text<'_> {
    pub fn into_owned(self) -> Text<'static> {
        Text { content: self.content.into_owned().into(), warning: self.warning }
    }
}

/// Without stray marks, and with every line ending in `\n` alone.
pub fn tidy(text: &str) -> Result<Cow<'_, str>, Fault> {
    let mut content = Cow::from(text.strip_prefix('\u{FEFF}').unwrap_or(text));
    if content.contains('\r') {
        content = content.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(offset) = content.trim_end_matches('\0').find('\0') {
        let message =
            "there is a NUL byte, which text does not have; save the file as CSV in UTF-8";
        return Err(Fault::at(LineCounter::new(&content).line_at(offset), message));
    }
    // Joined files have byte-order marks inside; DOS ends a file with Ctrl-Z.
    if content.contains('\u{FEFF}') || content.ends_with(['\0', '\x1A']) {
        content = content.trim_end_matches(['\0', '\x1A']).replace('\u{FEFF}', "").into();
    }
    if let Some(inside) = inside_code_fence(&content) {
        content = inside.to_owned().into();
    }
    Ok(content)
}

/// Text pasted from Markdown, from the end of the opening fence so that lines keep their numbers.
fn inside_code_fence(text: &str) -> Option<&str> {
    let inside = text.strip_prefix("```")?.trim_end().strip_suffix("```")?;
    Some(&inside[inside.find('\n')?..])
}

/// Finds the lines of byte offsets, in one pass as long as they do not decrease.
pub struct LineCounter<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        let passed = &self.text.as_bytes()[self.offset..offset];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }

    /// The line on which `part`, a slice of the text, starts.
    pub fn line_of(&mut self, part: &str) -> usize {
        self.line_at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}

/// A number as programs write it, if an instance can hold it.
pub fn plain_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.abs() <= MAX_MAGNITUDE)
}

/// The fault of a `word` that should have been a number.
pub fn not_a_number(line: usize, word: &str) -> Fault {
    let word = crate::error::quote(word);
    Fault::at(line, format!("{word} is not a number between -1e15 and 1e15; correct it"))
}
