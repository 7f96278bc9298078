//! The tuned numbers of each algorithm. *Work* is counted in chains of edges tried.

use std::ops::RangeInclusive;

/// How far a sequential move looks.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The most edges that one step exchanges, from 2 to 5.
    pub width: usize,
    /// The most steps.
    pub depth: usize,
}

/// Lin-Kernighan's moves and their candidate edges.
pub struct Moves {
    pub reach: Reach,
    /// How many candidates a city has.
    pub candidates: usize,
    /// An open route may end anywhere, so its gap needs more.
    pub candidates_at_gap: usize,
    /// Wide moves can afford few candidates: a visit has this many of the likeliest, and draws
    /// `spare_share` of the others.
    pub sure_candidates: usize,
    pub spare_share: f64,
    /// A scored edge less probable than this is no candidate.
    pub least_probability: f32,
}

pub const MOVES: Moves = Moves {
    reach: Reach { width: 5, depth: 30 },
    candidates: 8,
    candidates_at_gap: 40,
    sure_candidates: 4,
    spare_share: 0.2,
    least_probability: 0.002,
};

/// The regions that a tour is searched in.
pub struct Regions {
    /// Nodes in a region that is kicked: few enough that reversals stay cheap.
    pub for_kicks: usize,
    /// Nodes in any other region: few enough to stay in cache.
    pub large: usize,
    /// A problem up to this many times a region's size is searched whole.
    pub stretch: f64,
    /// Near its rim a region cramps the search, so one node in this many is left for other
    /// regions. A region with fewer new nodes than that is skipped.
    pub rim: usize,
    /// Regions overlap, and cover each node about this often.
    pub overlap: usize,
    /// The work of setting one up, for each node.
    pub work_per_node: u64,
}

pub const REGIONS: Regions =
    Regions { for_kicks: 1500, large: 5000, stretch: 1.5, rim: 6, overlap: 2, work_per_node: 10 };

/// Double-bridge kicks.
pub struct Kicks {
    /// The fewest and the most steps of the random walk from one cut to the next.
    pub strides: RangeInclusive<f64>,
    /// A kick starts at the most wasteful of up to this many edges: those between clusters are few
    /// and matter most.
    pub most_draws: usize,
    /// Kicks gain most soonest, so this many sweeps of them follow the first descent.
    pub opening_sweeps: usize,
    /// The kicks for each node in the first of those; the second has twice as many, and so on.
    pub opening_rate: f64,
    /// The kicks for each node in any later sweep.
    pub rate: f64,
    /// A visit has this many more, so that a small problem is not set up for nothing.
    pub least: usize,
    /// The work of drawing, making and undoing one.
    pub work: u64,
}

pub const KICKS: Kicks = Kicks {
    strides: 5.0..=200.0,
    most_draws: 8,
    opening_sweeps: 3,
    opening_rate: 0.01,
    rate: 0.05,
    least: 10,
    work: 150,
};

/// Edge assembly crossover.
pub struct Eax {
    /// A smaller population gains less than kicks do.
    pub least_population: usize,
    /// The first population. Each later one is `growth` times the last, up to `most_population`.
    pub first_population: usize,
    pub growth: f64,
    pub most_population: usize,
    /// The work of a whole run, for each node of each tour.
    pub work_per_gene: f64,
    /// A run that is cut short gains little, so it is planned for this share of the work left.
    pub planned_share: f64,
    /// The most children of a pair; the best replaces the first parent.
    pub children: usize,
    /// A run ends after this many generations without a better child.
    pub patience: usize,
    /// This many of its best tours are then merged with the present one.
    pub survivors: usize,
    /// Wider moves make better initial tours, but more alike ones, which cross worse.
    pub initial_reach: Reach,
    /// How often the walk behind an initial tour takes the second cheapest edge.
    pub second_choice: f64,
}

pub const EAX: Eax = Eax {
    least_population: 10,
    first_population: 28,
    growth: 1.5,
    most_population: 300,
    work_per_gene: 140.0,
    planned_share: 0.85,
    children: 20,
    patience: 5,
    survivors: 5,
    initial_reach: Reach { width: 3, depth: 3 },
    second_choice: 0.1,
};
