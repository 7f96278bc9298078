//! The magic-tsp pipeline: construct, improve, bound.
//!
//! The page and the command line both call [`Solver::solve`], and differ only in their
//! [`Observer`]. It is `async` because a browser cannot wait for a GPU in any other way; natively,
//! any `block_on` will do.

mod construct;
mod observer;
mod options;
mod pipeline;
mod plan;
mod replay;
mod solver;

#[cfg(feature = "wgpu")]
pub use magic_tsp_model::Wgpu;
pub use magic_tsp_model::{Backend, Cpu, ModelError};
pub use magic_tsp_search::paper::CombinedSearch;
pub use observer::{Observer, Stage};
pub use options::{Candidates, Construct, Improve, Options};
pub use replay::Replay;
pub use solver::Solver;

/// Why there is no solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum SolveError {
    #[error(transparent)]
    Route(#[from] magic_tsp_core::RouteError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error("{0}")]
    Options(&'static str),
    #[error("the initial tour must visit each of the {0} cities exactly once")]
    Initial(usize),
    #[error("only a network's work can be replayed, on cities that have coordinates")]
    NothingToReplay,
}
