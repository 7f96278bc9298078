use serde::{Deserialize, Serialize};

/// How the distance between two cities is measured. Upper-case names are TSPLIB's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::Display)]
#[non_exhaustive]
pub enum Metric {
    /// Straight lines in the plane, not rounded.
    #[serde(rename = "euclidean")]
    #[strum(to_string = "euclidean")]
    Euclidean,
    /// Kilometres over a sphere of radius [`EARTH_RADIUS_KM`](crate::EARTH_RADIUS_KM).
    #[serde(rename = "great-circle")]
    #[strum(to_string = "great-circle")]
    GreatCircle,
    /// Straight lines, rounded to the nearest whole number, halves up.
    #[serde(rename = "EUC_2D")]
    #[strum(to_string = "EUC_2D")]
    Euc2d,
    /// Straight lines, rounded up.
    #[serde(rename = "CEIL_2D")]
    #[strum(to_string = "CEIL_2D")]
    Ceil2d,
    /// Straight lines divided by √10, rounded up.
    #[serde(rename = "ATT")]
    #[strum(to_string = "ATT")]
    Att,
    /// TSPLIB's whole kilometres. `x` is the latitude and `y` the longitude, as `degrees.minutes`.
    #[serde(rename = "GEO")]
    #[strum(to_string = "GEO")]
    Geo,
    /// The sum of the two coordinate differences, rounded.
    #[serde(rename = "MAN_2D")]
    #[strum(to_string = "MAN_2D")]
    Man2d,
    /// The larger of the two coordinate differences, rounded.
    #[serde(rename = "MAX_2D")]
    #[strum(to_string = "MAX_2D")]
    Max2d,
    /// Looked up in a [`Matrix`](crate::Matrix).
    #[serde(rename = "EXPLICIT")]
    #[strum(to_string = "EXPLICIT")]
    Explicit,
    /// Whole metres, as LKH has them. `x` is the latitude and `y` the longitude, in decimal degrees.
    #[serde(rename = "GEOM")]
    #[strum(to_string = "GEOM")]
    Geom,
    /// Straight lines in space, not rounded.
    #[serde(rename = "euclidean-3d")]
    #[strum(to_string = "euclidean-3d")]
    Euclidean3d,
    /// Straight lines in space, rounded.
    #[serde(rename = "EUC_3D")]
    #[strum(to_string = "EUC_3D")]
    Euc3d,
    /// The sum of the three coordinate differences, rounded.
    #[serde(rename = "MAN_3D")]
    #[strum(to_string = "MAN_3D")]
    Man3d,
    /// The largest of the three coordinate differences, rounded.
    #[serde(rename = "MAX_3D")]
    #[strum(to_string = "MAX_3D")]
    Max3d,
}

impl Metric {
    /// Whether the cities lie on the globe rather than in a plane.
    pub fn is_geographic(self) -> bool {
        matches!(self, Self::GreatCircle | Self::Geo | Self::Geom)
    }

    /// Whether the cities have a third coordinate.
    pub fn is_spatial(self) -> bool {
        matches!(self, Self::Euclidean3d | Self::Euc3d | Self::Man3d | Self::Max3d)
    }

    /// Whether the cities' [points](crate::Instance::points) alone decide their distances.
    pub fn follows_points(self) -> bool {
        self != Self::Explicit && !self.is_spatial()
    }

    /// The symbol of its unit, if that is known.
    pub fn unit(self) -> Option<&'static str> {
        match self {
            Self::GreatCircle | Self::Geo => Some("km"),
            Self::Geom => Some("m"),
            _ => None,
        }
    }
}

/// TSPLIB's rounding of a distance. A cast, because baseline x86-64 has no `floor` instruction.
#[inline]
pub(crate) fn round_half_up(distance: f64) -> f64 {
    (distance + 0.5) as i64 as f64
}

#[inline]
pub(crate) fn round_up(distance: f64) -> f64 {
    let whole = distance as i64 as f64;
    whole + f64::from(u8::from(whole < distance))
}
