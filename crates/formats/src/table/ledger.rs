//! What was guessed about single lines, and how to overrule each guess.

use std::collections::BTreeMap;

use crate::choice::spell_lines;
use crate::error::warn_of_lines;

/// What the user can say against a guess.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overrule {
    /// Nothing, since the line could not be read in another way.
    None,
    Keep,
    Skip,
    /// Skip it and all that follows.
    SkipFrom,
}

#[derive(Default)]
pub struct Ledger {
    lines: BTreeMap<(&'static str, Overrule), Vec<usize>>,
}

impl Ledger {
    pub fn note(&mut self, line: usize, remark: &'static str, overrule: Overrule) {
        self.lines.entry((remark, overrule)).or_default().push(line);
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.lines.iter().filter_map(|(&(remark, overrule), lines)| {
            let advice = match overrule {
                Overrule::None => String::new(),
                Overrule::Keep => format!("; if wrong, give --columns keep={}", spell_lines(lines)),
                Overrule::Skip => format!("; if wrong, give --columns skip={}", spell_lines(lines)),
                Overrule::SkipFrom => format!("; if wrong, give --columns skip={}-", lines[0]),
            };
            warn_of_lines(lines, &format!("{remark}{advice}"))
        })
    }
}

/// The way out of a fault in one row.
pub fn advise_skipping(line: usize) -> String {
    format!("--columns skip={line} leaves it out")
}
