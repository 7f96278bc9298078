//! The units in which files give lengths, times and prices.

use serde::{Deserialize, Serialize};

use crate::header::{has_word, is_among, words};

/// What a file's distances are counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it")]
pub enum Unit {
    Mils,
    Millimetres,
    Centimetres,
    Inches,
    Feet,
    Yards,
    Metres,
    Kilometres,
    Miles,
    NauticalMiles,
    Seconds,
    Minutes,
    Hours,
    Days,
    Euros,
    Dollars,
    Pounds,
}

/// Each unit, the unit that it is a multiple of, that multiple, and its spellings. Those begin with
/// its symbol and end with its name.
const UNITS: [(Unit, Unit, f64, &str); 17] = {
    use Unit::*;
    [
        (Mils, Millimetres, 0.0254, "mil mils"),
        (Millimetres, Millimetres, 1.0, "mm millimeters millimetres"),
        (Centimetres, Millimetres, 10.0, "cm centimeters centimetres"),
        (Inches, Millimetres, 25.4, "in inch inches"),
        (Feet, Millimetres, 304.8, "ft foot feet"),
        (Yards, Millimetres, 914.4, "yd yds yard yards"),
        (Metres, Millimetres, 1e3, "m meter meters metre metres"),
        (Kilometres, Millimetres, 1e6, "km kms kilometer kilometers kilometre kilometres"),
        (Miles, Millimetres, 1_609_344.0, "mi mile miles"),
        (NauticalMiles, Millimetres, 1_852_000.0, "nmi"),
        (Seconds, Seconds, 1.0, "s sec secs sek sekunden second seconds"),
        (Minutes, Seconds, 60.0, "min mins minuten minute minutes"),
        (Hours, Seconds, 3600.0, "h hr hrs std stunden hour hours"),
        (Days, Seconds, 86_400.0, "d day days"),
        (Euros, Euros, 1.0, "€ eur euro euros"),
        (Dollars, Dollars, 1.0, "$ usd dollars"),
        (Pounds, Pounds, 1.0, "£ gbp"),
    ]
};

impl Unit {
    /// Such as `km`.
    pub fn symbol(self) -> &'static str {
        self.spellings().split(' ').next().unwrap_or_default()
    }

    /// How many of `other` make one of these; `None` if the two measure different things.
    pub fn size_in(self, other: Self) -> Option<f64> {
        let (_, base, size, _) = UNITS[self as usize];
        let (_, other_base, other_size, _) = UNITS[other as usize];
        (base == other_base).then_some(size / other_size)
    }

    pub(crate) fn name(self) -> &'static str {
        self.spellings().rsplit(' ').next().unwrap_or_default()
    }

    pub(crate) fn is_time(self) -> bool {
        self.size_in(Self::Seconds).is_some()
    }

    pub(crate) fn is_length(self) -> bool {
        self.size_in(Self::Metres).is_some()
    }

    pub(crate) fn spelled(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        UNITS.iter().find(|(.., spellings)| is_among(&word, spellings)).map(|(unit, ..)| *unit)
    }

    /// The unit with which a header or a title ends, as in `distance_km` or `Time (min)`.
    pub(crate) fn ending(header: &str) -> Option<Self> {
        let words = words(header);
        let unit = Self::spelled(words.last()?)?;
        let is_only_a_letter = words.len() == 1 && words[0].len() == 1;
        let is_of_time = has_word(header, "time times duration durations");
        let is_doubtful = is_only_a_letter
            || ["d", "in"].contains(&&*words[words.len() - 1])
            || (is_of_time && !unit.is_time());
        if is_doubtful { None } else { Some(unit) }
    }

    fn spellings(self) -> &'static str {
        UNITS[self as usize].3
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_units() {
        for (index, (unit, ..)) in UNITS.into_iter().enumerate() {
            assert_eq!(unit as usize, index);
            assert_eq!(Unit::spelled(unit.symbol()), Some(unit));
        }
    }

    #[test]
    fn a_header_gives_a_unit_only_at_its_end() {
        assert_eq!(Unit::ending("Distances in km"), Some(Unit::Kilometres));
        assert_eq!(Unit::ending("distanceMeters"), Some(Unit::Metres));
        for header in ["min_distance", "duration_m", "d", "cost", ""] {
            assert_eq!(Unit::ending(header), None, "{header}");
        }
    }
}
