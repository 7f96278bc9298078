//! The instances that networks learn from and are validated on.

use magic_tsp_core::{Instance, Metric, Point, Problem, Random, Route, Shape};
use magic_tsp_model::training::{Input, Walks};
use magic_tsp_relaxation::{Budget, Merged, Relaxation};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::data::{Data, turned};
use crate::metrics::mean;
use crate::settings::{Model, Settings};
use crate::shapes::{any_problem, log_uniform};
use crate::streams::Stream;
use crate::subject::Subject;

/// What the first `edge` network learns from. Half are uniform, as the field's test sets are.
const SHAPES: [Shape; 6] =
    [Shape::Uniform, Shape::Uniform, Shape::Uniform, Shape::Clustered, Shape::Grid, Shape::Curves];

/// A problem to learn from.
pub struct Exercise {
    instance: Instance,
    route: Route,
    /// For a network that stands on it.
    pub relaxation: Option<Relaxation>,
}

/// Where a run's exercises come from.
#[derive(Clone, Copy)]
pub struct Course<'a> {
    pub settings: &'a Settings,
    pub subject: &'a Subject,
    /// If this is empty, instances are generated.
    pub data: &'a Data,
}

impl Course<'_> {
    /// An exercise for the 0-based `step`.
    pub fn draw(&self, step: usize, random: &mut Random) -> Exercise {
        let Settings { model, seed, .. } = *self.settings;
        let points = match model {
            Model::Magic | Model::PooledMagic => {
                // A batch is of one size.
                let cities = self.settings.cities_at(step);
                let cities = self.at_most(cities, &mut Stream::Sizes.at(seed, step));
                self.points(cities, self.subject.shape.unwrap_or(Shape::Uniform), random)
            }
            Model::Edge => {
                let cities = self.any_size(random);
                let usual = SHAPES.choose(random).copied().unwrap_or_default();
                self.points(cities, self.subject.shape.unwrap_or(usual), random)
            }
            Model::RelaxedEdge => loop {
                let (instance, route) = self.problem(self.any_size(random), random);
                if let Some(exercise) = Exercise::relaxed(&instance, route) {
                    return exercise;
                }
            },
        };
        Exercise { instance: in_the_plane(points), route: Route::default(), relaxation: None }
    }

    /// The instance that is the run's `number`th, as the network takes it.
    pub fn input<'a>(&self, exercise: &'a Exercise, number: usize) -> Input<'a> {
        if self.subject.stepwise.is_none() {
            return exercise.input();
        }
        let Settings { rollouts, baseline, seed, .. } = *self.settings;
        let seed = Stream::Walks.at(seed, number).random();
        let walks = Walks { sampled: rollouts, has_greedy: baseline.needs_greedy(), seed };
        Input::Walks(exercise.instance.points().unwrap_or_default(), walks)
    }

    fn any_size(&self, random: &mut Random) -> usize {
        let Settings { min_cities, max_cities, .. } = *self.settings;
        let cities = log_uniform(min_cities as f64, max_cities as f64, random).round() as usize;
        self.at_most(cities, random)
    }

    /// So many `cities`, or as many as one of the data's instances has. So none is too small to be used.
    fn at_most(&self, cities: usize, random: &mut Random) -> usize {
        if self.data.is_empty() { cities } else { cities.min(self.data.draw_size(random)) }
    }

    fn points(&self, cities: usize, shape: Shape, random: &mut Random) -> Vec<Point> {
        if self.data.is_empty() {
            return shape.generate(cities, random);
        }
        turned(&self.data.draw(cities, random), random)
    }

    fn problem(&self, cities: usize, random: &mut Random) -> (Instance, Route) {
        if !self.data.is_empty() {
            return (self.data.draw(cities, random), Route::default());
        }
        match self.subject.shape {
            Some(shape) => (in_the_plane(shape.generate(cities, random)), Route::default()),
            None => any_problem(cities, random),
        }
    }
}

impl Exercise {
    /// As the solver would pose it; `None` if it has too few different places.
    fn relaxed(instance: &Instance, route: Route) -> Option<Self> {
        let whole = Problem::new(instance, route).ok()?;
        let merged = Merged::new(&whole);
        let problem = merged.problem();
        let relaxation = Relaxation::new(&problem, &Budget::usual(problem.nodes()))?;
        Some(Self {
            instance: problem.instance().clone(),
            route: problem.route(),
            relaxation: Some(relaxation),
        })
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(&self.instance, self.route).expect("the route was posed before")
    }

    pub fn nodes(&self) -> usize {
        self.problem().nodes()
    }

    /// What its lengths are counted in: those with a relaxation come in all sorts of units.
    pub fn unit(&self) -> f64 {
        self.relaxation.as_ref().map_or(1.0, |it| mean(&it.shortlist.scales))
    }

    pub fn input(&self) -> Input<'_> {
        match &self.relaxation {
            Some(relaxation) => Input::Shortlist(&relaxation.shortlist),
            None => Input::Points(self.instance.points().unwrap_or_default()),
        }
    }
}

/// The `index`th validation instance. It depends on neither a run's seed nor its other settings,
/// so runs can be compared.
pub fn validation_instance(cities: usize, index: usize) -> Instance {
    validation_instance_of(Shape::Uniform, cities, index)
}

/// The same for cities of any `shape`.
pub fn validation_instance_of(shape: Shape, cities: usize, index: usize) -> Instance {
    in_the_plane(shape.generate(cities, &mut Stream::Validation.at(0, index)))
}

fn in_the_plane(points: Vec<Point>) -> Instance {
    Instance::new(Metric::Euclidean, points).expect("generated cities are valid")
}
