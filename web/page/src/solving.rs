//! Solve, Keep going and Prove.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use magic_tsp_board::{Gains, Projection, Run, Settings, Tour};
use magic_tsp_solver::{Construct, Options};
use magic_tsp_worker::{Progress, Reply, Task};

use crate::browser;
use crate::engine::{Device, Job, keep_offline, keep_reader_offline};
use crate::notices::Subject;
use crate::state::{App, Tab};

/// A small problem is solved within a frame, so its first tour would never be seen without this.
const FIRST_TOUR_SHOWN: Duration = Duration::from_millis(550);

/// The solve that is running, if any.
#[derive(Clone, Copy, Default)]
pub struct Solving {
    job: Job,
    wants_proof: RwSignal<bool>,
}

impl Solving {
    pub fn is_running(self) -> bool {
        self.job.is_running()
    }

    pub fn is_proving(self) -> bool {
        self.is_running() && self.wants_proof.get()
    }

    /// Runs the `work` of planning in a solve's place.
    pub fn start(self, work: impl Future<Output = ()> + 'static) {
        self.wants_proof.set(false);
        self.job.start(work);
    }

    pub fn stop(self) {
        self.job.stop();
    }
}

impl App {
    /// Solves from the beginning with the chosen methods.
    pub fn solve(self) {
        if self.has_day() {
            self.end_day();
        }
        self.solve_anew(false);
    }

    /// The same as a part of the last change, with which it is undone.
    pub fn solve_after_change(self) {
        if !self.has_day() {
            self.solve_anew(true);
        }
    }

    /// On roads, a repair can be minutes worse than the best tour, so every edit is solved again.
    pub fn solve_if_due(self) {
        if self.board.read_untracked().is_due_a_solve() {
            untrack(|| self.solve_after_change());
        }
    }

    fn solve_anew(self, follows: bool) {
        let mut settings = self.settings.get();
        let objection = settings.objection(self.count());
        if objection.is_some() {
            settings = Settings { construct: None, improve: None, ..settings };
        }
        self.search(settings.options(self.route.get()), None, follows);
        if let Some(objection) = objection {
            let text = format!("The chosen method is {objection}, so the default is used.");
            self.notices.about(Subject::Attempt).inform(text);
        }
    }

    /// Searches on from the present tour.
    pub fn keep_going(self) {
        self.search_on(|options| {
            options.time_limit.get_or_insert(3.0 + self.count() as f64 / 5_000.0);
        });
    }

    /// Goes on until the tour is proved optimal.
    pub fn prove(self) {
        self.search_on(|options| options.prove = true);
    }

    /// With the best search and fresh random choices, from the present tour if there is one.
    fn search_on(self, adjust: impl FnOnce(&mut Options)) {
        let Settings { seed, time_limit, .. } = self.settings.get();
        let seed = seed ^ (js_sys::Math::random() * f64::from(u32::MAX)) as u64;
        let settings = Settings { seed, time_limit, ..Settings::default() };
        let mut options = settings.options(self.route.get());
        let tour = self.tour().map(Arc::unwrap_or_clone);
        options.initial = tour.as_ref().map(|tour| tour.answer.tour().to_vec());
        adjust(&mut options);
        self.search(options, tour, false);
    }

    fn search(self, options: Options, earlier: Option<Tour>, follows: bool) {
        let notices = self.notices.about(Subject::Attempt);
        let board = self.board.get();
        let Some(cities) = board.cities().cloned() else {
            return notices.inform("There are no cities yet. Click the map to add some.");
        };
        if board.awaits_roads() {
            return self.surveyor.try_again();
        }
        if matches!(self.viewing.tab.get(), Tab::Watch | Tab::Learn) {
            self.open_tab(Tab::Route);
        }
        self.begin_solve(follows);
        self.solving.wants_proof.set(options.prove);
        // Whoever chose a method wants to see what it does, even if that is worse.
        let wants_the_best = options.construct.is_none() && options.improve.is_none();
        let shows_first_tour = earlier.is_none() && !follows && !browser::prefers_stillness();
        let task = Task::Solve(cities.instance().clone(), options);
        let mut run = Run::new(board, earlier);

        self.solving.job.start(async move {
            let on_progress = |progress: Progress, device: Device| {
                let Progress { plan, is_first, timeline, tour, bound } = progress;
                if is_first && shows_first_tour {
                    self.flash_first_tour();
                }
                let gains = Gains { plan, timeline, tour, bound };
                if let Some(tour) = run.advance(gains, &device.to_string()) {
                    self.offer(tour);
                }
            };
            match self.engine.run(task, on_progress).await {
                Ok((Reply::Solved(solution, plan), device)) => {
                    // On the smallest problems the solver has no use for a network.
                    let device =
                        if solution.method.device.is_some() { device } else { Device::Cpu };
                    self.offer(run.finish(solution, plan, &device.to_string()));
                    if follows && self.look.read_untracked().is_some() {
                        self.look_at(None);
                    } else if wants_the_best && self.look.read_untracked().is_some() {
                        self.look_at(None);
                        notices.inform(
                            "This solve found nothing shorter, so you keep the tour you had.",
                        );
                    }
                }
                Ok((Reply::NoTour(_), _)) if untrack(|| self.kept()).is_some() => {
                    notices.inform("This solve found no tour, so you keep the one you had.");
                }
                Ok((Reply::NoTour(why), _)) => {
                    let reason = why.describe(|city| untrack(|| self.label(city)));
                    notices.error(format!("{}{}.", reason[..1].to_uppercase(), &reason[1..]));
                }
                Ok(_) => unreachable!("a solve ends with its solution"),
                Err(reason) => notices.error(reason),
            }
            self.fetch_the_rest();
        });
    }

    fn flash_first_tour(self) {
        let shows_first_tour = self.viewing.shows_first_tour;
        shows_first_tour.set(true);
        set_timeout(move || shows_first_tour.set(false), FIRST_TOUR_SHOWN);
    }

    /// After a solve and no sooner, so that the first answer does not wait behind these downloads.
    fn fetch_the_rest(self) {
        keep_reader_offline();
        // The stepwise networks are fetched only when they are used.
        for network in [Construct::Magic, Construct::Edge] {
            keep_offline(network);
        }
        if self.board.read_untracked().projection() != Projection::Plane {
            self.atlas.fetch_countries(true);
        }
    }
}
