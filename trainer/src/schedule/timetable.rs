//! A schedule as a person reads it on a terminal.

use std::fmt::Write;

use anyhow::Result;
use magic_tsp_formats::{Plan, printable};
use magic_tsp_routing::{Clock, Method, Timetable, Visit};

/// A longer name would push the figures off the screen, so it runs into its own row's instead.
const WIDEST_NAME: usize = 36;

pub fn timetable(plan: Plan) -> Result<String> {
    let mut text = summary(plan)?;
    for (number, route) in (1..).zip(&plan.schedule.routes) {
        let stops = route.stops.len();
        let noun = if stops == 1 { "stop" } else { "stops" };
        write!(text, "\nRoute {number}: {stops} {noun}, {}", length(plan, route.length))?;
        let clock = plan.agenda.problem().rules().clock;
        match clock {
            Clock::Untimed => writeln!(text)?,
            Clock::Seconds => writeln!(text, ", {}", clock.span(route.duration))?,
            _ => writeln!(text, ", lasting {}", clock.span(route.duration))?,
        }
        write_table(&mut text, &rows(plan, route))?;
    }
    if !plan.schedule.unserved.is_empty() {
        writeln!(text, "\nUnserved")?;
    }
    for (unserved, reason) in plan.schedule.unserved.iter().zip(plan.reasons()) {
        writeln!(text, "  {} {reason}", plan.agenda.name(unserved.stop))?;
    }
    if !plan.schedule.breaches.is_empty() {
        writeln!(text, "\nBroken rules")?;
    }
    for breach in plan.breaches() {
        writeln!(text, "  {breach}")?;
    }
    Ok(text)
}

/// With its unit.
pub fn length(plan: Plan, length: f64) -> String {
    let figure = Clock::Plain.span(length);
    plan.unit().map_or(figure.clone(), |unit| format!("{figure} {unit}"))
}

fn summary(plan: Plan) -> Result<String> {
    let Plan { agenda, schedule, .. } = plan;
    let served: usize = schedule.routes.iter().map(|route| route.stops.len()).sum();
    let routes = schedule.routes.len();
    let noun = if routes == 1 { "route" } else { "routes" };
    let mut text = String::new();
    writeln!(
        text,
        "Served   {served} of {} stops, on {routes} {noun}",
        served + schedule.unserved.len()
    )?;
    writeln!(text, "Length   {}", length(plan, schedule.length))?;
    let quality = match (&schedule.method, schedule.lower_bound) {
        (Method::Given, _) if schedule.breaches.is_empty() => "keeps every rule".into(),
        (Method::Given, _) => "breaks the rules listed below".into(),
        _ if schedule.optimal => "optimal".into(),
        (_, Some(bound)) if bound > 0.0 => {
            // Rounded up, so that it stays true.
            let gap = (1e4 * (schedule.length / bound - 1.0)).ceil() / 100.0;
            format!("at most {gap:.2}% above the shortest possible")
        }
        _ => "keeps every rule; a better schedule may exist".into(),
    };
    writeln!(text, "Quality  {quality}")?;
    let method = match &schedule.method {
        Method::Tour(tour) => {
            format!("no rule binds, so solve's: {}, then {}", tour.construct, tour.improve)
        }
        Method::Search { iterations } => format!("ruin and recreate, {iterations} iterations"),
        Method::Exact => "exact, over all sets of stops".into(),
        other => other.name().into(),
    };
    writeln!(text, "Method   {method}\nTime     {:.2} s", schedule.seconds)?;
    if let Some(reading) = agenda.document().reading() {
        writeln!(text, "Read     {}", printable(&reading))?;
    }
    writeln!(text, "Rules    {}", agenda.reading())?;
    Ok(text)
}

/// The header, and then a row for each visit.
fn rows(plan: Plan, route: &Timetable) -> Vec<Vec<String>> {
    let rules = plan.agenda.problem().rules();
    let clock = rules.clock;
    let has_loads = rules.stops.iter().any(|stop| stop.load > 0.0);
    let row = |name: String, times: [String; 3], load: String, leg: String| {
        let mut row = vec![name];
        if clock != Clock::Untimed {
            row.extend(times);
        }
        if has_loads {
            row.push(load);
        }
        row.push(leg);
        row
    };
    let headers = ["Arrive", "Wait", "Leave"].map(String::from);
    let mut rows = vec![row("Stop".into(), headers, "Load".into(), "Leg".into())];
    for (place, &Visit { stop, leg, arrive, wait, leave, load, .. }) in
        route.visits.iter().enumerate()
    {
        let (is_start, is_end) = (place == 0, place > route.stops.len());
        let unless = |is_blank: bool, text: String| if is_blank { String::new() } else { text };
        let times = [
            unless(is_start && arrive == leave, clock.moment(arrive)),
            unless(wait < 1e-6, clock.span(wait)),
            unless(is_end, clock.moment(leave)),
        ];
        let name = printable(&plan.agenda.document().label(stop)).into_owned();
        rows.push(row(name, times, Clock::Plain.span(load), unless(is_start, length(plan, leg))));
    }
    rows
}

/// Names to the left, and figures to the right.
fn write_table(text: &mut String, rows: &[Vec<String>]) -> Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows[0].len()).map(width));
    for row in rows {
        let mut line = format!("  {:1$}", row[0], widths[0].min(WIDEST_NAME));
        for (cell, width) in row.iter().zip(&widths).skip(1) {
            write!(line, "  {cell:>width$}")?;
        }
        writeln!(text, "{}", line.trim_end())?;
    }
    Ok(())
}
