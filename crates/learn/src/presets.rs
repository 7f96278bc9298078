use magic_tsp_search::paper::CombinedSearch;

use crate::baseline::Baseline;
use crate::curriculum::Curriculum;
use crate::optimizer::Optimizer;
use crate::settings::{Model, Objective, Settings};

/// Settings to start from.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Preset {
    /// The shipped `magic` network: minutes on 2 cores
    Quick,
    /// The paper's full schedule: 200 epochs of 1,000 steps of 128 instances
    Paper,
    /// The `edge` network, by imitation: about 20 minutes on 2 cores
    Edge,
    /// The shipped `edge` network, from the `--weights` of that, or else from the shipped ones: 15 minutes
    FineTune,
    /// The first `edge` network, which sees nearest neighbours in a plane
    FirstEdge,
    /// A small `magic` network, as the page's Learn tab trains it: seconds
    Demo,
}

impl Preset {
    /// Every setting of this preset.
    pub fn settings(self) -> Settings {
        let quick = Settings::default();
        match self {
            Self::Quick => quick,
            Self::Paper => Settings {
                epochs: 200,
                steps_per_epoch: 1000,
                batch: 128,
                raw_weight: 1.0,
                curriculum: Curriculum::Paper,
                ..quick
            },
            Self::Demo => Settings {
                hidden: 32,
                epochs: 200,
                steps_per_epoch: 10,
                learning_rate: 0.0015,
                decay: 0.99,
                max_cities: 30,
                iterations: 5,
                validation_cities: 30,
                validation_instances: 48,
                ..quick
            },
            Self::Edge => Settings {
                model: Model::RelaxedEdge,
                objective: Objective::Imitate,
                hidden: 32,
                layers: 20,
                examples: 24_000,
                epochs: 28,
                steps_per_epoch: 1000,
                batch: 12,
                optimizer: Optimizer::Muon,
                learning_rate: 0.003,
                decay: 1.0,
                anneal_steps: 28_000,
                min_cities: 30,
                max_cities: 600,
                validation_cities: 100,
                validation_instances: 256,
                ..quick
            },
            Self::FineTune => Settings {
                objective: Objective::ReinforceLocally,
                teacher_effort: 0.04,
                epochs: 10,
                steps_per_epoch: 500,
                rollouts: 6,
                learning_rate: 0.0005,
                anneal_steps: 5000,
                noise: 0.6,
                min_cities: 50,
                max_cities: 400,
                iterations: 1,
                ..Self::Edge.settings()
            },
            Self::FirstEdge => Settings {
                model: Model::Edge,
                objective: Objective::Imitate,
                hidden: 48,
                layers: 12,
                epochs: 40,
                steps_per_epoch: 300,
                learning_rate: 0.002,
                decay: 0.9,
                min_cities: 15,
                max_cities: 300,
                validation_cities: 100,
                validation_instances: 128,
                ..quick
            },
        }
    }
}

impl Settings {
    /// Those that the stepwise networks start from, unless a preset is named.
    pub fn stepwise() -> Self {
        Self {
            hidden: 64,
            // An epoch has one size, so short epochs keep the network good at all of them.
            epochs: 200,
            steps_per_epoch: 100,
            curriculum: Curriculum::Paper,
            min_cities: 15,
            validation_instances: 128,
            optimizer: Optimizer::Muon,
            learning_rate: 0.002,
            decay: 1.0,
            anneal_steps: 20_000,
            // With all 25 rounds, the search would slow a step by a third.
            iterations: 3,
            ..Self::default()
        }
    }
}

/// The `quick` preset.
impl Default for Settings {
    fn default() -> Self {
        let CombinedSearch { alpha, beta, gamma, iterations } = CombinedSearch::default();
        Self {
            model: Model::Magic,
            hidden: 128,
            layers: 3,
            neighbors: 10,
            objective: Objective::Reinforce,
            examples: 14_000,
            teacher_effort: 0.06,
            epochs: 100,
            steps_per_epoch: 150,
            batch: 16,
            rollouts: 8,
            optimizer: Optimizer::Adam,
            learning_rate: 0.001,
            decay: 0.96,
            anneal_steps: 0,
            clip: 1.0,
            noise: 0.5,
            imitation_weight: 0.03,
            baseline: Baseline::CentredSum,
            raw_weight: 0.3,
            curriculum: Curriculum::Ramp,
            sigma: 3.0,
            min_cities: 10,
            max_cities: 50,
            alpha,
            beta,
            gamma,
            iterations,
            validation_cities: 50,
            validation_instances: 256,
            steps: None,
            seed: 0,
        }
    }
}
