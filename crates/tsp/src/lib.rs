//! Instances, metrics, tours and generators for magic-tsp.
//!
//! An [`Instance`] is cities and a way to measure between them. A [`Question`] adds the [`Route`],
//! and so is all that is asked of a tour. An [`Answer`] is the best tour known for a question, with
//! what is proved about it, and a [`Solution`] reports one together with how it was found.
//!
//! A [`Problem`] is what the searches see. It turns every route, open or closed, into the shortest
//! cycle that keeps some fixed edges, so that no search needs a second code path for open paths.
//!
//! ```
//! use magic_tsp_core::{Instance, Metric, Point, Question, Route};
//!
//! let corners = [(0.0, 0.0), (3.0, 0.0), (3.0, 4.0), (0.0, 4.0)].map(|(x, y)| Point::new(x, y));
//! let instance = Instance::new(Metric::Euclidean, corners.to_vec())?;
//! let question = Question::new(instance, Route::default())?;
//! let mut best = question.answer(vec![0, 2, 1, 3])?;
//! best.take_in(question.answer(vec![2, 3, 0, 1])?);
//! assert_eq!((best.tour(), best.length()), (&[0, 1, 2, 3][..], 14.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod bottlenecks;
mod generate;
mod heat_map;
mod instance;
mod length;
mod limits;
mod matrix;
mod metric;
mod neighbors;
mod point;
mod problem;
mod question;
mod random;
mod scored_edge;
mod sites;
mod solution;
mod sorting;
mod sphere;
#[cfg(feature = "testing")]
pub mod testing;

pub use answer::Answer;
#[doc(hidden)]
pub use bottlenecks::Bottlenecks;
pub use generate::Shape;
pub use heat_map::{Heat, HeatMap, HeatMapError};
pub use instance::Instance;
pub use limits::{InstanceError, MAX_CITIES, MAX_MAGNITUDE, MAX_MATRIX_CITIES};
pub use matrix::Matrix;
pub use metric::Metric;
pub use neighbors::PointIndex;
pub use point::{Bounds, Point};
pub use problem::{Problem, Route, RouteError};
pub use question::{HasInstance, Question, TourError};
#[doc(hidden)]
pub use random::logistic_noise;
pub use random::{Random, random_stream};
#[doc(hidden)]
pub use scored_edge::ScoredEdge;
pub use sites::Sites;
pub use solution::{Method, Solution};
#[doc(hidden)]
pub use sorting::{sort_by_value, sort_few, sort_in_parallel};
pub use sphere::EARTH_RADIUS_KM;

/// A city's 0-based position in the input.
pub type City = usize;

/// Whether `order` holds each of `0..cities` exactly once.
pub fn is_permutation(order: &[City], cities: usize) -> bool {
    let mut seen = vec![false; cities];
    order.len() == cities
        && order.iter().all(|&city| city < cities && !std::mem::replace(&mut seen[city], true))
}

/// The edges of the cycle through `order`, the closing one last.
pub fn cycle_edges(order: &[City]) -> impl Iterator<Item = (City, City)> + '_ {
    let successors = order.iter().skip(1).chain(order.first());
    order.iter().copied().zip(successors.copied())
}

/// The legs of visiting the cities in `order`, and of returning to the first if `closed`.
pub fn legs(order: &[City], closed: bool) -> impl Iterator<Item = (City, City)> + '_ {
    cycle_edges(order).take(order.len().saturating_sub(usize::from(!closed)))
}
