use crate::error::Fault;
use crate::text::{not_a_number, plain_number};

/// Fortran writes its exponents with a `D`.
pub fn number(line: usize, word: &str) -> Result<f64, Fault> {
    plain_number(word)
        .or_else(|| plain_number(&word.replace(['D', 'd'], "e")))
        .ok_or_else(|| not_a_number(line, word))
}
