//! Which tour the board keeps. Only the user puts a longer one there; others are merely looked at.

use std::sync::Arc;

use leptos::prelude::*;

use super::{App, Board, Tab, Tour};

/// Lengths this close are one sum, taken in another order.
const ROUNDING: f64 = 1e-12;

/// A tour that is on the map without being kept.
#[derive(Clone)]
pub struct Look {
    pub tour: Arc<Tour>,
    /// Whose tour it is, such as "Random order".
    pub title: String,
    /// The tab that it ends with, if any.
    pub tab: Option<Tab>,
}

impl App {
    /// The tour on the map, unless a replay is.
    pub fn tour(self) -> Option<Arc<Tour>> {
        self.look.read().as_ref().map(|look| look.tour.clone()).or_else(|| self.kept())
    }

    /// The tour that is saved, shared and edited.
    pub fn kept(self) -> Option<Arc<Tour>> {
        self.board.read().tour.clone()
    }

    /// Keeps the tour that is being looked at, be it longer or not.
    pub fn keep_look(self) {
        if let Some(Look { tour, .. }) = self.look.get() {
            self.checkpoint();
            self.set_board(Board { tour: Some(tour), ..self.board.get() });
        }
    }

    /// Keeps a solve's tour if it is no longer than the kept one, and else only shows it. The first
    /// change of a solve is the one that undo takes back, which `has_changed` remembers.
    pub fn offer(self, mut found: Tour, has_changed: &mut bool) {
        let kept = self.board.read_untracked().tour.clone();
        let is_longer = |kept: &Arc<Tour>| {
            found.solution.length - kept.solution.length > ROUNDING * kept.solution.length.abs()
        };
        if let Some(mut kept) = kept.clone().filter(is_longer) {
            if found.solution.lower_bound > kept.solution.lower_bound {
                Arc::make_mut(&mut kept).solution.lower_bound = found.solution.lower_bound;
                self.board.write().tour = Some(kept);
            }
            return self.look.set(Some(Look {
                tour: found.into(),
                title: "This solve's tour".into(),
                tab: None,
            }));
        }
        if !*has_changed
            && kept.as_ref().is_none_or(|kept| kept.solution.tour != found.solution.tour)
        {
            self.checkpoint();
            *has_changed = true;
        }
        // What was proved of these cities holds for any tour of them.
        if let Some(kept) = kept {
            found.solution.optimal |= kept.solution.optimal;
            if kept.solution.lower_bound > found.solution.lower_bound {
                found.solution.lower_bound = kept.solution.lower_bound;
            }
        }
        self.look.set(None);
        self.board.write().tour = Some(found.into());
    }
}
