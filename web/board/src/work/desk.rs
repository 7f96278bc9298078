use std::error::Error;
use std::mem;
use std::sync::Arc;

use magic_tsp_core::{City, Point};
use magic_tsp_day::{Imported, Timetables};
use magic_tsp_roads::Survey;

use super::{Board, DayEdition, Edit, History, Reorder, Settings, Surroundings, Tour};

/// Undo keeps up to this many steps, and fewer where they would hold more cities than that.
const UNDO_STEPS: usize = 200;
const UNDO_CITIES: usize = 2_000_000;

/// What is saved, and what a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    /// The question and its tour.
    pub board: Board,
    /// How to solve it.
    pub settings: Settings,
    /// The visitor's own settings, while those above are a link's. Other cities get them back.
    pub own_settings: Option<Settings>,
}

/// A tour that is on the map without being kept.
#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    /// It answers the board's question.
    pub tour: Arc<Tour>,
    /// Whose tour it is, such as "Random order".
    pub title: String,
}

/// What undo goes back to.
#[derive(Debug)]
struct Step {
    work: Work,
    /// Changing a setting is no step, so settings are only put back where opening work set them.
    has_settings: bool,
}

/// Owns a visitor's present work, and is the only way to change it.
///
/// It sees to three things. A solve never costs a shorter tour or a proof. Every change of the
/// board can be undone. And a visitor's own cities, however they are replaced, are
/// [set aside](Self::take_replaced) for the list of earlier work.
#[derive(Debug, Default)]
pub struct Desk {
    work: Work,
    look: Option<Look>,
    history: History<Step>,
    surroundings: Surroundings,
    replaced: Vec<Work>,
    /// Whether the last step of undo is a running solve's, which its further tours then join.
    is_solve_step: bool,
    /// The board from before the drag that is under way.
    undragged: Option<Board>,
}

impl Desk {
    /// Starts with `work`, and with nothing to undo.
    pub fn new(mut work: Work, surroundings: Surroundings) -> Self {
        work.board = work.board.settled(&surroundings);
        Self { work, surroundings, ..Self::default() }
    }

    /// All that is saved.
    pub fn work(&self) -> &Work {
        &self.work
    }

    /// The present board.
    pub fn board(&self) -> &Board {
        &self.work.board
    }

    /// The tour that is shown in place of the board's, if any.
    pub fn look(&self) -> Option<&Look> {
        self.look.as_ref()
    }

    /// Whether there is a change to undo.
    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    /// Whether there is a change to redo.
    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// The own work that has left the desk since this was last called, the oldest first.
    pub fn take_replaced(&mut self) -> Vec<Work> {
        mem::take(&mut self.replaced)
    }

    /// Makes `settings` the visitor's own.
    pub fn choose(&mut self, settings: Settings) {
        self.work.settings = settings;
        self.work.own_settings = None;
    }

    /// Puts other cities on the board, to be solved with the visitor's own settings.
    pub fn replace(&mut self, board: Board) {
        match self.work.own_settings {
            Some(settings) => self.open(Work { board, settings, own_settings: None }),
            None => self.commit(board),
        }
    }

    /// Takes the cities away. The map and the way of travel stay, ready for new ones.
    pub fn clear(&mut self) {
        self.replace(Board::empty(self.board().projection()).with_roads_of(self.board()));
    }

    /// Opens earlier work, with its settings.
    pub fn open(&mut self, work: Work) {
        self.checkpoint(true);
        self.set_work(work);
    }

    /// Opens a link's work. Its settings last only as long as its cities.
    pub fn open_link(&mut self, work: Work) {
        let own_settings = Some(self.work.own_settings.unwrap_or(self.work.settings));
        self.open(Work { own_settings, ..work });
    }

    /// Makes one step of `edit`, or says why nothing was changed.
    pub fn edit(&mut self, edit: Edit) -> Result<(), Box<dyn Error>> {
        self.commit(self.board().edited(edit)?);
        Ok(())
    }

    /// Moves `city` to `place`. All moves until [`end_drag`](Self::end_drag) are one step, and each
    /// starts again from the board as it was, so a drag leaves no trail of repairs.
    pub fn drag(&mut self, city: City, place: Point) -> Result<(), Box<dyn Error>> {
        let undragged = self.undragged.clone().unwrap_or_else(|| self.board().clone());
        let moved = undragged.edited(Edit::Move(city, place))?;
        if self.undragged.is_none() {
            self.checkpoint(false);
        }
        self.set_board(moved);
        self.undragged = Some(undragged);
        Ok(())
    }

    /// Ends the step of a drag.
    pub fn end_drag(&mut self) {
        self.undragged = None;
    }

    /// Goes one step back. Says whether there was one.
    pub fn undo(&mut self) -> bool {
        let has_settings = self.history.last_past().map(|step| step.has_settings);
        self.travel(has_settings, History::undo)
    }

    /// Goes one undone step forward. Says whether there was one.
    pub fn redo(&mut self) -> bool {
        let has_settings = self.history.next_future().map(|step| step.has_settings);
        self.travel(has_settings, History::redo)
    }

    /// Lays out and measures every board by these from now on.
    pub fn set_surroundings(&mut self, surroundings: Surroundings) {
        self.surroundings = surroundings;
        self.set_board(self.board().clone());
    }

    /// Takes a server's further answers about the roads. That is no step to undo.
    pub fn set_survey(&mut self, survey: Survey) {
        let mut board = self.board().clone();
        if let Some(roads) = &mut board.roads {
            roads.survey = Arc::new(survey);
            self.set_board(board);
        }
    }

    /// Takes the rules that were read from the cities' columns, unless the board has changed since
    /// they were `asked` for. That is no step to undo.
    pub fn take_import(&mut self, asked: &DayEdition, imported: Imported) {
        if self.board().day_edition().as_ref() == Some(asked) {
            self.set_board(self.board().with_imported(imported));
        }
    }

    /// The same for a schedule, which belongs to the change that called for it.
    pub fn offer_timetables(&mut self, asked: &DayEdition, timetables: Timetables) {
        if self.board().day_edition().as_ref() == Some(asked) {
            self.work.board = self.board().with_timetables(timetables);
        }
    }

    /// The tours that are offered from now on are another solve's.
    pub fn begin_solve(&mut self) {
        self.is_solve_step = false;
    }

    /// The same for a solve that follows from the last change, and is undone with it.
    pub fn begin_following_solve(&mut self) {
        self.is_solve_step = true;
    }

    /// Makes one step of a `change` to the tour that is shown. Says whether that could be done.
    pub fn reorder(&mut self, change: Reorder) -> bool {
        let shown = self.look.as_ref().map(|look| &look.tour).or(self.board().tour());
        let Some(board) = shown.and_then(|tour| self.board().reordered(tour, change)) else {
            return false;
        };
        self.commit(board);
        self.look = None;
        true
    }

    /// Keeps a solve's tour unless the kept one is shorter, in which case it is only shown. A tour
    /// for a question that is no longer asked is dropped.
    pub fn offer(&mut self, mut found: Tour) {
        if found.edition() != self.board().edition() {
            return;
        }
        let kept = self.board().tour().map(|kept| Tour::clone(kept));
        let is_new = kept.as_ref().is_none_or(|kept| kept.answer.tour() != found.answer.tour());
        if let Some(mut kept) = kept {
            if found.answer.is_longer_than(&kept.answer) {
                kept.answer.learn_from(&found.answer);
                self.work.board = self.board().with_tour(kept);
                self.look = Some(Look { tour: found.into(), title: "This solve's tour".into() });
                return;
            }
            found.answer.learn_from(&kept.answer);
        }
        if is_new && !self.is_solve_step {
            self.checkpoint(false);
            self.is_solve_step = true;
        }
        self.work.board = self.board().with_tour(found);
        self.look = None;
    }

    /// Shows `look` in place of the kept tour, unless it is for another question; or, given none,
    /// the kept tour again.
    pub fn look_at(&mut self, look: Option<Look>) {
        self.look = look.filter(|look| look.tour.edition() == self.board().edition());
    }

    /// Keeps the tour that is being looked at, be it longer or not.
    pub fn keep_look(&mut self) {
        if let Some(look) = self.look.take() {
            self.keep(Tour::clone(&look.tour));
        }
    }

    /// Makes `tour` the board's, with all that is proved of the board's question.
    pub(super) fn keep(&mut self, mut tour: Tour) {
        if let Some(kept) = self.board().tour() {
            tour.answer.learn_from(&kept.answer);
        }
        self.commit(self.board().with_tour(tour));
        self.look = None;
    }

    pub(super) fn commit(&mut self, board: Board) {
        self.checkpoint(false);
        self.set_board(board);
    }

    /// Makes the present work what the next undo returns to.
    fn checkpoint(&mut self, has_settings: bool) {
        let depth = (UNDO_CITIES / self.board().positions().len().max(1)).min(UNDO_STEPS);
        self.history.record(Step { work: self.work.clone(), has_settings }, depth);
        self.is_solve_step = false;
        self.undragged = None;
    }

    /// `has_settings` is that of the step to go to, if there is one.
    fn travel(
        &mut self,
        has_settings: Option<bool>,
        go: fn(&mut History<Step>, &mut Step),
    ) -> bool {
        let Some(has_settings) = has_settings else { return false };
        let mut step = Step { work: self.work.clone(), has_settings };
        go(&mut self.history, &mut step);
        if has_settings {
            self.set_work(step.work);
        } else {
            self.set_board(step.work.board);
        }
        self.look = None;
        self.is_solve_step = false;
        self.undragged = None;
        true
    }

    fn set_board(&mut self, board: Board) {
        self.set_work(Work { board, ..self.work });
    }

    /// Every change of the question comes through here.
    fn set_work(&mut self, mut work: Work) {
        work.board = work.board.settled(&self.surroundings);
        if work.board.edition() != self.board().edition() {
            self.look = None;
        }
        let before = mem::replace(&mut self.work, work);
        if before.board.is_own_work() && !before.board.is_akin_to(self.board()) {
            self.replaced.push(before);
        }
    }
}
