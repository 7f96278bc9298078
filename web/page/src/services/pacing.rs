//! Waiting for a server's turn, in sight of the visitor.

use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_roads::{Pace, Service};

use crate::browser;

/// It holds times alone, and one that cannot be read costs at most a refused request.
const KEY: &str = "magic-tsp pace";

/// Why a routing request is not being sent yet.
#[derive(Clone, Copy, PartialEq)]
pub struct Wait {
    pub seconds: u32,
    /// Whether the server has refused it once.
    pub is_retry: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Pacing {
    pub wait: RwSignal<Option<Wait>>,
    /// For where storage is blocked.
    pace: StoredValue<Pace>,
}

/// Ends the wait that is shown, however the waiting ends.
struct Shown(RwSignal<Option<Wait>>);

impl Drop for Shown {
    fn drop(&mut self) {
        self.0.set(None);
    }
}

impl Pacing {
    /// Returns when a request to `address` may be sent, and counts it as sent.
    pub async fn take_turn(self, service: Service, address: &str) {
        while let Err(seconds) = self.admit(service, address) {
            match service {
                Service::Table => self.pause(seconds, false).await,
                _ => browser::sleep(Duration::from_secs_f64(seconds)).await,
            }
        }
    }

    /// Counts down so many `seconds`.
    pub async fn pause(self, seconds: f64, is_retry: bool) {
        let shown = Shown(self.wait);
        let end = now() + seconds;
        // Timed by the clock, since a tab in the background sleeps for longer than it asks.
        while let left @ 0.001.. = (end - now()).min(seconds) {
            shown.0.set(Some(Wait { seconds: left.ceil() as u32, is_retry }));
            browser::sleep(Duration::from_secs_f64(left.min(0.5))).await;
        }
    }

    fn admit(self, service: Service, address: &str) -> Result<(), f64> {
        let storage = window().local_storage().ok().flatten();
        let stored = || serde_json::from_str(&storage.as_ref()?.get(KEY).ok()??).ok();
        let mut pace = self.pace.write_value();
        if let Some(stored) = stored() {
            *pace = stored;
        }
        pace.admit(service, address, now())?;
        if let Some((storage, text)) = storage.zip(serde_json::to_string(&*pace).ok()) {
            _ = storage.set(KEY, &text);
        }
        Ok(())
    }
}

fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}
