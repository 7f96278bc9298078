use serde::{Deserialize, Serialize};

use crate::metric::{round_half_up, round_up};
use crate::sphere::{self, Vector};
use crate::{City, Matrix, Metric, Point, cycle_edges};

/// The most cities an instance can have.
pub const MAX_CITIES: usize = 1_000_000;
/// The most cities a distance matrix can have.
pub const MAX_MATRIX_CITIES: usize = 10_000;
/// The largest coordinate or distance. Beyond it, whole numbers are no longer exact in an `f64`.
pub const MAX_MAGNITUDE: f64 = 1e15;

/// Cities and the distances between them. There is always at least one city.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Instance {
    metric: Metric,
    /// Empty for a matrix without display coordinates.
    points: Vec<Point>,
    /// Empty unless the metric is geographic.
    unit_vectors: Vec<Vector>,
    /// Empty unless the metric is explicit.
    matrix: Matrix,
    fixed_edges: Vec<(City, City)>,
}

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
}

/// An [`Instance`] as it is stored, which may be from anywhere.
#[derive(Deserialize)]
#[serde(rename = "Instance")]
struct Unchecked {
    metric: Metric,
    points: Vec<Point>,
    #[serde(rename = "unit_vectors")]
    _derived_from_points: Vec<Vector>,
    matrix: Matrix,
    fixed_edges: Vec<(City, City)>,
}

impl TryFrom<Unchecked> for Instance {
    type Error = InstanceError;

    fn try_from(stored: Unchecked) -> Result<Self, InstanceError> {
        let Unchecked { metric, points, matrix, fixed_edges, .. } = stored;
        let instance = match metric {
            Metric::Explicit => Self::from_matrix(matrix, (!points.is_empty()).then_some(points)),
            _ if matrix.cities() > 0 => Err(InstanceError::MatrixUnused),
            _ => Self::new(metric, points),
        };
        instance?.with_fixed_edges(fixed_edges)
    }
}

impl Instance {
    /// Cities at `points`, measured by `metric`.
    pub fn new(metric: Metric, points: Vec<Point>) -> Result<Self, InstanceError> {
        check_count(points.len(), MAX_CITIES)?;
        check_coordinates(&points)?;
        let unit_vectors = match metric {
            Metric::Explicit => return Err(InstanceError::MatrixMissing),
            Metric::GreatCircle => points.iter().copied().map(sphere::unit_vector).collect(),
            Metric::Geo => points.iter().copied().map(sphere::tsplib_unit_vector).collect(),
            _ => Vec::new(),
        };
        Ok(Self { metric, points, unit_vectors, matrix: Matrix::new(0), fixed_edges: Vec::new() })
    }

    /// Cities with the given distances, and perhaps places to draw them at.
    pub fn from_matrix(matrix: Matrix, display: Option<Vec<Point>>) -> Result<Self, InstanceError> {
        let cities = matrix.cities();
        check_count(cities, MAX_MATRIX_CITIES)?;
        if !matrix.values().iter().copied().all(is_usable) {
            return Err(InstanceError::BadDistance);
        }
        if let Some(points) = display.as_ref().map(Vec::len).filter(|&points| points != cities) {
            return Err(InstanceError::DisplayMismatch { cities, points });
        }
        let points = display.unwrap_or_default();
        check_coordinates(&points)?;
        let (unit_vectors, fixed_edges) = Default::default();
        Ok(Self { metric: Metric::Explicit, points, unit_vectors, matrix, fixed_edges })
    }

    /// The same cities, with edges that every tour must use.
    pub fn with_fixed_edges(self, fixed_edges: Vec<(City, City)>) -> Result<Self, InstanceError> {
        if fixed_edges.iter().any(|&(a, b)| a == b || a.max(b) >= self.cities()) {
            return Err(InstanceError::BadFixedEdge);
        }
        Ok(Self { fixed_edges, ..self })
    }

    /// The number of cities.
    #[inline]
    pub fn cities(&self) -> usize {
        self.points.len().max(self.matrix.cities())
    }

    /// How distances are measured.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The coordinates as they were given; a matrix may have none.
    pub fn points(&self) -> Option<&[Point]> {
        (!self.points.is_empty()).then_some(&self.points)
    }

    /// The edges that every tour must use.
    pub fn fixed_edges(&self) -> &[(City, City)] {
        &self.fixed_edges
    }

    /// Whether every distance is a whole number.
    pub fn is_integral(&self) -> bool {
        match self.metric {
            Metric::Euclidean | Metric::GreatCircle => false,
            Metric::Explicit => self.matrix.values().iter().all(|value| value.fract() == 0.0),
            _ => true,
        }
    }

    /// The distance between two cities.
    #[inline(always)]
    pub fn distance(&self, a: City, b: City) -> f64 {
        let squared = || self.points[a].squared_distance(self.points[b]);
        let dx = || (self.points[a].x - self.points[b].x).abs();
        let dy = || (self.points[a].y - self.points[b].y).abs();
        match self.metric {
            Metric::Euclidean => squared().sqrt(),
            Metric::Euc2d => round_half_up(squared().sqrt()),
            Metric::Ceil2d => round_up(squared().sqrt()),
            Metric::Att => round_up((squared() / 10.0).sqrt()),
            Metric::Man2d => round_half_up(dx() + dy()),
            Metric::Max2d => round_half_up(dx().max(dy())),
            Metric::GreatCircle => {
                sphere::great_circle_km(self.unit_vectors[a], self.unit_vectors[b])
            }
            Metric::Geo if a == b => 0.0,
            Metric::Geo => sphere::tsplib_km(self.unit_vectors[a], self.unit_vectors[b]),
            Metric::Explicit => self.matrix.get(a, b),
        }
    }

    /// The length of visiting the cities in `order`, and of returning to the first if `closed`.
    pub fn length(&self, order: &[City], closed: bool) -> f64 {
        let legs = order.len().saturating_sub(usize::from(!closed));
        cycle_edges(order).take(legs).fold(0.0, |sum, (a, b)| sum + self.distance(a, b))
    }

    /// Longitude (`x`) and latitude (`y`) in decimal degrees, if the metric is geographic.
    pub fn degrees(&self) -> Option<Vec<Point>> {
        let decimal =
            |at: &Point| Point::new(sphere::tsplib_degrees(at.y), sphere::tsplib_degrees(at.x));
        match self.metric {
            Metric::GreatCircle => Some(self.points.clone()),
            Metric::Geo => Some(self.points.iter().map(decimal).collect()),
            _ => None,
        }
    }

    /// The cities in a plane: as given, or projected if they lie on the globe.
    pub fn plane(&self) -> Option<Vec<Point>> {
        if self.metric.is_geographic() {
            Some(sphere::flatten(&self.unit_vectors))
        } else {
            self.points().map(<[Point]>::to_vec)
        }
    }
}

fn is_usable(value: f64) -> bool {
    value.abs() <= MAX_MAGNITUDE
}

fn check_count(cities: usize, limit: usize) -> Result<(), InstanceError> {
    match cities {
        0 => Err(InstanceError::Empty),
        _ if cities > limit => Err(InstanceError::TooMany { cities, limit }),
        _ => Ok(()),
    }
}

fn check_coordinates(points: &[Point]) -> Result<(), InstanceError> {
    match points.iter().position(|point| !is_usable(point.x) || !is_usable(point.y)) {
        Some(city) => Err(InstanceError::BadCoordinate { city }),
        None => Ok(()),
    }
}
