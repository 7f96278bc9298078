//! A caller's heat map, as the decoder and the search take scores.

use magic_tsp_core::{City, HeatMap, ScoredEdge};
use magic_tsp_relaxation::{Merged, Node, Shortlist};

/// The bound on a logit, which is also that of an edge that is certain or left out.
const CERTAIN: f64 = 700.0;
/// From this logit on, where the probability is 0.999994, odds are taken to grow linearly. As an
/// exponential they would soon round to certainty, and the order of the surest edges would be lost.
const KNEE: f64 = 12.0;
/// Of a dense heat map, each city keeps so many edges. The shortlist has no more.
const MOST_AT_A_CITY: usize = 10;

pub(crate) struct Given {
    /// For the edges of the relaxation's shortlist.
    pub logits: Vec<f32>,
    /// The likeliest of its other edges, between sites.
    pub unlisted: Vec<ScoredEdge>,
    /// See [`HeatMap::as_tour`].
    pub tour: Option<(Vec<City>, bool)>,
    /// How many different places have no edge at all.
    pub unscored: usize,
}

impl Given {
    /// There is no `shortlist` if there is only one cycle, or if the time ran out.
    pub fn new(heat_map: &HeatMap, merged: &Merged, shortlist: Option<&Shortlist>) -> Self {
        let mut given = Self {
            logits: Vec::new(),
            unlisted: Vec::new(),
            tour: heat_map.as_tour(),
            unscored: 0,
        };
        let Some(shortlist) = shortlist else { return given };
        let mut listed = vec![None; shortlist.edges.len()];
        let mut counts = vec![0; shortlist.scales.len()];
        let site = |city: City| merged.sites.site_of(city) as Node;
        for &(from, to, probability) in heat_map.edges() {
            let (a, Some(b)) = (site(from), to.map(site).or(shortlist.gap)) else { continue };
            if a == b {
                continue;
            }
            let is_wanted = counts[a as usize].min(counts[b as usize]) < MOST_AT_A_CITY;
            match shortlist.edges.binary_search_by_key(&[a.min(b), a.max(b)], |edge| edge.ends) {
                Ok(position) => _ = listed[position].get_or_insert(logit_of(probability)),
                Err(_) if is_wanted => {
                    given.unlisted.push(ScoredEdge::new(a as City, b as City, probability as f32));
                }
                Err(_) => {}
            }
            counts[a as usize] += 1;
            counts[b as usize] += 1;
        }

        // Scores that were made for a round trip say nothing of where a path should end.
        let lacks_ends = shortlist.gap.is_some_and(|gap| counts[gap as usize] == 0);
        for ((edge, logit), formula) in shortlist.edges.iter().zip(listed).zip(shortlist.logits()) {
            let is_left_to_formula = lacks_ends && Some(edge.ends[1]) == shortlist.gap;
            given.logits.push(if is_left_to_formula {
                formula
            } else {
                logit.unwrap_or(logit_of(0.0))
            });
        }
        let places = merged.sites.instance().cities();
        given.unscored = counts[..places].iter().filter(|&&count| count == 0).count();
        given
    }
}

/// In double precision, from which [`logit_of`] gets the same `f32` back.
pub(crate) fn probability_of(logit: f32) -> f64 {
    let logit = f64::from(logit);
    let odds = logit.min(KNEE).exp() * (1.0 + (logit - KNEE).max(0.0));
    odds / (1.0 + odds)
}

fn logit_of(probability: f64) -> f32 {
    let odds = probability / (1.0 - probability);
    let logit = if odds > KNEE.exp() { KNEE + odds / KNEE.exp() - 1.0 } else { odds.ln() };
    logit.clamp(-CERTAIN, CERTAIN) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logit_comes_back_from_its_probability() {
        for logit in (-30_000..=30_000).map(|hundredths| hundredths as f32 / 100.0) {
            let probability = probability_of(logit);
            assert_eq!(logit_of(probability), logit);
            assert!((probability - 1.0 / (1.0 + f64::from(-logit).exp())).abs() < 1e-5);
        }
    }
}
