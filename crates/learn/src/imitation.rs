//! One step of teaching the edge network the teacher's tours.

use std::sync::OnceLock;

use magic_tsp_model::Weights;
use magic_tsp_model::training::{Device, Pass};
use rand::RngExt;
use rayon::prelude::*;

use crate::instances::{Course, Exercise};
use crate::settings::Settings;
use crate::shards::{Shards, Step};
use crate::streams::Stream;
use crate::teacher::TeachersTour;

/// Solved instances. Each is solved when first drawn, from its number alone, so training starts at
/// once and a resumed run meets the same ones.
pub struct Examples(Vec<OnceLock<Box<Example>>>);

struct Example {
    exercise: Exercise,
    answer: TeachersTour,
}

impl Examples {
    pub fn new(settings: &Settings) -> Self {
        Self((0..settings.examples).map(|_| OnceLock::new()).collect())
    }

    /// The gradient of the cross-entropy, per city, between the scores and the teacher's tours.
    pub fn step(&self, step: usize, weights: &Weights, course: Course, device: &Device) -> Step {
        let settings = course.settings;
        let random = &mut Stream::Instances.at(settings.seed, step);
        let numbers: Vec<usize> =
            (0..settings.batch).map(|_| random.random_range(0..self.0.len())).collect();
        let batch: Vec<&Example> =
            numbers.par_iter().map(|&number| self.get(number, course)).collect();
        let share =
            (batch.iter().map(|example| example.exercise.nodes()).sum::<usize>() as f32).recip();

        let learn = |shard: &[&Example], pass: Pass| {
            let judged =
                shard.iter().zip(pass.instances()).flat_map(|(example, (logits, edges))| {
                    example.answer.judge(&example.exercise, edges.unwrap_or_default(), logits)
                });
            let (losses, slopes): (Vec<f32>, Vec<f32>) =
                judged.map(|(loss, slope)| (loss, slope * share)).unzip();
            (f64::from(losses.iter().sum::<f32>() * share), pass.backward(slopes))
        };
        let shards = Shards::new(weights, settings, device);
        let (losses, gradients): (Vec<f64>, _) =
            shards.forward(&batch, |it| it.exercise.input(), learn).into_iter().unzip();
        Step { gradient: shards.gradient(gradients), loss: losses.iter().sum(), length: None }
    }

    /// Not `get_or_init`: a thread that waits within the search may pick up this same example.
    fn get(&self, number: usize, course: Course) -> &Example {
        let settings = course.settings;
        self.0[number].get().unwrap_or_else(|| {
            let mut exercise = course.draw(0, &mut Stream::Examples.at(settings.seed, number));
            let answer = TeachersTour::new(&exercise, settings.teacher_effort);
            // Thousands of examples are kept, and only the shortlist is needed again.
            if let Some(relaxation) = &mut exercise.relaxation {
                (relaxation.edges, relaxation.penalties) = Default::default();
            }
            self.0[number].get_or_init(|| Box::new(Example { exercise, answer }))
        })
    }
}
