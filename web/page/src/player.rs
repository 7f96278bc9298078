//! Keeps a recording of the present cities while the Watch tab is open, and plays it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_solver::{Construct, Improve, Method};

use crate::engine::Job;
use crate::recording::{MAX_RECORDING_CITIES, Recording, Subject};
use crate::state::{App, Tab};
use crate::{browser, text};

/// Any recording plays in about this time, as far as steps stay visible and not tedious.
const PLAYING_SECONDS: f64 = 30.0;

#[derive(Clone, Copy)]
pub struct Player {
    pub network: RwSignal<Construct>,
    /// For a network that has passes.
    pub passes: RwSignal<usize>,
    pub search: RwSignal<Improve>,
    /// The recording, or a sentence on why there is none.
    pub recording: RwSignal<Result<Arc<Recording>, String>>,
    pub index: RwSignal<usize>,
    pub playing: Job,
}

impl Player {
    pub fn new(app: App) -> Self {
        let player = Self {
            network: RwSignal::new(Construct::Magic),
            passes: RwSignal::new(1),
            search: RwSignal::new(Improve::Combined),
            recording: RwSignal::new(Err(String::new())),
            index: RwSignal::new(0),
            playing: Job::default(),
        };
        let recorder = Job::default();
        Effect::new(move || {
            recorder.stop();
            player.playing.stop();
            player.recording.set(Err(player.record(app, recorder)));
        });
        // Someone who opens a network wants to see that one.
        Effect::new(move || {
            if let Some(weights) = app.engine.weights.own.read().last() {
                player.network.set(weights.network);
            }
        });
        player
    }

    /// Starts recording if there is something to record, and says what is happening.
    fn record(self, app: App, recorder: Job) -> String {
        if app.tab.get() != Tab::Watch || app.is_dragging.get() {
            return String::new();
        }
        let Some(cities) = app.cities.get().filter(|cities| cities.count() > 3) else {
            return "Add at least four cities, and the network will have something to decide."
                .into();
        };
        if cities.count() > MAX_RECORDING_CITIES {
            let limit = text::cities(MAX_RECORDING_CITIES);
            return format!("Replays go up to {limit}; with more, a step is too small to see.");
        }
        if cities.instance().is_one_way() {
            return "The networks cannot serve one-way distances, so there is nothing to replay."
                .into();
        }
        app.engine.weights.own.track();
        let network = self.network.get();
        let passes = if network.about().has_passes { self.passes.get() } else { 1 };
        let subject =
            Subject { network, passes, search: self.search.get(), seed: app.settings.read().seed };
        recorder.start(async move {
            let recording = Recording::record(app.engine, cities, subject).await;
            self.recording.set(recording.map(Arc::new));
            self.index.set(0);
            if !browser::prefers_stillness() {
                self.play();
            }
        });
        "Asking the network…".into()
    }

    pub fn last_index(self) -> usize {
        self.recording.read().as_ref().map_or(0, |recording| recording.last_index())
    }

    pub fn play(self) {
        let last = untrack(|| self.last_index());
        if self.index.get_untracked() >= last {
            self.index.set(0);
        }
        let pause = Duration::from_secs_f64((PLAYING_SECONDS / last as f64).clamp(0.016, 0.7));
        self.playing.start(async move {
            while self.index.get_untracked() < last {
                browser::sleep(pause).await;
                *self.index.write() += 1;
            }
        });
    }

    /// Pauses at frame `index`.
    pub fn seek(self, index: usize) {
        self.playing.stop();
        self.index.set(index.min(self.last_index()));
    }
}
