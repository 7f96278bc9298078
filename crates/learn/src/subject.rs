//! Which stepwise network a run trains, and on which instances.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use magic_tsp_core::Shape;
use magic_tsp_model::{Architecture, Stepwise};
use serde::{Deserialize, Serialize};

use crate::settings::{Model, Settings};

/// What decides how a run goes, besides its [`Settings`]. Those were released with all their fields
/// public, and so can take no more.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Subject {
    /// The network to train in place of the settings' model, which is then [`Model::Magic`]: it
    /// learns as that does.
    pub stepwise: Option<Stepwise>,
    /// How generated cities lie; `None` for what suits the model.
    pub shape: Option<Shape>,
    /// Where the instances to learn from came from; none if they are generated.
    pub data: Vec<PathBuf>,
    /// The same for those that the network is judged on.
    pub validation: Vec<PathBuf>,
}

impl Subject {
    /// The network that is trained.
    pub fn architecture(&self, settings: &Settings) -> Architecture {
        match self.stepwise {
            Some(network) => Architecture::stepwise(network, settings.hidden, settings.layers),
            None => settings.architecture(),
        }
    }

    /// What would make `other` a different run. Files may move, as long as they hold the same.
    pub fn differences(&self, other: &Self) -> Vec<&'static str> {
        let comparisons = [
            ("model", self.stepwise == other.stepwise),
            ("shape", self.shape == other.shape),
            ("data", self.data.is_empty() == other.data.is_empty()),
            ("validation", self.validation.is_empty() == other.validation.is_empty()),
        ];
        comparisons.into_iter().filter(|(_, is_same)| !is_same).map(|(name, _)| name).collect()
    }
}

/// What `--model` can name.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum AnyModel {
    Scoring(Model),
    Stepwise(Stepwise),
}

impl AnyModel {
    pub fn all() -> impl Iterator<Item = Self> {
        let scoring = [Model::Magic, Model::Edge, Model::RelaxedEdge, Model::PooledMagic];
        let stepwise = <Stepwise as strum::VariantArray>::VARIANTS.iter().copied();
        scoring.into_iter().map(Self::Scoring).chain(stepwise.map(Self::Stepwise))
    }

    #[cfg(feature = "clap")]
    pub fn parser() -> impl clap::builder::TypedValueParser<Value = Self> {
        use clap::ValueEnum;
        use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

        let values = Self::all().filter_map(|model| match model {
            Self::Scoring(model) => model.to_possible_value(),
            Self::Stepwise(network) => {
                Some(PossibleValue::new(<&str>::from(network)).help(network.label()))
            }
        });
        PossibleValuesParser::new(values).try_map(|name| name.parse())
    }
}

impl fmt::Display for AnyModel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}

impl FromStr for AnyModel {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::all().find(|model| model.to_string() == name).ok_or_else(|| {
            let known = Vec::from_iter(Self::all().map(|model| model.to_string()));
            format!("unknown model `{name}`, expected one of {}", known.join(", "))
        })
    }
}

impl<'de> Deserialize<'de> for AnyModel {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
