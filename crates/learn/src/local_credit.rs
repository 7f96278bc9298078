//! One step of REINFORCE for the edge network, with credit given place by place.
//!
//! A tour's length sums many choices that have nothing to do with each other, so it says little
//! about any one of them. But two rollouts differ in a few independent places, and in each the one
//! is the other's baseline. If the decoder picks a side by its logits plus the noise, the slope of
//! the expected length is the difference in length, shared among the edges there.

use magic_tsp_core::{City, Problem, Random};
use magic_tsp_model::training::{Device, Pass};
use magic_tsp_model::{Decoding, Weights};
use magic_tsp_relaxation::{Node, Shortlist};
use magic_tsp_search::Unwatched;
use magic_tsp_search::lk::independent_differences;
use rayon::prelude::*;

use crate::instances::{Course, Exercise};
use crate::metrics::mean;
use crate::policy::Policy;
use crate::settings::Settings;
use crate::shards::{Shards, Step};
use crate::streams::Stream;
use crate::teacher::TeachersTour;

/// A difference counts up to this many of the instance's units, lest a rare blunder drown the rest.
const MOST_REGRET: f64 = 2.0;

/// What one instance has to teach.
struct Lesson {
    loss: f32,
    slopes: Vec<f32>,
    /// The mean of its rollouts' lengths.
    length: f64,
}

pub fn step(step: usize, weights: &Weights, course: Course, device: &Device) -> Step {
    let settings = course.settings;
    let numbers = step * settings.batch..(step + 1) * settings.batch;
    let draw = |number: usize| {
        (course.draw(step, &mut Stream::Instances.at(settings.seed, number)), number)
    };
    let batch: Vec<(Exercise, usize)> = numbers.into_par_iter().map(draw).collect();
    let share = (batch.iter().map(|(exercise, _)| exercise.nodes()).sum::<usize>() as f32).recip();

    let learn = |shard: &[(Exercise, usize)], pass: Pass| {
        let scored = Vec::from_iter(pass.instances());
        let lessons: Vec<Lesson> = (shard.par_iter().zip(scored))
            .map(|((exercise, number), (logits, edges))| {
                let random = &mut Stream::Rollouts.at(settings.seed, *number);
                Lesson::new(exercise, edges.unwrap_or_default(), logits, settings, random)
            })
            .collect();
        let slopes = lessons.iter().flat_map(|lesson| &lesson.slopes).map(|slope| slope * share);
        (pass.backward(slopes.collect()), lessons)
    };
    let shards = Shards::new(weights, settings, device);
    let (gradients, lessons): (_, Vec<Vec<Lesson>>) =
        shards.forward(&batch, |it| it.0.input(), learn).into_iter().unzip();
    let lessons = || lessons.iter().flatten();
    Step {
        gradient: shards.gradient(gradients),
        loss: lessons().map(|lesson| f64::from(lesson.loss * share)).sum(),
        length: Some(mean(&Vec::from_iter(lessons().map(|lesson| lesson.length)))),
    }
}

impl Lesson {
    fn new(
        exercise: &Exercise,
        edges: &[[City; 2]],
        logits: &[f32],
        settings: &Settings,
        random: &mut Random,
    ) -> Self {
        let (problem, unit) = (&exercise.problem(), exercise.unit());
        let shortlist = &exercise.relaxation.as_ref().expect("the settings were checked").shortlist;
        let policy = Policy::new(logits, Some(edges), settings.noise as f32);
        let roll_out = |number: usize| {
            let tour = policy.draw(exercise, number, Decoding::Sampled, random).tour;
            (
                problem.length(&tour) / unit,
                settings.local_search().improve(problem, tour, random, &Unwatched),
            )
        };
        let (lengths, tours): (Vec<f64>, Vec<Vec<City>>) =
            (0..settings.rollouts).map(roll_out).unzip();
        let mut lesson =
            Self { loss: 0.0, slopes: vec![0.0; logits.len()], length: mean(&lengths) };

        let pairs = (tours.len() * (tours.len() - 1) / 2) as f32;
        for (index, first) in tours.iter().enumerate() {
            for sides in
                tours[..index].iter().flat_map(|second| independent_differences(first, second))
            {
                for (edge, slope) in credit(problem, shortlist, unit, &sides) {
                    lesson.slopes[edge] += slope / pairs;
                    lesson.loss += slope / pairs * logits[edge];
                }
            }
        }
        // Alone, that would sharpen the scores until they told the search nothing of the alternatives.
        if settings.imitation_weight > 0.0 {
            let (answer, weight) = (
                TeachersTour::new(exercise, settings.teacher_effort),
                settings.imitation_weight as f32,
            );
            for (total, (loss, slope)) in
                lesson.slopes.iter_mut().zip(answer.judge(exercise, edges, logits))
            {
                *total += weight * slope;
                lesson.loss += weight * loss;
            }
        }
        lesson
    }
}

/// The slope of the expected length at each shortlisted edge of a difference, by its position.
fn credit(
    problem: &Problem,
    shortlist: &Shortlist,
    unit: f64,
    sides: &[Vec<(Node, Node)>; 2],
) -> Vec<(usize, f32)> {
    let length = |&(a, b): &(Node, Node)| problem.distance(a as City, b as City);
    let [first, second] = sides.each_ref().map(|edges| edges.iter().map(length).sum::<f64>());
    let regret = ((first - second) / unit).clamp(-MOST_REGRET, MOST_REGRET);
    // The decoder weights each logit by its scale, and so their noise too.
    let scale = |edge: &(Node, Node)| shortlist.scale([edge.0, edge.1], length(edge));
    let spread = sides.iter().flatten().map(|edge| scale(edge).powi(2)).sum::<f64>().sqrt();
    let signed = sides
        .iter()
        .zip([regret, -regret])
        .flat_map(|(edges, regret)| edges.iter().map(move |edge| (edge, regret)));
    let slope = |(edge @ &(a, b), regret): (&(Node, Node), f64)| {
        let position =
            shortlist.edges.binary_search_by_key(&[a.min(b), a.max(b)], |edge| edge.ends);
        Some((position.ok()?, (regret * scale(edge) / spread) as f32))
    };
    signed.filter_map(slope).collect()
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Instance, Metric, Point, Route};
    use magic_tsp_relaxation::{Budget, Relaxation};

    use super::*;

    #[test]
    fn credit_lowers_the_longer_side_and_raises_the_shorter_whichever_comes_first() {
        let corners =
            [(0.0, 0.0), (1.1, 0.0), (1.1, 1.0), (0.0, 1.0)].map(|(x, y)| Point::new(x, y));
        let instance = Instance::new(Metric::Euclidean, corners.into()).unwrap();
        let problem = Problem::new(&instance, Route::default()).unwrap();
        let shortlist = Relaxation::new(&problem, &Budget::usual(4)).unwrap().shortlist;
        let (long, short) = (vec![(0, 1), (3, 2)], vec![(1, 2), (0, 3)]);
        for sides in [[long.clone(), short.clone()], [short, long]] {
            let found = credit(&problem, &shortlist, 1.0, &sides);
            assert_eq!(found.len(), 4);
            for (edge, slope) in found {
                // A difference of 0.2, over the root of four equal scales.
                let expected = if shortlist.edges[edge].length > 1.0 { 0.1 } else { -0.1 };
                assert!((slope - expected).abs() < 1e-5, "{slope}");
            }
        }
    }
}
