//! The roads that legs follow, laid out on the map.

use std::collections::HashMap;

use magic_tsp_board::{Board, Projection, Roads, Viewport};
use magic_tsp_core::Point;

use super::pen::Segment;
use crate::watching::Edge;

/// Corners nearer to each other than this many pixels are drawn as one.
const LEAST_SIDE: f64 = 2.0;

/// The positions along each leg that has been drawn. A country's roads have too many corners to
/// project anew in every frame.
#[derive(Default)]
pub struct Ways {
    source: (Option<Roads>, Projection),
    positions: HashMap<Edge, Vec<Point>>,
}

impl Ways {
    /// The visible parts of the way of `leg`, if that is known.
    pub fn segments(&mut self, board: &Board, view: &Viewport, leg: Edge) -> Option<Vec<Segment>> {
        let (roads, projection) = (board.measured_roads()?, board.projection());
        let Projection::Globe(globe) = projection else { return None };
        if (self.source.0.as_ref(), self.source.1) != (Some(roads), projection) {
            *self = Self { source: (Some(roads.clone()), projection), ..Self::default() };
        }
        let positions = self.positions.entry(leg).or_insert_with(|| {
            let places = roads.survey.way(leg.0, leg.1).unwrap_or_default();
            places.into_iter().map(|place| globe.position(place)).collect()
        });
        let (mut last, end) = (view.pixel(*positions.first()?), view.pixel(*positions.last()?));
        let mut segments = Vec::new();
        for pixel in positions.iter().map(|&position| view.pixel(position)) {
            if pixel.distance(last) >= LEAST_SIDE || pixel == end {
                segments.extend(view.clip(std::mem::replace(&mut last, pixel), pixel));
            }
        }
        Some(segments)
    }
}
