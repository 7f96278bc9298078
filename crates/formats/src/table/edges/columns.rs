//! Where an edge list starts, and what its columns hold.

use super::{costs, ends};
use crate::account::Account;
use crate::choice::{self, Choice};
use crate::distances::is_missing;
use crate::error::{Fault, list, name_columns, name_lines, quote};
use crate::header::words;
use crate::services::pgrouting;
use crate::table::content::{counts_up, is_amount};
use crate::table::rows::{Row, SPACES};
use crate::table::source::Table;
use crate::{TableKind, Unit};

const SAMPLED: usize = 30;

/// What says that a table holds edges, besides its cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Evidence {
    None,
    /// Headers such as `node1` and `node2`.
    Likely,
    /// Headers such as `from` and `to`, or the user.
    Named,
}

pub struct Columns {
    pub delimiter: char,
    pub header: Vec<String>,
    /// The line of the first edge.
    pub first_line: usize,
    pub ends: [usize; 2],
    /// Without one, each edge counts 1.
    pub cost: Option<usize>,
    pub way_back: Option<WayBack>,
    pub evidence: Evidence,
    pub width: usize,
    /// The numbers of cities and of edges, if a line above states them.
    pub counts: Option<(usize, [usize; 2])>,
    titles: Vec<usize>,
    /// The columns that have a header, or a cell among the first rows.
    filled: Vec<usize>,
    pub warning: Option<String>,
}

/// A column that tells of the way back.
#[derive(Clone, Copy)]
pub enum WayBack {
    Cost(usize),
    IsClosed(usize),
}

impl Columns {
    /// `None` if no delimiter gives rows that could be edges.
    pub fn find(table: Table, choice: &Choice) -> Result<Option<Self>, Fault> {
        let has_cost = |row: &Row| {
            row.cells.len() > 2
                && (row.cells.iter().any(|cell| is_amount(cell)) || is_missing(row.cell(2)))
        };
        for delimiter in table.delimiters() {
            let head = table.head(delimiter, SAMPLED);
            let header = find_header(&head, delimiter);
            let is_pair = |row: &Row| row.cells.len() == 2;
            let are_pairs = 2 * head.iter().filter(|row| is_pair(row)).count() > head.len();
            let are_numbers =
                2 * head.iter().filter(|row| is_amount(row.cell(0))).count() > head.len();
            let is_edge = |row: &Row| match header {
                Some(_) => row.cells.len() > 1,
                None if are_pairs => is_pair(row) && (!are_numbers || is_amount(row.cell(0))),
                None => has_cost(row),
            };
            let Some(first) = header.map(|at| at + 1).or(head.iter().position(is_edge)) else {
                continue;
            };
            let (above, rest) = head.split_at(first);
            let rows = Vec::from_iter(rest.iter().filter(|row| is_edge(row)));
            if 2 * rows.len() > rest.len() {
                let has_header =
                    header.is_some() || above.last().is_some_and(|it| it.cells.len() > 2);
                let (above, header) = above.split_at(first - usize::from(has_header));
                let mut columns = Self::among(delimiter, header.first(), &rows, choice)?;
                columns.first_line = rest[0].line;
                columns.counts = above.iter().find_map(counts);
                let is_title = |row: &&Row| counts(row).is_none();
                columns.titles = above.iter().filter(is_title).map(|row| row.line).collect();
                return Ok(Some(columns));
            }
        }
        Ok(None)
    }

    fn among(
        delimiter: char,
        header: Option<&Row>,
        rows: &[&Row],
        choice: &Choice,
    ) -> Result<Self, Fault> {
        let headers = Vec::from_iter(header.iter().flat_map(|row| &row.cells).map(|cell| &**cell));
        let lengths = rows.iter().map(|row| row.cells.len());
        let width = match header {
            Some(header) if delimiter != SPACES => lengths.min().unwrap_or(0).max(header.width),
            _ => lengths.fold(headers.len(), usize::max),
        };
        let find = |wanted: &String| choice::find(wanted, &headers, width);
        let (ends, evidence) = match (&choice.ends, ends::named(&headers), ends::likely(&headers)) {
            (Some([from, to]), ..) => ([find(from)?, find(to)?], Evidence::Named),
            (_, Some(ends), _) => (ends, Evidence::Named),
            (.., Some(ends)) => (ends, Evidence::Likely),
            _ if width > 3 && header.is_some_and(|it| has_index(it, rows)) => {
                ([1, 2], Evidence::None)
            }
            _ => ([0, 1], Evidence::None),
        };
        let is_closed = headers.iter().position(|header| words(header).concat() == "oneway");
        let mut taken = Vec::from_iter(ends.into_iter().chain(is_closed));
        taken.extend(pgrouting::reverse_costs(&headers));
        let costs = costs::candidates(&headers, rows, width, &taken);
        let cost = choice.cost.as_ref().map(find).transpose()?.or(costs.first().copied());
        if ends[0] == ends[1] || cost.is_some_and(|cost| ends.contains(&cost)) {
            return Err(Fault::new(
                "--columns gives from, to and cost fewer than three columns; choose one for each",
            ));
        }
        let is_filled = |&at: &usize| {
            header.into_iter().chain(rows.iter().copied()).any(|row| !row.cell(at).is_empty())
        };
        let filled = Vec::from_iter((0..width).filter(is_filled));
        let reverse = cost.and_then(|cost| pgrouting::reverse_of(cost, &headers));
        let warning = match costs[..] {
            [cost, other, ..] if choice.cost.is_none() => {
                let warning = format!(
                    "the cost is {}, not {}",
                    name_columns(&[cost], &headers),
                    list(costs[1..].iter().map(|&column| name_columns(&[column], &headers))),
                );
                Some(choice::offering_cost(&warning, &choice::spell(other, &headers)))
            }
            [] if cost.is_none() && filled.len() > taken.len() => {
                Some("no column holds a cost, so each edge counts 1".into())
            }
            _ => None,
        };
        Ok(Self {
            delimiter,
            header: headers.iter().map(|&header| header.to_owned()).collect(),
            first_line: 0,
            ends,
            cost,
            way_back: reverse.map(WayBack::Cost).or(is_closed.map(WayBack::IsClosed)),
            evidence,
            width,
            counts: None,
            titles: Vec::new(),
            filled,
            warning,
        })
    }

    /// The unit in the cost's header.
    pub fn unit(&self) -> Option<Unit> {
        Unit::ending(self.header.get(self.cost?)?)
    }

    pub fn account(&self) -> Account {
        let headers = Vec::from_iter(self.header.iter().map(String::as_str));
        let mut used = Vec::from_iter(self.ends.into_iter().chain(self.cost));
        if let Some(WayBack::Cost(column) | WayBack::IsClosed(column)) = self.way_back {
            used.push(column);
        }
        let mut account =
            Account::from_source(format!("edges in {}", name_columns(&used, &headers)));
        if self.cost.is_none() {
            account.source += ", which count 1 each";
        }
        account.kind = Some(TableKind::Edges);
        if !self.titles.is_empty() {
            account.left_out.push(name_lines(&self.titles));
        }
        for &column in self.filled.iter().filter(|column| !used.contains(column)) {
            match headers.get(column) {
                Some(header) if !header.is_empty() => account.left_out.push(quote(header)),

                _ => account.left_out.push(format!("column {}", column + 1)),
            }
        }
        account
    }
}

/// The row that names the ends, or that stands over a data frame's index.
fn find_header(head: &[Row], delimiter: char) -> Option<usize> {
    let is_header = |(at, row): &(usize, &Row)| {
        let below = head.get(at + 1).map_or(0, |row| row.cells.len());
        // A title may say "from A to B" too.
        let fits = row.width >= below.min(3) && (delimiter != SPACES || row.cells.len() <= below);
        let is_text = !row.is_kept && !row.cells.iter().any(|cell| is_amount(cell));
        fits && is_text && ends::named(&row.cells).or(ends::likely(&row.cells)).is_some()
    };
    let before_edges = head.iter().enumerate().take(SAMPLED / 3);
    let mut headers = before_edges.filter(is_header).map(|(at, _)| at);
    // Cities may be called `Gate 1` and `Gate 2`, but then they come again.
    let comes_again = |at: usize| {
        head[at + 1..]
            .iter()
            .any(|row| row.cells[..row.cells.len().min(3)].contains(&head[at].cells[1]))
    };
    let rest = Vec::from_iter(head.iter().skip(1));
    let indexed = head.first().filter(|header| has_index(header, &rest)).map(|_| 0);
    let is_first = |at: usize| head[..at].iter().all(|row| row.cells.len() != head[at].cells.len());
    headers
        .find(|&at| ends::named(&head[at].cells).is_some() || (is_first(at) && !comes_again(at)))
        .or(indexed)
}

/// A data frame saves its index first, under no header.
fn has_index(header: &Row, rows: &[&Row]) -> bool {
    header.cell(0).is_empty() && counts_up(rows.iter().map(|row| row.cell(0)))
}

fn counts(row: &Row) -> Option<(usize, [usize; 2])> {
    let [cities, edges] = &row.cells[..] else { return None };
    Some((row.line, [cities.parse().ok()?, edges.parse().ok()?]))
}
