//! A drawing of a schedule: each route in its colour, and a cross for each unserved stop.

use std::io::{self, Write};

use magic_tsp_core::Point;

use super::Plan;
use crate::write::svg::{Canvas, INK, draw_arrows, draw_labels};

/// Okabe and Ito's colours, which stay apart for the colour-blind, less their yellow, which is lost on
/// white. Further routes repeat them.
const COLOURS: [&str; 6] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const UNSERVED: &str = "#dc2626";

pub fn write(out: &mut Vec<u8>, plan: Plan) -> io::Result<()> {
    let document = plan.agenda.document();
    let canvas = Canvas::around(document.instance(), None);
    let stroke = (40.0 / (canvas.spots.len() as f64).sqrt()).clamp(0.5, 2.5);
    let caption = caption(plan);
    canvas.open(out, &caption)?;
    for (route, timetable) in plan.schedule.routes.iter().enumerate() {
        let colour = COLOURS[route % COLOURS.len()];
        let spots = Vec::from_iter(timetable.visits.iter().map(|visit| canvas.spots[visit.stop]));
        writeln!(out, r#"<g fill="{colour}"><title>Route {}</title>"#, route + 1)?;
        write!(
            out,
            r#"<polyline fill="none" stroke="{colour}" stroke-width="{stroke:.2}" stroke-linejoin="round" points=""#
        )?;
        for Point { x, y } in &spots {
            write!(out, "{x:.2},{y:.2} ")?;
        }
        writeln!(out, r#""/>"#)?;
        let legs = spots.windows(2).map(|leg| [leg[0], leg[1]]);
        let long_legs = Vec::from_iter(legs.filter(|[a, b]| a.distance(*b) > 16.0 * stroke));
        draw_arrows(out, &long_legs, stroke, colour)?;
        for Point { x, y } in &spots[1..=timetable.stops.len()] {
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.2}"/>"#, 1.8 * stroke)?;
        }
        writeln!(out, "</g>")?;
    }
    for unserved in &plan.schedule.unserved {
        let Point { x, y } = canvas.spots[unserved.stop];
        writeln!(
            out,
            r#"<path d="M{x:.2} {y:.2}m-6 -6l12 12m0 -12l-12 12" stroke="{UNSERVED}" stroke-width="3"/>"#
        )?;
    }
    let problem = plan.agenda.problem();
    for (stop, fill) in
        problem.end().map(|end| (end, "white")).into_iter().chain([(problem.start(), INK)])
    {
        let Point { x, y } = canvas.spots[stop];
        let (x, y) = (x - 6.0, y - 6.0);
        writeln!(
            out,
            r#"<rect x="{x:.2}" y="{y:.2}" width="12" height="12" fill="{fill}" stroke="{INK}" stroke-width="2"/>"#
        )?;
    }
    draw_labels(out, &canvas, document)?;
    canvas.write_caption(out, &caption)?;
    writeln!(out, "</svg>")
}

fn caption(plan: Plan) -> String {
    let schedule = plan.schedule;
    let routes = schedule.routes.len();
    let noun = if routes == 1 { "route" } else { "routes" };
    let decimals = if schedule.length.fract() == 0.0 { 0 } else { 3 };
    let unit = plan.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
    let served: usize = schedule.routes.iter().map(|route| route.stops.len()).sum();
    let mut caption =
        format!("{served} stops on {routes} {noun} · {:.decimals$}{unit}", schedule.length);
    if !schedule.unserved.is_empty() {
        caption += &format!(" · {} unserved, marked ×", schedule.unserved.len());
    }
    caption
}
