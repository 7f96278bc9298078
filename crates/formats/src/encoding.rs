//! The one place where bytes become text. Its tables are large, so the page leaves it to the
//! program that unpacks archives.

use std::borrow::Cow;
use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Fault;
use crate::foreign;
use crate::text::Text;

/// Detection looks at this much of a file, from its first byte that is not ASCII.
const DETECTED_BYTES: usize = 1 << 16;
/// With fewer accented letters than this, it confuses the Latin code pages.
const TELLING_LETTERS: usize = 6;

pub fn decode(bytes: &[u8]) -> Result<Text<'_>, Fault> {
    foreign::check(bytes)?;
    let stated = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared_in_xml(bytes));
    let (content, encoding, is_damaged) = match stated {
        Some(encoding) => encoding.decode(bytes),
        None => decode_legacy(bytes),
    };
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
