use std::path::PathBuf;

use magic_tsp_core::Shape;
use magic_tsp_model::Architecture;
use magic_tsp_search::paper::CombinedSearch;
use serde::{Deserialize, Serialize};

use crate::baseline::Baseline;
use crate::curriculum::Curriculum;
use crate::optimizer::Optimizer;
use crate::streams::Stream;
use crate::subject::{AnyModel, Subject};

/// Declares each setting once, as a field, a flag and a TOML key.
macro_rules! settings {
    ($($(#[$doc:meta])+ $name:ident: $type:ty,)+) => {
        /// Everything that decides how a run goes.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(default)]
        pub struct Settings {
            /// Which network to train
            pub model: Model,
            $($(#[$doc])+ pub $name: $type,)+
            /// Where to stop, if not at the end of the last epoch.
            pub steps: Option<usize>,
            /// The source of all random choices.
            pub seed: u64,
        }

        /// Changes to some of the [`Settings`], and to the [`Subject`].
        #[derive(Serialize, Deserialize)]
        #[cfg_attr(feature = "clap", derive(clap::Args))]
        #[cfg_attr(feature = "clap", command(next_help_heading = "Settings", about = None))]
        #[serde(deny_unknown_fields)]
        pub struct Overrides {
            /// Which network to train
            #[cfg_attr(feature = "clap", arg(long, value_parser = AnyModel::parser()))]
            model: Option<AnyModel>,
            /// Learn from these files or folders of instances, as `eval` takes them
            #[cfg_attr(feature = "clap", arg(long, value_name = "PATH", num_args = 1..))]
            data: Option<Vec<PathBuf>>,
            /// Judge each epoch on these, in place of generated instances
            #[cfg_attr(feature = "clap", arg(long, value_name = "PATH", num_args = 1..))]
            validation: Option<Vec<PathBuf>>,
            /// How generated cities lie, in training and validation [default: what suits the model]
            #[cfg_attr(feature = "clap", arg(long, value_parser = shape_parser()))]
            shape: Option<Shape>,
            /// Stop after this many steps in all, wherever the schedule is by then
            #[cfg_attr(feature = "clap", arg(long, value_name = "K"))]
            steps: Option<usize>,
            $($(#[$doc])+ #[cfg_attr(feature = "clap", arg(long))] $name: Option<$type>,)+
            #[cfg_attr(feature = "clap", arg(skip))]
            seed: Option<u64>,
            /// That of the file which these came from.
            #[cfg_attr(feature = "clap", arg(skip))]
            pub format_version: Option<u32>,
        }

        impl Overrides {
            /// Those that turn any run into this one.
            pub fn of(settings: &Settings, subject: &Subject) -> Self {
                let given = |paths: &[PathBuf]| (!paths.is_empty()).then(|| paths.to_vec());
                let scoring = AnyModel::Scoring(settings.model);
                Self {
                    model: Some(subject.stepwise.map_or(scoring, AnyModel::Stepwise)),
                    data: given(&subject.data),
                    validation: given(&subject.validation),
                    shape: subject.shape,
                    steps: settings.steps,
                    $($name: Some(settings.$name),)+
                    seed: Some(settings.seed),
                    format_version: None,
                }
            }
        }

        impl Settings {
            /// Makes the changes, but for those that [`Subject::apply`] makes.
            pub fn apply(&mut self, overrides: &Overrides) {
                match overrides.model {
                    Some(AnyModel::Scoring(model)) => self.model = model,
                    Some(AnyModel::Stepwise(_)) => self.model = Model::Magic,
                    None => {}
                }
                $(self.$name = overrides.$name.unwrap_or(self.$name);)+
                if overrides.min_cities.is_none() {
                    self.min_cities = self.min_cities.min(self.max_cities);
                }
                self.steps = overrides.steps.or(self.steps);
                self.seed = overrides.seed.unwrap_or(self.seed);
            }

            /// The settings that would make `other` a different run, not just a longer one.
            pub fn differences(&self, other: &Self) -> Vec<&'static str> {
                [
                    ("model", self.model == other.model),
                    $((stringify!($name), self.$name == other.$name),)+
                    ("seed", self.seed == other.seed),
                ]
                    .into_iter()
                    .filter_map(|(name, same)| (!same && name != "epochs").then_some(name))
                    .collect()
            }
        }
    };
}

settings! {
    /// The number of features, H
    hidden: usize,
    /// The number of graph or encoder layers
    layers: usize,
    /// --model edge: how many of its nearest neighbours each city is joined to
    neighbors: usize,
    /// What the network learns from
    objective: Objective,
    /// imitate: how many solved instances there are to draw from
    examples: usize,
    /// imitate, reinforce-locally: how hard the teacher searches, 1 being a default solve
    teacher_effort: f64,
    /// The number of epochs; each ends with validation and a checkpoint
    epochs: usize,
    /// The number of steps in an epoch
    steps_per_epoch: usize,
    /// The number of instances in a step
    batch: usize,
    /// The number of tours sampled on each instance
    rollouts: usize,
    /// How a gradient becomes a step
    optimizer: Optimizer,
    /// The learning rate in the first epoch
    learning_rate: f64,
    /// What the learning rate is multiplied by after each epoch
    decay: f64,
    /// The step by which the learning rate has also fallen, in a straight line, to 0; 0 for never
    anneal_steps: usize,
    /// The largest norm of a gradient
    clip: f64,
    /// The scale of the logistic noise with which an edge network explores
    noise: f64,
    /// reinforce-locally: how much the teacher's tours still count, which keeps the scores probabilities
    imitation_weight: f64,
    /// What a tour's length is compared with
    baseline: Baseline,
    /// centred-sum: how much a tour's length before local search counts, that after it counting 1
    raw_weight: f64,
    /// How each epoch's number of cities is drawn
    curriculum: Curriculum,
    /// The width of the curriculum's bell curve, in cities
    sigma: f64,
    /// The fewest cities in an instance
    min_cities: usize,
    /// The most cities in an instance
    max_cities: usize,
    /// Local search: a round tries alpha × N^beta random pairs of edges
    alpha: f64,
    /// Local search: see --alpha
    beta: f64,
    /// Local search: a city is reinserted less than gamma × N positions away
    gamma: f64,
    /// Local search: the number of rounds, I; 0 trains without it
    iterations: usize,
    /// The number of cities in a validation instance
    validation_cities: usize,
    /// The number of validation instances
    validation_instances: usize,
}

impl Subject {
    /// Makes the changes, but for those that [`Settings::apply`] makes.
    pub fn apply(&mut self, overrides: &Overrides) {
        match overrides.model {
            Some(AnyModel::Scoring(_)) => self.stepwise = None,
            Some(AnyModel::Stepwise(network)) => self.stepwise = Some(network),
            None => {}
        }
        self.shape = overrides.shape.or(self.shape);
        if let Some(data) = &overrides.data {
            self.data = data.clone();
        }
        if let Some(validation) = &overrides.validation {
            self.validation = validation.clone();
        }
    }
}

#[cfg(feature = "clap")]
fn shape_parser() -> impl clap::builder::TypedValueParser<Value = Shape> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    PossibleValuesParser::new(<Shape as strum::VariantNames>::VARIANTS).try_map(|name| name.parse())
}

/// A kind of network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    /// The paper's network
    Magic,
    /// The first edge-scoring network, which sees nearest neighbours in a plane
    Edge,
    /// The edge-scoring network that sees the Held-Karp relaxation
    RelaxedEdge,
    /// The paper's network in its other reading, where the GNN aggregates over the other cities
    PooledMagic,
}

impl Model {
    /// Whether it is the paper's network, in either reading.
    pub fn is_magic(self) -> bool {
        matches!(self, Self::Magic | Self::PooledMagic)
    }
}

/// What a network learns from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Objective {
    /// The lengths of its own tours, before and after local search
    Reinforce,
    /// The tours that Lin-Kernighan finds; for edge only
    Imitate,
    /// As reinforce, but comparing its tours place by place; for relaxed-edge only
    ReinforceLocally,
}

impl Settings {
    /// The network that is trained, unless the [`Subject`] names a stepwise one.
    pub fn architecture(&self) -> Architecture {
        let Self { hidden, layers, neighbors, .. } = *self;
        match self.model {
            Model::Magic => Architecture::Magic { hidden, layers },
            Model::PooledMagic => Architecture::PooledMagic { hidden, layers },
            Model::Edge => Architecture::Edge { hidden, layers, neighbors },
            Model::RelaxedEdge => Architecture::RelaxedEdge { hidden, layers },
        }
    }

    /// The search that sampled tours are judged after.
    pub fn local_search(&self) -> CombinedSearch {
        let Self { alpha, beta, gamma, iterations, .. } = *self;
        CombinedSearch { alpha, beta, gamma, iterations }
    }

    /// The step at which the run ends.
    pub fn total_steps(&self) -> usize {
        self.steps.unwrap_or(self.epochs.saturating_mul(self.steps_per_epoch))
    }

    /// The 0-based epoch that the 0-based `step` belongs to.
    pub fn epoch_of(&self, step: usize) -> usize {
        step / self.steps_per_epoch
    }

    /// The curriculum's number of cities at the 0-based `step`.
    pub fn cities_at(&self, step: usize) -> usize {
        let epoch = self.epoch_of(step);
        let random = &mut Stream::Curriculum.at(self.seed, epoch);
        self.curriculum.draw(epoch, self.min_cities..=self.max_cities, self.sigma, random)
    }

    /// The learning rate of the 0-based `step`.
    pub fn learning_rate_at(&self, step: usize) -> f64 {
        let annealed = match self.anneal_steps {
            0 => 1.0,
            steps => (1.0 - step as f64 / steps as f64).max(0.0),
        };
        self.learning_rate * self.decay.powf(self.epoch_of(step) as f64) * annealed
    }

    /// What is wrong with these settings, if anything.
    pub fn fault(&self) -> Option<&'static str> {
        let is_positive = |value: f64| value.is_finite() && value > 0.0;
        let counts = [
            self.epochs,
            self.steps_per_epoch,
            self.batch,
            self.rollouts,
            self.validation_instances,
        ];
        let rules = [
            (
                self.raw_weight == 0.0 || is_positive(self.raw_weight),
                "raw_weight must be 0 or more",
            ),
            (
                self.objective != Objective::Imitate || !self.model.is_magic(),
                "only the edge model can imitate",
            ),
            (
                self.objective != Objective::ReinforceLocally
                    || (self.model == Model::RelaxedEdge && self.rollouts > 1),
                "reinforce-locally needs the relaxed-edge model, and at least 2 rollouts to compare",
            ),
            (
                self.imitation_weight == 0.0 || is_positive(self.imitation_weight),
                "imitation_weight must be 0 or more",
            ),
            ((1..=10_000_000).contains(&self.examples), "examples must be from 1 to 10000000"),
            (
                !counts.contains(&0),
                "epochs, steps_per_epoch, batch, rollouts and validation_instances must be at least 1",
            ),
            (
                self.batch.saturating_mul(self.rollouts) <= 65_536,
                "batch × rollouts must be at most 65536",
            ),
            (
                self.learning_rate == 0.0 || is_positive(self.learning_rate),
                "learning_rate must be 0 or more",
            ),
            (is_positive(self.decay) && self.decay <= 1.0, "decay must be above 0 and at most 1"),
            (is_positive(self.clip) && is_positive(self.sigma), "clip and sigma must be above 0"),
            (
                is_positive(self.noise) && is_positive(self.teacher_effort),
                "noise and teacher_effort must be above 0",
            ),
            (
                4 <= self.min_cities && self.min_cities <= self.max_cities,
                "min_cities must be from 4 to max_cities",
            ),
            (self.max_cities <= 1000, "max_cities must be at most 1000"),
            (
                (4..=10_000).contains(&self.validation_cities),
                "validation_cities must be from 4 to 10000",
            ),
            (
                self.rollouts > 1 || !self.baseline.is_centred(),
                "a centred baseline compares an instance's rollouts; give at least 2 rollouts, or another baseline",
            ),
        ];
        rules
            .into_iter()
            .find_map(|(holds, fault)| (!holds).then_some(fault))
            .or(self.local_search().fault())
    }
}
