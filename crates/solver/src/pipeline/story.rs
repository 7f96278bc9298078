//! Running the pipeline as far as the first tour, and noting how that grew.

use std::collections::HashMap;

use magic_tsp_bound::Recast;
use magic_tsp_core::{City, Instance, Problem, legs, random_stream, sort_by_value};
use magic_tsp_model::{Backend, Decoding, StepScores};
use magic_tsp_relaxation::{Merged, ShortlistedEdge};
use magic_tsp_search::Unwatched;
use magic_tsp_search::construct::nearest_neighbor_on_sites;
use magic_tsp_search::paper::Insertion;

use super::Pipeline;
use crate::construct::Construct;
use crate::error::SolveError;
use crate::improve::Improve;
use crate::networks::Networks;
use crate::observer::Observer;
use crate::options::Options;
use crate::plan::Plan;
use crate::story::{Belief, Steps, Story};
use crate::watch::Watch;

/// How many of the steps from a city are kept.
const CHOICES: usize = 12;

pub async fn story<B: Backend>(
    networks: &Networks<B>,
    instance: &Instance,
    options: &Options,
) -> Result<Story, SolveError> {
    let Options { construct, route, seed, .. } = *options;
    let options =
        Options { construct, route, seed, improve: Some(Improve::None), ..Options::default() };
    if instance.is_one_way() {
        return Err(SolveError::OneWay);
    }
    let posed = Problem::new(instance, route)?;
    let recast = Recast::new(&posed, &|| false)?;
    let whole = Problem::new(recast.as_ref().map_or(instance, |it| &it.instance), route)?;
    let merged = Merged::new(&whole);
    let watch = Watch::new(&Untimed, &whole, recast.as_ref(), None);
    let mut pipeline = Pipeline::new(&merged, &options, Plan::new(&options, instance), watch);
    pipeline.relax_and_score(networks).await?;
    let is_as_asked = pipeline.plan.construct == construct;
    is_as_asked.then(|| pipeline.story()).flatten().ok_or(SolveError::NothingToReplay)
}

impl Pipeline<'_> {
    fn story(&mut self) -> Option<Story> {
        let (whole, seed) = (self.merged.whole, self.options.seed);
        let (cities, closed, random) =
            (whole.instance(), whole.route().is_closed(), || random_stream(seed, 0));
        let cycle = self.in_passes(&mut random())?;
        let tour = if closed { cycle } else { whole.tour_from(&cycle) };
        let mut beliefs = self
            .scores
            .steps
            .as_ref()
            .map_or_else(|| self.scored_edges(), |steps| scored_steps(steps, cities.cities()));
        sort_by_value(&mut beliefs, |belief| -f64::from(belief.probability));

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

    fn scored_edges(&self) -> Vec<Belief> {
        let Self { merged, relaxation, scores, .. } = self;
        if let Some(by_points) = &scores.by_points {
            let belief = |&(a, b, probability): &(City, City, f32)| Belief {
                ends: (a, b),
                probability,
                untrained: None,
            };
            return by_points.ranked.iter().map(belief).collect();
        }
        let (Some(relaxation), Some(untrained)) =
            (relaxation, scores.untrained(relaxation.as_ref()))
        else {
            return Vec::new();
        };
        let (shortlist, learned) = (&relaxation.shortlist, scores.learned.as_deref());
        let chance = |logit: f32| (1.0 + (-logit).exp()).recip();
        let belief = |(index, edge): (usize, &ShortlistedEdge)| Belief {
            ends: edge.ends.map(|site| merged.sites.city_at(site as usize)).into(),
            probability: chance(learned.unwrap_or(untrained)[index]),
            untrained: learned.map(|_| chance(untrained[index])),
        };
        let between_cities =
            |(_, edge): &(usize, &ShortlistedEdge)| Some(edge.ends[1]) != shortlist.gap;
        shortlist.edges.iter().enumerate().filter(between_cities).map(belief).collect()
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
        let choices = likeliest(&others, &steps.probabilities(from, &others));
        choices.into_iter().map(move |(to, probability)| Belief {
            ends: (from, to),
            probability,
            untrained: None,
        })
    };
    (0..cities).filter(|_| cities > 1).flat_map(from_city).collect()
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

struct Untimed;

impl Observer for Untimed {
    fn seconds(&self) -> f64 {
        0.0
    }
}
