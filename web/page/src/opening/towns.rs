//! Looking up a list of towns' names.

use leptos::prelude::*;

use super::Lookup;
use crate::notices::Subject;
use crate::state::App;

/// For an unknown name, so many towns are offered that start with its first few letters.
const MOST_SIMILAR: usize = 8;
const SHARED_LETTERS: usize = 4;

impl App {
    /// Asks what `names` mean, if any of them is a town's.
    pub(super) async fn look_up(self, names: &[&str]) -> Result<bool, String> {
        let gazetteer = self.atlas.gazetteer().await?;
        let look_up = |&name: &&str| {
            let called = gazetteer.called(name);
            let is_known = !called.is_empty();
            let start = String::from_iter(name.chars().take(SHARED_LETTERS));
            let towns = if is_known {
                called
            } else {
                [name, &start].map(|it| gazetteer.suggest(it, MOST_SIMILAR)).concat()
            };
            Lookup {
                name: name.into(),
                towns: towns
                    .into_iter()
                    .take(if is_known { usize::MAX } else { MOST_SIMILAR })
                    .cloned()
                    .collect(),
                is_known,
            }
        };
        let lookups = Vec::from_iter(names.iter().map(look_up));
        let are_towns = lookups.iter().any(|lookup| lookup.is_known);
        self.notices.end(Subject::Cities);
        self.opening.doubt.set(None);
        self.opening.lookups.set(if are_towns { lookups } else { Vec::new() });
        Ok(are_towns)
    }
}
