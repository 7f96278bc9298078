//! What the user has said about a file: `--columns`, `--read` and `--sheet`.

use std::ops::RangeInclusive;

use crate::error::{Fault, list, quote};
use crate::printable::canonical;
use crate::{ReadOptions, TableKind};

pub const EXAMPLES: &str = "--columns x=2,y=3 or --columns lat=2,lon=3";
const KEYS: [&str; 12] =
    ["x", "y", "lon", "lat", "z", "name", "id", "from", "to", "cost", "decimal", "direction"];

/// What stands before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

/// Some lines of a file, by their numbers.
pub type Lines = [RangeInclusive<usize>];

/// Columns are each a header or a 1-based position.
#[derive(Clone, Default)]
pub struct Choice {
    pub kind: Option<TableKind>,
    /// `x` and `y`, or `lon` and `lat`.
    pub coordinates: Option<[String; 2]>,
    pub is_geographic: bool,
    /// Whether `y` or `lat` was named first, which is their order if they share a cell.
    pub is_y_first: bool,
    pub height: Option<String>,
    pub name: Option<String>,
    pub id: Option<String>,
    pub ends: Option<[String; 2]>,
    pub cost: Option<String>,
    pub decimal: Option<Mark>,
    pub is_one_way: Option<bool>,
    /// The lines to leave out, and those that are no title, header, total or note.
    pub skipped: Vec<RangeInclusive<usize>>,
    pub kept: Vec<RangeInclusive<usize>>,
    /// The keys of the lists to read, in a file that has several.
    pub lists: Vec<String>,
    pub sheet: Option<String>,
    /// Whether the table has been turned upright already.
    pub is_upright: bool,
    /// Whether the file around the table calls it edges, which a matrix may be called too.
    pub is_called_edges: bool,
    /// The cities that the file around a table of edges lists.
    pub declared: Vec<String>,
    /// The flags that said any of this.
    pub flags: Vec<&'static str>,
}

impl Choice {
    pub fn parse(options: &ReadOptions) -> Result<Self, Fault> {
        let fault = |cause: String| {
            Fault::new(format!(
                "--columns {cause}; write it like {EXAMPLES}, or --columns from=1,to=2,cost=3"
            ))
        };
        let (mut values, mut order): ([Option<String>; KEYS.len()], _) =
            (Default::default(), Vec::new());
        let (mut skipped, mut kept, mut lists) = (Vec::new(), Vec::new(), Vec::new());
        let pairs = pairs(options.columns.as_deref().unwrap_or_default());
        for (key, value) in &pairs {
            let value = value.trim().trim_matches('"');
            let bad_lines = || fault(format!("needs lines' numbers for {key}, such as 4+9-12"));
            let known = match &*key.to_lowercase() {
                "skip" => {
                    skipped.extend(lines(value).ok_or_else(bad_lines)?);
                    continue;
                }
                "keep" => {
                    kept.extend(lines(value).ok_or_else(bad_lines)?);
                    continue;
                }
                "list" => {
                    lists.extend(value.split('+').map(|list| list.trim().to_owned()));
                    continue;
                }
                "lng" | "long" | "longitude" => "lon".into(),
                "latitude" => "lat".into(),
                other => other.to_owned(),
            };
            let slot = KEYS.iter().position(|&key| key == known);
            let slot = slot.ok_or_else(|| {
                fault(format!(
                    "knows {}, skip, keep and list, but not {}",
                    KEYS.join(", "),
                    quote(key)
                ))
            })?;
            if value.is_empty() || values[slot].replace(value.to_owned()).is_some() {
                return Err(fault(format!("needs exactly one value for {key}")));
            }
            order.push(KEYS[slot]);
        }
        let [x, y, lon, lat, height, name, id, from, to, cost, decimal, direction] = values;
        let (coordinates, is_geographic) = match [x, y, lon, lat] {
            [None, None, None, None] => (None, false),
            [Some(x), Some(y), None, None] => (Some([x, y]), false),
            [None, None, Some(lon), Some(lat)] => (Some([lon, lat]), true),
            _ => return Err(fault("needs either x and y, or lat and lon".into())),
        };
        if from.is_some() != to.is_some() {
            return Err(fault("needs both from and to".into()));
        }
        let flags = [(!pairs.is_empty()).then_some("--columns"), options.read.map(|_| "--read")];
        Ok(Self {
            kind: options.read,
            coordinates,
            is_geographic,
            is_y_first: order
                .iter()
                .find(|key| KEYS[..4].contains(key))
                .is_some_and(|key| ["y", "lat"].contains(key)),
            height,
            name,
            id,
            ends: from.zip(to).map(Into::into),
            cost,
            decimal: one_of("decimal", decimal, [("point", Mark::Point), ("comma", Mark::Comma)])?,
            is_one_way: one_of("direction", direction, [("one-way", true), ("two-way", false)])?,
            skipped,
            kept,
            lists,
            sheet: options.sheet.clone().filter(|sheet| !sheet.is_empty()),
            flags: flags.into_iter().flatten().collect(),
            ..Self::default()
        })
    }

    /// The kind of table that was named, or that the chosen columns imply.
    pub fn stated_kind(&self) -> Result<Option<TableKind>, Fault> {
        let points =
            (self.coordinates.is_some() || self.height.is_some()).then_some(TableKind::Points);
        let edges = (self.ends.is_some() || self.cost.is_some() || self.is_one_way.is_some())
            .then_some(TableKind::Edges);
        let mut kinds = [self.kind, points, edges].into_iter().flatten();
        match (kinds.next(), kinds.next_back()) {
            (Some(first), Some(last)) if first != last => Err(Fault::new(format!(
                "--columns names columns of {last}, but the table was to be read as {first}; leave one out"
            ))),
            (first, _) => Ok(first),
        }
    }

    /// Whether `cells` have the headers that the coordinates were chosen by.
    pub fn is_header(&self, cells: &[impl AsRef<str>]) -> bool {
        let mut headers = self.coordinates.iter().flatten().filter(|c| c.parse::<usize>().is_err());
        headers.clone().next().is_some()
            && headers.all(|wanted| cells.iter().any(|cell| is_same(cell.as_ref(), wanted)))
    }
}

/// The 0-based column that `wanted` stands for.
pub fn find(wanted: &str, headers: &[&str], width: usize) -> Result<usize, Fault> {
    let named = Vec::from_iter((0..headers.len()).filter(|&at| is_same(headers[at], wanted)));
    let cause = match (wanted.parse::<usize>(), &named[..]) {
        (Ok(position), _) if (1..=width).contains(&position) => return Ok(position - 1),
        (_, &[column]) => return Ok(column),
        (_, []) => "there is no column",
        _ => "there is more than one column",
    };
    let mut advice = format!("give --columns a position from 1 to {width}");
    if !headers.is_empty() {
        advice += &format!(" or one of {}", list(headers.iter().map(|header| quote(header))));
    }
    Err(Fault::new(format!("{cause} {}; {advice}", quote(wanted))))
}

/// How to name `column` to `--columns`, with no need for quotes: by its header if that will do.
pub fn spell(column: usize, headers: &[&str]) -> String {
    let header = headers.get(column).copied().unwrap_or_default();
    let is_plain = header.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_plain && !header.is_empty() && find(header, headers, headers.len()) == Ok(column) {
        return header.to_owned();
    }
    (column + 1).to_string()
}

/// Ascending line `numbers` as `skip` and `keep` take them.
pub fn spell_lines(numbers: &[usize]) -> String {
    /// More would make a message too long to read. The next one names the rest.
    const MOST_RUNS: usize = 12;
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).take(MOST_RUNS).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    Vec::from_iter(runs).join("+")
}

/// From the likes of `4+9-12`, or `20-` for all from there on.
fn lines(text: &str) -> Option<Vec<RangeInclusive<usize>>> {
    let run = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        let last = if last.trim().is_empty() { usize::MAX } else { last.trim().parse().ok()? };
        Some(first.trim().parse().ok()?..=last).filter(|run| !run.is_empty())
    };
    text.split(['+', ',']).map(run).collect()
}

fn one_of<T: Copy>(
    key: &str,
    value: Option<String>,
    [first, second]: [(&str, T); 2],
) -> Result<Option<T>, Fault> {
    let bad =
        || Fault::new(format!("--columns has a bad {key}; use `{}` or `{}`", first.0, second.0));
    value
        .map(|value| [first, second].iter().find(|it| it.0 == value).map(|it| it.1).ok_or_else(bad))
        .transpose()
}

fn is_same(header: &str, wanted: &str) -> bool {
    canonical(header).to_lowercase() == canonical(wanted).to_lowercase()
}

/// A comma that no `key=` follows is part of a header, as in `x=East, m,y=North, m`.
pub fn pairs(text: &str) -> Vec<(&str, String)> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for part in text.split(',').filter(|part| !part.trim().is_empty()) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key.trim(), value.to_owned())),
            (None, Some((_, value))) => *value = format!("{value},{part}"),
            (None, None) => pairs.push((part.trim(), String::new())),
        }
    }
    pairs
}

const ANOTHER_COST: [&str; 2] = ["; --columns cost=", " chooses another"];

/// A warning that ends by offering the `other` of several measures.
pub fn offering_cost(warning: &str, other: &str) -> String {
    let [before, after] = ANOTHER_COST;
    format!("{warning}{before}{other}{after}")
}

/// Whether `warning` came from [`offering_cost`].
pub fn offers_cost(warning: &str) -> bool {
    let [before, after] = ANOTHER_COST;
    warning.contains(before) && warning.ends_with(after)
}
