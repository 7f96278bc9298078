//! Edge scores that the visitor has opened.

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::Cities;
use magic_tsp_core::HeatMap;

use crate::state::App;

pub struct OwnScores {
    pub file_name: String,
    pub heat_map: HeatMap,
    /// Those that were on the board when it was opened.
    pub cities: Arc<Cities>,
}

impl App {
    /// The opened scores, as long as the cities are those that they are for. Undo brings both back.
    pub fn scores_of_cities(self) -> Option<Arc<OwnScores>> {
        let (scores, cities) = (self.scores.get()?, self.cities.get()?);
        Arc::ptr_eq(&scores.cities, &cities).then_some(scores)
    }
}
