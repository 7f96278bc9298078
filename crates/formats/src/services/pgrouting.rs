//! pgRouting's tables: edges with a `cost` and a `reverse_cost`, and the cost matrices that its
//! functions return.

const REVERSE: &str = "reverse_";

/// The columns of the ends, in the result of a function such as `pgr_dijkstraCostMatrix`.
pub fn ends(headers: &[&str]) -> Option<[usize; 2]> {
    let find = |name: &str| headers.iter().position(|header| header.eq_ignore_ascii_case(name));
    Some([find("start_vid")?, find("end_vid")?])
}

/// The columns that hold a cost of the way back.
pub fn reverse_costs(headers: &[&str]) -> Vec<usize> {
    // No real table has more columns, and each is compared with each.
    (0..headers.len().min(100)).filter_map(|cost| reverse_of(cost, headers)).collect()
}

/// The column with the way back for the one with this `cost`: `reverse_cost_s` for `cost_s`.
pub fn reverse_of(cost: usize, headers: &[&str]) -> Option<usize> {
    let wanted = format!("{REVERSE}{}", headers.get(cost)?);
    headers.iter().position(|header| header.eq_ignore_ascii_case(&wanted))
}

/// Whether an edge with this cost cannot be travelled in that direction.
pub fn is_closed(cost: f64) -> bool {
    cost < 0.0
}
