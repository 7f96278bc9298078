//! The instances that networks learn from and are validated on. All are generated.

use magic_tsp_core::{Instance, Metric, Point, Problem, Random, Route, Shape};
use magic_tsp_model::training::Input;
use magic_tsp_relaxation::{Budget, Merged, Relaxation};
use rand::seq::IndexedRandom;

use crate::metrics::mean;
use crate::settings::{Model, Settings};
use crate::shapes::{any_problem, log_uniform};
use crate::streams::Stream;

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

impl Exercise {
    /// One for the settings' model at the 0-based `step`.
    pub fn draw(settings: &Settings, step: usize, random: &mut Random) -> Self {
        let any_size = |random: &mut Random| {
            log_uniform(settings.min_cities as f64, settings.max_cities as f64, random).round()
                as usize
        };
        let points = match settings.model {
            Model::Magic | Model::PooledMagic => {
                Shape::Uniform.generate(settings.cities_at(step), random)
            }
            Model::Edge => {
                let cities = any_size(random);
                SHAPES.choose(random).copied().unwrap_or_default().generate(cities, random)
            }
            Model::RelaxedEdge => loop {
                let (instance, route) = any_problem(any_size(random), random);
                if let Some(exercise) = Self::relaxed(&instance, route) {
                    return exercise;
                }
            },
        };
        Self { instance: in_the_plane(points), route: Route::default(), relaxation: None }
    }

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
    in_the_plane(Shape::Uniform.generate(cities, &mut Stream::Validation.at(0, index)))
}

fn in_the_plane(points: Vec<Point>) -> Instance {
    Instance::new(Metric::Euclidean, points).expect("generated cities are valid")
}
