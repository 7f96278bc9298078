//! From the columns of a visitor's file to rules that they can edit.

use magic_tsp_formats::{Agenda, Document, StopList, Terms};
use magic_tsp_routing::{Clock, Stop};

use crate::planner::has_own_times;
use crate::wording::{SOURCE, fault, for_page};
use crate::{Fault, Imported, Job, StopRules, WayOut};

pub fn import(document: &Document, job: &Job) -> Result<Imported, Fault> {
    let read_at = |speed: Option<f64>| {
        let mut terms = Terms::default();
        terms.route = job.route;
        terms.speed = speed;
        Agenda::new(StopList::new(SOURCE, document.clone()).ignoring(&job.day.left_out), &terms)
    };
    // A speed only says that the times are on a clock, so any will do.
    let with_speed = || read_at(Some(1.0).filter(|_| !has_own_times(document)));
    let read = match read_at(None) {
        Ok(agenda) if agenda.problem().rules().clock != Clock::Untimed => Ok(agenda),
        _ => with_speed(),
    };
    let agenda = read.map_err(|error| {
        let message = error.to_string();
        let headers = (0..document.instance().cities()).flat_map(|city| document.details(city));
        let mut headers = headers.map(|(header, _)| header);
        let column = headers.find(|header| message.contains(&format!("`{header}`")));
        let way_out = column.map_or(WayOut::StartBlank, |header| WayOut::LeaveOut(header.into()));
        Fault { way_out: Some(way_out), ..fault(message) }
    })?;
    let rules = agenda.problem().rules();
    let guesses = agenda.notes().iter().filter(|note| note.contains(" under `"));
    let columns = agenda
        .reading()
        .rsplit_once("; ")
        .map(|(columns, _)| format!("the rules were read from {columns}"));
    let sentences = columns.iter().chain(guesses).map(|sentence| for_page(sentence));
    Ok(Imported {
        stops: rules.stops.iter().map(|stop| as_typed(stop, rules.clock)).collect(),
        start: agenda.problem().start(),
        account: Vec::from_iter(sentences).join(" "),
    })
}

/// Text that reads back to exactly these rules.
fn as_typed(stop: &Stop, clock: Clock) -> StopRules {
    let moment = |time: f64| match (clock, time % 60.0) {
        (Clock::Seconds, 0.0) => clock.moment(time),
        (Clock::Seconds, seconds) => format!("{}:{seconds:02}", clock.moment(time - seconds)),
        _ => time.to_string(),
    };
    let stay = match (clock, stop.stay % 60.0) {
        _ if stop.stay == 0.0 => String::new(),
        (Clock::Seconds, 0.0) => format!("{} min", stop.stay / 60.0),
        (Clock::Seconds, _) => format!("{} s", stop.stay),
        _ => stop.stay.to_string(),
    };
    StopRules {
        opens: stop.opens.map(moment).unwrap_or_default(),
        closes: stop.closes.map(moment).unwrap_or_default(),
        stay,
        load: if stop.load == 0.0 { String::new() } else { stop.load.to_string() },
        before: stop.before.clone(),
    }
}
