use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::streams::Stream;

/// Both curricula start from a bell curve over the sizes, centred on the epoch's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Curriculum {
    /// In proportion to the bell curve, so that sizes grow by about one city an epoch
    Ramp,
    /// By the softmax of the bell curve, as the paper has it: nearly uniform
    Paper,
    /// Always max_cities
    None,
}

/// The number of cities throughout the 0-based `epoch`.
pub fn cities_in(epoch: usize, settings: &Settings) -> usize {
    let sizes =
        WeightedIndex::new(odds(epoch, settings)).expect("the likeliest size has odds above 0");
    settings.min_cities + sizes.sample(&mut Stream::Curriculum.at(settings.seed, epoch))
}

fn odds(epoch: usize, settings: &Settings) -> Vec<f64> {
    let Settings { min_cities, max_cities, sigma, .. } = *settings;
    let centre = epoch + 1;
    let log_bell = |cities: usize| -0.5 * (cities.abs_diff(centre) as f64 / sigma).powi(2);
    let nearest = centre.clamp(min_cities, max_cities);
    let density = |cities: usize| log_bell(cities).exp() / (std::f64::consts::TAU.sqrt() * sigma);
    // Odds are relative to the likeliest size, so that they neither vanish nor overflow.
    let relative = |cities: usize| match settings.curriculum {
        Curriculum::None => f64::from(u8::from(cities == max_cities)),
        _ if cities == nearest => 1.0,
        Curriculum::Ramp => (log_bell(cities) - log_bell(nearest)).exp().max(0.0),
        Curriculum::Paper => (density(cities) - density(nearest)).exp().max(0.0),
    };
    (min_cities..=max_cities).map(relative).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_curriculum_is_nearly_uniform() {
        let odds = odds(
            29,
            &Settings { curriculum: Curriculum::Paper, sigma: 1.0, ..Settings::default() },
        );
        let peak = odds[20] / odds.iter().sum::<f64>();
        assert!((peak - 0.0353).abs() < 0.0002, "{peak}");
    }

    #[test]
    fn the_ramp_follows_the_epoch_and_stays_at_the_top() {
        let settings = Settings { sigma: 0.01, ..Settings::default() };
        assert_eq!([0, 29, 49, 5000].map(|epoch| cities_in(epoch, &settings)), [10, 30, 50, 50]);
    }

    #[test]
    fn no_curriculum_is_always_the_largest_size() {
        let settings = Settings { curriculum: Curriculum::None, ..Settings::default() };
        assert!((0..60).all(|epoch| cities_in(epoch, &settings) == 50));
    }
}
