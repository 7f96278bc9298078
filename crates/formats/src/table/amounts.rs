//! Reads a table's cells in one unit.

use super::amount::{self, Amount};
use super::decimals::Decimals;
use crate::Unit;
use crate::choice::Choice;
use crate::error::{Fault, quote};

/// A cell, and its line.
type Example = (usize, String);

pub struct Amounts<'a> {
    pub decimals: &'a mut Decimals,
    /// The unit to give values in, once that is known.
    target: Option<Unit>,
    usage: Usage,
}

/// The first cell of each kind.
#[derive(Default)]
struct Usage {
    units: Vec<(Unit, Example)>,
    /// Of those that are not 0.
    bare: Option<Example>,
    /// Of clock times without seconds, and with.
    clocks: [Option<Example>; 2],
}

impl Amounts<'_> {
    /// What `read` makes of a table, and in which unit: the `stated` one of its header if that suits
    /// its cells, and else the smallest of theirs. If they have several, it reads again.
    pub fn settle<T>(
        choice: &Choice,
        delimiter: char,
        stated: Option<Unit>,
        warnings: &mut Vec<String>,
        read: impl Fn(&mut Amounts) -> Result<T, Fault>,
    ) -> Result<(T, Option<Unit>), Fault> {
        let read_in = |target: Option<Unit>, warnings: &mut Vec<String>| {
            Decimals::settle(choice.decimal, delimiter, warnings, |decimals| {
                let mut amounts = Amounts { decimals, target, usage: Usage::default() };
                Ok((read(&mut amounts)?, amounts.usage))
            })
        };
        let (first, usage) = read_in(stated, warnings)?;
        let unit = usage.common_unit(stated, warnings)?;
        if unit == stated || (stated.is_none() && usage.units.len() == 1) {
            return Ok((first, unit));
        }
        drop(first);
        Ok((read_in(unit, &mut Vec::new())?.0, unit))
    }

    /// The amount in `cell`.
    pub fn read(&mut self, line: usize, cell: &str) -> Option<f64> {
        Some(self.take(line, cell, amount::parse(cell)?))
    }

    /// The same, unless it is a time or a price.
    pub fn read_length(&mut self, line: usize, cell: &str) -> Option<f64> {
        let amount = amount::parse(cell).filter(|it| it.unit.is_none_or(Unit::is_length))?;
        Some(self.take(line, cell, amount))
    }

    /// The amount in `cell`, without taking note of it.
    pub fn peek(&self, cell: &str) -> Option<f64> {
        let amount = amount::parse(cell)?;
        Some(self.converted(self.decimals.meant(amount.value, amount.spelling), amount.unit))
    }

    fn take(&mut self, line: usize, cell: &str, amount: Amount) -> f64 {
        self.decimals.note(line, cell, amount.spelling);
        let (usage, example) = (&mut self.usage, || (line, quote(cell)));
        match amount.unit {
            // Nothing is the same in any unit.
            _ if amount.value == 0.0 => {}
            None => _ = usage.bare.get_or_insert_with(example),
            Some(unit) if usage.units.iter().any(|(known, _)| *known == unit) => {}
            Some(unit) => usage.units.push((unit, example())),
        }
        if let Some(parts) = amount.clock_parts.filter(|_| amount.value != 0.0) {
            usage.clocks[parts - 2].get_or_insert_with(example);
        }
        self.converted(self.decimals.meant(amount.value, amount.spelling), amount.unit)
    }

    fn converted(&self, value: f64, unit: Option<Unit>) -> f64 {
        let Some((unit, target)) = unit.zip(self.target).filter(|(unit, target)| unit != target)
        else {
            return value;
        };
        let converted = value * among(unit, target).size_in(target).unwrap_or(1.0);
        // So that 4.1 km is 4100 m, and not a hair less.
        let whole = converted.round();
        if (converted - whole).abs() <= 4.0 * f64::EPSILON * whole.abs() {
            whole
        } else {
            converted
        }
    }
}

impl Usage {
    fn common_unit(
        &self,
        stated: Option<Unit>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Unit>, Fault> {
        let Some((first, (_, first_cell))) = self.units.first() else { return Ok(stated) };
        let time = self.units.iter().map(|(unit, _)| *unit).chain(stated).find(|it| it.is_time());
        let meant = |unit: Unit| time.map_or(unit, |time| among(unit, time));
        let mut common = meant(*first);
        for (unit, (line, cell)) in &self.units {
            match meant(*unit).size_in(common) {
                Some(..1.0) => common = meant(*unit),
                Some(_) => {}
                None => {
                    let cause = format!("{cell} cannot be added to {first_cell}");
                    return Err(Fault::at(*line, format!("{cause}; give all in one unit")));
                }
            }
        }
        let stated = stated.filter(|stated| stated.size_in(common).is_some());
        let name = stated.unwrap_or(common).name();
        if let Some((line, cell)) = self.bare.as_ref().filter(|_| stated.is_none()) {
            if self.units.len() > 1 {
                let cause = format!("{cell} has no unit, and the other cells have several");
                return Err(Fault::at(*line, format!("{cause}; give it one")));
            }
            warnings
                .push(format!("line {line}: {cell} has no unit, and was taken to be in {name}"));
        }
        let (cell, how) = match &self.clocks {
            [None, None] => return Ok(stated.or(Some(common))),
            [Some((_, cell)), None] => (cell, "hours and minutes"),
            [None, Some((_, cell))] => (cell, "hours, minutes and seconds"),
            [Some((line, short)), Some((_, long))] => {
                let cause = format!("beside {long}, {short} may be hours or minutes");
                return Err(Fault::at(*line, format!("{cause}; write all times as h:mm:ss")));
            }
        };
        warnings.push(format!("cells such as {cell} were read as {how}; lengths are in {name}"));
        Ok(stated.or(Some(common)))
    }
}

/// What `unit` means beside `other`: among times, `m` is for minutes.
fn among(unit: Unit, other: Unit) -> Unit {
    if unit == Unit::Metres && other.is_time() { Unit::Minutes } else { unit }
}
