//! A workbook's cell as text. Times and dates are numbers of days there, and must not stay so.

use calamine::{Data, ExcelDateTime};

/// A format such as `h:mm` does not tell a duration from a date. But no stop is visited in January
/// or February of 1900, when Excel's days begin.
const LONGEST_DURATION_IN_DAYS: f64 = 60.0;

pub fn text(cell: &Data) -> String {
    match cell {
        Data::DateTime(time) => of_excel(time),
        Data::DurationIso(text) => of_iso(text).unwrap_or_else(|| text.clone()),
        other => other.to_string(),
    }
}

fn of_excel(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_duration() || days < LONGEST_DURATION_IN_DAYS {
        return clock(days * 86_400.0);
    }
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    if days.fract() == 0.0 { date } else { format!("{date}T{hour:02}:{minute:02}:{second:02}") }
}

/// From the likes of `PT01H26M00S`.
fn of_iso(duration: &str) -> Option<String> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    let [hours, minutes, seconds] = [hours, minutes, seconds].map(|part| part.parse::<f64>().ok());
    Some(clock(hours? * 3600.0 + minutes? * 60.0 + seconds?))
}

/// Always with its seconds, so that it cannot be minutes and seconds.
fn clock(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let milliseconds = (seconds.abs() * 1000.0).round() as u64;
    let (whole, fraction) = (milliseconds / 1000, milliseconds % 1000);
    let clock = format!("{sign}{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
    if fraction == 0 { clock } else { format!("{clock}.{fraction:03}") }
}
