//! Bringing huge and missing distances down to the size of the others.
//!
//! People write 1e15 for a road that should not be taken. All that matters is that one such edge
//! outweighs any number of ordinary ones, and a far smaller number says so without drowning their
//! digits. A *tier* is a group of distances that outweigh all lower ones in that way. Tours then
//! rank by how many edges of each tier they have, whatever the tiers' sizes.

/// No tour comes within 1 below a tier, so a length that rounding left this near has reached it.
const NEARLY: f64 = 0.5;

/// A map of distances that keeps every two tours in their order.
pub struct Tiers {
    /// Lowest first. The first holds the ordinary distances.
    tiers: Vec<Tier>,
    /// What a missing edge becomes.
    missing: f64,
    has_missing: bool,
    edges: f64,
}

#[derive(Clone, Copy)]
struct Tier {
    /// Its least distance, and what that becomes.
    base: f64,
    lowered: f64,
}

impl Tiers {
    /// For tours of so many `edges`, with any of these `distances`.
    pub fn new(distances: impl Iterator<Item = f64>, edges: usize) -> Self {
        // The least and the greatest distance with each binary exponent.
        let mut ranges = vec![(f64::INFINITY, f64::NEG_INFINITY); 2048];
        for distance in distances {
            let (least, most) = &mut ranges[(distance.max(0.0).abs().to_bits() >> 52) as usize];
            (*least, *most) = (least.min(distance), most.max(distance));
        }
        let has_missing = ranges.pop().is_some_and(|(_, most)| most == f64::INFINITY);
        ranges[0] = (ranges[0].0.min(0.0), ranges[0].1.max(0.0));
        ranges.retain(|(least, most)| least <= most);

        let (edges, floor) = (edges as f64, ranges[0].0);
        // What a tier must cost to outweigh a whole tour of the one `below`.
        let above = |below: f64, ranges: &[(f64, f64)]| {
            let spread = ranges.iter().map(|(least, most)| most - least).fold(0.0, f64::max);
            (edges * (below + spread)).ceil() + 1.0
        };
        let is_too_low = |ranges: &[(f64, f64)], tier: usize| {
            ranges[tier].0 - floor < above(ranges[tier - 1].0 - floor, ranges)
        };
        while let Some(tier) = (1..ranges.len()).find(|&tier| is_too_low(&ranges, tier)) {
            ranges[tier - 1].1 = ranges.remove(tier).1;
        }

        let mut next = 0.0;
        let tier = |&(base, _): &(f64, f64)| {
            let lowered = next;
            next = above(lowered, &ranges);
            Tier { base, lowered }
        };
        Self { tiers: ranges.iter().map(tier).collect(), missing: next, has_missing, edges }
    }

    /// The same map, for tours of fewer `edges`.
    pub fn for_tours_of(self, edges: usize) -> Self {
        Self { edges: edges as f64, ..self }
    }

    /// Whether there is anything to bring down.
    pub fn are_needed(&self) -> bool {
        self.has_missing || self.tiers.len() > 1
    }

    /// What `distance` becomes.
    pub fn lower(&self, distance: f64) -> f64 {
        let tier = self
            .tiers
            .iter()
            .rfind(|tier| tier.base <= distance)
            .filter(|_| distance < f64::INFINITY);
        tier.map_or(self.missing, |tier| distance - tier.base + tier.lowered)
    }

    /// The true length of a tour with this lowered `length`, if all its edges are ordinary.
    pub fn raise_ordinary(&self, length: f64) -> Option<f64> {
        let ceiling = self.tiers.get(1).map_or(self.missing, |tier| tier.lowered);
        (length + NEARLY < ceiling).then(|| length + self.edges * self.tiers[0].base)
    }

    /// A lower bound on true lengths, from one on lowered lengths. It is infinite if every tour
    /// has a missing edge.
    pub fn raise_bound(&self, mut bound: f64) -> f64 {
        if bound + NEARLY >= self.missing {
            return f64::INFINITY;
        }
        let floor = self.tiers[0].base;
        let mut huge = 0.0;
        for tier in self.tiers[1..].iter().rev() {
            let count = (bound + NEARLY).max(0.0).div_euclid(tier.lowered);
            bound -= count * tier.lowered;
            huge += count * (tier.base - floor);
        }
        huge + (bound + self.edges * floor)
    }
}
