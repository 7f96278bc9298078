//! The public servers' limits on requests.

use serde::{Deserialize, Serialize};

use crate::osrm::is_public;

/// FOSSGIS and Nominatim both allow a request a second.
const SPACING_SECONDS: f64 = 1.0;
/// FOSSGIS allows a table every 10 seconds. The rest is for requests that take unequally long to arrive.
pub const TABLE_SPACING_SECONDS: f64 = 10.5;

/// A kind of request that is limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Service {
    Table,
    Route,
    Search,
}

/// When the last requests were sent, in seconds. The limits are for all of a visitor's tabs, which
/// therefore share this.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Pace {
    table: Option<f64>,
    routing: Option<f64>,
    search: Option<f64>,
}

impl Pace {
    /// Counts a request to `address` as sent `now`, or else gives the seconds that it has to wait.
    /// Another OSRM server than the public one is taken to be the user's own, and has no limit.
    pub fn admit(&mut self, service: Service, address: &str, now: f64) -> Result<(), f64> {
        let limits = match service {
            Service::Search => vec![(&mut self.search, SPACING_SECONDS)],
            _ if !is_public(address) => Vec::new(),
            Service::Route => vec![(&mut self.routing, SPACING_SECONDS)],
            Service::Table => {
                vec![(&mut self.routing, SPACING_SECONDS), (&mut self.table, TABLE_SPACING_SECONDS)]
            }
        };
        let mut wait: f64 = 0.0;
        for (last, spacing) in &limits {
            // The clock may have been put back since.
            let last = last.filter(|&last| last <= now);
            wait = wait.max(last.map_or(0.0, |last| last + spacing - now));
        }
        if wait > 0.0 {
            return Err(wait);
        }
        for (last, _) in limits {
            *last = Some(now);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Mode, public_router};

    fn times_sent(service: Service, address: &str) -> Vec<f64> {
        let (mut pace, mut now) = (Pace::default(), 0.0);
        let send = |_| {
            while let Err(wait) = pace.admit(service, address, now) {
                now += wait;
            }
            now
        };
        (0..8).map(send).collect()
    }

    #[test]
    fn public_servers_get_a_request_a_second_and_a_table_every_ten() {
        let (public, own) = (public_router(Mode::Walking), "http://127.0.0.1:5000");
        let each_second = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
        assert_eq!(times_sent(Service::Table, &public), each_second.map(|it| 10.5 * it));
        assert_eq!(times_sent(Service::Route, &public), each_second);
        assert_eq!(times_sent(Service::Search, own), each_second);
        assert_eq!(times_sent(Service::Table, own), [0.0; 8]);
    }
}
