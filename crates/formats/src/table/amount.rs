//! A number with its unit, as in `86 km`, `$4.50`, `1 h 5 min` or `2:52`.

use super::number::{self, Spelling};
use crate::Unit;

/// No more text than this is one amount.
const LONGEST: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub value: f64,
    pub spelling: Spelling,
    pub unit: Option<Unit>,
    /// How many numbers it has, if it is written as on a clock.
    pub clock_parts: Option<usize>,
}

pub fn parse(cell: &str) -> Option<Amount> {
    if let Some((value, spelling)) = number::parse(cell) {
        return Some(Amount { value, spelling, unit: None, clock_parts: None });
    } else if cell.len() > LONGEST || !cell.contains(char::is_numeric) {
        return None;
    }
    if cell.contains(':') { clock(cell) } else { price(cell).or_else(|| measured(cell)) }
}

/// The value alone.
pub fn value(cell: &str) -> Option<f64> {
    parse(cell).map(|amount| amount.value)
}

/// `h:mm` or `h:mm:ss`, in minutes unless it has seconds.
fn clock(cell: &str) -> Option<Amount> {
    let cell = cell.trim_end_matches(['h', ' ']);
    let part = |text: &str| {
        let is_digits = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        number::parse(text).map(|(value, _)| value).filter(|_| is_digits)
    };
    let parts: Vec<f64> = cell.split(':').map(part).collect::<Option<_>>()?;
    let (value, unit) = match parts[..] {
        _ if parts[1..].iter().any(|&part| part >= 60.0) => return None,
        [hours, minutes] | [hours, minutes, 0.0] => (60.0 * hours + minutes, Unit::Minutes),
        [hours, minutes, seconds] => (3600.0 * hours + 60.0 * minutes + seconds, Unit::Seconds),
        _ => return None,
    };
    let clock_parts = Some(parts.len());
    Some(Amount { value, spelling: Spelling::Whole, unit: Some(unit), clock_parts })
}

fn price(cell: &str) -> Option<Amount> {
    let figure = cell.strip_prefix(['€', '$', '£'])?;
    let unit = Unit::spelled(&cell[..cell.len() - figure.len()]);
    let (value, spelling) = number::parse(figure.trim())?;
    Some(Amount { value, spelling, unit, clock_parts: None })
}

/// One number and its unit, or several in ever smaller units, of which the last is kept.
fn measured(cell: &str) -> Option<Amount> {
    let is_letter = |c: char| c.is_alphabetic() || "€$£".contains(c);
    let mut rest = cell.strip_prefix("PT").unwrap_or(cell);
    let mut total: Option<Amount> = None;
    while !rest.is_empty() {
        let (figure, after) = rest.split_at(rest.find(is_letter).unwrap_or(rest.len()));
        let (word, after) = after.split_at(after.find(|c| !is_letter(c)).unwrap_or(after.len()));
        rest = after.trim_start_matches('.').trim_start();
        let (mut value, spelling) = number::parse(figure.trim())?;
        let larger = total.and_then(|total| total.unit);
        let unit = match (larger, Unit::spelled(word)) {
            (Some(Unit::Hours), None) if word.is_empty() => Unit::Minutes,
            (Some(larger), Some(Unit::Metres)) if larger.is_time() => Unit::Minutes,
            (_, unit) => unit?,
        };
        if let Some((total, mut larger)) = total.zip(larger) {
            if larger == Unit::Metres && unit == Unit::Seconds {
                larger = Unit::Minutes;
            }
            value += total.value * larger.size_in(unit).filter(|&size| size > 1.0)?;
        }
        let spelling = if total.is_none() { spelling } else { Spelling::Whole };
        total = Some(Amount { value, spelling, unit: Some(unit), clock_parts: None });
    }
    total
}

#[cfg(test)]
mod tests {
    use super::{Unit::*, parse};

    #[test]
    fn reads_units_and_clocks() {
        for (cell, value, unit) in [
            ("86 km", 86.0, Kilometres),
            ("2,5mm", 2.5, Millimetres),
            ("3.5 mi.", 3.5, Miles),
            ("$4.50", 4.5, Dollars),
            ("1 hour 5 mins", 65.0, Minutes),
            ("1h30", 90.0, Minutes),
            ("2m 5s", 125.0, Seconds),
            ("PT1H5M", 65.0, Minutes),
            ("2:52", 172.0, Minutes),
            ("26:00:00", 1560.0, Minutes),
            ("0:01:05", 65.0, Seconds),
        ] {
            let amount = parse(cell).expect(cell);
            assert_eq!((amount.value, amount.unit), (value, Some(unit)), "{cell}");
        }
        for cell in ["km", "12 Mill Road", "5 min 1 h", "2:75", "1:2:3:4", "R1", "3 km 4", ":"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
