//! Questions for an OSRM server, in version 1 of its HTTP interface.

use magic_tsp_core::{City, Instance, Metric};
use serde_json::Value;

use crate::reply::{conventional, parse, tidy};
use crate::way::Way;
use crate::{BadReply, Leg, MOST_STOPS, Mode, Service, Survey};

/// FOSSGIS's servers, which have a folder for each mode.
const PUBLIC_HOST: &str = "routing.openstreetmap.de";
/// By default OSRM refuses a table of more than 100 by 100.
const TABLE_SIDE: usize = 100;
/// It takes 500, but a reply lists every turn.
const MOST_WAYPOINTS: usize = 100;
/// No journey has so many seconds or metres.
const ABSURD: f64 = 1e9;

/// The address of the public server for `mode`.
pub fn public_router(mode: Mode) -> String {
    let vehicle = match mode {
        Mode::Driving => "car",
        Mode::Cycling => "bike",
        Mode::Walking => "foot",
    };
    format!("https://{PUBLIC_HOST}/routed-{vehicle}")
}

/// Whether `address` is on FOSSGIS's servers, which have limits and terms of their own.
pub fn is_public(address: &str) -> bool {
    let host = address.split('/').nth(2).unwrap_or_default().split(':').next();
    host.is_some_and(|host| host.eq_ignore_ascii_case(PUBLIC_HOST))
}

/// One request.
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    /// What to get.
    pub address: String,
    subject: Subject,
}

#[derive(Clone, Debug, PartialEq)]
enum Subject {
    Table { sources: Vec<City>, destinations: Vec<City> },
    Route { waypoints: Vec<City> },
}

impl Query {
    /// Which limit on requests it counts towards.
    pub fn service(&self) -> Service {
        match self.subject {
            Subject::Table { .. } => Service::Table,
            Subject::Route { .. } => Service::Route,
        }
    }
}

impl Survey {
    /// The most stops that its server may be asked about.
    pub fn most_stops(&self) -> usize {
        if is_public(&self.server) { TABLE_SIDE } else { MOST_STOPS }
    }

    /// The next block of unknown legs, if there is any and may be asked for.
    pub fn table_query(&self, mode: Mode) -> Option<Query> {
        let stops = 0..self.places.len();
        let unknown = |from| stops.clone().filter(move |&to| self.leg(from, to).is_none());
        let emptiest = stops.clone().rev().max_by_key(|&from| unknown(from).count())?;
        let mut destinations = Vec::from_iter(unknown(emptiest).take(TABLE_SIDE));
        let lacks_all = |&from: &City| destinations.iter().all(|&to| self.leg(from, to).is_none());
        let mut sources = Vec::from_iter(stops.clone().filter(lacks_all).take(TABLE_SIDE));
        if destinations.is_empty() || stops.len() > self.most_stops() {
            return None;
        } else if is_public(&self.server) {
            // A new stop's row and column would be two tables, and so ten seconds more.
            (sources, destinations) = (stops.clone().collect(), stops.collect());
        }

        let mut listed = sources.clone();
        listed.extend(destinations.iter().filter(|stop| !sources.contains(stop)));
        let indices = |stops: &[City]| {
            joined(stops, &|stop| listed.iter().take_while(|&&it| it != stop).count().to_string())
        };
        let options = format!(
            "annotations=duration,distance&sources={}&destinations={}",
            indices(&sources),
            indices(&destinations)
        );
        // It wants two places, even for the leg from a stop to itself.
        listed.resize(listed.len().max(2), emptiest);
        let address = self.address("table", mode, &listed, &options);
        Some(Query { address, subject: Subject::Table { sources, destinations } })
    }

    /// The next of the unknown ways of `tour`, if there is any. They go as one route, with whatever
    /// joins them, since a request costs a public server's users a second.
    pub fn route_query(&self, mode: Mode, tour: &[(City, City)]) -> Option<Query> {
        let unknown = tour.iter().filter(|&leg| leg.0 != leg.1 && !self.ways.contains_key(leg));
        let mut waypoints = Vec::from_iter(unknown.flat_map(|&(from, to)| [from, to]));
        waypoints.dedup();
        waypoints.truncate(MOST_WAYPOINTS);
        waypoints.first()?;
        // The table lets a leg leave its stop in either direction, so the route must too.
        let options = "overview=false&steps=true&continue_straight=false";
        let address = self.address("route", mode, &waypoints, options);
        Some(Query { address, subject: Subject::Route { waypoints } })
    }

    /// This survey with the `reply` to one of its queries.
    pub fn answered(&self, query: &Query, reply: &[u8]) -> Result<Self, BadReply> {
        let reply = parse(reply)?;
        match reply["code"].as_str().ok_or(BadReply::Unreadable)? {
            "Ok" => {}
            code => return Err(BadReply::Refused(tidy(reply["message"].as_str().unwrap_or(code)))),
        }
        let mut survey = self.clone();
        let read = match &query.subject {
            Subject::Table { sources, destinations } => {
                survey.read_table(&reply, sources, destinations)
            }
            Subject::Route { waypoints } => survey.read_route(&reply, waypoints),
        };
        read.and(Some(survey)).ok_or(BadReply::Unreadable)
    }

    fn address(&self, service: &str, mode: Mode, stops: &[City], options: &str) -> String {
        let places = joined(stops, &|stop| {
            let place = conventional(self.places[stop]);
            format!("{:.6},{:.6}", place.x, place.y)
        });
        let (server, profile) = (&self.server, mode.title().to_ascii_lowercase());
        format!("{server}/{service}/v1/{profile}/{places}?{options}&generate_hints=false")
    }

    fn read_table(&mut self, reply: &Value, sources: &[City], destinations: &[City]) -> Option<()> {
        let rows = |name| list(&reply[name], sources.len());
        let mut legs = Vec::new();
        for ((&from, seconds), metres) in
            sources.iter().zip(rows("durations")?).zip(rows("distances")?)
        {
            let row = |row| list(row, destinations.len());
            for ((&to, seconds), metres) in destinations.iter().zip(row(seconds)?).zip(row(metres)?)
            {
                let leg = match seconds.is_null() || metres.is_null() {
                    true => Leg { seconds: f64::INFINITY, metres: f64::INFINITY },
                    false => Leg { seconds: amount(seconds)?, metres: amount(metres)? },
                };
                legs.push((from, to, leg));
            }
        }
        let speed = usual_speed(legs.iter().map(|&(.., leg)| leg));
        for (from, to, leg) in legs {
            self.legs[from * self.places.len() + to] = Some(self.mended(from, to, leg, speed));
        }
        for (&stop, snapped) in sources.iter().zip(rows("sources")?) {
            self.snaps[stop] = amount(&snapped["distance"])?.max(0.0);
        }
        Some(())
    }

    /// `leg` with an estimate for whatever is negative, as happens in OSRM's tables.
    fn mended(&mut self, from: City, to: City, leg: Leg, speed: f64) -> Leg {
        let Leg { seconds, metres } = leg;
        if seconds >= 0.0 && metres >= 0.0 {
            return leg;
        }
        let ends = [self.places[from], self.places[to]];
        let straight = Instance::new(Metric::GreatCircle, ends.into())
            .map_or(0.0, |it| 1000.0 * it.distance(0, 1));
        let metres = if metres < 0.0 { straight.max(seconds * speed) } else { metres };
        if !self.estimates.contains(&ends.into()) {
            self.estimates.push(ends.into());
        }
        Leg { seconds: if seconds < 0.0 { metres / speed } else { seconds }, metres }
    }

    fn read_route(&mut self, reply: &Value, waypoints: &[City]) -> Option<()> {
        let legs = list(&reply["routes"][0]["legs"], waypoints.len() - 1)?;
        for (ends, leg) in waypoints.windows(2).zip(legs) {
            let lines = leg["steps"].as_array()?.iter().map(|step| step["geometry"].as_str());
            let way = Way::decode(&lines.collect::<Option<Vec<_>>>()?).ok()?;
            self.ways.insert((ends[0], ends[1]), way);
        }
        Some(())
    }
}

fn joined(stops: &[City], text: &dyn Fn(City) -> String) -> String {
    Vec::from_iter(stops.iter().map(|&stop| text(stop))).join(";")
}

fn list(value: &Value, length: usize) -> Option<&Vec<Value>> {
    value.as_array().filter(|items| items.len() == length)
}

/// Between two stops on one road, OSRM's rounding can leave a little under nothing. That is 0.
fn amount(value: &Value) -> Option<f64> {
    let amount = value.as_f64().filter(|amount| amount.abs() < ABSURD)?;
    Some(if (-10.0..0.0).contains(&amount) { 0.0 } else { amount })
}

/// In metres a second; a walker's if no leg tells.
fn usual_speed(legs: impl Iterator<Item = Leg>) -> f64 {
    let sound = legs.filter(|leg| leg.seconds.is_finite() && leg.seconds > 0.0 && leg.metres > 0.0);
    let (metres, seconds) = sound.fold((0.0, 0.0), |(m, s), leg| (m + leg.metres, s + leg.seconds));
    if seconds > 0.0 { metres / seconds } else { 1.4 }
}
