//! Rows and columns of totals. The arithmetic decides; a label only says which arithmetic to try.

use crate::header::{is_among, words};

pub const SKIPPED: &str = "skipped as a summary of the rows above";
/// The most that adding up in another order changes a sum, as a share of it.
const ROUNDING: f64 = 1e-9;
const FILLERS: &str = "grand sub of all the row column col distance";

#[derive(Clone, Copy, PartialEq)]
pub enum Summary {
    Sum,
    Mean,
    Least,
    Most,
}

const WORDS: [(Summary, &str); 4] = [
    (
        Summary::Sum,
        "total totals subtotal sum summe gesamt gesamtergebnis somme totale totaal suma summa soma \
         razem итого 合計 合计",
    ),
    (Summary::Mean, "average avg mean mittelwert durchschnitt moyenne promedio"),
    (Summary::Least, "min minimum"),
    (Summary::Most, "max maximum"),
];

impl Summary {
    /// What `label` names in any of its words, as `Total Wine` does too.
    pub fn hinted_by(label: &str) -> Option<Self> {
        words(label).iter().find_map(|word| Self::of_word(word))
    }

    /// What `label` names, if it says nothing else.
    pub fn named_by(label: &str) -> Option<Self> {
        let is_part = |word: &String| Self::of_word(word).is_some() || is_among(word, FILLERS);
        Self::hinted_by(label).filter(|_| words(label).iter().all(is_part))
    }

    /// Whether `label` is just the word for a sum. This is quick enough to ask of every row.
    pub fn is_only_word(label: &str) -> bool {
        ["total", "totals", "sum", "grand total"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(label))
    }

    fn of_word(word: &str) -> Option<Self> {
        WORDS.iter().find(|(_, words)| is_among(word, words)).map(|&(summary, _)| summary)
    }
}

/// Some numbers, summed up.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    count: usize,
    pub nonzero: usize,
    sum: f64,
    /// Of those that are not 0.
    least: f64,
    most: f64,
}

impl Tally {
    pub fn add(&mut self, value: f64) {
        if value != 0.0 {
            let is_first = self.nonzero == 0;
            self.least = if is_first { value } else { self.least.min(value) };
            self.most = if is_first { value } else { self.most.max(value) };
            self.nonzero += 1;
        }
        self.count += 1;
        self.sum += value;
    }

    /// Whether `value` is their sum, to the last digit of its `cell`.
    pub fn adds_up_to(&self, value: f64, cell: &str) -> bool {
        let digits = if value.fract() == 0.0 { 0.0 } else { 0.5 };
        self.count > 1 && is_near(value, self.sum, digits, cell)
    }

    /// Whether `value` is this `summary` of them. A spreadsheet works that out before it rounds them.
    pub fn has(&self, summary: Summary, value: f64, cell: &str) -> bool {
        let is_near = |target: f64, digits: f64| is_near(value, target, digits, cell);
        let mean_of = |count: usize| is_near(self.sum / count.max(1) as f64, 1.0);
        let is_it = match summary {
            Summary::Sum => is_near(self.sum, (self.count + 1) as f64 / 2.0),
            Summary::Mean => mean_of(self.count) || mean_of(self.nonzero),
            Summary::Least => {
                is_near(self.least, 0.5) || (value == 0.0 && self.nonzero < self.count)
            }
            Summary::Most => is_near(self.most, 0.5),
        };
        is_it && self.count > 1
    }
}

impl FromIterator<f64> for Tally {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut tally = Self::default();
        values.into_iter().for_each(|value| tally.add(value));
        tally
    }
}

/// Whether `value` is within so many of the last `digits` of its `cell` from `target`.
fn is_near(value: f64, target: f64, digits: f64, cell: &str) -> bool {
    let excess = (value - target).abs() - ROUNDING * target.abs();
    excess <= digits && excess <= digits * last_digit(cell)
}

/// What a 1 in the last place of `cell` is worth.
fn last_digit(cell: &str) -> f64 {
    let decimals = cell.rsplit_once(['.', ',']).map_or("", |(_, decimals)| decimals);
    0.1_f64.powi(decimals.chars().take_while(char::is_ascii_digit).count().min(20) as i32)
}
