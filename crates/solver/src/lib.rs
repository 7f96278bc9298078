//! The magic-tsp pipeline: relax, construct, improve, prove.
//!
//! ```
//! let points = [[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 4.0]];
//! let solution = magic_tsp_solver::solve(&points)?;
//! assert_eq!((solution.length, solution.optimal), (14.0, true));
//! # Ok::<(), magic_tsp_solver::SolveError>(())
//! ```
//!
//! [`BlockingSolver`] takes any instance, options and device. Beneath it, and in the page, is
//! [`Solver`]: generic over burn's back ends, and `async`, because a browser cannot wait for a GPU
//! in any other way. Callers differ only in their [`Observer`].

mod construct;
mod error;
mod given;
mod improve;
mod method;
#[cfg(not(target_arch = "wasm32"))]
mod native;
mod networks;
mod no_tour;
mod observer;
mod options;
mod pipeline;
mod plan;
mod replay;
mod scheduling;
mod scores;
mod solver;
mod story;
mod watch;

#[cfg(feature = "wgpu")]
pub use magic_tsp_model::Wgpu;
pub use magic_tsp_model::{Backend, Cpu, ModelError};
pub use magic_tsp_search::paper::CombinedSearch;

pub use self::construct::Construct;
pub use self::error::SolveError;
pub use self::improve::{Candidates, Improve};
pub use self::method::{About, Method, Needs};
#[cfg(not(target_arch = "wasm32"))]
pub use self::native::{BlockingSolver, Device, DeviceError, Opening, solve};
pub use self::no_tour::NoTour;
pub use self::observer::{Observer, Stage};
#[doc(hidden)]
pub use self::options::MOST_PROVED_CITIES;
pub use self::options::Options;
pub use self::plan::Plan;
pub use self::replay::Replay;
pub use self::solver::Solver;
#[doc(hidden)]
pub use self::story::{Belief, Steps, Story};
