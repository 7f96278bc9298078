//! Latitudes and longitudes as maps print them: `47.38°`, `4.42 W`, `N 47° 22' 36.8"`.

use super::number::to_ascii;
use crate::header::Axis;
use crate::text::plain_number;

const DEGREES: [char; 3] = ['°', 'º', '˚'];
const SEPARATORS: [char; 11] = ['°', 'º', '˚', '\'', '′', '’', '"', '″', '”', ':', ' '];

#[derive(Debug, PartialEq)]
pub struct Angle {
    pub degrees: f64,
    /// Known if the cell names a hemisphere.
    pub axis: Option<Axis>,
}

pub fn parse(cell: &str) -> Option<Angle> {
    if !cell.contains(char::is_numeric) {
        return None;
    }
    let cell = to_ascii(cell).replace(',', ".").to_ascii_uppercase();
    let hemisphere = ['N', 'S', 'E', 'W'].into_iter().find_map(|letter| {
        Some((letter, cell.strip_suffix(letter).or_else(|| cell.strip_prefix(letter))?))
    });
    if hemisphere.is_none() && !cell.contains(DEGREES) {
        return None;
    }
    let (letter, amount) = hemisphere.unwrap_or((' ', &cell));
    let (is_negative, amount) = match amount.trim().strip_prefix('-') {
        // `-4.4 W` could mean either side.
        Some(_) if hemisphere.is_some() => return None,
        Some(amount) => (true, amount),
        None => (matches!(letter, 'S' | 'W'), amount),
    };
    let parts = amount.split(SEPARATORS).filter(|part| !part.is_empty()).take(4);
    let parts: Vec<f64> = parts.map(plain_number).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last()?;
    let is_well_formed = parts.len() <= 3
        && leading.iter().all(|part| part.fract() == 0.0)
        && parts[1..].iter().all(|part| (0.0..=60.0).contains(part));
    let degrees: f64 = parts.iter().zip([1.0, 60.0, 3600.0]).map(|(part, per)| part / per).sum();
    let axis = match letter {
        'N' | 'S' => Some(Axis::Latitude),
        'E' | 'W' => Some(Axis::Longitude),
        _ => None,
    };
    is_well_formed.then_some(Angle { degrees: if is_negative { -degrees } else { degrees }, axis })
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn reads_signs_minutes_and_seconds() {
        let degrees = |cell| parse(cell).map(|angle| angle.degrees);
        assert_eq!(degrees("47,5°"), Some(47.5));
        assert_eq!(degrees("4.25 w"), Some(-4.25));
        assert_eq!(degrees("S 47° 22' 30\""), Some(-47.375));
        assert_eq!(degrees("-0°30′"), Some(-0.5));
        for cell in ["N", "47°75'N", "47.5°30'", "-4 W", "1°2'3\"4", "12:30"] {
            assert_eq!(degrees(cell), None, "{cell}");
        }
    }
}
