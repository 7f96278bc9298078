//! Small formats of other programs that look like tables or lists, and are not. Each is rewritten
//! as a table with tabs, line for line.

use crate::tabs::push_row;

/// Beyond these, an edge's data are left out.
const MOST_KEYS: usize = 32;

/// The table that `text` stands for, and the number of its first line; 0 if that is a header which
/// the file does not have.
pub fn as_table(text: &str) -> Option<(String, usize)> {
    let edges = dimacs(text).or_else(|| networkx(text));
    edges.map(|table| (table, 0)).or_else(|| Some((well_known_text(text)?, 1)))
}

/// A `p` line that names the problem, then `a 1 2 500` for each arc or `e 1 2 500` for each edge.
fn dimacs(text: &str) -> Option<String> {
    let is_comment = |line: &&str| matches!(line.split_whitespace().next(), None | Some("c"));
    let problem = text.lines().find(|line| !is_comment(line))?;
    problem.strip_prefix("p ")?.trim_start().starts_with(char::is_alphabetic).then_some(())?;
    let mut table = String::from("from\tto\tcost\n");
    for line in text.lines() {
        match line.split_once(' ') {
            Some(("a" | "e", edge)) => push_row(&mut table, edge.split_whitespace()),
            _ if is_comment(&line) || line == problem => table.push('\n'),
            _ => return None,
        }
    }
    Some(table)
}

/// `0 1 {'weight': 5}`, as `write_edgelist` has it. The keys become the headers.
fn networkx(text: &str) -> Option<String> {
    let (mut headers, mut rows) = (vec!["from", "to"], String::new());
    for line in text.lines().map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            rows.push('\n');
            continue;
        }
        let (ends, data) = line.strip_suffix('}')?.split_once(" {")?;
        let mut row = Some(Vec::from_iter(ends.split_whitespace()))
            .filter(|it| it.len() == 2 && !ends.contains([':', '=']))?;
        for (key, value) in data.split(',').filter_map(|pair| pair.split_once(':')) {
            let key = key.trim().strip_prefix('\'')?.strip_suffix('\'')?;
            let column = headers.iter().position(|&header| header == key).unwrap_or(headers.len());
            headers.extend((column == headers.len() && column < MOST_KEYS).then_some(key));
            row.resize(row.len().max(column + 1), "");
            row[column] = value.trim();
        }
        row.resize(headers.len(), "");
        push_row(&mut rows, row);
    }
    let mut table = String::new();
    push_row(&mut table, Some(headers).filter(|_| !rows.trim().is_empty())?);
    Some(table + &rows)
}

/// `POINT (5 60)` on each line, or all the places in one `MULTIPOINT` or `LINESTRING`.
fn well_known_text(text: &str) -> Option<String> {
    let mut table = String::new();
    let (kind, inside) = text.trim().strip_suffix(')')?.split_once('(')?;
    match kind.split_whitespace().next()? {
        "MULTIPOINT" | "LINESTRING" => {
            let places = inside
                .split(',')
                .map(|place| place.trim_matches(|c: char| c.is_whitespace() || "()".contains(c)));
            places.for_each(|place| push_row(&mut table, [format!("POINT ({place})")]));
        }
        "POINT" if !text.contains([',', ';', '\t']) => table.push_str(text),
        _ => return None,
    }
    Some(table)
}
