//! Solomon's routing problems: a name, the vehicles, and then the customers under a header whose
//! words cannot be told from its columns.

use super::Rewritten;
use crate::tabs::push_row;

const HEADERS: [&str; 7] = ["id", "x", "y", "demand", "ready_time", "due_date", "service_time"];
/// The header is among so many lines.
const LINES_ABOVE: usize = 30;

pub fn as_table(text: &str) -> Option<Rewritten> {
    let is_header = |line: &str| {
        let line = line.trim_start().to_ascii_uppercase();
        line.starts_with("CUST")
            && !line.contains([',', ';'])
            && ["XCOORD", "YCOORD", "DEMAND", "READY", "DUE"].iter().all(|word| line.contains(word))
    };
    let header = text.lines().take(LINES_ABOVE).position(is_header)?;
    let mut rows = "\n".repeat(header + 1);
    for line in text.lines().skip(header + 1) {
        push_row(&mut rows, line.split_whitespace());
    }
    let mut rewritten = Rewritten::below_header(&HEADERS, &rows);
    if text.lines().take(header).any(|line| line.to_ascii_uppercase().contains("CAPACITY")) {
        rewritten.rule_keys.push("CAPACITY".into());
    }
    Some(rewritten)
}
