//! Both coordinates in one cell: `60.39, 5.32`, `POINT (5.32 60.39)`, `N 60° 23.5 E 5° 19.3`, a link
//! to a map.

use std::cmp::Reverse;

use super::content::is_number;
use super::rows::{Row, SPACES};
use super::sample::Sample;
use super::source::Table;
use super::{angle, number};
use crate::choice::{self, Choice};
use crate::error::{name_columns, quote};
use crate::header::{self, Axis, has_word};
use crate::tabs::push_cell;

const HEADERS: &str = "coordinates coordinate coords coord koordinaten location position pos point gps geo geometry geom wkt latlon latlng latlong lonlat lnglat xy";
const SAMPLED: usize = 30;
const LONGEST: usize = 80;

#[derive(Clone, Copy)]
struct Pair<'a> {
    halves: [&'a str; 2],
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Two numbers with only a space between, as in many things that are no place.
    Spaced,
    Plain,
    Bracketed,
    Angles,
    Link,
    Wkt,
}

/// A table with the second halves of its pairs in a new last column.
pub struct Split {
    pub text: String,
    /// The user's, with those two columns as the coordinates.
    pub choice: Choice,
    /// What the cities came from.
    pub source: String,
}

/// `None` unless a column holds pairs.
pub fn split(
    table: Table,
    sample: &Sample,
    choice: &Choice,
    warnings: &mut Vec<String>,
) -> Option<Split> {
    let chosen = match &choice.coordinates {
        Some([x, y]) => Some(Some(x).filter(|_| x.eq_ignore_ascii_case(y))?),
        None if sample.is_understood() => return None,
        None => None,
    };
    let found = table.delimiters().into_iter().filter(|&delimiter| delimiter != SPACES).filter_map(
        |delimiter| {
            let head = table.head(delimiter, SAMPLED);
            let width = head.iter().map(|row| row.cells.len()).max()?;
            let column = (0..width).find(|&column| holds_pairs(&head, column, width, chosen))?;
            Some((delimiter, head, column, width))
        },
    );
    let misses =
        |head: &[Row], column| head.iter().filter(|row| parse(row.cell(column)).is_none()).count();
    let (delimiter, head, column, width) =
        found.min_by_key(|(_, head, column, width)| (misses(head, *column), Reverse(*width)))?;
    let header = header_of(&head, column);
    let (is_geographic, is_y_first) = match chosen {
        Some(_) => (choice.is_geographic, choice.is_y_first),
        None => meaning(
            &Vec::from_iter(head.iter().filter_map(|row| parse(row.cell(column)))),
            header.map(|row| row.cell(column)),
            column,
            warnings,
        ),
    };

    let mut names = if is_geographic { ["lon", "lat"] } else { ["x", "y"] };
    let mut positions = [column, width].map(|column| (column + 1).to_string());
    if is_y_first {
        names.reverse();
        positions.reverse();
    }
    let (mut text, mut line) = (String::new(), table.first_line);
    for row in table.rows(delimiter) {
        let mut row = row.ok()?;
        text.extend(std::iter::repeat_n('\n', row.line.saturating_sub(line)));
        line = line.max(row.line);
        row.cells.resize(row.cells.len().max(row.width.min(width)), "".into());
        let cell = row.cell(column).to_owned();
        if let Some([first, second]) = Some(names)
            .filter(|_| header.is_some_and(|it| it.cells == row.cells))
            .or(parse(&cell).map(|pair| pair.halves))
        {
            row.cells.resize(row.cells.len().max(width), "".into());
            row.cells[column] = first.to_owned().into();
            row.cells.insert(width, second.to_owned().into());
        }
        for (column, cell) in row.cells.iter().enumerate() {
            text.extend((column > 0).then_some('\t'));
            if column == 0 && row.is_marked {
                text.push_str(cell)
            } else {
                push_cell(&mut text, cell)
            }
        }
    }
    let headers = Vec::from_iter(header.iter().flat_map(|row| &row.cells).map(|cell| &**cell));
    let source =
        format!("the {},{} pairs in {}", names[0], names[1], name_columns(&[column], &headers));
    let choice = Choice { coordinates: Some(positions), is_geographic, ..choice.clone() };
    Some(Split { text, choice, source })
}

fn header_of<'r, 'a>(head: &'r [Row<'a>], column: usize) -> Option<&'r Row<'a>> {
    let first = head.iter().position(|row| parse(row.cell(column)).is_some())?;
    // The first row that is as wide, lest a broken row below the header be taken for it.
    let mut above = head[..first].iter().filter(|row| row.cells.len() >= head[first].cells.len());
    above.clone().find(|row| has_word(row.cell(column), HEADERS)).or(above.next())
}

fn holds_pairs(head: &[Row], column: usize, width: usize, chosen: Option<&String>) -> bool {
    let header = header_of(head, column);
    let headers = Vec::from_iter(header.iter().flat_map(|row| &row.cells).map(|cell| &**cell));
    let is_named = match chosen {
        Some(chosen) if choice::find(chosen, &headers, width) != Ok(column) => return false,
        Some(_) => true,
        None => headers
            .get(column)
            .is_some_and(|header| has_word(header, HEADERS) || header::axis(header).is_some()),
    };
    // A line that is one plain pair is a row of two cells.
    let is_telling = |style: Style| {
        is_named || !(style == Style::Spaced || (style == Style::Plain && width == 1))
    };
    let cells = head
        .iter()
        .filter(|row| Some(row.line) > header.map(|it| it.line))
        .map(|row| row.cell(column))
        .filter(|cell| !cell.is_empty());
    2 * cells.clone().filter_map(parse).filter(|pair| is_telling(pair.style)).count()
        > cells.count()
}

/// Whether the pairs are degrees, and whether y or the latitude comes first. Warns if that is a guess.
fn meaning(
    pairs: &[Pair],
    header: Option<&str>,
    column: usize,
    warnings: &mut Vec<String>,
) -> (bool, bool) {
    let spelled = header.unwrap_or_default().to_lowercase();
    let (style, first) = (pairs[0].style, pairs[0].halves[0]);
    let comes_first = spelled
        .find("lat")
        .zip(spelled.find("lon").or(spelled.find("lng")))
        .map(|(lat, lon)| lat < lon);
    let facing =
        angle::parse(first).and_then(|angle| angle.axis).map(|axis| axis == Axis::Latitude);
    if let Some(is_latitude_first) =
        facing.or(comes_first).or((style == Style::Link).then_some(true))
    {
        return (true, is_latitude_first);
    } else if has_word(&spelled, "xy x") {
        return (false, false);
    }
    let values = |half: usize| {
        pairs.iter().filter_map(move |pair| Some(number::parse(pair.halves[half])?.0.abs()))
    };
    let [most_first, most_second] = [0, 1].map(|half| values(half).fold(0.0, f64::max));
    let is_fine = values(0).chain(values(1)).any(|value| (value * 10.0).fract() != 0.0)
        && most_first.max(most_second) > 1.0;
    let is_y_first = style != Style::Wkt && most_first <= 90.0;
    let (latitudes, longitudes) =
        if is_y_first { (most_first, most_second) } else { (most_second, most_first) };
    let is_geographic =
        style == Style::Angles || (is_fine && latitudes <= 90.0 && longitudes <= 180.0);

    let (name, at) = (header.map_or(format!("column {}", column + 1), quote), column + 1);
    let [taken, other] = match (is_geographic, is_y_first) {
        (true, _) if longitudes > 90.0 => [
            if is_y_first { "latitude and longitude" } else { "longitude and latitude" }.into(),
            format!("--columns x={at},y={at}"),
        ],
        (true, true) => [
            "latitude and longitude".into(),
            format!("--columns lon={at},lat={at} or x={at},y={at}"),
        ],
        (true, false) => [
            "longitude and latitude".into(),
            format!("--columns lat={at},lon={at} or x={at},y={at}"),
        ],
        (false, _) => {
            let fits = |latitudes: f64, longitudes: f64| latitudes <= 90.0 && longitudes <= 360.0;
            let other = match (fits(most_first, most_second), fits(most_second, most_first)) {
                (true, true) => format!("lat={at},lon={at} or lon={at},lat={at}"),
                (true, false) => format!("lat={at},lon={at}"),
                (false, true) => format!("lon={at},lat={at}"),
                (false, false) => return (false, false),
            };
            ["x and y in a plane".into(), format!("--columns {other}")]
        }
    };
    warnings.push(format!("{name} was read as {taken}; if it is not, give its order with {other}"));
    (is_geographic, is_geographic && is_y_first)
}

fn parse(cell: &str) -> Option<Pair<'_>> {
    // Open-data portals put the place on the last line of its address.
    let cell = cell.lines().next_back()?;
    if let Some((_, place)) = ["/@", "q=", "query=", "ll=", "/search/", "geo:"]
        .into_iter()
        .find_map(|mark| cell.split_once(mark))
    {
        let mut parts = place.split([',', '&', '/', '?', ';']);
        let halves = [parts.next()?, parts.next()?];
        return halves
            .iter()
            .all(|half| is_number(half))
            .then_some(Pair { halves, style: Style::Link });
    } else if cell.len() > LONGEST || is_number(cell) {
        return None;
    }
    let (before, inside) = cell
        .strip_suffix([')', ']'])
        .and_then(|rest| rest.split_once(['(', '[']))
        .unwrap_or(("", cell));
    let kind = before
        .split_once(';')
        .filter(|_| before.starts_with("SRID="))
        .map_or(before, |(_, kind)| kind);
    if kind.get(.."point".len()).is_some_and(|start| start.eq_ignore_ascii_case("point")) {
        let mut words = inside.split([' ', ',']).filter(|word| !word.is_empty());
        let halves = [words.next()?, words.next()?];
        return halves
            .iter()
            .all(|half| is_number(half))
            .then_some(Pair { halves, style: Style::Wkt });
    }
    let cuts = [";", ", ", ",", " ", "\u{A0}", "\u{202F}"]
        .into_iter()
        .flat_map(|mark| inside.match_indices(mark));
    let mut halves =
        cuts.map(|(at, mark)| ([inside[..at].trim(), inside[at + mark.len()..].trim()], mark));
    let (halves, mark) = halves
        .find(|(halves, _)| before.is_empty() && halves.iter().all(|half| is_number(half)))?;
    let style = match halves.map(|half| number::parse(half).is_some()) {
        [false, false] => Style::Angles,
        [true, true] if inside.len() < cell.len() => Style::Bracketed,
        [true, true] if mark.trim().is_empty() => Style::Spaced,
        [true, true] => Style::Plain,
        _ => return None,
    };
    Some(Pair { halves, style })
}
