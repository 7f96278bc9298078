//! Opening edge scores from elsewhere, to watch how they become a tour.

use leptos::prelude::*;
use magic_tsp_formats::Part;

use crate::engine::read_scores;
use crate::state::{App, Tab};
use crate::watching::OwnScores;

impl App {
    pub(super) async fn use_scores(self, name: &str, part: Part<'static>) -> Result<(), String> {
        let cities = self.cities.get_untracked();
        let cities = cities.ok_or(format!("{name} holds edge scores. Open their cities first."))?;
        let heat_map = read_scores(name, part, cities.count()).await?;
        self.scores.set(Some(OwnScores { file_name: name.into(), heat_map, cities }.into()));
        self.open_tab(Tab::Watch);
        Ok(())
    }
}
