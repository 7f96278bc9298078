//! Keeps a recording of the present cities while the Watch tab is open, and plays it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_board::text;
use magic_tsp_core::Solution;
use magic_tsp_solver::{Construct, Improve, Method};

use super::beliefs::Lens;
use super::recording::{MAX_RECORDING_CITIES, Recording, Subject};
use crate::browser;
use crate::engine::Job;
use crate::state::{App, Tab};

/// Any recording plays in about this time, as far as steps stay visible and not tedious.
const PLAYING_SECONDS: f64 = 30.0;
/// One frame of a screen. To go faster, steps are skipped.
const SHORTEST_PAUSE: f64 = 0.016;

#[derive(Clone, Copy)]
pub struct Player {
    pub construct: RwSignal<Construct>,
    /// For a construction that has passes.
    pub passes: RwSignal<usize>,
    pub search: RwSignal<Improve>,
    /// The recording, or a sentence on why there is none.
    pub recording: RwSignal<Result<Arc<Recording>, String>>,
    pub index: RwSignal<usize>,
    pub lens: RwSignal<Lens>,
    /// 1 is the usual.
    pub speed: RwSignal<f64>,
    pub playing: Job,
}

impl Player {
    pub fn new(app: App) -> Self {
        let player = Self {
            construct: RwSignal::new(Construct::Magic),
            passes: RwSignal::new(1),
            search: RwSignal::new(Improve::Combined),
            recording: RwSignal::new(Err(String::new())),
            index: RwSignal::new(0),
            lens: RwSignal::default(),
            speed: RwSignal::new(1.0),
            playing: Job::default(),
        };
        let recorder = Job::default();
        Effect::new(move || {
            recorder.stop();
            player.playing.stop();
            player.lens.set(Lens::Replay);
            player.recording.set(Err(player.record(app, recorder)));
        });
        // Someone who opens a network wants to see that one.
        Effect::new(move || {
            if let Some(weights) = app.engine.weights.own.read().last() {
                player.construct.set(weights.network);
            }
        });
        Effect::new(move |had_scores: Option<bool>| {
            let has_scores = app.scores_of_cities().is_some();
            if has_scores {
                player.construct.set(Construct::Scores);
            } else if had_scores == Some(true)
                && player.construct.get_untracked() == Construct::Scores
            {
                player.construct.set(Construct::Edge);
            }
            has_scores
        });
        player
    }

    /// Starts recording if there is something to record, and says what is happening.
    fn record(self, app: App, recorder: Job) -> String {
        if app.viewing.tab.get() != Tab::Watch || app.viewing.is_dragging.get() {
            return String::new();
        }
        let Some(cities) = app.cities.get().filter(|cities| cities.count() > 3) else {
            return "Add at least four cities, and there will be something to decide.".into();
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
        let construct = self.construct.get();
        if construct.about().needs.coordinates && cities.instance().points().is_none() {
            return "This method needs coordinates. Choose another.".into();
        }
        let passes = if construct.about().has_passes { self.passes.get() } else { 1 };
        let (search, route, seed) = (self.search.get(), app.route.get(), app.settings.read().seed);
        let scores = app.scores_of_cities().filter(|_| construct == Construct::Scores);
        let subject = Subject { construct, passes, search, route, seed, scores };
        let known = untrack(|| app.kept()).map(|tour| tour.solution(cities.instance()));
        recorder.start(async move {
            let recording = Recording::record(app.engine, cities, subject, known).await;
            self.recording.set(recording.map(Arc::new));
            self.index.set(0);
            if !browser::prefers_stillness() {
                self.play();
            }
        });
        "Recording…".into()
    }

    pub fn last_index(self) -> usize {
        self.recording.read().as_ref().map_or(0, |recording| recording.last_index())
    }

    pub fn play(self) {
        let last = untrack(|| self.last_index());
        if self.index.get_untracked() >= last {
            self.index.set(0);
        }
        self.lens.set(Lens::Replay);
        let usual_pause = (PLAYING_SECONDS / last as f64).clamp(SHORTEST_PAUSE, 0.7);
        self.playing.start(async move {
            while self.index.get_untracked() < last {
                let pause = usual_pause / self.speed.get_untracked();
                browser::sleep(Duration::from_secs_f64(pause.max(SHORTEST_PAUSE))).await;
                let frames = (SHORTEST_PAUSE / pause).ceil() as usize;
                self.index.update(|index| *index = last.min(*index + frames));
            }
        });
    }

    /// Pauses at frame `index`.
    pub fn seek(self, index: usize) {
        self.look_through(Lens::Replay);
        self.index.set(index.min(self.last_index()));
    }

    pub fn look_through(self, lens: Lens) {
        self.playing.stop();
        self.lens.set(lens);
    }

    /// The tour whose length is shown, be that a replay's or not; or why there is none.
    pub fn shown(self, app: App) -> Result<Solution, &'static str> {
        match &*self.recording.read() {
            Ok(recording) => recording
                .solution(self.lens.get(), self.index.get())
                .ok_or("The replay shows no whole tour just now"),
            Err(_) => match (app.tour(), app.cities.get()) {
                (Some(tour), Some(cities)) => Ok(tour.solution(cities.instance())),
                _ => Err("Needs a tour"),
            },
        }
    }
}
