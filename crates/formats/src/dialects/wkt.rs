//! Well-known text: `POINT (5 60)` on each line, or all the places in one `MULTIPOINT` or
//! `LINESTRING`.

use super::Rewritten;
use crate::tabs::push_row;

pub fn as_table(text: &str) -> Option<Rewritten> {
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
    Some(Rewritten { text: table, first_line: 1, ..Rewritten::default() })
}
