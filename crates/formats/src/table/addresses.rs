//! Telling a list of addresses, whose house numbers, postcodes and telephone numbers are no
//! coordinates.

use super::content::is_number;
use super::rows::{Row, SPACES};
use super::sample::Sample;
use super::source::Table;
use crate::error::Fault;
use crate::header::has_word;

const HEADERS: &str = "address addresses street adresse adres anschrift straße strasse dirección direccion indirizzo zip zipcode postcode postal plz";
const NUMBERS: &str = "zip zipcode postcode postal plz cp cap phone telephone tel telefon mobile fax house hausnummer";
const STREETS: &str = "road rd street st avenue ave lane ln drive dr boulevard blvd way court ct highway hwy square rue via calle avenida rua ulica";
const STREET_ENDINGS: [&str; 9] =
    ["straße", "strasse", "str.", "weg", "platz", "straat", "laan", "gatan", "veien"];
/// A delimiter that no text has.
const WHOLE_LINES: char = '\0';
const SAMPLED: usize = 30;

/// Refuses a table that has addresses, and nothing that could be coordinates.
pub fn check(table: Table, sample: &Sample) -> Result<(), Fault> {
    let (headers, lines) = (sample.headers(), table.head(WHOLE_LINES, SAMPLED));
    let cells = || sample.cities.iter().flat_map(|row| &row.cells).filter(|cell| is_number(cell));
    let are_whole = cells()
        .all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit() || b" +-".contains(&byte)));
    let is_a_header = |line: &str| has_word(line, HEADERS) && !line.contains(char::is_numeric);
    let is_named = headers.iter().any(|header| has_word(header, HEADERS))
        || lines.iter().take(3).any(|line| is_a_header(line.cell(0)));
    let is_street = |line: &str| {
        has_word(line, STREETS)
            || STREET_ENDINGS.iter().any(|ending| line.to_lowercase().contains(ending))
    };
    let has_streets = 2 * lines.iter().filter(|line| is_street(line.cell(0))).count() > lines.len();

    let is_address = match sample.cities.len() {
        _ if sample.is_understood() => false,
        cities if 2 * cities < lines.len() => is_named || has_streets,
        _ if is_named => {
            are_whole || headers.iter().filter(|header| has_word(header, NUMBERS)).count() > 1
        }
        _ => are_whole && (has_postcodes(sample) && has_streets || are_sentences(sample)),
    };
    let message = "there are no cities, as these look like addresses, and their numbers are not coordinates; look up \
                   their latitudes and longitudes first, or if some columns do hold coordinates, give --read points";
    if is_address { Err(Fault::new(message)) } else { Ok(()) }
}

/// Whether the rows have a number of one fixed length, at least four digits, and mostly a small one.
fn has_postcodes(sample: &Sample) -> bool {
    let lengths = |row: &Row| {
        Vec::from_iter(row.cells.iter().filter(|cell| is_number(cell)).map(|cell| cell.len()))
    };
    let longest = |row: &Row| lengths(row).into_iter().max().unwrap_or(0);
    sample.cities.iter().all(|row| longest(row) > 3 && longest(row) == longest(&sample.cities[0]))
        && is_mostly(sample, |row| lengths(row).iter().any(|&length| length <= 3))
}

/// Whether the two numbers of a row have words and commas between them, as in `12 Broadway, NY 10001`.
fn are_sentences(sample: &Sample) -> bool {
    let is_sentence = |row: &Row| match Vec::from_iter(
        (0..row.cells.len()).filter(|&at| is_number(row.cell(at))),
    )[..]
    {
        [first, last] => row.cells[first..last].iter().any(|word| word.ends_with(',')),
        _ => false,
    };
    sample.delimiter == SPACES && is_mostly(sample, is_sentence)
}

fn is_mostly(sample: &Sample, test: impl Fn(&Row) -> bool) -> bool {
    2 * sample.cities.iter().filter(|row| test(row)).count() > sample.cities.len()
}
