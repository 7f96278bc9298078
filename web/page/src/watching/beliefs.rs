//! What a method thought of the edges, and how that turned out.

use magic_tsp_core::City;
use magic_tsp_solver::{Belief, Steps};

use super::recording::Recording;

/// Smaller changes of a probability seldom change which edges are taken.
const LEAST_CHANGE: f32 = 0.15;
/// Three to one.
pub const CONFIDENT: f32 = 0.75;

/// What the map shows of a recording.
#[derive(Clone, Copy, Default, PartialEq, Eq, strum::Display, strum::VariantArray)]
pub enum Lens {
    #[default]
    Replay,
    #[strum(to_string = "What it changed")]
    Changes,
    #[strum(to_string = "Its mistakes")]
    Mistakes,
}

/// How much the network added to the untrained probability.
fn change(belief: &Belief) -> f32 {
    belief.untrained.map_or(0.0, |untrained| belief.probability - untrained)
}

impl Recording {
    /// Whether a network has corrected untrained scores, so that the other lenses show something.
    pub fn has_corrections(&self) -> bool {
        self.story.beliefs.first().is_some_and(|belief| belief.untrained.is_some())
    }

    /// The edges that the network thinks quite differently of than the untrained formula.
    pub fn changes(&self) -> impl Iterator<Item = (&Belief, f32)> {
        self.story.beliefs.iter().map(|it| (it, change(it))).filter(|it| it.1.abs() >= LEAST_CHANGE)
    }

    pub fn confident(&self) -> impl Iterator<Item = &Belief> {
        self.story.beliefs.iter().take_while(|belief| belief.probability >= CONFIDENT)
    }

    /// The confident edges that the best tour lacks, the most confident first.
    pub fn mistakes(&self) -> Vec<&Belief> {
        let is_right = self.is_in(&self.best.tour);
        self.confident().filter(|belief| !is_right(belief.ends)).collect()
    }

    /// Where the method would go from `city`, the likeliest first.
    pub fn view_from(&self, city: City) -> Vec<(City, f32)> {
        let is_two_way = matches!(self.story.steps, Steps::Edges(_));
        let other_end = |belief: &Belief| match belief.ends {
            (from, to) if from == city => Some((to, belief.probability)),
            (from, to) if to == city && is_two_way => Some((from, belief.probability)),
            _ => None,
        };
        self.story.beliefs.iter().filter_map(other_end).collect()
    }
}
