use std::io::{self, Write};

use magic_tsp_core::{Bounds, Instance, Metric, Point, Solution};

use super::stops::walk;
use super::trip::Trip;
use super::xml::escape;
use crate::{Document, Unit};

/// The longer side of the area that the cities fill.
const SIDE: f64 = 880.0;
const MARGIN: f64 = 60.0;
const CAPTION_HEIGHT: f64 = 30.0;
const MIN_WIDTH: f64 = 520.0;
const MOST_NAMES: usize = 60;
const MOST_NUMBERS: usize = 20;
const MOST_DOTS: usize = 20_000;
const ARROW_SPACING: f64 = 120.0;
pub const INK: &str = "#1f2937";
const LINE: &str = "#2563eb";
const ACCENT: &str = "#ea580c";

/// The size of the drawing, and where each city is in it.
pub struct Canvas {
    width: f64,
    height: f64,
    pub spots: Vec<Point>,
    /// The corners of the tour, which on roads are many more than its cities.
    line: Vec<Point>,
}

impl Canvas {
    fn of(trip: Trip) -> Self {
        let mut canvas = Self::around(trip.document.instance(), trip.way());
        if canvas.line.is_empty() {
            canvas.line.extend(trip.solution.tour.iter().map(|&city| canvas.spots[city]));
        }
        canvas
    }

    /// With room for the cities, and for a `way` along roads, which becomes its line.
    pub fn around(instance: &Instance, way: Option<&[Point]>) -> Self {
        let with_way = way.and_then(|way| {
            Instance::new(Metric::GreatCircle, [&instance.degrees()?, way].concat()).ok()
        });
        let points = flat_points(with_way.as_ref().unwrap_or(instance));
        let bounds = Bounds::of(&points);
        let corner = bounds.to_unit_square(bounds.max);
        let padded = |high: f64| ((2.0 * high - 1.0) * SIDE + 2.0 * MARGIN).round();
        let (width, height) = (padded(corner.x).max(MIN_WIDTH), padded(corner.y));
        let spot = |&point: &Point| {
            let Point { x, y } = bounds.to_unit_square(point);
            Point::new(width / 2.0 + (x - 0.5) * SIDE, height / 2.0 - (y - 0.5) * SIDE)
        };
        let mut spots = Vec::from_iter(points.iter().map(spot));
        let line = spots.split_off(instance.cities());
        Self { width, height: height + CAPTION_HEIGHT, spots, line }
    }

    pub fn open(&self, out: &mut Vec<u8>, title: &str) -> io::Result<()> {
        let Self { width, height, .. } = self;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" font-family="system-ui, sans-serif" font-size="15" fill="{INK}">"#
        )?;
        writeln!(out, "<title>{}</title>", escape(title))?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)
    }

    pub fn write_caption(&self, out: &mut Vec<u8>, caption: &str) -> io::Result<()> {
        let (x, y) = (self.width / 2.0, self.height - 22.0);
        writeln!(out, r#"<text x="{x}" y="{y}" text-anchor="middle">{}</text>"#, escape(caption))
    }
}

pub fn write(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Trip { document, solution, .. } = trip;
    let canvas = Canvas::of(trip);
    let caption = caption(trip);
    canvas.open(out, &caption)?;
    let stroke = (40.0 / (solution.tour.len() as f64).sqrt()).clamp(0.15, 2.5);
    draw_tour(out, &canvas, solution, stroke)?;
    if trip.way().is_some() {
        draw_arrows(out, &at_intervals(&canvas.line), stroke, LINE)?;
    } else if document.instance().is_one_way() {
        let spots = Vec::from_iter(walk(solution).map(|city| canvas.spots[city]));
        let legs = spots.windows(2).map(|leg| [leg[0], leg[1]]);
        draw_arrows(
            out,
            &Vec::from_iter(legs.filter(|[a, b]| a.distance(*b) > 10.0 * stroke)),
            stroke,
            LINE,
        )?;
    }
    draw_cities(out, &canvas, solution, stroke)?;
    draw_labels(out, &canvas, document)?;
    canvas.write_caption(out, &caption)?;
    if let Some(journey) = trip.journey {
        let (x, y) = (canvas.width / 2.0, canvas.height - 6.0);
        let source = escape(&journey.source);
        writeln!(
            out,
            r#"<text x="{x}" y="{y}" text-anchor="middle" font-size="10">{source}</text>"#
        )?;
    }
    writeln!(out, "</svg>")
}

/// Just the tour, as one path that a pen can follow without being lifted.
pub fn write_for_plotter(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Canvas { width, height, line, .. } = Canvas::of(trip);
    let height = height - CAPTION_HEIGHT;
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">"#)?;
    write!(
        out,
        r#"<path fill="none" stroke="black" stroke-width="0.5" stroke-linejoin="round" d=""#
    )?;
    for (step, Point { x, y }) in line.into_iter().enumerate() {
        write!(out, "{}{x:.3} {y:.3}", if step == 0 { "M" } else { " L" })?;
    }
    writeln!(out, r#"{}"/>"#, if trip.solution.closed { " Z" } else { "" })?;
    writeln!(out, "</svg>")
}

/// The instance's own projection swells the far side of the globe until the rest is a speck, so
/// places are drawn in to their true distance from its centre.
fn flat_points(instance: &Instance) -> Vec<Point> {
    let points = instance.plane().unwrap_or_default();
    if !instance.is_on_globe() {
        return points;
    }
    let draw_in = |Point { x, y }| {
        let half_radius = (x.hypot(y) / 2.0).max(f64::MIN_POSITIVE);
        let scale = half_radius.atan() / half_radius;
        Point::new(x * scale, y * scale)
    };
    points.into_iter().map(draw_in).collect()
}

fn draw_tour(
    out: &mut Vec<u8>,
    canvas: &Canvas,
    solution: &Solution,
    stroke: f64,
) -> io::Result<()> {
    let shape = if solution.closed { "polygon" } else { "polyline" };
    let tint = if solution.closed { LINE } else { "none" };
    write!(
        out,
        r#"<{shape} fill="{tint}" fill-opacity="0.07" stroke="{LINE}" stroke-width="{stroke:.2}" stroke-linejoin="round" points=""#
    )?;
    for Point { x, y } in &canvas.line {
        write!(out, "{x:.2},{y:.2} ")?;
    }
    writeln!(out, r#""/>"#)
}

/// A stretch of `line` after each [`ARROW_SPACING`] of it.
fn at_intervals(line: &[Point]) -> Vec<[Point; 2]> {
    let mut stretches = Vec::new();
    let mut travelled = ARROW_SPACING / 2.0;
    for stretch in line.windows(2) {
        travelled += stretch[0].distance(stretch[1]);
        if travelled >= ARROW_SPACING {
            stretches.push([stretch[0], stretch[1]]);
            travelled = 0.0;
        }
    }
    stretches
}

/// An arrowhead in the middle of each of the `legs`.
pub fn draw_arrows(
    out: &mut Vec<u8>,
    legs: &[[Point; 2]],
    stroke: f64,
    colour: &str,
) -> io::Result<()> {
    for leg in legs {
        let (x, y) = ((leg[0].x + leg[1].x) / 2.0, (leg[0].y + leg[1].y) / 2.0);
        let angle = (leg[1].y - leg[0].y).atan2(leg[1].x - leg[0].x).to_degrees();
        writeln!(
            out,
            r#"<path d="M3 0L-3 2.5V-2.5Z" fill="{colour}" transform="translate({x:.2} {y:.2}) rotate({angle:.1}) scale({stroke:.2})"/>"#
        )?;
    }
    Ok(())
}

fn draw_cities(
    out: &mut Vec<u8>,
    canvas: &Canvas,
    solution: &Solution,
    stroke: f64,
) -> io::Result<()> {
    if canvas.spots.len() <= MOST_DOTS {
        for Point { x, y } in &canvas.spots {
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.2}"/>"#, 1.5 * stroke)?;
        }
    }
    let start = solution.tour.first().map(|&city| (city, ACCENT));
    let end = solution.tour.last().filter(|_| !solution.closed).map(|&city| (city, "white"));
    for (city, fill) in end.into_iter().chain(start) {
        let Point { x, y } = canvas.spots[city];
        writeln!(
            out,
            r#"<circle cx="{x:.2}" cy="{y:.2}" r="6" fill="{fill}" stroke="{ACCENT}" stroke-width="2.5"/>"#
        )?;
    }
    Ok(())
}

/// Unless there are too many to read.
pub fn draw_labels(out: &mut Vec<u8>, canvas: &Canvas, document: &Document) -> io::Result<()> {
    let most_labels = if document.names.is_empty() { MOST_NUMBERS } else { MOST_NAMES };
    if canvas.spots.len() > most_labels {
        return Ok(());
    }
    writeln!(
        out,
        r#"<g stroke="white" stroke-width="4" stroke-linejoin="round" paint-order="stroke">"#
    )?;
    for (city, &Point { x, y }) in canvas.spots.iter().enumerate() {
        // Labels run towards the middle, so that long ones stay on the page.
        let (anchor, x) =
            if x > canvas.width / 2.0 { ("end", x - 7.0) } else { ("start", x + 7.0) };
        let (y, label) = (y - 9.0, escape(&document.label(city)));
        writeln!(out, r#"<text x="{x:.2}" y="{y:.2}" text-anchor="{anchor}">{label}</text>"#)?;
    }
    writeln!(out, "</g>")
}

fn caption(trip: Trip) -> String {
    let Trip { document, solution, .. } = trip;
    let title = document.title().map(|title| format!("{title} · ")).unwrap_or_default();
    let cities = solution.tour.len();
    let noun = if cities == 1 { "city" } else { "cities" };
    let route = if solution.closed { "round trip" } else { "open route" };
    let decimals = if solution.length.fract() == 0.0 { 0 } else { 3 };
    let unit = solution.metric.unit().or(trip.unit().map(Unit::symbol));
    let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
    let length = trip.describe_totals().unwrap_or(format!("{:.decimals$}{unit}", solution.length));
    format!("{title}{cities} {noun} · {route} of {length}")
}
