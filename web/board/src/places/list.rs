//! Telling a list of names or addresses from a table.

use magic_tsp_formats::printable;

use super::Gazetteer;

const MOST_NAMES: usize = 500;
const LONGEST_NAME: usize = 160;
const BULLETS: &str = "•◦▪‣·*-–—+>→✓☐";
const MARKUP: [char; 7] = ['<', '>', '{', '}', '[', ']', '='];
/// The words that may stand before a line's number.
const COUNTED: [&str; 3] = ["day", "stop", "no"];
const HEADERS: [&str; 12] = [
    "name", "town", "towns", "city", "cities", "place", "stops", "country", "state", "address",
    "street", "zip",
];

/// Text with a name or an address on each line, or several names on one.
#[derive(Debug, PartialEq)]
pub struct NameList {
    lines: Vec<String>,
    /// Whether its lines were numbered or bulleted.
    is_marked: bool,
}

impl NameList {
    /// `None` if `text` is markup, has coordinates, or is too long.
    pub fn of(text: &str) -> Option<Self> {
        let lines = text
            .lines()
            .map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'));
        let lines = Vec::from_iter(lines.filter(|line| !line.is_empty()).take(MOST_NAMES + 1));
        let longest = if lines.len() == 1 { 20 * LONGEST_NAME } else { LONGEST_NAME };
        if !(1..=MOST_NAMES).contains(&lines.len()) || lines.iter().any(|line| line.len() > longest)
        {
            return None;
        }
        let counts_up =
            lines.len() > 1 && (1..).zip(&lines).all(|(at, line)| number_of(line) == Some(at));
        let bare = Vec::from_iter(lines.iter().map(|line| without_mark(line, counts_up)));
        let is_marked =
            2 * bare.iter().zip(&lines).filter(|(bare, line)| bare != line).count() > lines.len();
        let mut lines = Vec::from_iter(bare.into_iter().map(tidy).filter(|line| !line.is_empty()));
        if lines.len() > 1 && is_header(&lines[0]) {
            lines.remove(0);
        }
        // One odd line, such as `Lyon [2 nights]`, must not make a table of the rest.
        let marked_up = lines.iter().filter(|line| line.contains(MARKUP)).count();
        let are_names = lines.first().is_some_and(|first| !first.contains(MARKUP))
            && lines.iter().all(|line| could_be_a_name(line))
            && 3 * marked_up <= lines.len();
        Some(Self { lines, is_marked }).filter(|_| are_names)
    }

    /// Whether it cannot be a table, and so need not be read as one first.
    pub fn is_surely_names(&self) -> bool {
        let is_plain = |line: &String| !line.contains(|c: char| c.is_numeric() || c == ',');
        self.lines.iter().all(is_plain) || (self.is_marked && !self.may_have_coordinates())
    }

    /// Whether some line has two numbers. It is then a faulty table, unless it is of addresses.
    pub fn may_have_coordinates(&self) -> bool {
        self.lines.iter().any(|line| numbers_in(line) > 1)
    }

    /// Whether most lines have a house number and a street.
    pub fn looks_like_addresses(&self) -> bool {
        let has_street =
            |line: &str| line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3);
        let addresses = self.lines.iter().filter(|line| numbers_in(line) > 0 && has_street(line));
        2 * addresses.count() > self.lines.len()
    }

    /// Its names. Within one line, a comma may part two towns, or a town from its country.
    pub(super) fn names(&self, gazetteer: &Gazetteer) -> Vec<String> {
        let [line] = &self.lines[..] else {
            return self.lines.iter().map(|line| line.replace(';', ",")).collect();
        };
        let is_a_town = |name: &str| !gazetteer.called(name).is_empty();
        let mut names = Vec::<String>::new();
        for stretch in line.split([';', '→']).map(str::trim).filter(|it| !it.is_empty()) {
            if numbers_in(stretch) > 0 && self.looks_like_addresses() {
                names.push(stretch.into());
                continue;
            }
            let first = names.len();
            for part in stretch.split(',').map(str::trim).filter(|part| !part.is_empty()) {
                let joined = names[first..].last().map(|last| format!("{last}, {part}"));
                let is_one = |joined: &String| {
                    is_a_town(joined)
                        || (!is_a_town(part) && !gazetteer.similar(joined, 1).is_empty())
                };
                match joined.filter(is_one) {
                    Some(joined) => *names.last_mut().expect("it was joined to one") = joined,
                    None => names.push(part.into()),
                }
            }
        }
        names.truncate(MOST_NAMES);
        names
    }
}

/// The number with which `line` starts.
fn number_of(line: &str) -> Option<usize> {
    line.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// `line` without a bullet, or a number such as `1.`, `(2)` or `Day 3:`. A bare number could be a
/// house's, unless the lines' numbers count up.
fn without_mark(line: &str, counts_up: bool) -> &str {
    let line = line.trim_start_matches(|c: char| BULLETS.contains(c) || c.is_whitespace());
    let is_counted =
        |word: &&str| line.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let word = COUNTED.into_iter().find(is_counted).unwrap_or_default();
    let numbered = line[word.len()..].trim_start_matches([' ', '(', '#']);
    let after = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after.trim_start_matches([' ', '\t', '.', ')', ':', '-', '–', ',']);
    let mark = &after[..after.len() - rest.len()];
    let is_mark =
        mark.contains(['.', ')', ':']) || mark.contains(" - ") || (counts_up && !mark.is_empty());
    let is_decimal = mark.len() == 1 && rest.starts_with(char::is_numeric);
    if after.len() < numbered.len() && is_mark && !is_decimal { rest } else { line }
}

/// With commas between the cells that a spreadsheet gives.
fn tidy(line: &str) -> String {
    let cells = line.split('\t').map(|cell| printable(cell).replace('"', "").trim().to_owned());
    Vec::from_iter(cells.filter(|cell| !cell.is_empty()))
        .join(", ")
        .trim_end_matches([',', ';'])
        .into()
}

fn is_header(line: &str) -> bool {
    let is_known = |cell: &&str| {
        HEADERS.iter().any(|it| it.eq_ignore_ascii_case(cell.trim_matches([' ', ':'])))
    };
    let cells = Vec::from_iter(line.split([',', ';']));
    numbers_in(line) == 0 && 2 * cells.iter().copied().filter(is_known).count() > cells.len()
}

fn could_be_a_name(line: &str) -> bool {
    let has_decimals = line
        .as_bytes()
        .windows(3)
        .any(|it| it[0].is_ascii_digit() && it[1] == b'.' && it[2].is_ascii_digit());
    line.contains(char::is_alphabetic) && !has_decimals && !line.contains('°')
}

fn numbers_in(line: &str) -> usize {
    line.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).count()
}
