//! Times as people read them.

use serde::{Deserialize, Serialize};

const MINUTES_A_DAY: i64 = 24 * 60;
/// Later times than this are a computer's timestamps, whose time zone we do not know.
const LAST_DAY: i64 = 366;

/// What a problem's times are counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Clock {
    /// There are no times to show. A route lasts as long as its length.
    Untimed,
    /// Numbers without a unit.
    Plain,
    /// Seconds, from the first midnight.
    Seconds,
}

impl Clock {
    /// A time of day, such as `09:05`, or `26:00` for two in the following night.
    pub fn moment(self, time: f64) -> String {
        let minutes = (time / 60.0).round() as i64;
        if self != Self::Seconds || minutes > LAST_DAY * MINUTES_A_DAY {
            return figure(time);
        }
        format!("{:02}:{:02}", minutes / 60, minutes % 60)
    }

    /// A length of time, such as `2 h 5 min`.
    pub fn span(self, time: f64) -> String {
        if self != Self::Seconds {
            return figure(time);
        }
        if time > 0.0 && time < 59.5 {
            return format!("{} s", time.round().max(1.0));
        }
        let minutes = (time / 60.0).round() as i64;
        match (minutes / 60, minutes % 60) {
            (0, minutes) => format!("{minutes} min"),
            (hours, 0) => format!("{hours} h"),
            (hours, minutes) => format!("{hours} h {minutes} min"),
        }
    }
}

/// At most three decimals.
pub fn figure(value: f64) -> String {
    // Adding zero takes the sign from a negative one.
    ((value * 1e3).round() / 1e3 + 0.0).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seconds_read_as_on_a_clock() {
        let moments =
            [0.0, 32_700.0, 35_990.0, 93_600.0, 1.6e9].map(|it| Clock::Seconds.moment(it));
        assert_eq!(moments, ["00:00", "09:05", "10:00", "26:00", "1600000000"]);
        let spans = [0.0, 0.2, 45.0, 900.0, 7200.0, 7500.0].map(|it| Clock::Seconds.span(it));
        assert_eq!(spans, ["0 min", "1 s", "45 s", "15 min", "2 h", "2 h 5 min"]);
        assert_eq!(Clock::Plain.moment(12.345_67), "12.346");
    }
}
