//! Changing the desk, and keeping the rest of the page in step with it.

use leptos::prelude::*;
use magic_tsp_board::{Board, DayEdition, Desk, Look, Projection, Reorder, Settings, Tour, Work};
use magic_tsp_day::{Imported, Timetables};
use magic_tsp_formats::TourFile;
use magic_tsp_roads::Survey;

use super::{App, surroundings};
use crate::notices::Subject;

impl App {
    /// Puts other cities on the board. Undo brings the old ones back.
    pub fn replace(self, board: Board) {
        self.start_over(|desk| desk.replace(board));
    }

    /// The same for earlier work, with its settings.
    pub fn open_work(self, work: Work) {
        self.start_over(|desk| desk.open(work));
    }

    /// The same for a link's work.
    pub fn open_linked_work(self, work: Work) {
        self.start_over(|desk| desk.open_link(work));
    }

    /// Takes the cities away. A map stays where it is, ready for new ones.
    pub fn clear(self) {
        let view = self.viewing.view.get_untracked();
        self.start_over(Desk::clear);
        if self.board.read_untracked().projection() != Projection::Plane {
            self.viewing.view.set(view);
        }
    }

    pub fn undo(self) {
        self.travel(Desk::undo);
    }

    pub fn redo(self) {
        self.travel(Desk::redo);
    }

    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings.get_untracked();
        change(&mut settings);
        self.change(|desk| desk.choose(settings));
    }

    /// A solve that `follows` from the last change is undone with it, and leaves its messages.
    pub fn begin_solve(self, follows: bool) {
        if follows {
            self.change(Desk::begin_following_solve);
        } else {
            self.end_attempt();
            self.change(Desk::begin_solve);
        }
    }

    /// Changes the order of the tour that is shown.
    pub fn reorder(self, change: Reorder) {
        let Some(before) = self.tour() else { return };
        if !self.change(|desk| desk.reorder(change)) {
            return;
        }
        self.end_attempt();
        if let Some((cities, tour)) = self.cities.get().zip(self.tour()) {
            let cost = cities.difference(tour.answer.length(), before.answer.length());
            let text = format!("You changed the order: {cost}. Undo takes that back.");
            self.notices.about(Subject::Attempt).inform(text);
        }
    }

    /// Keeps a solve's tour, or only shows it if the kept one is shorter.
    pub fn offer(self, tour: Tour) {
        self.change(|desk| desk.offer(tour));
    }

    pub fn offer_timetables(self, asked: &DayEdition, timetables: Timetables) {
        self.change(|desk| desk.offer_timetables(asked, timetables));
    }

    pub fn take_import(self, asked: &DayEdition, imported: Imported) {
        let account = imported.account.clone();
        self.change(|desk| desk.take_import(asked, imported));
        if !account.is_empty() && self.board.read_untracked().is_own_work() {
            self.notices.inform(account);
        }
    }

    pub fn look_at(self, look: Option<Look>) {
        self.change(|desk| desk.look_at(look));
    }

    /// Keeps the tour that is being looked at, be it longer or not.
    pub fn keep_look(self) {
        self.end_attempt();
        self.change(Desk::keep_look);
    }

    /// Returns what the visitor should be told, or why the tour does not fit.
    pub fn open_tour(self, file: TourFile) -> Result<Vec<String>, String> {
        let remarks = self.change(|desk| desk.open_tour(file))?;
        self.end_attempt();
        Ok(remarks)
    }

    pub fn set_survey(self, survey: Survey) {
        self.change(|desk| desk.set_survey(survey));
    }

    /// The own work that has been replaced since this was last called.
    pub fn take_replaced(self) -> Vec<Work> {
        self.desk.write_untracked().take_replaced()
    }

    /// Keeps the board up with the choices of servers from now on, and the view on the same place.
    pub fn follow_choices(self) {
        Effect::new(move || {
            let surroundings = surroundings(self.services, self.streets);
            let old = self.board.read_untracked().projection();
            self.change(|desk| desk.set_surroundings(surroundings));
            let new = self.board.read_untracked().projection();
            if new != old {
                match new.same_view(&old, &self.viewing.view.get_untracked()) {
                    Some(view) => self.viewing.view.set(view),
                    None => self.fit(),
                }
            }
        });
    }

    /// The only write to the desk's work.
    pub(super) fn change<T>(self, act: impl FnOnce(&mut Desk) -> T) -> T {
        let before = self.board.get_untracked();
        let outcome = act(&mut self.desk.write());
        self.forget_what_has_gone(&before);
        outcome
    }

    /// So no solve, message or selection outlives what it was about.
    fn forget_what_has_gone(self, before: &Board) {
        let board = self.board.get_untracked();
        if board.edition() != before.edition() || board.day_edition() != before.day_edition() {
            self.end_attempt();
            self.viewing.pointed.set(None);
        }
        let is_other = !board.is_akin_to(before);
        if is_other || board.positions().len() != before.positions().len() {
            self.viewing.selected.set(None);
            self.opening.forget_paste();
        }
        if is_other {
            self.notices.end(Subject::Cities);
            self.opening.doubt.set(None);
        }
    }

    fn end_attempt(self) {
        self.solving.stop();
        self.notices.end(Subject::Attempt);
        self.viewing.shows_first_tour.set(false);
    }

    fn start_over(self, act: impl FnOnce(&mut Desk)) {
        self.opening.lookups.close();
        self.change(act);
        self.fit();
        self.solve_if_due();
    }

    fn travel(self, step: fn(&mut Desk) -> bool) {
        let before = self.board.get_untracked();
        if !self.change(step) {
            return;
        }
        self.end_attempt();
        self.viewing.selected.set(None);
        let board = self.board.get_untracked();
        if !board.is_akin_to(&before) || board.projection() != before.projection() {
            self.fit();
        }
        self.solve_if_due();
    }
}
