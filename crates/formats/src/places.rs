//! What the readers of map data share.

use std::collections::HashMap;

use magic_tsp_core::{Instance, MAX_CITIES, Metric, Point};

use crate::Document;
use crate::column::Column;
use crate::error::Fault;
use crate::header::{id_column, name_column};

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

/// Points that each bring their own set of properties.
#[derive(Default)]
pub struct Places {
    points: Vec<Point>,
    columns: Vec<Column>,
    column_of_key: HashMap<String, usize>,
}

impl Places {
    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn push(&mut self, point: Point) -> Result<(), Fault> {
        self.points.push(point);
        if self.len() > MAX_CITIES { Err(Fault::too_many_cities()) } else { Ok(()) }
    }

    /// Gives the latest point a property.
    pub fn describe(&mut self, key: &str, value: &str) {
        let column = self.column_of_key.get(key).copied().unwrap_or_else(|| {
            self.column_of_key.insert(key.to_owned(), self.columns.len());
            self.columns.push(Column::new(key.trim()));
            self.columns.len() - 1
        });
        self.columns[column].push(self.points.len() - 1, value.trim());
    }

    pub fn into_document(mut self, metric: Metric) -> Result<Document, Fault> {
        let mut document = Document::from(Instance::new(metric, self.points)?);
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
