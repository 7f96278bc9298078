use std::ops::RangeInclusive;

use magic_tsp_core::Random;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use serde::{Deserialize, Serialize};

/// Both curricula start from a bell curve over the sizes, centred on the epoch's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Curriculum {
    /// In proportion to the bell curve, so that sizes grow by about one city an epoch
    Ramp,
    /// By the softmax of the bell curve, as the paper has it: nearly uniform
    Paper,
    /// Always max_cities
    None,
}

impl Curriculum {
    /// One of `sizes` for the 0-based `epoch`, given a bell curve of width `sigma`.
    pub(crate) fn draw(
        self,
        epoch: usize,
        sizes: RangeInclusive<usize>,
        sigma: f64,
        random: &mut Random,
    ) -> usize {
        let odds = WeightedIndex::new(self.odds(epoch, sizes.clone(), sigma));
        sizes.start() + odds.expect("the likeliest size has odds above 0").sample(random)
    }

    fn odds(self, epoch: usize, sizes: RangeInclusive<usize>, sigma: f64) -> Vec<f64> {
        let (centre, most) = (epoch + 1, *sizes.end());
        let log_bell = |cities: usize| -0.5 * (cities.abs_diff(centre) as f64 / sigma).powi(2);
        let nearest = centre.clamp(*sizes.start(), most);
        let density =
            |cities: usize| log_bell(cities).exp() / (std::f64::consts::TAU.sqrt() * sigma);
        // Odds are relative to the likeliest size, so that they neither vanish nor overflow.
        let relative = |cities: usize| match self {
            Self::None => f64::from(u8::from(cities == most)),
            _ if cities == nearest => 1.0,
            Self::Ramp => (log_bell(cities) - log_bell(nearest)).exp().max(0.0),
            Self::Paper => (density(cities) - density(nearest)).exp().max(0.0),
        };
        sizes.map(relative).collect()
    }
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::random_stream;

    use super::*;

    #[test]
    fn the_papers_curriculum_is_nearly_uniform() {
        let odds = Curriculum::Paper.odds(29, 10..=50, 1.0);
        let peak = odds[20] / odds.iter().sum::<f64>();
        assert!((peak - 0.0353).abs() < 0.0002, "{peak}");
    }

    #[test]
    fn the_ramp_follows_the_epoch_and_stays_at_the_top() {
        let draw = |epoch| Curriculum::Ramp.draw(epoch, 10..=50, 0.01, &mut random_stream(0, 0));
        assert_eq!([0, 29, 49, 5000].map(draw), [10, 30, 50, 50]);
    }

    #[test]
    fn no_curriculum_is_always_the_largest_size() {
        let random = &mut random_stream(0, 0);
        assert!((0..60).all(|epoch| Curriculum::None.draw(epoch, 10..=50, 3.0, random) == 50));
    }
}
