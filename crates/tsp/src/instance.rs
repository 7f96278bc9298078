use serde::{Deserialize, Serialize};

use crate::limits::{
    InstanceError, MAX_CITIES, MAX_MATRIX_CITIES, check_coordinates, check_count, is_usable,
};
use crate::metric::{round_half_up, round_up};
use crate::sphere::{self, Vector};
use crate::{City, Matrix, Metric, Point, legs};

/// Cities and the distances between them. There is always at least one city.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Instance {
    metric: Metric,
    /// Empty for a matrix without display coordinates.
    points: Vec<Point>,
    /// Unit vectors if the points are on the globe, the cities themselves if in space, else empty.
    #[serde(rename = "unit_vectors")]
    vectors: Vec<Vector>,
    /// Empty unless the metric is explicit.
    matrix: Matrix,
    fixed_edges: Vec<(City, City)>,
}

/// An [`Instance`] as it is stored, which may be from anywhere.
#[derive(Deserialize)]
#[serde(rename = "Instance")]
struct Unchecked {
    metric: Metric,
    points: Vec<Point>,
    /// Whatever in these follows from the points is not trusted.
    #[serde(rename = "unit_vectors")]
    vectors: Vec<Vector>,
    matrix: Matrix,
    fixed_edges: Vec<(City, City)>,
}

impl TryFrom<Unchecked> for Instance {
    type Error = InstanceError;

    fn try_from(stored: Unchecked) -> Result<Self, InstanceError> {
        let Unchecked { metric, points, vectors, matrix, fixed_edges } = stored;
        let instance = match metric {
            _ if metric != Metric::Explicit && matrix.cities() > 0 => {
                Err(InstanceError::MatrixUnused)
            }
            _ if metric.is_spatial() => {
                Self::in_space(metric, points, vectors.iter().map(|at| at[2]).collect())
            }
            Metric::Explicit if !vectors.is_empty() => Self::from_matrix_on_globe(matrix, points),
            Metric::Explicit => Self::from_matrix(matrix, (!points.is_empty()).then_some(points)),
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
        let vectors = match metric {
            Metric::Explicit => return Err(InstanceError::MatrixMissing),
            _ if metric.is_spatial() => return Err(InstanceError::Heights),
            Metric::GreatCircle => points.iter().copied().map(sphere::unit_vector).collect(),
            Metric::Geo => points.iter().copied().map(sphere::tsplib_unit_vector).collect(),
            Metric::Geom => {
                points.iter().map(|at| sphere::unit_vector(Point::new(at.y, at.x))).collect()
            }
            _ => Vec::new(),
        };
        Ok(Self { metric, points, vectors, ..Self::unchecked(Matrix::new(0), None) })
    }

    /// Cities at `points` and `heights`, measured by a [spatial](Metric::is_spatial) `metric`.
    pub fn in_space(
        metric: Metric,
        points: Vec<Point>,
        heights: Vec<f64>,
    ) -> Result<Self, InstanceError> {
        check_count(points.len(), MAX_MATRIX_CITIES)?;
        if !metric.is_spatial() || heights.len() != points.len() {
            return Err(InstanceError::Heights);
        }
        let vectors =
            points.iter().zip(&heights).map(|(at, &height)| [at.x, at.y, height]).collect();
        match heights.iter().position(|&height| !is_usable(height)) {
            Some(city) => Err(InstanceError::BadCoordinate { city }),
            None => Ok(Self { metric, vectors, ..Self::new(Metric::Euclidean, points)? }),
        }
    }

    /// Cities with the given distances, and perhaps places to draw them at.
    pub fn from_matrix(
        mut matrix: Matrix,
        display: Option<Vec<Point>>,
    ) -> Result<Self, InstanceError> {
        let cities = matrix.cities();
        check_count(cities, MAX_MATRIX_CITIES)?;
        if !matrix.values().all(|value| is_usable(value) || value == f64::INFINITY) {
            return Err(InstanceError::BadDistance);
        }
        if let Some(points) = display.as_ref().map(Vec::len).filter(|&points| points != cities) {
            return Err(InstanceError::DisplayMismatch { cities, points });
        }
        let points = display.unwrap_or_default();
        check_coordinates(&points)?;
        matrix.compact();
        Ok(Self::unchecked(matrix, Some(points)))
    }

    /// Cities with the given distances, drawn at these longitudes (`x`) and latitudes (`y`).
    pub fn from_matrix_on_globe(matrix: Matrix, places: Vec<Point>) -> Result<Self, InstanceError> {
        let vectors = places.iter().copied().map(sphere::unit_vector).collect();
        Ok(Self { vectors, ..Self::from_matrix(matrix, Some(places))? })
    }

    /// For the matrices that the solver derives from an instance, which may exceed the limits.
    #[doc(hidden)]
    pub fn unchecked(matrix: Matrix, display: Option<Vec<Point>>) -> Self {
        let points = display.unwrap_or_default();
        Self {
            metric: Metric::Explicit,
            points,
            vectors: Vec::new(),
            matrix,
            fixed_edges: Vec::new(),
        }
    }

    /// The same cities, with edges that every tour must use. In a [one-way](Self::is_one_way)
    /// instance, each leads from its first city to its second.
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

    /// The third coordinate of `city`, if the metric is spatial.
    pub fn height(&self, city: City) -> Option<f64> {
        self.metric.is_spatial().then(|| self.vectors[city][2])
    }

    /// Whether the points are places on the globe, and so there are [`degrees`](Self::degrees).
    pub fn is_on_globe(&self) -> bool {
        !self.vectors.is_empty() && !self.metric.is_spatial()
    }

    /// Whether some distance differs from that of the way back.
    pub fn is_one_way(&self) -> bool {
        self.matrix.is_one_way()
    }

    /// Whether every distance is a whole number, or missing.
    pub fn is_integral(&self) -> bool {
        match self.metric {
            Metric::Euclidean | Metric::GreatCircle | Metric::Euclidean3d => false,
            Metric::Explicit => self.matrix.values().all(|value| value.trunc() == value),
            _ => true,
        }
    }

    /// The distance from `a` to `b`; infinite if there is no such edge.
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
            Metric::GreatCircle => sphere::great_circle_km(self.vectors[a], self.vectors[b]),
            Metric::Geo | Metric::Geom if a == b => 0.0,
            Metric::Geo => sphere::tsplib_km(self.vectors[a], self.vectors[b]),
            Metric::Explicit => self.matrix.get(a, b),
            Metric::Geom => sphere::tsplib_metres(self.vectors[a], self.vectors[b]),
            Metric::Euclidean3d | Metric::Euc3d | Metric::Man3d | Metric::Max3d => {
                self.distance_in_space(a, b)
            }
        }
    }

    /// Apart, so that the searches' inner loops stay small.
    #[inline(never)]
    fn distance_in_space(&self, a: City, b: City) -> f64 {
        let [dx, dy, dz] =
            [0, 1, 2].map(|axis| (self.vectors[a][axis] - self.vectors[b][axis]).abs());
        let straight = || (dx * dx + dy * dy + dz * dz).sqrt();
        match self.metric {
            Metric::Euc3d => round_half_up(straight()),
            Metric::Man3d => round_half_up(dx + dy + dz),
            Metric::Max3d => round_half_up(dx.max(dy).max(dz)),
            _ => straight(),
        }
    }

    /// The length of visiting the cities in `order`, and of returning to the first if `closed`.
    pub fn length(&self, order: &[City], closed: bool) -> f64 {
        legs(order, closed).fold(0.0, |sum, (a, b)| sum + self.distance(a, b))
    }

    /// Longitude (`x`) and latitude (`y`) in decimal degrees, if the cities are on the globe.
    pub fn degrees(&self) -> Option<Vec<Point>> {
        let decimal =
            |at: &Point| Point::new(sphere::tsplib_degrees(at.y), sphere::tsplib_degrees(at.x));
        match self.metric {
            Metric::Geo => Some(self.points.iter().map(decimal).collect()),
            Metric::Geom => Some(self.points.iter().map(|at| Point::new(at.y, at.x)).collect()),
            _ => self.is_on_globe().then(|| self.points.clone()),
        }
    }

    /// The cities in a plane: as given, or projected if they lie on the globe.
    pub fn plane(&self) -> Option<Vec<Point>> {
        if self.is_on_globe() {
            Some(sphere::flatten(&self.vectors))
        } else {
            self.points().map(<[Point]>::to_vec)
        }
    }
}
