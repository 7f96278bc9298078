//! Finding the places that people mean by their names.
//!
//! The [`Gazetteer`] knows the towns, a [`NameList`] is text that may name some, and a [`Review`]
//! holds what each of those names became until the visitor agrees.

mod gazetteer;
mod key;
mod list;
mod nearness;
mod review;

use magic_tsp_core::Point;

pub use self::gazetteer::Gazetteer;
pub use self::list::NameList;
pub use self::nearness::{is_same_spot, rank, remoteness};
pub use self::review::{Entry, Found, Review};

/// A town or an address that a name may mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// What to call the stop: of a town's names, the one that was asked for.
    pub name: String,
    /// What tells it from its namesakes, with its country.
    pub surroundings: String,
    /// Its longitude and latitude.
    pub point: Point,
    /// How likely it is to be meant, against the others that were found with it.
    pub weight: f64,
}
