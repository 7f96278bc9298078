//! Which columns of an edge list hold its ends, by their headers.

use crate::header::{self, has_word, words};
use crate::services::pgrouting;

pub const STARTS: &str = "from source src origin orig von desde";
pub const ENDS: &str = "to target destination dest dst nach hasta";
pub const COSTS: &str =
    "cost costs distance dist weight length duration time km miles metres meters minutes seconds";
/// Words that may tell two ends apart, and also much else.
const TWINS: [[&str; 2]; 7] = [
    ["1", "2"],
    ["0", "1"],
    ["a", "b"],
    ["u", "v"],
    ["i", "j"],
    ["start", "end"],
    ["tail", "head"],
];
/// A longer cell is a sentence.
const MOST_WORDS: usize = 4;

/// The columns whose headers say that they are an edge's ends.
pub fn named(headers: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let headers = Vec::from_iter(headers.iter().map(AsRef::as_ref));
    let find = |among: &str| {
        headers.iter().position(|header| {
            has_word(header, among)
                && header::axis(header).is_none()
                && !has_word(header, COSTS)
                && words(header).len() <= MOST_WORDS
        })
    };
    pgrouting::ends(&headers).or_else(|| Some([find(STARTS)?, find(ENDS)?]).filter(|[a, b]| a != b))
}

/// Two neighbouring columns such as `node1` and `node2`, which are the ends if their cells bear that out.
pub fn likely(headers: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let are_twins = |pair: &[&str]| {
        let (first, second) = (words(pair[0]), words(pair[1]));
        let mut differing = first.iter().zip(&second).filter(|(a, b)| a != b);
        first.len() == second.len()
            && header::axis(pair[0]).is_none()
            && differing.next().is_some_and(|(a, b)| TWINS.contains(&[a, b]))
            && differing.next().is_none()
    };
    let headers = Vec::from_iter(headers.iter().take(4).map(AsRef::as_ref));
    let first = headers.windows(2).position(are_twins)?;
    Some([first, first + 1])
}
