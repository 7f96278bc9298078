//! What lies under the cities: a grid or a map, and a scale.

use magic_tsp_board::{Globe, GridLine, Outline, Projection, Viewport, graticule, text};
use magic_tsp_core::Point;

use super::pen::{Pen, Segment};

/// How far a degree's label keeps from cities, from others and from the right edge.
const LABEL_ROOM: f64 = 40.0;

pub fn draw_grid(pen: &Pen, view: &Viewport, projection: Projection, dots: &[Point]) {
    match projection {
        Projection::Plane => pen.lines(&square_grid(view), pen.palette.grid, 1.0),
        Projection::Globe(globe) => draw_graticule(pen, view, &globe, dots),
    }
}

/// Coasts and borders. The sea is left out of a picture that is already there.
pub fn draw_land(pen: &Pen, view: &Viewport, outlines: &[Outline], is_first: bool) {
    if is_first {
        pen.flood(pen.palette.sea);
    }
    for corners in outlines.iter().map(|outline| outline.pixels(view)).filter(|it| it.len() > 2) {
        pen.polygon(&corners, pen.palette.border, is_first.then_some(pen.palette.paper));
    }
}

/// A bar of a round length in the bottom left corner.
pub fn draw_scale(pen: &Pen, view: &Viewport, projection: Projection) {
    let stretch = match projection {
        Projection::Plane => 1.0,
        Projection::Globe(globe) => globe.stretch(view.position(view.middle())),
    };
    let distance = view.round_distance(110.0 / stretch);
    let round = |value: f64| text::number(value, (-value.log10()).ceil().clamp(0.0, 20.0) as usize);
    let label = match projection {
        Projection::Plane => round(distance),
        Projection::Globe(_) if distance < 1.0 => format!("{} m", round(distance * 1000.0)),
        Projection::Globe(_) => format!("{} km", round(distance)),
    };
    let (left, y) = (18.5, view.height.round() - 28.5);
    let right = left + distance * stretch * view.scale();
    let corners = [(left, y - 5.0), (left, y), (right, y), (right, y - 5.0)];
    let corners = corners.map(|(x, y)| Point::new(x, y));
    let bar: Vec<Segment> = corners.windows(2).map(|pair| (pair[0], pair[1])).collect();
    pen.set_font(500, 11.0);
    pen.text(&label, Point::new(left + 6.0, y - 9.0), pen.palette.faint);
    pen.lines(&bar, pen.palette.faint, 1.0);
}

fn square_grid(view: &Viewport) -> Vec<Segment> {
    let spacing = view.round_distance(110.0) * view.scale();
    let origin = view.pixel(Point::default());
    let marks = |origin: f64, side: f64| {
        let mark = move |index| (origin.rem_euclid(spacing) + index as f64 * spacing).floor() + 0.5;
        (0..=(side / spacing.max(10.0)) as usize).map(mark)
    };
    let down =
        marks(origin.x, view.width).map(|x| (Point::new(x, 0.0), Point::new(x, view.height)));
    let across =
        marks(origin.y, view.height).map(|y| (Point::new(0.0, y), Point::new(view.width, y)));
    down.chain(across).collect()
}

fn draw_graticule(pen: &Pen, view: &Viewport, globe: &Globe, dots: &[Point]) {
    let mut taken = dots.to_vec();
    pen.set_font(400, 10.0);
    for GridLine { label, is_meridian, pixels } in graticule(globe, view) {
        let segments: Vec<Segment> = pixels
            .windows(2)
            // Near the point opposite the centre, neighbouring places are far apart on the map.
            .filter(|pair| pair[0].distance(pair[1]) < view.width.max(view.height) / 6.0)
            .filter_map(|pair| view.clip(pair[0], pair[1]))
            .collect();
        pen.lines(&segments, pen.palette.grid, 1.0);
        let start = match segments.first() {
            Some(&(entry, _)) if is_meridian => {
                Point::new(entry.x + 4.0, (entry.y + 9.0).min(view.height - 9.0))
            }
            Some(&(entry, _)) if (70.0..view.height - 60.0).contains(&entry.y) => {
                Point::new(entry.x + 5.0, entry.y - 6.0)
            }
            _ => continue,
        };
        let is_clear = taken.iter().all(|other| other.distance(start) > LABEL_ROOM);
        if is_clear && start.x < view.width - LABEL_ROOM {
            pen.text(&label, start, pen.palette.faint);
            taken.push(start);
        }
    }
}
