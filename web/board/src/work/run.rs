//! Making tours of what a solve reports as it goes.

use std::sync::Arc;

use magic_tsp_core::{City, Solution};
use magic_tsp_solver::Plan;

use super::{Board, Origin, Story, Tour};

const MOST_TIMELINE_POINTS: usize = 600;

/// What a solve has gained since it last said.
pub struct Gains {
    /// The plan that it is following.
    pub plan: Plan,
    /// Seconds from its start and length, for each shorter tour.
    pub timeline: Vec<(f64, f64)>,
    /// The last of those, in visiting order.
    pub tour: Option<Vec<City>>,
    /// Seconds from its start, and the lower bound if that has risen.
    pub bound: Option<(f64, f64)>,
}

/// One solve of one board's question.
pub struct Run {
    board: Board,
    best: Option<Tour>,
    /// The time already spent on the tour that this solve continues.
    earlier_seconds: f64,
    is_continued: bool,
}

impl Run {
    /// A solve from the beginning, or one that goes on from an `earlier` tour of `board`.
    pub fn new(board: Board, earlier: Option<Tour>) -> Self {
        let story = earlier.as_ref().and_then(|tour| tour.story.as_ref());
        let earlier_seconds = story.map_or(0.0, |story| story.seconds);
        Self { board, is_continued: earlier.is_some(), best: earlier, earlier_seconds }
    }

    /// The best tour so far, unless there is none yet.
    pub fn advance(&mut self, gains: Gains, device: &str) -> Option<Tour> {
        let found = gains.tour.map(|order| self.tour_of(order));
        let is_first = self.best.is_none();
        let mut best = self.best.take().or_else(|| found.clone())?;
        let mut story = self.story_of(&best, gains.plan, device);
        if is_first {
            story.first = Some(Arc::new(best.answer.clone()));
        }

        for &(seconds, length) in &gains.timeline {
            story.seconds = story.seconds.max(self.earlier_seconds + seconds);
            if length < best.answer.length() {
                story.timeline.push((self.earlier_seconds + seconds, length));
            }
        }
        if let Some(found) = found {
            best.answer.take_in(found.answer);
        }
        if let Some((seconds, bound)) = gains.bound {
            story.seconds = story.seconds.max(self.earlier_seconds + seconds);
            best.answer.raise_bound(bound);
        }
        best.origin = Origin::Unfinished;
        self.best = Some(told(best, story));
        self.best.clone()
    }

    /// The tour that the solve ends with.
    pub fn finish(mut self, solution: Solution, plan: Plan, device: &str) -> Tour {
        let mut found = self.tour_of(solution.tour);
        found.answer.accept_proof(solution.lower_bound, solution.optimal);
        let mut best = self.best.take().unwrap_or_else(|| found.clone());
        let mut story = self.story_of(&best, plan, device);

        let built_by = std::mem::replace(&mut story.methods, solution.method).construct;
        if self.is_continued && !built_by.is_empty() {
            story.methods.construct = built_by;
        } else if story.first.is_none() {
            story.initial_length = solution.initial_length;
        }
        story.seconds = story.seconds.max(self.earlier_seconds + solution.seconds);
        story.notes = solution.notes;

        // Of two equal tours, the solver's is the one that the command line gives.
        if found.answer.is_longer_than(&best.answer) {
            best.answer.take_in(found.answer);
        } else {
            found.answer.learn_from(&best.answer);
            best.answer = found.answer;
        }
        best.origin = Origin::Solved;
        told(best, story)
    }

    fn tour_of(&self, order: Vec<City>) -> Tour {
        let tour = self.board.tour_of(order, Origin::Unfinished);
        tour.expect("the solver answers the question that it is asked")
    }

    /// The story of `tour` so far, brought up to date with the plan.
    fn story_of(&self, tour: &Tour, mut plan: Plan, device: &str) -> Story {
        let mut story = match &tour.story {
            Some(story) => Story::clone(story),
            None => Story::new(plan, tour.answer.length()),
        };
        if self.is_continued {
            // It has built nothing itself.
            plan.construct = story.plan.construct;
        }
        story.plan = plan;
        story.device = device.into();
        story.notes.clear();
        story
    }
}

/// `tour` with its `story`, whose plot now ends where the tour stands.
fn told(mut tour: Tour, mut story: Story) -> Tour {
    plot(&mut story.timeline, (story.seconds, tour.answer.length()));
    if let Some(bound) = tour.answer.lower_bound() {
        plot(&mut story.bounds, (story.seconds, bound));
    }
    tour.story = Some(Arc::new(story));
    tour
}

/// Adds a point to a line of the plot. A long line is first thinned evenly over its time.
fn plot(line: &mut Vec<(f64, f64)>, point: (f64, f64)) {
    if line.len() >= MOST_TIMELINE_POINTS {
        let slots = (MOST_TIMELINE_POINTS / 2) as f64;
        line.dedup_by_key(|(seconds, _)| (*seconds / point.0 * slots) as usize);
    }
    line.push(point);
}
