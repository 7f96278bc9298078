//! A schedule as a table: a row for each line of each timetable, and then the unserved stops.

use magic_tsp_core::{City, Point};
use magic_tsp_routing::{Clock, Visit};

use super::Plan;
use crate::column::Column;
use crate::marks::TIMETABLE;
use crate::write::stops::other_columns;
use crate::write::table::Cell;

/// What a timetable says of one visit, under its headers.
pub fn figures(plan: Plan, visit: Option<&Visit>) -> Vec<(String, Cell)> {
    let rules = plan.agenda.problem().rules();
    let number =
        |value: Option<f64>| value.filter(|it| it.is_finite()).map_or(Cell::text(""), Cell::number);
    let rounded = |value: f64| (value * 1e3).round() / 1e3;
    let field = |field: fn(&Visit) -> f64| visit.map(field);
    let moment = |time: Option<f64>| match rules.clock {
        Clock::Seconds => Cell::text(&time.map(|it| rules.clock.moment(it)).unwrap_or_default()),
        _ => number(time.map(rounded)),
    };
    let mut figures = Vec::new();
    if rules.clock != Clock::Untimed {
        let (header, unit) =
            if rules.clock == Clock::Seconds { ("wait_min", 60.0) } else { ("wait", 1.0) };
        figures.push(("arrive".into(), moment(field(|it| it.arrive))));
        figures.push((header.into(), number(field(|it| it.wait).map(|it| rounded(it / unit)))));
        figures.push(("leave".into(), moment(field(|it| it.leave))));
    }
    if rules.stops.iter().any(|stop| stop.load > 0.0) {
        figures.push(("aboard".into(), number(field(|it| it.load).map(rounded))));
    }
    let header = plan.unit().map_or("leg".into(), |unit| format!("leg_{unit}"));
    figures.push((header, number(field(|it| it.leg))));
    figures
}

pub fn rows(plan: Plan) -> Vec<Vec<Cell>> {
    let document = plan.agenda.document();
    let degrees = document.instance().degrees();
    let columns = Columns {
        plan,
        is_on_globe: degrees.is_some(),
        points: degrees.or(document.instance().points().map(<[Point]>::to_vec)),
        others: other_columns(document),
    };
    let mut rows =
        vec![columns.row(None, 0, None, "").iter().map(|it| Cell::text(&it.0)).collect()];
    let mut push = |row: Vec<(String, Cell)>| rows.push(row.into_iter().map(|it| it.1).collect());
    for (route, timetable) in (1..).zip(&plan.schedule.routes) {
        for (number, visit) in timetable.visits.iter().enumerate() {
            push(columns.row(Some([route, number]), visit.stop, Some(visit), ""));
        }
    }
    for (unserved, reason) in plan.schedule.unserved.iter().zip(plan.reasons()) {
        push(columns.row(None, unserved.stop, None, &reason));
    }
    rows
}

struct Columns<'a> {
    plan: Plan<'a>,
    is_on_globe: bool,
    points: Option<Vec<Point>>,
    others: Vec<(String, &'a Column)>,
}

impl Columns<'_> {
    /// Each cell with its header. `place` is the route and the stop's number on it.
    fn row(
        &self,
        place: Option<[usize; 2]>,
        stop: City,
        visit: Option<&Visit>,
        reason: &str,
    ) -> Vec<(String, Cell)> {
        let document = self.plan.agenda.document();
        let mut row = Vec::new();
        for (index, header) in TIMETABLE.into_iter().enumerate() {
            row.push((
                header.into(),
                place.map_or(Cell::text(""), |it| Cell::number(it[index] as f64)),
            ));
        }
        row.push(("id".into(), Cell::text(&document.id(stop))));
        if !document.names.is_empty() {
            row.push(("name".into(), Cell::text(document.name(stop).unwrap_or_default())));
        }
        row.extend(figures(self.plan, visit));
        if !self.plan.schedule.unserved.is_empty() {
            row.push(("unserved_because".into(), Cell::text(reason)));
        }
        if let Some(Point { x, y }) = self.points.as_ref().map(|points| points[stop]) {
            let place =
                if self.is_on_globe { [("lat", y), ("lon", x)] } else { [("x", x), ("y", y)] };
            row.extend(place.map(|(header, value)| (header.into(), Cell::number(value))));
        }
        for (header, column) in &self.others {
            let is_taken = row.iter().any(|(ours, _)| ours.eq_ignore_ascii_case(header));
            let header = if is_taken { format!("input_{header}") } else { header.clone() };
            row.push((header, Cell::of(column, stop)));
        }
        row
    }
}
