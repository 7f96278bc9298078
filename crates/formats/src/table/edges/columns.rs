//! Which columns of an edge list hold its ends and its cost.

use crate::distances::is_missing;
use crate::error::{Fault, list, quote};
use crate::header::{self, has_word};
use crate::table::choice::{self, Choice};
use crate::table::content::is_number;
use crate::table::frame::counts_up;
use crate::table::rows::Row;
use crate::table::source::Table;

const STARTS: &str = "from source src origin orig von desde";
const ENDS: &str = "to target destination dest dst nach hasta";
const COSTS: &str =
    "cost costs distance dist weight length duration time km miles metres meters minutes seconds";
const SAMPLED: usize = 30;

pub struct Columns {
    pub delimiter: char,
    /// The line of the first edge.
    pub first_line: usize,
    pub ends: [usize; 2],
    pub cost: usize,
    /// Whether the header or the user says that these are edges.
    pub are_named: bool,
    pub width: usize,
    pub warning: Option<String>,
}

impl Columns {
    /// `None` if no delimiter gives rows of two ends and a cost.
    pub fn find(table: Table, choice: &Choice) -> Result<Option<Self>, Fault> {
        let is_edge =
            |row: &Row| row.cells.len() > 2 && row.cells.iter().any(|cell| is_number(cell));
        for delimiter in table.delimiters() {
            let head = table.head(delimiter, SAMPLED);
            let named = head.iter().position(|row| ends_by_header(&row.cells).is_some());
            let is_indexed = head.first().is_some_and(|row| row.cell(0).is_empty())
                && counts_up(head.iter().skip(1).map(|row| row.cell(0)));
            let named = named.or(is_indexed.then_some(0));
            let Some(first) = named.map(|header| header + 1).or(head.iter().position(is_edge))
            else {
                continue;
            };
            let (above, rows) = head.split_at(first);
            if 2 * rows.iter().filter(|row| is_edge(row)).count() > rows.len() {
                let headers = above
                    .last()
                    .filter(|row| row.cells.len() > 2)
                    .map_or(Vec::new(), |row| row.cells.iter().map(|cell| &**cell).collect());
                return Self::among(delimiter, &headers, rows, choice);
            }
        }
        Ok(None)
    }

    fn among(
        delimiter: char,
        headers: &[&str],
        rows: &[Row],
        choice: &Choice,
    ) -> Result<Option<Self>, Fault> {
        let width = rows.iter().map(|row| row.cells.len()).fold(headers.len(), usize::max);
        let find = |wanted: &String| choice::find(wanted, headers, width);
        let chosen = choice
            .ends
            .as_ref()
            .map(|[from, to]| Ok::<_, Fault>([find(from)?, find(to)?]))
            .transpose()?;
        let named = chosen.or(ends_by_header(headers));
        // A data frame saves its index first, under no header.
        let is_indexed = width > 3
            && headers.first() == Some(&"")
            && counts_up(rows.iter().map(|row| row.cell(0)));
        let ends = named.unwrap_or(if is_indexed { [1, 2] } else { [0, 1] });

        let header = |column: usize| headers.get(column).copied().unwrap_or_default();
        let is_cost = |&column: &usize| {
            let cells = || rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
            let is_other = header::axis(header(column)).is_some()
                || header::id_column(&[header(column)]).is_some()
                || has_word(header(column), STARTS)
                || has_word(header(column), ENDS);
            !ends.contains(&column)
                && (has_word(header(column), COSTS) || !is_other)
                && 2 * cells().filter(|cell| is_number(cell)).count() > cells().count()
        };
        let mut costs = Vec::from_iter(
            (0..width).filter(is_cost).filter(|&column| column > 0 || !header(0).is_empty()),
        );
        costs.sort_by_key(|&column| !has_word(header(column), COSTS));
        let Some(cost) = choice.cost.as_ref().map(find).transpose()?.or(costs.first().copied())
        else {
            return Ok(None);
        };
        if ends[0] == ends[1] || ends.contains(&cost) {
            return Err(Fault::new(
                "--columns gives from, to and cost fewer than three columns; choose one for each",
            ));
        }
        let name = |column: usize| {
            Some(header(column).to_owned())
                .filter(|header| !header.is_empty())
                .unwrap_or((column + 1).to_string())
        };
        let warning = costs.get(1).filter(|_| choice.cost.is_none()).map(|&other| {
            let others = list(costs[1..].iter().map(|&column| quote(&name(column))));
            format!(
                "the cost is column {}, not {others}; --columns cost={} chooses another",
                quote(&name(cost)),
                name(other)
            )
        });
        Ok(Some(Self {
            delimiter,
            first_line: rows[0].line,
            ends,
            cost,
            are_named: named.is_some(),
            width,
            warning,
        }))
    }
}

pub fn ends_by_header(headers: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let find = |words: &str| {
        headers.iter().position(|header| {
            has_word(header.as_ref(), words)
                && header::axis(header.as_ref()).is_none()
                && !has_word(header.as_ref(), COSTS)
        })
    };
    Some([find(STARTS)?, find(ENDS)?]).filter(|[from, to]| from != to && headers.len() > 2)
}
