//! Opening a network's weights.

use leptos::prelude::*;
use magic_tsp_solver::Method;
use magic_tsp_worker::{Reply, Task, WeightFile};
use web_sys::Url;

use crate::browser;
use crate::engine::OwnWeights;
use crate::state::App;

impl App {
    /// Loads the file that `?weights=` names, if the page's address has that.
    pub fn open_linked_weights(self) {
        let Some(path) = browser::query("weights") else { return };
        self.start_opening(async move {
            let address = Url::new_with_base(&path, &location().href().unwrap_or_default()).ok();
            let address = address.filter(|address| Ok(address.origin()) == location().origin());
            let address = address.ok_or("A link can only name a weight file on this same site.")?;
            let bytes = browser::fetch(&address.href()).await.map_err(|_| {
                format!(
                    "The weight file {path} could not be loaded, so the built-in networks are used."
                )
            })?;
            self.use_weights(path, bytes).await
        });
    }

    pub(super) async fn use_weights(self, file_name: String, bytes: Vec<u8>) -> Result<(), String> {
        let file = WeightFile::from(bytes);
        let reply = self.engine.run(Task::Identify(file.clone()), |_, _| {}).await;
        let (Reply::Identified(network), _) = reply.map_err(|why| format!("{file_name}: {why}"))?
        else {
            unreachable!("identifying ends with the network");
        };
        self.notices.inform(format!("Using {file_name} as the {}.", network.about().label));
        self.use_network(OwnWeights { network, file_name, file });
        Ok(())
    }

    /// Makes `weights` the network that Solve and Watch run.
    pub fn use_network(self, weights: OwnWeights) {
        self.change_settings(|settings| settings.construct = Some(weights.network));
        self.engine.weights.adopt(weights);
    }
}
