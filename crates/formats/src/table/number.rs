//! Numbers as people and spreadsheets spell them.

use crate::choice::Mark;
use crate::printable::is_invisible_mark;
use crate::text::plain_number;

/// What a number's spelling tells about its file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Whole,
    Decimal(Mark),
    /// Like `1,234`: the mark was read as the decimal one, but may separate thousands.
    Doubtful(Mark),
}

pub fn parse(cell: &str) -> Option<(f64, Spelling)> {
    if let Some(value) = plain_number(cell) {
        return Some((value, spelling(cell, '.', Mark::Point)));
    }
    if !cell.contains(char::is_numeric) {
        return None;
    }
    // `12,` is a number and a delimiter.
    if cell.ends_with(',') {
        return None;
    }
    if let Some(value) = plain_number(&cell.replace(',', ".")) {
        return Some((value, spelling(cell, ',', Mark::Comma)));
    }
    parse_typeset(cell)
}

/// A number with thousands separators, or with characters that programs do not use.
fn parse_typeset(cell: &str) -> Option<(f64, Spelling)> {
    let cell = to_ascii(cell.trim_start_matches('\''));
    let (point, comma) = (cell.rfind('.'), cell.rfind(','));
    let (symbol, mark, other) = if comma > point {
        (',', Mark::Comma, Mark::Point)
    } else {
        ('.', Mark::Point, Mark::Comma)
    };
    if cell.matches(symbol).count() > 1 {
        return Some((plain_number(&ungroup(&cell)?)?, Spelling::Decimal(other)));
    }
    let Some((whole, fraction)) = cell.split_once(symbol) else {
        return Some((plain_number(&ungroup(&cell)?)?, Spelling::Whole));
    };
    let value = plain_number(&format!("{}.{fraction}", ungroup(whole)?))?;
    Some((value, spelling(&cell, symbol, mark)))
}

/// Without typeset minus signs and spaces, invisible marks, and the full-width forms of East Asian
/// keyboards.
pub fn to_ascii(cell: &str) -> String {
    let plain = |c: char| match c {
        '−' | '–' => '-',
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    cell.chars().filter(|&c| !is_invisible_mark(c)).map(plain).collect()
}

fn spelling(number: &str, symbol: char, mark: Mark) -> Spelling {
    match number.trim_start_matches(['-', '+']).split_once(symbol) {
        None => Spelling::Whole,
        Some((whole, fraction)) if is_first_group(whole) && is_group(fraction, 3) => {
            Spelling::Doubtful(mark)
        }
        Some(_) => Spelling::Decimal(mark),
    }
}

/// A whole number without its separators, if they stand between thousands or Indian lakhs.
fn ungroup(whole: &str) -> Option<String> {
    const SEPARATORS: [char; 5] = [',', '.', ' ', '\'', '’'];
    let Some(separator) = whole.chars().find(|c| SEPARATORS.contains(c)) else {
        return Some(whole.to_owned());
    };
    let mut groups = whole.trim_start_matches(['-', '+']).split(separator);
    let is_grouped = is_first_group(groups.next()?)
        && is_group(groups.next_back()?, 3)
        && groups.all(|group| is_group(group, 3) || (separator == ',' && is_group(group, 2)));
    is_grouped.then(|| whole.replace(separator, ""))
}

fn is_first_group(digits: &str) -> bool {
    !digits.starts_with('0') && (1..=3).any(|length| is_group(digits, length))
}

fn is_group(digits: &str, length: usize) -> bool {
    digits.len() == length && digits.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::{Mark::*, Spelling::*, parse};

    #[test]
    fn tells_decimals_from_thousands() {
        assert_eq!(parse("1,234"), Some((1.234, Doubtful(Comma))));
        assert_eq!(parse("-1.234"), Some((-1.234, Doubtful(Point))));
        assert_eq!(parse("0,234"), Some((0.234, Decimal(Comma))));
        assert_eq!(parse("1.234,5"), Some((1234.5, Decimal(Comma))));
        assert_eq!(parse("1,234,567"), Some((1234567.0, Decimal(Point))));
        assert_eq!(parse("12,34,567.5"), Some((1234567.5, Decimal(Point))));
        assert_eq!(parse("−1 234"), Some((-1234.0, Whole)));
        assert_eq!(parse("1,2E+01"), Some((12.0, Decimal(Comma))));
    }

    #[test]
    fn refuses_what_is_not_one_number() {
        for cell in ["", "NaN", "inf", "1e999", "1,2,3", "3 8", "12,", "1.2.2024", "1.5,2.5", "-"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
