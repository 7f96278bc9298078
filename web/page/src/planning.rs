//! Planning a day with rules. Every change of the board is planned again, as a part of that change.

use leptos::prelude::*;
use magic_tsp_board::{Edit, text};
use magic_tsp_day::{Aim, Answer, Day, Fault, MOST_STOPS};
use magic_tsp_formats::OutputFormat;

use crate::browser;
use crate::engine::Planner;
use crate::notices::Subject;
use crate::state::App;

/// In km/h along straight lines, which suits a van in a town. It stands in its field, to be changed.
const FIRST_SPEED: &str = "30";
/// How long Keep going searches, unless Method sets a limit.
const SECONDS_MORE: f64 = 5.0;

#[derive(Clone, Copy, Default)]
pub struct Planning {
    /// Why the rules as they are cannot be planned.
    pub fault: RwSignal<Option<Fault>>,
    planner: Planner,
}

impl App {
    pub fn has_day(self) -> bool {
        self.day.read().is_some()
    }

    /// Starts to plan the present cities, by whatever rules their file has.
    pub fn start_day(self) {
        if self.count() == 0 {
            return self
                .notices
                .about(Subject::Attempt)
                .inform("There are no cities yet. Click the map to add some.");
        }
        let mut day = Day::default();
        if self.board.read().is_on_earth() {
            day.fleet.speed = FIRST_SPEED.into();
        }
        self.edit(Edit::Day(Some(day.into())));
    }

    pub fn end_day(self) {
        self.edit(Edit::Day(None));
        self.solve_if_due();
        self.notices
            .about(Subject::Attempt)
            .inform("The rules are put aside. Undo brings them back.");
    }

    /// Makes one step of a `change` to the rules.
    pub fn change_day(self, change: impl FnOnce(&mut Day)) {
        let Some(before) = self.day.get_untracked() else { return };
        let mut day = Day::clone(&before);
        change(&mut day);
        if day != *before {
            self.edit(Edit::Day(Some(day.into())));
        }
    }

    /// Keeps the schedule up with the board from now on.
    pub fn follow_day(self) {
        let asked = Memo::new(move |_| {
            let board = self.board.read();
            board.day_edition().filter(|_| !board.awaits_roads() && !self.viewing.is_dragging.get())
        });
        Effect::new(move || {
            self.planning.fault.set(None);
            if asked.read().is_some() && self.board.read_untracked().timetables().is_none() {
                untrack(|| self.plan());
            }
        });
    }

    /// Does what the board needs next. If it has a schedule, that is another search from there.
    pub fn plan(self) {
        self.plan_for(self.settings.get().time_limit);
    }

    pub fn keep_planning(self) {
        self.plan_for(self.settings.get().time_limit.or(Some(SECONDS_MORE)));
    }

    fn plan_for(self, time_limit: Option<f64>) {
        let board = self.board.get();
        if board.awaits_roads() {
            return self.surveyor.try_again();
        }
        if self.count() > MOST_STOPS + 1 {
            let most = text::count(MOST_STOPS);
            let message = format!(
                "This page plans up to {most} stops. The magic-tsp command line plans more."
            );
            return self.planning.fault.set(Some(Fault::new(message)));
        }
        let seed = self.settings.get().seed;
        let aim = match (board.timetables(), board.saved_routes()) {
            _ if board.awaits_import() => Aim::Import,
            (Some(timetables), _) => Aim::Search {
                seed: seed ^ (js_sys::Math::random() * f64::from(u32::MAX)) as u64,
                time_limit,
                initial: Some(timetables.stops()),
            },
            (None, Some(routes)) => Aim::Restore(routes.to_vec()),
            (None, None) => Aim::Search { seed, time_limit, initial: None },
        };
        let Some((job, asked)) = board.job(aim).zip(board.day_edition()) else { return };
        self.planning.fault.set(None);
        self.solving.start(async move {
            let hear = |answer| match answer {
                Answer::Progress(found) | Answer::Planned(found) => {
                    self.offer_timetables(&asked, found)
                }
                Answer::Imported(imported) => self.take_import(&asked, imported),
                Answer::Refused(fault) => self.planning.fault.set(Some(fault)),
                Answer::File(_) => unreachable!("no file was asked for"),
            };
            hear(self.planning.planner.ask(self.engine, &job, &hear).await);
        });
    }

    /// Saves the schedule as a file of this `name`.
    pub async fn save_day(self, format: OutputFormat, name: String) {
        let board = self.board.get_untracked();
        let schedule = board.timetables().map(|timetables| timetables.schedule.clone());
        let aim =
            schedule.map(|schedule| Aim::Write { extension: format.extension().into(), schedule });
        let Some(job) = aim.and_then(|aim| board.job(aim)) else { return };
        match self.planning.planner.ask(self.engine, &job, &|_| {}).await {
            Answer::File(bytes)
                if browser::download_bytes(&name, format.media_type(), &bytes).is_ok() => {}
            Answer::Refused(fault) => self.notices.error(fault.message),
            _ => self.notices.error("This browser would not save the file."),
        }
    }
}
