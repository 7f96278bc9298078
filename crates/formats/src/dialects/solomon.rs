//! Solomon's routing problems: a name, the vehicles, and then the customers under a header whose
//! words cannot be told from its columns.

use super::Rewritten;
use crate::tabs::push_row;
use crate::text::plain_number;

const HEADERS: [&str; 7] = ["id", "x", "y", "demand", "ready_time", "due_date", "service_time"];
/// The header is among so many lines.
const LINES_ABOVE: usize = 30;

pub fn as_table(text: &str) -> Option<Rewritten> {
    let header = header_line(text)?;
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

/// How many vehicles there are, and the capacity of each.
pub fn fleet(text: &str) -> Option<(usize, f64)> {
    let above =
        Vec::from_iter(text.lines().take(header_line(text)?)).join(" ").to_ascii_uppercase();
    let mut numbers = above.split_once("NUMBER")?.1.split_whitespace().filter_map(plain_number);
    Some((numbers.next()? as usize, numbers.next()?))
}

fn header_line(text: &str) -> Option<usize> {
    let is_header = |line: &str| {
        let line = line.trim_start().to_ascii_uppercase();
        line.starts_with("CUST")
            && !line.contains([',', ';'])
            && ["XCOORD", "YCOORD", "DEMAND", "READY", "DUE"].iter().all(|word| line.contains(word))
    };
    text.lines().take(LINES_ABOVE).position(is_header)
}
