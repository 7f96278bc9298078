//! Geometry on the globe. Unit vectors have no date line and no poles to go wrong at.

use crate::Point;

/// The mean radius of the Earth, which great-circle distances use.
pub const EARTH_RADIUS_KM: f64 = 6371.0088;

const TSPLIB_RADIUS_KM: f64 = 6378.388;
#[expect(clippy::approx_constant, reason = "TSPLIB's published lengths depend on this value")]
const TSPLIB_PI: f64 = 3.141592;

pub(crate) type Vector = [f64; 3];

/// The unit vector to a longitude (`x`) and latitude (`y`) in degrees.
pub(crate) fn unit_vector(place: Point) -> Vector {
    from_radians(place.y.to_radians(), place.x.to_radians())
}

/// The unit vector to TSPLIB GEO coordinates.
pub(crate) fn tsplib_unit_vector(place: Point) -> Vector {
    let radians = |value: f64| TSPLIB_PI * tsplib_degrees(value) / 180.0;
    from_radians(radians(place.x), radians(place.y))
}

/// Decimal degrees from TSPLIB's `degrees.minutes`.
pub(crate) fn tsplib_degrees(value: f64) -> f64 {
    value.trunc() + 5.0 * value.fract() / 3.0
}

pub(crate) fn great_circle_km(a: Vector, b: Vector) -> f64 {
    EARTH_RADIUS_KM * angle(a, b)
}

pub(crate) fn tsplib_km(a: Vector, b: Vector) -> f64 {
    (TSPLIB_RADIUS_KM * angle(a, b) + 1.0).trunc()
}

pub(crate) fn tsplib_metres(a: Vector, b: Vector) -> f64 {
    (1000.0 * TSPLIB_RADIUS_KM * angle(a, b) + 1.0).trunc()
}

/// The stereographic projection around the places' centre. It keeps angles, so every small
/// neighbourhood keeps its shape.
pub(crate) fn flatten(places: &[Vector]) -> Vec<Point> {
    let [x, y, z] = places.iter().fold([0.0; 3], |sum, &place| combine(sum, place, 1.0));
    let (latitude, longitude) = (z.atan2(x.hypot(y)), y.atan2(x));
    let quarter_turn = std::f64::consts::FRAC_PI_2;
    let centre = from_radians(latitude, longitude);
    let east = from_radians(0.0, longitude + quarter_turn);
    let north = from_radians(latitude + quarter_turn, longitude);
    let project = |&place: &Vector| {
        // The point opposite the centre would land at infinity.
        let scale = 2.0 / (1.0 + dot(place, centre)).max(1e-9);
        Point::new(scale * dot(place, east), scale * dot(place, north))
    };
    places.iter().map(project).collect()
}

fn from_radians(latitude: f64, longitude: f64) -> Vector {
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// Unlike `acos` of the dot product, this is accurate for neighbours and antipodes alike.
fn angle(a: Vector, b: Vector) -> f64 {
    let (difference, sum) = (combine(a, b, -1.0), combine(a, b, 1.0));
    2.0 * dot(difference, difference).sqrt().atan2(dot(sum, sum).sqrt())
}

fn combine(a: Vector, b: Vector, factor: f64) -> Vector {
    std::array::from_fn(|axis| a[axis] + factor * b[axis])
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
