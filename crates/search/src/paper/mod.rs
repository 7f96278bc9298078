//! The paper's local search, and the heuristics it compares itself with.

mod combined;
mod insertion;
mod local_insertion;
mod sequence;
#[cfg(test)]
mod tests;
mod two_opt;

pub use combined::CombinedSearch;
pub use insertion::Insertion;
pub use two_opt::two_opt;
