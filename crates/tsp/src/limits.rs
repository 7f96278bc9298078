//! What an instance may hold.

use crate::{City, Point};

/// The most cities an instance can have.
pub const MAX_CITIES: usize = 1_000_000;
/// The most cities a distance matrix, or an instance in space, can have.
pub const MAX_MATRIX_CITIES: usize = 10_000;
/// The largest coordinate or distance. Beyond it, whole numbers are no longer exact in an `f64`.
pub const MAX_MAGNITUDE: f64 = 1e15;

/// Why some cities do not make an [`Instance`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum InstanceError {
    #[error("there are no cities")]
    Empty,
    #[error("{cities} cities are more than the limit of {limit}")]
    TooMany { cities: usize, limit: usize },
    #[error("city {} has a coordinate that is not a number between -1e15 and 1e15", city + 1)]
    BadCoordinate { city: City },
    #[error("the matrix has a distance that is not a number between -1e15 and 1e15")]
    BadDistance,
    #[error("the EXPLICIT metric needs a distance matrix")]
    MatrixMissing,
    #[error("the matrix has {cities} cities, but there are coordinates for {points}")]
    DisplayMismatch { cities: usize, points: usize },
    #[error("a fixed edge must join two different cities of the instance")]
    BadFixedEdge,
    #[error("only the EXPLICIT metric takes a distance matrix")]
    MatrixUnused,
    #[error("a 3D metric needs a third coordinate for each city, and no other takes one")]
    Heights,
}

pub(crate) fn is_usable(value: f64) -> bool {
    value.abs() <= MAX_MAGNITUDE
}

pub(crate) fn check_count(cities: usize, limit: usize) -> Result<(), InstanceError> {
    match cities {
        0 => Err(InstanceError::Empty),
        _ if cities > limit => Err(InstanceError::TooMany { cities, limit }),
        _ => Ok(()),
    }
}

pub(crate) fn check_coordinates(points: &[Point]) -> Result<(), InstanceError> {
    match points.iter().position(|point| !is_usable(point.x) || !is_usable(point.y)) {
        Some(city) => Err(InstanceError::BadCoordinate { city }),
        None => Ok(()),
    }
}
