//! Whether `1,234` is more than a thousand. That is settled by how a table's other numbers are spelled.

use super::number::Spelling;
use crate::choice::Mark;
use crate::error::{Fault, quote};

/// How a table uses the point and the comma.
#[derive(Default)]
pub struct Decimals {
    /// The decimal mark, if it is known.
    known: Option<Mark>,
    /// Indexed by [`Mark`].
    usage: [Usage; 2],
}

#[derive(Default)]
struct Usage {
    is_decimal_somewhere: bool,
    /// The line and text of the first number in which it may separate thousands.
    example: Option<(usize, String)>,
}

impl Decimals {
    /// What `read` makes of a table. If that shows some mark to separate thousands, it reads again.
    pub fn settle<T>(
        stated: Option<Mark>,
        delimiter: char,
        warnings: &mut Vec<String>,
        read: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let mut decimals = Self { known: stated, ..Self::default() };
        let first = read(&mut decimals)?;
        match stated.map_or_else(|| decimals.correction(delimiter, warnings), |_| Ok(None))? {
            None => Ok(first),
            known => read(&mut Self { known, ..Self::default() }),
        }
    }

    /// Takes note of how a `cell` is spelled.
    pub fn note(&mut self, line: usize, cell: &str, spelling: Spelling) {
        match spelling {
            Spelling::Decimal(mark) => self.usage[mark as usize].is_decimal_somewhere = true,
            Spelling::Doubtful(mark) => {
                _ = self.usage[mark as usize].example.get_or_insert_with(|| (line, quote(cell)))
            }
            Spelling::Whole => {}
        }
    }

    /// `value` was read as if its mark were the decimal one.
    pub fn meant(&self, value: f64, spelling: Spelling) -> f64 {
        match (spelling, self.known) {
            (Spelling::Doubtful(mark), Some(decimal)) if mark != decimal => {
                (value * 1000.0).round()
            }
            _ => value,
        }
    }

    /// The decimal mark, if the other was taken for it somewhere.
    fn correction(
        &self,
        delimiter: char,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Mark>, Fault> {
        let [point, comma] = &self.usage;
        let shown = match (point.is_decimal_somewhere, comma.is_decimal_somewhere) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        };
        let mut correction = None;
        for (mark, usage) in [Mark::Point, Mark::Comma].into_iter().zip(&self.usage) {
            let Some((line, example)) = &usage.example else { continue };
            let advice =
                "say which mark is the decimal one with --columns decimal=point or decimal=comma";
            // Semicolons are what spreadsheets use where the comma is the decimal mark.
            let is_customary = mark == Mark::Point || (delimiter == ';' && point.example.is_none());
            let Some(decimal) = shown.or(is_customary.then_some(mark)) else {
                let cause = format!("the comma in {example} may mark decimals or thousands");
                return Err(Fault::at(*line, format!("{cause}; {advice}")));
            };
            correction = correction.or((decimal != mark).then_some(decimal));
            if decimal != mark || (shown.is_none() && delimiter == ';') {
                let meaning = if decimal == mark { "decimals" } else { "thousands" };
                warnings.push(format!(
                    "line {line}: {example} was read as {meaning}; if wrong, {advice}"
                ));
            }
        }
        Ok(correction)
    }
}
