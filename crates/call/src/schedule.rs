//! A call of `schedule`.

use magic_tsp_core::City;
use magic_tsp_formats::{Agenda, OutputFormat, Plan, StopList, Terms};
use magic_tsp_routing::{Options, Schedule};
use serde_json::Value;

use crate::flag::{Flag, given};

/// The options that have an entry for each stop, and are read as a table's columns are.
const COLUMNS: [&str; 4] = ["opens", "closes", "stay", "load"];

/// Some stops with their rules, and how to search.
pub struct ScheduleCall {
    /// The stops and their rules.
    pub agenda: Agenda,
    /// How to search.
    pub options: Options,
}

impl ScheduleCall {
    /// `flags` is a JSON object with the command line's names, and with lists that have an entry for
    /// each stop. One that is null is not given.
    pub fn new(mut stops: StopList, flags: &str) -> Result<Self, String> {
        let mut terms = Terms::default();
        let mut options = Options::default();
        for (name, value) in given(flags)? {
            let flag = Flag(&value);
            let of_option = |reason: String| format!("{name}: {reason}");
            if COLUMNS.contains(&name.as_str()) {
                let cells = flag.each(|entry| entry.cell()).map_err(of_option)?;
                stops = stops.with_column(&name, &cells).map_err(|error| error.to_string())?;
            } else {
                set(&name, flag, &stops, &mut terms, &mut options).map_err(of_option)?;
            }
        }
        let agenda = Agenda::new(stops, &terms).map_err(|error| error.to_string())?;
        Ok(Self { agenda, options })
    }

    /// The JSON of `magic-tsp schedule --json`.
    pub fn result(&self, schedule: &Schedule) -> String {
        let given = self.options.initial.as_ref();
        let initial = given.map(|routes| Schedule::check(self.agenda.problem(), routes));
        let mut plan = Plan::new(&self.agenda, schedule);
        plan.initial = initial.as_ref();
        let json = plan.write(OutputFormat::Json).expect("JSON holds any schedule");
        String::from_utf8(json).expect("JSON is UTF-8")
    }
}

fn set(
    name: &str,
    flag: Flag,
    stops: &StopList,
    terms: &mut Terms,
    options: &mut Options,
) -> Result<(), String> {
    let document = stops.document();
    let cities = |list: Flag| -> Result<Vec<City>, String> {
        match list.0 {
            Value::Null => Ok(Vec::new()),
            Value::Array(_) => list.each(|entry| entry.city(document)),
            _ => Ok(vec![list.city(document)?]),
        }
    };
    match name {
        "routes" => terms.routes = Some(flag.count()?),
        "capacity" => terms.capacity = Some(flag.number("a number")?),
        "longest" => terms.longest = Some(flag.cell()?),
        "depart" => terms.depart = Some(flag.cell()?),
        "speed" => terms.speed = Some(flag.number("a number of km/h")?),
        "balance" => terms.balance = flag.switch()?,
        "open" => terms.route.open = flag.switch()?,
        "from" => terms.route.from = Some(flag.city(document)?),
        "to" => terms.route.to = Some(flag.city(document)?),
        "before" => {
            let lists = flag.each(cities)?;
            let count = document.instance().cities();
            if lists.len() != count {
                return Err(format!("it has {} entries, but there are {count} stops", lists.len()));
            }
            for (first, later) in lists.into_iter().enumerate() {
                terms.before.extend(later.into_iter().map(|second| (first, second)));
            }
        }
        "initial" => options.initial = Some(flag.each(|route| route.each(|it| it.city(document)))?),
        "time_limit" => match flag.number("a number of seconds")? {
            seconds @ 0.0.. => options.time_limit = Some(seconds),
            _ => return Err("it must be 0 seconds or more".into()),
        },
        "seed" => options.seed = flag.whole()?,
        "threads" => options.threads = Some(flag.threads()?),
        _ => return Err("there is no such option".into()),
    }
    Ok(())
}
