use magic_tsp_core::{Random, sort_few};
use rand::RngExt;

use super::costs::{Cost, LOCKED};
use super::exchange::Exchange;
use super::guidance::Doubts;
use super::links::LinkedTour;
use super::recombine::gain;
use super::tuning::KICKS;
use crate::Node;

/// The kick: cuts four edges near each other and swaps the pieces, in a way that no
/// sequential move undoes directly.
pub struct DoubleBridge {
    pub exchange: Exchange,
}

impl DoubleBridge {
    /// Finds the edges by a random walk; `None` if it meets an edge twice or a locked one.
    pub fn draw(tour: &LinkedTour, doubts: &Doubts, random: &mut Random) -> Option<Self> {
        let (shortest, longest) = KICKS.strides.into_inner();
        let stride = (shortest * (longest / shortest).powf(random.random())) as usize;
        let waste = |&node: &Node| {
            let cheapest = tour.region.candidates(node).first().map_or(0, |cheapest| cheapest.cost);
            tour.saving(node, tour.tour.neighbors(node)[1]) - cheapest
        };
        let draws = random.random_range(1..=KICKS.most_draws as u32);
        let mut node = (0..draws).map(|_| doubts.draw(random)).max_by_key(waste)?;
        let mut cuts = [[0; 2]; 4];
        for cut in &mut cuts {
            // In a one-way problem every other edge is locked.
            let next = tour.tour.neighbors(node)[1];
            if tour.saving(node, next) == LOCKED {
                node = next;
            }
            *cut = [node, tour.tour.neighbors(node)[1]];
            for _ in 0..stride {
                let candidates = tour.region.candidates(node);
                let choice = random.random_range(0..candidates.len() + 2);
                node = candidates.get(choice).map_or_else(
                    || tour.links[node as usize].to[choice & 1],
                    |candidate| candidate.to,
                );
            }
        }
        sort_few(&mut cuts, |cut| tour.tour.position(cut[0]));
        if cuts.windows(2).any(|pair| pair[0] == pair[1])
            || cuts.iter().any(|&[a, b]| tour.saving(a, b) == LOCKED)
        {
            return None;
        }
        let mut exchange = Exchange::default();
        exchange.push_chain([cuts[0], cuts[2]].as_flattened());
        exchange.push_chain([cuts[1], cuts[3]].as_flattened());
        Some(Self { exchange })
    }

    /// How much shorter the tour would get; nearly always negative.
    pub fn gain(&self, tour: &LinkedTour) -> Cost {
        gain(&self.exchange, &|a, b| tour.region.cost(a, b))
    }
}
