use std::sync::Arc;

use magic_tsp_core::{Answer, Instance, Method as Methods, Solution};
use magic_tsp_solver::{Method, Plan};

use super::Edition;

/// An answer to a board's question, and how it came about.
#[derive(Clone, Debug)]
pub struct Tour {
    /// Its order and length, and what is proved of it.
    pub answer: Answer,
    /// What made it.
    pub origin: Origin,
    /// The details, if a solve did.
    pub story: Option<Arc<Story>>,
    edition: Edition,
}

/// What made a tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A solve that is running, or was stopped.
    Unfinished,
    /// A solve that has ended.
    Solved,
    /// Another tour, made to follow an edit.
    Repaired,
    /// The visitor, who changed its order.
    ByHand,
    /// Saved work, a link, or a tour's file.
    Restored,
}

/// How a solve found its tour.
#[derive(Clone, Debug)]
pub struct Story {
    /// The methods that ran.
    pub plan: Plan,
    /// The same as the command line names them, once the solve has ended.
    pub methods: Methods,
    /// Where they ran.
    pub device: String,
    /// The tour as it was constructed, before any search.
    pub first: Option<Arc<Answer>>,
    /// The length that the search began with.
    pub initial_length: f64,
    /// The time taken, with that of any solves that it continues.
    pub seconds: f64,
    /// Seconds and length at each improvement.
    pub timeline: Vec<(f64, f64)>,
    /// Seconds and lower bound, as that rose.
    pub bounds: Vec<(f64, f64)>,
    /// What the solver says that the user should know.
    pub notes: Vec<String>,
}

impl Tour {
    pub(super) fn new(answer: Answer, edition: Edition, origin: Origin) -> Self {
        Self { answer, origin, story: None, edition }
    }

    /// Which question it answers.
    pub fn edition(&self) -> Edition {
        self.edition
    }

    /// As the command line would report it, given the question's `instance`.
    pub fn solution(&self, instance: &Instance) -> Solution {
        let mut solution = Solution::of(instance, &self.answer);
        if let Some(story) = &self.story {
            solution.initial_length = story.initial_length;
            solution.seconds = story.seconds;
            solution.method = story.methods.clone();
            solution.notes = story.notes.clone();
        }
        solution
    }

    /// What is known about how good it is.
    pub fn verdict(&self) -> String {
        if self.answer.is_optimal() {
            return "Optimal: no tour is shorter".into();
        }
        match (self.answer.max_gap_percent(), self.origin) {
            (Some(gap), origin) => {
                let lead = if origin == Origin::Unfinished { "Stopped, at" } else { "At" };
                // Rounded up, so that the claim stays true.
                format!("{lead} most {:.2}% above optimal", (gap * 100.0).ceil().max(1.0) / 100.0)
            }
            (None, Origin::Unfinished) => "Stopped at the best tour so far".into(),
            (None, Origin::Solved) => "Solved, with no bound on the optimum".into(),
            (None, Origin::Repaired) => "Repaired after your edit".into(),
            (None, Origin::ByHand) => "In your own order".into(),
            (None, Origin::Restored) => "Restored; solve to see how good it is".into(),
        }
    }
}

/// By identity, which is all that the page needs in order to notice a change.
impl PartialEq for Tour {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Story {
    /// That of a solve which has only just begun, from a tour of this length.
    pub fn new(plan: Plan, initial_length: f64) -> Self {
        Self {
            plan,
            methods: Methods::default(),
            device: String::new(),
            first: None,
            initial_length,
            seconds: 0.0,
            timeline: Vec::new(),
            bounds: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// What built the first tour.
    pub fn builder(&self) -> &'static str {
        match self.plan.construct {
            Some(construct) => construct.about().label,
            None if self.first.is_none() => "The tour you had",
            None => "Space-filling curve",
        }
    }
}
