//! The one place where bytes become text.

use std::borrow::Cow;
use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use magic_tsp_core::MAX_MAGNITUDE;

use crate::error::Fault;

/// Detection looks at this much of a file, from its first byte that is not ASCII.
const DETECTED_BYTES: usize = 1 << 16;
/// With fewer accented letters than this, it confuses the Latin code pages.
const TELLING_LETTERS: usize = 6;

/// A decoded file, in which every line ends with `\n` alone.
pub struct Text<'a> {
    pub content: Cow<'a, str>,
    pub warning: Option<String>,
}

pub fn decode(bytes: &[u8]) -> Result<Text<'_>, Fault> {
    let stated = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared_in_xml(bytes));
    let (mut content, encoding, is_damaged) = match stated {
        Some(encoding) => encoding.decode(bytes),
        None => decode_legacy(bytes),
    };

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
    let warning = match stated {
        None => Some(format!(
            "is not valid UTF-8, so {} was assumed",
            encoding.name().replace("windows", "Windows")
        )),
        Some(_) => is_damaged.then(|| format!("is not all valid {}", encoding.name())),
    };
    let advise = |cause| format!("the file {cause}; if names look wrong, save it as UTF-8");
    Ok(Text { content, warning: warning.map(advise) })
}

/// By the likeliest code page; but in a file that is mostly UTF-8, only the bytes that are not.
fn decode_legacy(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding, bool) {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (
            valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            invalid + chunk.invalid().len(),
        )
    });
    if valid < invalid {
        return code_page(bytes).decode(bytes);
    }
    let parts =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
    (parts.collect::<String>().into(), WINDOWS_1252, true)
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + DETECTED_BYTES)];
    // Signs such as ° say nothing of the language.
    let western = WINDOWS_1252
        .decode_without_bom_handling(sample)
        .0
        .replace(['°', 'º', '’', '–', '€', '\u{A0}'], " ");
    let accented = BTreeSet::from_iter(western.chars().filter(|c| !c.is_ascii()));
    let has_runs = western.split(|c: char| c.is_ascii()).any(|run| run.chars().count() > 2);
    if !has_runs
        && accented.len() < TELLING_LETTERS
        && accented.iter().all(|c| ('À'..='ü').contains(c))
    {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// Text pasted from Markdown, from the end of the opening fence so that lines keep their numbers.
fn inside_code_fence(text: &str) -> Option<&str> {
    let inside = text.strip_prefix("```")?.trim_end().strip_suffix("```")?;
    Some(&inside[inside.find('\n')?..])
}

/// Digits and separators in UTF-16 have a zero for every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (encoding, zeros) =
        if zeros(0) > zeros(1) { (UTF_16BE, zeros(0)) } else { (UTF_16LE, zeros(1)) };
    (zeros * 6 > sample.len()).then_some(encoding)
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    // The bytes are known to be neither UTF-8 nor UTF-16, whatever they claim.
    Some(encoding).filter(|encoding| encoding.output_encoding() != UTF_8)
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
