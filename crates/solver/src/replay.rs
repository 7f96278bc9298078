use std::collections::HashMap;

use magic_tsp_core::{City, Instance, cycle_edges, random_stream};
use magic_tsp_model::{Decoding, Scores};
use magic_tsp_search::Unwatched;
use magic_tsp_search::construct::from_scored_edges;
use serde::{Deserialize, Serialize};

/// How many of a step's choices are kept.
const CHOICES: usize = 12;

/// The choices by which a network built a round trip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Replay {
    /// `magic` walks from city to city.
    Walk {
        /// The cities in the order walked.
        tour: Vec<City>,
        /// For the step from `tour[i]`, the likeliest next cities and their probabilities, best
        /// first.
        choices: Vec<Vec<(City, f32)>>,
    },
    /// `edge` scores nearby edges, and the best are joined into a tour.
    Edges {
        /// The cities in visiting order.
        tour: Vec<City>,
        /// Each scored edge, with its probability of being in the shortest tour, best first.
        scored: Vec<(City, City, f32)>,
        /// The tour's edges: the scored ones from the best down, then the others.
        added: Vec<(City, City)>,
    },
}

pub(crate) fn record(scores: &Scores, instance: &Instance, seed: u64) -> Option<Replay> {
    let random = &mut random_stream(seed, 0);
    match scores {
        Scores::Steps(steps) => {
            let tour = steps.walk(Decoding::Greedy, random, &|| false)?;
            let mut choices = Vec::new();
            steps.retrace(&tour, |_, unvisited, probabilities| {
                let mut step: Vec<_> =
                    unvisited.iter().copied().zip(probabilities.iter().copied()).collect();
                step.sort_by(|a, b| b.1.total_cmp(&a.1));
                choices.push(step[..step.len().min(CHOICES)].to_vec());
            });
            Some(Replay::Walk { tour, choices })
        }
        Scores::Edges(edges) => {
            let scored = edges.ranked(Decoding::Greedy, random);
            let tour = from_scored_edges(instance, &scored, &Unwatched)?;
            let ranks: HashMap<_, _> = scored
                .iter()
                .zip(0..)
                .map(|(&(a, b, _), rank)| ((a.min(b), a.max(b)), rank))
                .collect();
            let mut added: Vec<_> = cycle_edges(&tour).collect();
            added.sort_by_cached_key(|&(a, b)| {
                ranks.get(&(a.min(b), a.max(b))).copied().unwrap_or(usize::MAX)
            });
            Some(Replay::Edges { tour, scored, added })
        }
    }
}
