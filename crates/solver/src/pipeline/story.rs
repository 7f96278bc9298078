//! Noting how a first tour grows.

use std::collections::HashMap;

use magic_tsp_core::{City, Heat, Instance, legs, random_stream, sort_by_value};
use magic_tsp_model::{Backend, Decoding, StepScores, Walk};
use magic_tsp_search::Unwatched;
use magic_tsp_search::construct::nearest_neighbor_on_sites;
use magic_tsp_search::paper::Insertion;

use super::Pipeline;
use super::scoring::after_scoring;
use crate::construct::Construct;
use crate::error::SolveError;
use crate::given::probability_of;
use crate::networks::Networks;
use crate::options::Options;
use crate::story::{Belief, Steps, Story};

/// How many of the steps from a city are kept.
const CHOICES: usize = 12;

pub async fn story<B: Backend>(
    networks: &Networks<B>,
    instance: &Instance,
    options: &Options,
) -> Result<Story, SolveError> {
    let story = after_scoring(networks, instance, options, async |pipeline| {
        let walk = pipeline.stepwise_walk().await?;
        Ok(pipeline.story(walk))
    });
    story.await?.ok_or(SolveError::NothingToReplay)
}

impl Pipeline<'_> {
    /// A stepwise network's greedy walk, with its likeliest choices at each step after the first.
    async fn stepwise_walk(&mut self) -> Result<Option<Steps>, SolveError> {
        let Some((walker, points)) = &self.scores.walker else { return Ok(None) };
        let mut choices = Vec::new();
        let listener =
            &mut |cities: &[City], chances: &[f32]| choices.push(likeliest(cities, chances));
        let greedy = vec![Walk::new(Decoding::Greedy, random_stream(0, 0))];
        let walks = walker.walk(points, greedy, &|| false, listener).await?;
        let path = Vec::from_iter(walks.into_iter().flatten().flat_map(Walk::into_path));
        self.scores.walks.push_back(path.clone());
        Ok(Some(Steps::Walk { path, choices: choices.split_off(1) }))
    }

    fn story(&mut self, stepwise_walk: Option<Steps>) -> Option<Story> {
        let (whole, seed) = (self.merged.whole, self.options.seed);
        let (cities, closed, random) =
            (whole.instance(), whole.route().is_closed(), || random_stream(seed, 0));
        let cycle = self.in_passes(&mut random())?;
        let tour = if closed { cycle } else { whole.tour_from(&cycle) };
        let mut beliefs = match (&self.scores.steps, &stepwise_walk) {
            (Some(steps), _) => scored_steps(steps, cities.cities()),
            (_, Some(Steps::Walk { path, choices })) => {
                path.iter().zip(choices).flat_map(|(&from, next)| steps_from(from, next)).collect()
            }
            _ => self.scored_edges(),
        };
        sort_by_value(&mut beliefs, |belief| -f64::from(belief.probability));
        if let Some(steps) = stepwise_walk {
            return Some(Story { tour, steps, beliefs });
        }

        let insertions = |insertion: Insertion| {
            let order = insertion.order(cities, &mut random()).collect();
            Some(Steps::Insertions {
                order,
                round_trip: insertion.construct(cities, &mut random(), &Unwatched)?,
            })
        };
        let unscored = |path: Vec<City>| Steps::Walk { path, choices: Vec::new() };
        let steps = match self.plan.construct? {
            Construct::Magic => {
                let steps = self.scores.steps.as_ref()?;
                walk(steps, steps.walk(Decoding::Greedy, &mut random(), &|| false)?)
            }
            Construct::NearestNeighbor => {
                let sites = &self.merged.sites;
                unscored(sites.expand(&nearest_neighbor_on_sites(
                    sites.instance(),
                    &mut random(),
                    &Unwatched,
                )?))
            }
            Construct::Random => unscored(tour.clone()),
            Construct::RandomInsertion => insertions(Insertion::Random)?,
            Construct::NearestInsertion => insertions(Insertion::Nearest)?,
            Construct::FarthestInsertion => insertions(Insertion::Farthest)?,
            _ => best_first(legs(&tour, closed).collect(), &beliefs, cities),
        };
        Some(Story { tour, steps, beliefs })
    }

    /// The edges between cities that are scored, and beside any other scores those of `one-tree`.
    fn scored_edges(&self) -> Vec<Belief> {
        let is_trained = self.scores.learned.is_some() || self.scores.given.is_some();
        let untrained = self.scores.untrained(self.relaxation.as_ref()).filter(|_| is_trained);
        let belief = |(index, (from, to, probability)): (usize, Heat)| {
            // An edge off the shortlist has no chance with the formula.
            let chance =
                |logits: &[f32]| logits.get(index).map_or(0.0, |&it| probability_of(it) as f32);
            Some(Belief {
                ends: (from, to?),
                probability: probability as f32,
                untrained: untrained.map(chance),
            })
        };
        self.heats().into_iter().flatten().enumerate().filter_map(belief).collect()
    }
}

fn walk(steps: &StepScores, path: Vec<City>) -> Steps {
    let mut choices = Vec::new();
    steps.retrace(&path, |_, unvisited, probabilities| {
        choices.push(likeliest(unvisited, probabilities))
    });
    Steps::Walk { path, choices }
}

fn scored_steps(steps: &StepScores, cities: usize) -> Vec<Belief> {
    let from_city = |from: City| {
        let others = Vec::from_iter((0..cities).filter(|&to| to != from));
        steps_from(from, &likeliest(&others, &steps.probabilities(from, &others)))
    };
    (0..cities).filter(|_| cities > 1).flat_map(from_city).collect()
}

fn steps_from(from: City, choices: &[(City, f32)]) -> Vec<Belief> {
    let belief = |&(to, probability): &(City, f32)| Belief {
        ends: (from, to),
        probability,
        untrained: None,
    };
    choices.iter().map(belief).collect()
}

fn likeliest(cities: &[City], probabilities: &[f32]) -> Vec<(City, f32)> {
    let mut choices = Vec::from_iter(cities.iter().copied().zip(probabilities.iter().copied()));
    sort_by_value(&mut choices, |choice| -f64::from(choice.1));
    choices[..choices.len().min(CHOICES)].to_vec()
}

/// The likeliest `edges` first; or, where nothing is scored, the shortest.
fn best_first(mut edges: Vec<(City, City)>, beliefs: &[Belief], cities: &Instance) -> Steps {
    let key = |(a, b): (City, City)| (a.min(b), a.max(b));
    let ranks: HashMap<_, f64> =
        beliefs.iter().zip(0..).map(|(it, rank)| (key(it.ends), f64::from(rank))).collect();
    let rank = |&(a, b): &(City, City)| match beliefs {
        [] => cities.distance(a, b),
        _ => ranks.get(&key((a, b))).copied().unwrap_or(f64::INFINITY),
    };
    sort_by_value(&mut edges, rank);
    Steps::Edges(edges)
}
