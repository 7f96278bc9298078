//! `0 1 {'weight': 5}`, as NetworkX's `write_edgelist` has it. The keys become the headers.

use super::Rewritten;
use crate::tabs::push_row;

/// Beyond these, an edge's data are left out.
const MOST_KEYS: usize = 32;

pub fn as_table(text: &str) -> Option<Rewritten> {
    let (mut headers, mut rows) = (vec!["from", "to"], String::new());
    for line in text.lines().map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            rows.push('\n');
            continue;
        }
        let (ends, data) = line.strip_suffix('}')?.split_once(" {")?;
        let mut row = Vec::from_iter(ends.split_whitespace());
        if row.len() != 2 || ends.contains([':', '=']) {
            return None;
        }
        for (key, value) in data.split(',').filter_map(|pair| pair.split_once(':')) {
            let key = key.trim().strip_prefix('\'')?.strip_suffix('\'')?;
            let column = headers.iter().position(|&header| header == key).unwrap_or(headers.len());
            if column == headers.len() && column < MOST_KEYS {
                headers.push(key);
            }
            row.resize(row.len().max(column + 1), "");
            row[column] = value.trim();
        }
        row.resize(headers.len(), "");
        push_row(&mut rows, row);
    }
    if rows.trim().is_empty() {
        return None;
    }
    Some(Rewritten::below_header(&headers, &rows))
}
