use magic_tsp_search::paper::CombinedSearch;

use crate::baseline::Baseline;
use crate::curriculum::Curriculum;
use crate::settings::{Model, Objective, Settings};

/// Settings to start from.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Preset {
    /// The shipped `magic` network: minutes on 2 cores
    Quick,
    /// The paper's full schedule: 200 epochs of 1,000 steps of 128 instances
    Paper,
    /// The shipped `edge` network: under half an hour on 2 cores
    Edge,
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
            Self::Edge => Settings {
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
            epochs: 100,
            steps_per_epoch: 150,
            batch: 16,
            rollouts: 8,
            learning_rate: 0.001,
            decay: 0.96,
            clip: 1.0,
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
