//! The rules as the visitor typed them. They are part of saved work and links, so their fields may be
//! added to but not changed.

use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

/// All the rules of a board.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Day {
    /// From the first city on. The rules of any further cities are still to be read from their columns.
    pub stops: Vec<StopRules>,
    /// The rules of the routes.
    pub fleet: Fleet,
    /// The headers of the columns that the visitor has chosen to plan without.
    pub left_out: Vec<String>,
}

/// Empty text is no rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(missing_docs, reason = "they are the columns of `magic-tsp schedule`")]
pub struct StopRules {
    pub opens: String,
    pub closes: String,
    pub stay: String,
    pub load: String,
    pub before: Vec<City>,
}

/// Empty text is no rule, and one route.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(missing_docs, reason = "they are the flags of `magic-tsp schedule`")]
pub struct Fleet {
    pub routes: String,
    pub capacity: String,
    pub longest: String,
    pub depart: String,
    pub speed: String,
    pub balance: bool,
}

impl Day {
    /// Forgets `city`, and moves the later ones up.
    pub fn remove(&mut self, city: City) {
        if city < self.stops.len() {
            self.stops.remove(city);
        }
        for stop in &mut self.stops {
            stop.before.retain(|&later| later != city);
            for later in &mut stop.before {
                *later -= usize::from(*later > city);
            }
        }
    }

    /// Whether it speaks of no more than so many `cities`.
    pub fn fits(&self, cities: usize) -> bool {
        let mut named = self.stops.iter().flat_map(|stop| &stop.before);
        self.stops.len() <= cities && named.all(|&later| later < cities)
    }
}
