//! What is known of the roads between some stops.

use std::collections::HashMap;

use magic_tsp_core::{City, Instance, Matrix, Point, sort_by_value};
use serde::{Deserialize, Serialize};

use crate::way::Way;
use crate::{BadReply, Cost};

/// The most stops of a tour on roads. They take nine tables.
pub const MOST_STOPS: usize = 300;
/// A stop that is more metres than this from a road is pointed out, and then refused. A click on
/// the map of a country easily misses by a kilometre.
const FAR_METRES: f64 = 200.0;
const TOO_FAR_METRES: f64 = 5_000.0;

/// The journey from one stop to another; infinite if there is none.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names say it")]
pub struct Leg {
    pub seconds: f64,
    pub metres: f64,
}

/// One server's answers so far. A stop is known by its place, so they outlive edits of the others.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(try_from = "Stored")]
pub struct Survey {
    pub(crate) server: String,
    pub(crate) places: Vec<Point>,
    /// How many metres each stop is from its road.
    pub(crate) snaps: Vec<f64>,
    /// Row by row, for each stop to each.
    pub(crate) legs: Vec<Option<Leg>>,
    pub(crate) ways: HashMap<(City, City), Way>,
    /// The ends of the legs for which the server gave a negative number.
    pub(crate) estimates: Vec<(Point, Point)>,
}

/// A [`Survey`] in saved work.
#[derive(Serialize, Deserialize)]
struct Stored {
    server: String,
    /// Longitude, latitude, and metres to the road.
    stops: Vec<Vec<f64>>,
    /// Seconds and metres, or nothing.
    legs: Vec<Vec<f64>>,
    /// From, to, and an encoded polyline.
    ways: Vec<(City, City, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    estimates: Vec<(Point, Point)>,
}

/// Why there is no tour on these roads.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Flaw {
    /// Each with its metres.
    FarFromRoads(Vec<(City, f64)>),
    NoRoute {
        from: City,
        to: City,
    },
}

impl Survey {
    /// One of `places` by the `server` at this address, with what this one knows of them.
    pub fn carried_to(&self, server: &str, places: &[Point]) -> Self {
        let known = if server == self.server { &self.places[..] } else { &[] };
        let before = Vec::from_iter(places.iter().map(|at| known.iter().position(|it| it == at)));
        let mut survey = Self { server: server.into(), places: places.into(), ..Self::default() };
        let is_kept = |(from, to): &&(Point, Point)| {
            known.contains(from) && places.contains(from) && places.contains(to)
        };
        survey.estimates = self.estimates.iter().filter(is_kept).copied().collect();
        for (from, &old_from) in before.iter().enumerate() {
            survey.snaps.push(old_from.map_or(0.0, |stop| self.snaps[stop]));
            for (to, &old_to) in before.iter().enumerate() {
                let old = old_from.zip(old_to);
                survey.legs.push(old.and_then(|(from, to)| self.leg(from, to)));
                let way = old.and_then(|old| self.ways.get(&old));
                survey.ways.extend(way.map(|way| ((from, to), way.clone())));
            }
        }
        survey
    }

    /// Whether it is of these `places`, by this `server`.
    pub fn is_of(&self, server: &str, places: &[Point]) -> bool {
        self.server == server && self.places == places
    }

    /// The address of the server.
    pub fn server(&self) -> &str {
        &self.server
    }

    /// `None` until the server has been asked.
    pub fn leg(&self, from: City, to: City) -> Option<Leg> {
        self.legs[from * self.places.len() + to]
    }

    /// The share of the legs that are known.
    pub fn progress(&self) -> f64 {
        self.legs.iter().flatten().count() as f64 / self.legs.len().max(1) as f64
    }

    /// The places on the way, from the first stop's own to the second's.
    pub fn way(&self, from: City, to: City) -> Option<Vec<Point>> {
        Some([&[self.places[from]], &*self.ways.get(&(from, to))?.0, &[self.places[to]]].concat())
    }

    /// The stops that are far enough from a road to mention, with their metres, the farthest first.
    pub fn remote_stops(&self) -> Vec<(City, f64)> {
        let snaps = self.snaps.iter().copied().enumerate();
        let mut remote = Vec::from_iter(snaps.filter(|snap| snap.1 > FAR_METRES));
        sort_by_value(&mut remote, |snap| -snap.1);
        remote
    }

    /// The legs whose time or distance is our estimate, since the server's was negative.
    pub fn estimated_legs(&self) -> Vec<(City, City)> {
        let stop = |place: Point| self.places.iter().position(|&other| other == place);
        let legs = self.estimates.iter().filter_map(|&(from, to)| stop(from).zip(stop(to)));
        legs.filter(|(from, to)| from != to).collect()
    }

    /// What rules out a tour, as far as is known.
    pub fn flaw(&self) -> Option<Flaw> {
        let mut too_far = self.remote_stops();
        too_far.retain(|&(_, metres)| metres > TOO_FAR_METRES);
        if !too_far.is_empty() {
            return Some(Flaw::FarFromRoads(too_far));
        }
        let stops = 0..self.places.len();
        let is_cut = |&(from, to): &(City, City)| {
            self.leg(from, to).is_some_and(|leg| leg.seconds.is_infinite())
        };
        let cuts = |stop: City| {
            stops.clone().flat_map(move |other| [(stop, other), (other, stop)]).filter(is_cut)
        };
        // One stop on an island is cut off from all the others, and each of them only from it.
        let culprit = stops.clone().max_by_key(|&stop| cuts(stop).count())?;
        cuts(culprit).next().map(|(from, to)| Flaw::NoRoute { from, to })
    }

    /// The stops with their legs' costs, once all are known and none is flawed.
    pub fn instance(&self, cost: Cost) -> Option<Instance> {
        let stops = self.places.len();
        let mut matrix = Matrix::new(stops);
        for (index, leg) in self.legs.iter().enumerate() {
            let Leg { seconds, metres } = (*leg)?;
            let value = if cost == Cost::Time { seconds } else { metres / 1000.0 };
            matrix.set_one_way(index / stops, index % stops, value);
        }
        let instance = Instance::from_matrix_on_globe(matrix, self.places.clone());
        instance.ok().filter(|_| self.flaw().is_none())
    }

    /// What saved work holds, and [`Deserialize`] reads. Of the ways, only those of `tour` are kept.
    pub fn stored(&self, tour: &[(City, City)]) -> impl Serialize + use<> {
        let stops = self.places.iter().zip(&self.snaps);
        let numbers = |leg: &Option<Leg>| match leg {
            Some(leg) if leg.seconds.is_finite() => vec![leg.seconds, leg.metres],
            _ => Vec::new(),
        };
        let way =
            |&(from, to): &(City, City)| Some((from, to, self.ways.get(&(from, to))?.encode()));
        Stored {
            server: self.server.clone(),
            stops: stops.map(|(at, &snap)| vec![at.x, at.y, snap]).collect(),
            legs: self.legs.iter().map(numbers).collect(),
            ways: tour.iter().filter_map(way).collect(),
            estimates: self.estimates.clone(),
        }
    }
}

impl TryFrom<Stored> for Survey {
    type Error = &'static str;

    fn try_from(
        Stored { server, stops, legs, ways, estimates }: Stored,
    ) -> Result<Self, Self::Error> {
        const DAMAGED: &str = "the roads are damaged";
        if legs.len() as u64 != (stops.len() as u64).pow(2) {
            return Err(DAMAGED);
        }
        let mut survey = Self { server, estimates, ..Self::default() };
        for stop in stops {
            let [x, y, snap] = stop[..] else { return Err(DAMAGED) };
            survey.places.push(Point::new(x, y));
            survey.snaps.push(snap);
        }
        for leg in legs {
            survey.legs.push(match leg[..] {
                [] => None,
                [seconds, metres] => Some(Leg { seconds, metres }),
                _ => return Err(DAMAGED),
            });
        }
        for (from, to, line) in ways {
            survey.ways.insert((from, to), Way::decode(&[&line]).map_err(|_: BadReply| DAMAGED)?);
        }
        Ok(survey)
    }
}
