//! What looks wrong about a table's points, once they have all been read.

use magic_tsp_core::{Bounds, Point};

use super::coordinates::Coordinates;
use super::points::Points;
use super::sample::Sample;
use crate::choice::{self, Choice};
use crate::error::{quote, warn_of_lines};
use crate::header::has_word;
use crate::places::{check, doubt_about_null_island};

pub fn about(
    points: &Points,
    sample: &Sample,
    coordinates: &Coordinates,
    choice: &Choice,
) -> impl Iterator<Item = String> {
    let headers = sample.headers();
    let is_z = |header: &&str| {
        has_word(header, "z") && choice.coordinates.is_none() && choice.height.is_none()
    };
    let unused = headers.iter().position(is_z).map(|z| {
        let advice = if coordinates.are_degrees {
            String::new()
        } else {
            format!("; --columns z={} counts it", choice::spell(z, &headers))
        };
        format!("column {} plays no part in the distances{advice}", quote(headers[z]))
    });
    let odd = match (coordinates.are_degrees, &sample.header) {
        (true, _) => doubt_about_null_island(&points.places)
            .and_then(|doubt| warn_of_lines(&points.lines_at_origin, doubt)),
        (false, _) if choice.coordinates.is_some() || coordinates.height.is_some() => None,
        (false, Some(_)) => degrees_in_disguise(&points.places, sample, coordinates.columns),
        (false, None) => sample.first_row_line.and_then(|line| odd_first_row(line, &points.places)),
    };
    let guess =
        coordinates.are_guessed.then(|| guessed(&points.places, sample, coordinates.columns));
    guess.flatten().into_iter().chain(unused).chain(odd)
}

/// What to say of two columns that no header calls coordinates. The advice is for each order in
/// which they lie on the globe.
fn guessed(places: &[Point], sample: &Sample, columns: [usize; 2]) -> Option<String> {
    let [x, y] = columns.map(|column| column + 1);
    let headers = sample.headers();
    let is_declination =
        headers.get(columns[1]).is_some_and(|it| has_word(it, "dec decl declination"));
    let mut orders = Vec::new();
    if !is_declination && places.iter().all(|at| check(Point::new(at.y, at.x)).is_ok()) {
        orders.push(format!("lat={x},lon={y}"));
    }
    if places.iter().all(|&at| check(at).is_ok()) {
        // The page calls each offer by its first key.
        orders.push(if is_declination || orders.is_empty() {
            format!("lat={y},lon={x}")
        } else {
            format!("lon={x},lat={y}")
        });
    }
    let is_fine = |value: f64| value.abs() > 1.0 && (value * 10.0).fract() != 0.0;
    let look_like_degrees =
        !orders.is_empty() && places.iter().any(|at| is_fine(at.x) || is_fine(at.y));
    if sample.header.is_none() && !look_like_degrees {
        return None;
    }
    let taken = format!("columns {x} and {y} were read as x and y in a plane");
    if orders.is_empty() {
        return Some(format!("{taken}; if other columns hold the coordinates, give --columns"));
    }
    Some(format!(
        "{taken}; if they are degrees of latitude and longitude, use --columns {}",
        orders.join(" or ")
    ))
}

/// Programs for maps call the longitude X.
fn degrees_in_disguise(places: &[Point], sample: &Sample, [x, y]: [usize; 2]) -> Option<String> {
    let (Bounds { min, max }, headers) =
        (Bounds::of(Some(places).filter(|places| places.len() > 1)?), sample.headers());
    let (across, up) = (choice::spell(x, &headers), choice::spell(y, &headers));
    let (x, y) = (headers.get(x).filter(|_| sample.is_understood())?, headers.get(y)?);
    let is_fine = |value: f64| ((value * 100.0).round() - value * 100.0).abs() > 1e-6;
    let are_fine =
        2 * places.iter().filter(|at| is_fine(at.x) && is_fine(at.y)).count() > places.len();
    // Drawn cities start near the origin; a region of the world seldom does.
    let is_aside = |least: f64, most: f64| {
        least.abs().min(most.abs()) > (most - least).max(1.0) / 2.0 && least * most > 0.0
    };
    let is_suspect = are_fine && (is_aside(min.x, max.x) || is_aside(min.y, max.y))
        || x.contains('°')
        || ["deg", "degrees"].iter().any(|unit| has_word(x, unit));
    let fits = |turn: fn(Point) -> Point| check(turn(min)).and(check(turn(max))).is_ok();
    let (latitude, longitude) = match [fits(|at| at), fits(|at| Point::new(at.y, at.x))] {
        _ if !is_suspect => return None,
        [true, _] => (up, across),
        [false, true] => (across, up),
        [false, false] => return None,
    };
    Some(format!(
        "{} and {} were measured as a plane, but look like degrees; if column {latitude} is the latitude, use --columns lat={latitude},lon={longitude}",
        quote(x),
        quote(y)
    ))
}

/// Programs put a line of their own above the cities.
fn odd_first_row(line: usize, places: &[Point]) -> Option<String> {
    let (first, others) = places
        .split_first()
        .filter(|(first, others)| others.len() > 3 && first.y.fract() == 0.0)?;
    let Bounds { min, max } = Bounds::of(others);
    let is_round =
        |value: f64| value >= 10.0 && (value % 10.0 == 0.0 || value.log2().fract() == 0.0);
    let meaning = if first.x == others.len() as f64 {
        "the number of cities, and something else"
    } else if is_round(first.x)
        && is_round(first.y)
        && min.x.min(min.y) >= 0.0
        && first.x >= max.x
        && first.y >= max.y
    {
        "the size of a canvas"
    } else {
        return None;
    };
    Some(format!(
        "line {line}: read as a city, but it may be {meaning}; if so, give --columns skip={line}"
    ))
}
