//! The library's messages advise flags of the command line. The page has fields instead.

use crate::Fault;

/// What [`StopList`](magic_tsp_formats::StopList) is told to call the cities. Its errors start with it.
pub const SOURCE: &str = "day";

const REPLACEMENTS: [(&str, &str); 8] = [
    ("give --speed in km/h, or a matrix with --times", "enter a speed, or measure on roads"),
    ("; --from names the one start, and the others are then stops", "; choose one as the Start"),
    ("but no column of loads", "but no stop has a load"),
    ("--capacity sets one", "Capacity sets one"),
    ("--depart", "Leave from"),
    ("--longest", "Longest route"),
    ("--speed", "Speed"),
    (", or end the header with their unit, as in `opens_min`", ""),
];

/// As a sentence, without the clauses that the page cannot act on.
pub fn for_page(message: &str) -> String {
    let mut message = message.strip_prefix(&format!("{SOURCE}: ")).unwrap_or(message).to_owned();
    for (flag, field) in REPLACEMENTS {
        message = message.replace(flag, field);
    }
    let clauses = message.split("; ").filter(|clause| !clause.contains("--"));
    let message = Vec::from_iter(clauses).join("; ");
    let mut letters = message.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    String::from_iter(capital.chain(letters)) + "."
}

pub fn fault(error: impl ToString) -> Fault {
    Fault::new(for_page(&error.to_string()))
}
