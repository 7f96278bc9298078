//! pgRouting's tables: edges with a `cost` and a `reverse_cost`, and the cost matrices that its
//! functions return.

use crate::header::words;

/// The columns of the ends, in the result of a function such as `pgr_dijkstraCostMatrix`.
pub fn ends(headers: &[&str]) -> Option<[usize; 2]> {
    let find = |name: &str| headers.iter().position(|header| header.eq_ignore_ascii_case(name));
    Some([find("start_vid")?, find("end_vid")?])
}

/// The columns that hold a cost of the way back.
pub fn reverse_costs(headers: &[&str]) -> Vec<usize> {
    let is_reverse = |at: &usize| words(headers[*at]).first().is_some_and(|word| word == "reverse");
    (0..headers.len()).filter(is_reverse).collect()
}

/// The column with the way back for the one with this `cost`: `reverse_cost_s` for `cost_s`.
pub fn reverse_of(cost: usize, headers: &[&str]) -> Option<usize> {
    let wanted = [vec!["reverse".to_owned()], words(headers.get(cost)?)].concat();
    headers.iter().position(|header| words(header) == wanted)
}

/// Whether an edge with this cost cannot be travelled in that direction.
pub fn is_closed(cost: f64) -> bool {
    cost < 0.0
}
