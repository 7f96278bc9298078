//! The networks' weights: the shipped ones, fetched when first needed, and the user's own.

use leptos::prelude::*;
use magic_tsp_solver::{Construct, Method};
use magic_tsp_worker::WeightFile;

use crate::browser;

/// A network that the user opened, in place of the shipped one of its kind.
pub struct OwnWeights {
    pub network: Construct,
    pub file_name: String,
    pub file: WeightFile,
}

#[derive(Clone, Copy, Default)]
pub struct Weights {
    pub own: RwSignal<Vec<OwnWeights>>,
    shipped: StoredValue<Vec<(Construct, WeightFile)>>,
}

impl Weights {
    /// The weights to run `network` with, or a sentence on why they cannot be had.
    pub async fn of(self, network: Construct) -> Result<WeightFile, String> {
        if let Some(own) = self.own.read_untracked().iter().find(|own| own.network == network) {
            return Ok(own.file.clone());
        }
        self.shipped(network).await
    }

    /// Puts `weights` in place of any others of their kind.
    pub fn adopt(self, weights: OwnWeights) {
        self.own.update(|all| {
            all.retain(|other| other.network != weights.network);
            all.push(weights);
        });
    }

    /// The built-in weights, whatever the user has opened.
    pub async fn shipped(self, network: Construct) -> Result<WeightFile, String> {
        if let Some((_, file)) = self.shipped.read_value().iter().find(|it| it.0 == network) {
            return Ok(file.clone());
        }
        let file = browser::fetch(&address(network)).await.map(WeightFile::from).map_err(|_| {
            format!(
                "The {} could not be downloaded. Check the connection, or choose another method.",
                network.about().label
            )
        })?;
        self.shipped.write_value().push((network, file.clone()));
        Ok(file)
    }
}

/// Adds the shipped weights of `network` to the offline copy of the site.
pub fn keep_offline(network: Construct) {
    browser::keep_offline(&address(network));
}

fn address(network: Construct) -> String {
    browser::release_file(&format!("{network}.safetensors"))
}
