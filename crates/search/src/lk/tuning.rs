//! The tuned numbers of each algorithm. *Work* is counted in chains of edges tried.

use std::ops::RangeInclusive;

/// How far a sequential move looks.
#[derive(Clone, Copy, PartialEq)]
pub struct Reach {
    /// The most edges that one step exchanges, from 2 to 5.
    pub width: usize,
    /// The most steps.
    pub depth: usize,
}

/// Lin-Kernighan's moves and their candidate edges.
pub struct Moves {
    pub reach: Reach,
    /// For a first descent, when the time may not last for a wider one.
    pub quick_reach: Reach,
    /// How many candidates a city has.
    pub candidates: usize,
    /// An open route may end anywhere, so its gap needs more.
    pub candidates_at_gap: usize,
    /// Wide moves can afford few candidates: a visit has those with a logit above `sure_logit`,
    /// within these numbers, and draws `spare_share` of the others.
    pub sure_candidates: RangeInclusive<usize>,
    pub sure_logit: f32,
    pub spare_share: f64,
    /// A suggested edge less probable than this is no candidate.
    pub least_probability: f32,
}

pub const MOVES: Moves = Moves {
    reach: Reach { width: 5, depth: 30 },
    quick_reach: Reach { width: 3, depth: 5 },
    candidates: 8,
    candidates_at_gap: 40,
    sure_candidates: 2..=5,
    sure_logit: -4.0,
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
    /// Those edges are drawn by the chance that they are wrong, with logits cooled by this factor
    /// so that sure ones still get a turn.
    pub cooling: f32,
    /// The kicks for each node in a sweep.
    pub rate: f64,
    /// A visit has this many more, so that a small problem is not set up for nothing.
    pub least: usize,
    /// The work of drawing, making and undoing one.
    pub work: u64,
}

pub const KICKS: Kicks =
    Kicks { strides: 5.0..=200.0, most_draws: 8, cooling: 0.4, rate: 0.02, least: 10, work: 150 };

/// Edge assembly crossover.
pub struct Eax {
    /// A smaller population gains less than kicks do.
    pub least_population: usize,
    /// The first population. Each later one is `growth` times the last, up to `most_population`.
    pub first_population: usize,
    pub growth: usize,
    pub most_population: usize,
    /// One large run beats a small and a middling one. So a run takes all the work that is left,
    /// unless that is over this many times what it needs.
    pub last_run: usize,
    /// The work of a whole run, for each node of each tour.
    pub work_per_gene: f64,
    /// Instances differ in their speed, so the last run may found this many times the tours that
    /// were planned, and the budget decides.
    pub leeway: f64,
    /// A run takes this many times as long as the founding of its population, and once more for
    /// each `nodes_per_founding`, since larger tours need more generations.
    pub foundings: f64,
    pub nodes_per_founding: f64,
    /// The most children of a pair; the best replaces the first parent.
    pub children: usize,
    /// A run ends after this many generations without a better child.
    pub patience: usize,
    /// This many of its best tours are then merged with the present one.
    pub survivors: usize,
    /// Wider moves make better initial tours, but more alike ones, which cross worse.
    pub initial_reach: Reach,
    /// This share of the initial tours is decoded from the scores, with logistic noise of this
    /// scale. The others are random walks, which bring the edges that the scores overlook.
    pub sampled_share: f64,
    pub noise: f32,
    /// An edge with a lower logit is left out of that decoding, whose work for each node is this.
    pub least_sampled_logit: f32,
    pub sampling_work: u64,
    /// How often a walk takes the second cheapest edge.
    pub second_choice: f64,
}

pub const EAX: Eax = Eax {
    least_population: 5,
    first_population: 16,
    growth: 4,
    most_population: 300,
    last_run: 6,
    work_per_gene: 82.0,
    leeway: 1.5,
    foundings: 1.2,
    nodes_per_founding: 7000.0,
    children: 12,
    patience: 3,
    survivors: 5,
    initial_reach: Reach { width: 3, depth: 3 },
    sampled_share: 0.6,
    noise: 1.5,
    least_sampled_logit: -8.0,
    sampling_work: 30,
    second_choice: 0.1,
};
