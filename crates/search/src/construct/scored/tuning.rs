/// The tuned numbers of the decoder.
pub struct Tuning {
    /// A logit says how likely an edge is, but not what it costs to be wrong. So it is lowered by
    /// this many times the edge's relative reduced cost.
    pub thrift: f32,
    /// The relative reduced cost that stands in for that of an edge off the shortlist. It is where
    /// the shortlist stops taking more than its least.
    pub unlisted_cost: f32,
    /// An edge with a lower logit is better chosen by a repair, which sees the alternatives.
    pub least_taken: f32,
    /// A logit counts up to this.
    pub certainty: f32,
    /// What each step of a repair costs, in logits, so that short repairs come first.
    pub toll: f32,
    /// The search for a repair gives up after this many nodes.
    pub longest_repair: usize,
    /// The same for a patch, which has a splice to fall back on.
    pub longest_patch: usize,
    /// How many of the likeliest ways out of a subtour are tried, with each [`Care`](super::Care).
    pub quick_exits: usize,
    pub thorough_exits: usize,
    /// In ranking those, the two edges that give way count this much, as the repair replaces one.
    pub lost_share: f32,
    /// Patches get in each other's way, so they are made in this many rounds.
    pub rounds: usize,
    /// Edges of this many times the tour's mean length lie between clusters. Evenly spread cities
    /// need none so long, and are decoded only once.
    pub far: f64,
    /// The chances of a bundle's edges are summed up to this.
    pub surest_bundle: f32,
}

pub const TUNING: Tuning = Tuning {
    thrift: 6.0,
    unlisted_cost: 0.5,
    least_taken: -1.1,
    certainty: 20.0,
    toll: 0.03,
    longest_repair: 3000,
    longest_patch: 200,
    quick_exits: 4,
    thorough_exits: 32,
    lost_share: 0.7,
    rounds: 4,
    far: 6.0,
    surest_bundle: 0.98,
};
