//! Training a MAGIC network in this tab, and showing its tour of the present cities.

mod notebook;
mod recipe;
mod saving;

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::{Cities, Look, Run, Settings, Tour};
use magic_tsp_solver::{Construct, Improve};
use magic_tsp_worker::{Reply, Request, Task, WeightFile};

use self::notebook::Base64;
pub use self::notebook::Notebook;
pub use self::recipe::{INGREDIENTS, Ingredient};
use crate::engine::{Device, Job, Learner, OwnWeights};
use crate::state::{App, Tab};

/// With more, drawing the network's tour would take longer than an epoch.
pub const MOST_SHOWN_CITIES: usize = 1_000;
const NAME: &str = "trained in this tab";

#[derive(Clone, Copy)]
pub struct Learning {
    pub notebook: RwSignal<Notebook>,
    pub training: Job,
    app: App,
}

impl Learning {
    /// Goes on from what was `saved`, and saves every change from now on.
    pub fn new(app: App, saved: Option<String>) -> Self {
        let notebook = saving::restore(app.notices, saved);
        if let Some(model) = &notebook.in_use {
            app.engine.weights.adopt(own_weights(model.file()));
        }
        let learning = Self { notebook: RwSignal::new(notebook), training: Job::default(), app };
        learning.save_changes();
        let showing = Job::default();
        Effect::new(move || {
            showing.stop();
            // While it trains, each epoch shows its own tour.
            if app.viewing.tab.get() == Tab::Learn
                && !learning.training.is_running()
                && !app.viewing.is_dragging.get()
            {
                app.cities.track();
                app.route.track();
                learning.notebook.track();
                showing.start(learning.show_tour());
            }
        });
        learning
    }

    pub fn train(self) {
        self.app.solving.stop();
        self.training.start(async move {
            if let Err(reason) = self.take_lessons().await {
                self.app.notices.error(reason);
            }
        });
    }

    /// Pauses, and forgets the present run.
    pub fn reset(self) {
        self.training.stop();
        self.notebook.write().forget_run();
    }

    /// Turns to the run that has `value` for `ingredient`.
    pub fn choose(self, ingredient: &Ingredient, value: String) {
        *(ingredient.of)(&mut self.notebook.write().recipe) = value;
        if self.training.is_running() {
            self.train();
        }
    }

    /// The bytes of the present run's `model.safetensors`.
    pub fn model(self) -> Option<WeightFile> {
        self.notebook.read_untracked().run().map(|run| run.model.file())
    }

    /// Pauses, and makes the network the one that Solve and Watch run.
    pub fn put_to_use(self) {
        self.training.stop();
        if let Some(file) = self.model() {
            self.app.use_network(own_weights(file));
        }
    }

    async fn take_lessons(self) -> Result<(), String> {
        let mut learner = Learner::start()?;
        let next_lesson = || self.notebook.read_untracked().next_lesson();
        while let Some(lesson) = next_lesson() {
            let learned = learner.learn(lesson).await?;
            self.notebook.write().note(learned);
            self.show_tour().await;
            if self.notebook.read_untracked().references.is_none() {
                let weights = self.app.engine.weights;
                let nearest = learner.validate(Construct::NearestNeighbor, weights).await?;
                let shipped = learner.validate(Construct::Magic, weights).await?;
                self.notebook.write().references = Some([nearest, shipped]);
            }
        }
        Ok(())
    }

    async fn show_tour(self) {
        let app = self.app;
        let posed = || untrack(|| (app.viewing.tab.get(), app.cities.get(), app.route.get()));
        let asked @ (Tab::Learn, ..) = posed() else { return };
        let tour = self.greedy_tour().await;
        if posed() == asked {
            let title = "Your network's tour, before any search";
            app.look_at(tour.map(|tour| Look { tour, title: title.into() }));
        }
    }

    async fn greedy_tour(self) -> Option<Arc<Tour>> {
        let app = self.app;
        let board = app.board.get_untracked();
        let cities = board.cities().filter(|cities| can_show(cities))?;
        let (construct, improve) = (Some(Construct::Magic), Some(Improve::None));
        let settings =
            Settings { construct, improve, time_limit: None, ..app.settings.get_untracked() };
        let task = Task::Solve(cities.instance().clone(), settings.options(board.route()));
        let request = Request { weights: vec![self.model()?], task };
        match app.engine.run_on(Device::Cpu, request, &mut |_, _| {}).await {
            Ok((Reply::Solved(solution, plan), device)) => {
                Some(Run::new(board, None).finish(solution, plan, &device.to_string()).into())
            }
            // Missing edges may leave it without a tour, which is no reason to stop learning.
            _ => None,
        }
    }

    fn save_changes(self) {
        Effect::new(move || {
            let own = self.app.engine.weights.own.read();
            let in_use = own.iter().find(|it| it.file_name == NAME).map(|it| Base64::new(&it.file));
            if self.notebook.read_untracked().in_use != in_use {
                self.notebook.write().in_use = in_use;
            }
        });
        saving::save_changes(self.notebook, self.app.notices);
    }
}

/// Whether the network's tour of `cities` is drawn as it learns.
pub fn can_show(cities: &Cities) -> bool {
    let instance = cities.instance();
    cities.count() <= MOST_SHOWN_CITIES && instance.points().is_some() && !instance.is_one_way()
}

fn own_weights(file: WeightFile) -> OwnWeights {
    OwnWeights { network: Construct::Magic, file_name: NAME.into(), file }
}
