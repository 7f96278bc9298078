//! The files of a benchmark: test sets, their optima, and a network's scores.

mod batch;
mod cells;
mod optima;
mod scores;

pub use batch::{BatchEntry, read_batch, read_batch_if_any};
pub use optima::{Optimum, read_optima};
pub use scores::{is_scores, read_scores, read_scores_in, write_scores};
