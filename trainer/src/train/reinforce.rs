//! One step of REINFORCE, interleaved with local search.

use anyhow::Result;
use magic_tsp_core::{City, Instance, Metric, Point, Problem, Random, Route, Shape};
use magic_tsp_model::training::{Attention, Pass, step_scores};
use magic_tsp_model::{Decoding, StepScores, Weights};
use magic_tsp_search::Unwatched;
use rayon::prelude::*;

use super::baseline::{Lengths, Outcome};
use super::curriculum;
use super::settings::Settings;
use super::shards::{self, Step};
use super::streams::Stream;
use crate::device::Engine;
use crate::eval::mean;

/// An instance's sampled tours, and the scores that they were drawn from.
struct Episode {
    scores: StepScores,
    tours: Vec<Vec<City>>,
    outcome: Outcome,
}

pub fn step(
    step: usize,
    weights: &Weights,
    settings: &Settings,
    engine: &dyn Engine,
    attention: Attention,
) -> Result<Step> {
    let cities = curriculum::cities_in(settings.epoch_of(step), settings);
    let random = &mut Stream::Instances.at(settings.seed, step);
    let batch: Vec<Vec<Point>> =
        (0..settings.batch).map(|_| Shape::Uniform.generate(cities, random)).collect();
    let shard = shards::size(batch.len(), engine);

    let passes: Vec<Pass> =
        batch.par_chunks(shard).map(|part| engine.forward(weights, part, attention)).collect();
    let tables: Vec<&[f32]> =
        passes.iter().flat_map(|pass| pass.scores.chunks(cities * cities)).collect();
    let episodes = (batch.into_par_iter().zip(tables).enumerate())
        .map(|(index, (points, table))| {
            let random = &mut Stream::Rollouts.at(settings.seed, step * settings.batch + index);
            Episode::play(points, step_scores(table), settings, random)
        })
        .collect::<Result<Vec<_>>>()?;

    let outcomes: Vec<&Outcome> = episodes.iter().map(|episode| &episode.outcome).collect();
    let penalties = settings.baseline.penalties(&outcomes);
    let share = ((settings.batch * settings.rollouts) as f64).recip();
    let (losses, slopes): (Vec<f64>, Vec<Vec<f32>>) = (episodes.par_iter().zip(penalties))
        .map(|(episode, penalties)| loss(&episode.scores, &episode.tours, &penalties, share))
        .unzip();
    let gradients = passes
        .into_par_iter()
        .zip(slopes.par_chunks(shard))
        .map(|(pass, slopes)| pass.backward(slopes.concat()));

    let lengths: Vec<f64> =
        outcomes.iter().flat_map(|outcome| &outcome.sampled).map(|lengths| lengths.raw).collect();
    Ok(Step {
        gradient: shards::sum(gradients.collect()),
        loss: losses.iter().sum(),
        length: Some(mean(&lengths)),
    })
}

impl Episode {
    fn play(
        points: Vec<Point>,
        scores: StepScores,
        settings: &Settings,
        random: &mut Random,
    ) -> Result<Self> {
        let instance = Instance::new(Metric::Euclidean, points)?;
        let problem = Problem::new(&instance, Route::default())?;
        let mut roll_out = |decoding: Decoding| {
            let tour = scores.walk(decoding, random, &|| false).expect("nothing cancels it");
            let improved =
                settings.local_search().improve(&problem, tour.clone(), random, &Unwatched);
            let lengths =
                Lengths { raw: problem.length(&tour), improved: problem.length(&improved) };
            (tour, lengths)
        };
        let (tours, sampled) = (0..settings.rollouts).map(|_| roll_out(Decoding::Sampled)).unzip();
        let greedy = settings.baseline.needs_greedy().then(|| roll_out(Decoding::Greedy).1);
        Ok(Self { scores, tours, outcome: Outcome { sampled, greedy } })
    }
}

/// `share × Σ penalty × log π(tour)`, and its slope at each score.
fn loss(
    scores: &StepScores,
    tours: &[Vec<City>],
    penalties: &[f64],
    share: f64,
) -> (f64, Vec<f32>) {
    let cities = tours[0].len();
    let (mut loss, mut slopes) = (0.0, vec![0.0; cities * cities]);
    for (tour, penalty) in tours.iter().zip(penalties) {
        let weight = (share * penalty) as f32;
        scores.retrace(tour, |from, unvisited, probabilities| {
            loss += f64::from(weight * probabilities[0].ln());
            let row = &mut slopes[from * cities..][..cities];
            row[unvisited[0]] += weight;
            unvisited
                .iter()
                .zip(probabilities)
                .for_each(|(&to, probability)| row[to] -= weight * probability);
        });
    }
    (loss, slopes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slopes_are_those_of_the_loss() {
        let table: Vec<f32> = (0..25).map(|index| (index as f32 * 1.7).sin()).collect();
        let tours = [vec![2, 0, 4, 1, 3], vec![0, 4, 3, 2, 1]];
        let loss_at = |table: &[f32]| loss(&step_scores(table), &tours, &[1.5, -0.5], 0.5);
        for (index, slope) in loss_at(&table).1.into_iter().enumerate() {
            let nudged = |by: f32| {
                let mut table = table.clone();
                table[index] += by;
                loss_at(&table).0
            };
            let measured = (nudged(0.01) - nudged(-0.01)) / 0.02;
            assert!(
                (measured - f64::from(slope)).abs() < 1e-3,
                "score {index}: {measured} against {slope}"
            );
        }
    }
}
