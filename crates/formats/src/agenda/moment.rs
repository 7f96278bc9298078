//! Times of day and lengths of time, as people type them.

use crate::Unit;
use crate::table::amount;

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const RANGE_MARKS: [&str; 6] = ["–", "—", " to ", " until ", "..", "-"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Time {
    /// A number that does not say what it counts.
    Bare(f64),
    Seconds(f64),
    /// Seconds into a day, which is counted from 1970.
    Dated {
        day: i64,
        seconds: f64,
    },
}

impl Time {
    pub fn is_on_a_clock(self) -> bool {
        !matches!(self, Self::Bare(_))
    }
}

/// A time of day, such as `9:00`, `9am`, `9.30 pm`, `9h30`, `0900`, `noon` or `2026-05-04 09:00`.
pub fn parse(cell: &str) -> Option<Time> {
    let text = cell.trim().to_lowercase();
    if let Some((day, rest)) = split_date(&text) {
        let Time::Seconds(seconds) = parse(rest)? else { return None };
        return Some(Time::Dated { day, seconds });
    }
    if let Some((clock, is_pm)) = split_half_day(&text) {
        let seconds = match clock.parse::<u8>() {
            Ok(hours) => f64::from(hours) * HOUR,
            Err(_) => on_clock(&clock.replace('.', ":"))?,
        };
        let is_on_the_dial = (HOUR..13.0 * HOUR).contains(&seconds);
        let half = if is_pm { DAY / 2.0 } else { 0.0 };
        return Some(Time::Seconds(seconds % (DAY / 2.0) + half)).filter(|_| is_on_the_dial);
    }
    let is_military =
        text.len() == 4 && text.starts_with('0') && text.bytes().all(|it| it.is_ascii_digit());
    match text.trim_end_matches("uhr").trim() {
        "noon" | "midday" => Some(Time::Seconds(DAY / 2.0)),
        "midnight" => Some(Time::Seconds(DAY)),
        _ if is_military => on_clock(&format!("{}:{}", &text[..2], &text[2..])).map(Time::Seconds),
        text => span(text),
    }
}

/// A length of time, such as `15 min`, `1h30`, `0:15` or `15'`.
pub fn span(cell: &str) -> Option<Time> {
    let cell = cell.trim().replace(['\'', '′'], " min");
    let amount = amount::parse(&cell)?;
    match amount.unit {
        None => Some(Time::Bare(amount.value)),
        Some(Unit::Metres) if cell.ends_with(['m', 'M']) => {
            Some(Time::Seconds(60.0 * amount.value))
        }
        Some(unit) => Some(Time::Seconds(amount.value * unit.size_in(Unit::Seconds)?)),
    }
}

/// Both ends of a window such as `09:00-12:00`, `9-5pm` or `(10, 50)`. One may be left open.
pub fn window(cell: &str) -> Option<[Option<Time>; 2]> {
    let text = cell.trim_matches(['(', ')', '[', ']', ' ']).to_lowercase();
    let text =
        text.strip_prefix("between ").map_or(text.clone(), |rest| rest.replace(" and ", "-"));
    for (word, side) in [("from ", 0), ("after ", 0), ("until ", 1), ("before ", 1), ("by ", 1)] {
        if let Some(time) = text.strip_prefix(word).and_then(parse) {
            let mut ends = [None; 2];
            ends[side] = Some(time);
            return Some(ends);
        }
    }
    let text = text.trim_start_matches("from ");
    let is_bracketed = cell.starts_with(['(', '[']);
    let marks = RANGE_MARKS.into_iter().chain(Some(",").filter(|_| is_bracketed));
    let mut cuts = marks.flat_map(|mark| text.match_indices(mark));
    cuts.find_map(|(at, mark)| ends(text[..at].trim(), text[at + mark.len()..].trim()))
}

/// Whether `cell` is surely a window, or starts with one. A bare `9-12` is one only where `is_expected`.
pub fn is_window(cell: &str, is_expected: bool) -> bool {
    let is_sure = |[opens, closes]: [Option<Time>; 2]| {
        is_expected
            || opens.zip(closes).is_some_and(|(a, b)| a.is_on_a_clock() && b.is_on_a_clock())
    };
    let first = cell.split([',', ';', '/', '&']).next().unwrap_or(cell);
    window(cell).or_else(|| window(first)).is_some_and(is_sure)
}

fn ends(first: &str, second: &str) -> Option<[Option<Time>; 2]> {
    let end = |text: &str| if text.is_empty() { Some(None) } else { parse(text).map(Some) };
    let (mut opens, closes) = (end(first)?, end(second)?);
    match (opens, closes) {
        // `-5` is a number.
        (None, None | Some(Time::Bare(_))) => return None,
        // In `1-3pm` both are in the afternoon, and in `9-5pm` only the second is.
        (Some(_), Some(Time::Seconds(closes))) if split_half_day(second).is_some() => {
            let halves = ["pm", "am"].map(|half| parse(&format!("{first}{half}")));
            let is_earlier = |time: &Time| matches!(time, Time::Seconds(it) if *it <= closes);
            opens = halves.into_iter().flatten().find(is_earlier).or(opens);
        }
        _ => {}
    }
    Some([opens, closes])
}

fn on_clock(text: &str) -> Option<f64> {
    let amount = amount::parse(text).filter(|amount| amount.clock_parts.is_some())?;
    Some(amount.value * amount.unit?.size_in(Unit::Seconds)?)
}

/// The text before `am` or `pm`, and which it was.
fn split_half_day(text: &str) -> Option<(&str, bool)> {
    let halves = [("am", false), ("a.m.", false), ("pm", true), ("p.m.", true)];
    halves.iter().find_map(|&(half, is_pm)| Some((text.strip_suffix(half)?.trim(), is_pm)))
}

/// The day of a date such as `2026-05-04`, and the text after it.
fn split_date(text: &str) -> Option<(i64, &str)> {
    let (date, rest) = text.split_once(['t', ' '])?;
    let parts: Vec<u16> = date.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [year @ 1900..=9999, month @ 1..=12, day @ 1..=31] = parts[..] else { return None };
    // Years that begin in March end with their leap day.
    let year = i64::from(year) - i64::from(month < 3);
    let day_of_year = (153 * ((i64::from(month) + 9) % 12) + 2) / 5 + i64::from(day) - 1;
    const DAYS_BEFORE_1970: i64 = 719_468;
    Some((365 * year + year / 4 - year / 100 + year / 400 + day_of_year - DAYS_BEFORE_1970, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(hours: f64) -> Option<Time> {
        Some(Time::Seconds(hours * HOUR))
    }

    #[test]
    fn reads_times_of_day() {
        for cell in ["9:30", "09:30:00", "9:30am", "9.30 A.M.", "9h30", "0930", "9:30 Uhr"] {
            assert_eq!(parse(cell), at(9.5), "{cell}");
        }
        for (cell, hours) in
            [("9pm", 21.0), ("12am", 0.0), ("12:30 PM", 12.5), ("noon", 12.0), ("26:00", 26.0)]
        {
            assert_eq!(parse(cell), at(hours), "{cell}");
        }
        assert_eq!(parse("540"), Some(Time::Bare(540.0)));
        assert_eq!(parse("1970-03-01T01:00:00"), Some(Time::Dated { day: 59, seconds: HOUR }));
        for cell in ["13pm", "9:75", "soon", "am", "2026-05-04", "3 km", ""] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }

    #[test]
    fn reads_lengths_of_time() {
        for cell in ["15 min", "15m", "15'", "0:15", "0:15:00", "0.25 h", "900s", "PT15M"] {
            assert_eq!(span(cell), at(0.25), "{cell}");
        }
    }

    #[test]
    fn reads_windows() {
        for cell in
            ["09:00-17:00", "9am – 5pm", "9-5pm", "from 9:00 to 17:00", "between 9am and 5pm"]
        {
            assert_eq!(window(cell), Some([at(9.0), at(17.0)]), "{cell}");
        }
        assert_eq!(window("1-3pm"), Some([at(13.0), at(15.0)]));
        assert_eq!(window("before noon"), Some([None, at(12.0)]));
        assert_eq!(window("14:00-"), Some([at(14.0), None]));
        assert_eq!(window("(10, 50)"), Some([Some(Time::Bare(10.0)), Some(Time::Bare(50.0))]));
        assert_eq!(window("9:00-12:00, 14:00-17:00"), None);
        assert!(is_window("9:00-12:00, 14:00-17:00", false));
        assert!(!is_window("0121-4960", false));
    }
}
