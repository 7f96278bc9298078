//! What the readers of map data share.

use std::collections::HashMap;

use magic_tsp_core::{Instance, MAX_CITIES, Metric, Point};

use crate::Document;
use crate::account::Account;
use crate::column::Column;
use crate::error::{Fault, list};
use crate::header::{id_column, name_column};
use crate::size::MAX_FILE_BYTES;

pub const CENTRES: &str = "polygons were visited at their centres";
/// Nothing but sea lies within this many degrees of 0, 0.
const OPEN_SEA: f64 = 4.0;

/// Passes a longitude (`x`) and latitude (`y`) that are on the globe. Longitudes may run to 360,
/// as they do in data about the Pacific.
pub fn check(place: Point) -> Result<Point, String> {
    let Point { x: longitude, y: latitude } = place;
    let advice = if latitude.abs() <= 180.0 && longitude.abs() <= 90.0 {
        "are latitude and longitude swapped?"
    } else {
        "give degrees (WGS 84), or put projected coordinates in a table as x and y"
    };
    if !(-90.0..=90.0).contains(&latitude) {
        Err(format!("latitude {latitude} is outside -90..90; {advice}"))
    } else if !(-180.0..=360.0).contains(&longitude) {
        Err(format!("longitude {longitude} is outside -180..360; {advice}"))
    } else {
        Ok(place)
    }
}

/// What to say of the places at 0, 0, if the others are far from there.
pub fn doubt_about_null_island(places: &[Point]) -> Option<&'static str> {
    let (there, elsewhere): (Vec<Point>, Vec<Point>) =
        places.iter().partition(|&&place| place == Point::default());
    let is_odd = !there.is_empty()
        && elsewhere.len() > 1
        && elsewhere.iter().all(|place| place.x.hypot(place.y) > OPEN_SEA);
    is_odd.then_some("0, 0 is in the open sea, far from the rest, and often stands for a place that was not found; correct or remove it")
}

/// The rings of some polygons, summed up.
#[derive(Default)]
pub struct Outline {
    /// The first corner. The sums are relative to it, or small shapes would lose all their digits.
    origin: Option<Point>,
    area: f64,
    moment: [f64; 2],
    is_in_degrees: bool,
}

impl Outline {
    pub fn add_ring(&mut self, corners: &[Point], is_hole: bool, is_in_degrees: bool) {
        let Some(&first) = corners.first() else { return };
        let origin = *self.origin.get_or_insert(first);
        self.is_in_degrees = is_in_degrees;
        let offset =
            |corner: &Point| Point::new(self.wrapped(corner.x - origin.x), corner.y - origin.y);
        let (mut area, mut moment) = (0.0, [0.0; 2]);
        for (a, b) in corners.iter().map(offset).zip(corners.iter().cycle().skip(1).map(offset)) {
            let triangle = (a.x * b.y - b.x * a.y) / 2.0;
            area += triangle;
            moment = [
                moment[0] + triangle * (a.x + b.x) / 3.0,
                moment[1] + triangle * (a.y + b.y) / 3.0,
            ];
        }
        // Files wind their rings either way.
        let sign = if is_hole { -area.signum() } else { area.signum() };
        self.area += sign * area;
        self.moment = [0, 1].map(|axis| self.moment[axis] + sign * moment[axis]);
    }

    /// The centroid, or a corner if there is no area.
    pub fn centre(&self) -> Option<Point> {
        let (origin, [x, y]) = (
            self.origin?,
            self.moment.map(|moment| if self.area > 0.0 { moment / self.area } else { 0.0 }),
        );
        Some(Point::new(self.wrapped(origin.x + x), origin.y + y))
    }

    /// A shape may lie across the date line.
    fn wrapped(&self, x: f64) -> f64 {
        if self.is_in_degrees { wrap_longitude(x) } else { x }
    }
}

/// The same longitude, from -180 to 180.
pub fn wrap_longitude(x: f64) -> f64 {
    if x.abs() > 180.0 { (x + 180.0).rem_euclid(360.0) - 180.0 } else { x }
}

/// Points that each bring their own set of properties.
#[derive(Default)]
pub struct Places {
    points: Vec<Point>,
    columns: Vec<Column>,
    column_of_key: HashMap<String, usize>,
    /// The points of one feature each get a copy of its properties, so this can outgrow the file.
    property_bytes: u64,
}

impl Places {
    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn push(&mut self, point: Point) -> Result<(), Fault> {
        self.points.push(point);
        if self.property_bytes > 2 * MAX_FILE_BYTES {
            return Err(Fault::new("the properties take too much memory; remove some"));
        }
        if self.len() > MAX_CITIES { Err(Fault::too_many_cities()) } else { Ok(()) }
    }

    /// Gives the latest point a property, which is text unless it [`is_literal`](crate::column::is_literal).
    pub fn describe(&mut self, key: &str, value: &str, is_literal: bool) {
        self.property_bytes += (key.len() + value.len() + 1) as u64;
        let column = self.column_of_key.get(key).copied().unwrap_or_else(|| {
            self.column_of_key.insert(key.to_owned(), self.columns.len());
            self.columns.push(Column::new(key.trim()));
            self.columns.len() - 1
        });
        self.columns[column].push_typed(self.points.len() - 1, value.trim(), is_literal);
    }

    pub fn into_document(
        mut self,
        metric: Metric,
        title: Option<String>,
        mut warnings: Vec<String>,
        account: Account,
    ) -> Result<Document, Fault> {
        if let Some(doubt) =
            doubt_about_null_island(&self.points).filter(|_| metric.is_geographic())
        {
            let numbers = (1..).zip(&self.points).filter(|(_, point)| **point == Point::default());
            warnings.push(format!("point {}: {doubt}", list(numbers.map(|(number, _)| number))));
        }
        let mut document =
            Document { title, warnings, account, ..Instance::new(metric, self.points)?.into() };
        let mut take = |find: fn(&[&str]) -> Option<usize>, target: &mut Column| {
            let headers: Vec<&str> = self.columns.iter().map(|column| &*column.header).collect();
            if let Some(index) = find(&headers) {
                *target = self.columns.remove(index);
            }
        };
        take(name_column, &mut document.names);
        take(id_column, &mut document.ids);
        document.other_columns = self.columns;
        Ok(document)
    }
}
