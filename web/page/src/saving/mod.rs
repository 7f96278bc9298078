//! Keeping work across reloads, and sharing it in links.

mod city_file;
mod link;
mod record;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser;
use crate::state::{App, Board, Cities, Settings};

const EXAMPLE: &str = include_str!("example.csv");

impl App {
    /// Puts the `saved` work on the board, or else the example, and saves every change from now on.
    pub fn resume(self, saved: Option<String>) {
        let restored = saved.as_deref().map(record::decode).transpose().unwrap_or_else(|error| {
            self.notices
                .error(format!("Your saved work {error}. It is kept until your next edit."));
            None
        });
        let (board, settings) = restored.unwrap_or_else(|| (example(), Settings::default()));
        self.board.set(board);
        self.settings.set(settings);
        self.save_changes();
    }

    fn save_changes(self) {
        let has_warned = StoredValue::new(false);
        let save = move || {
            let (board, settings) = (self.board.get_untracked(), self.settings.get_untracked());
            let cities = board.cities.as_deref();
            let file = cities.map(|it| it.saved.get_or_init(|| city_file::whole(&it.document)));
            let record = record::encode(&board, settings, file.map_or("", String::as_str));
            spawn_local(async move {
                let has_failed = browser::save_work(&record).await.is_err();
                if has_failed && !has_warned.get_value() {
                    self.notices.inform(
                        "This browser's storage is full or blocked, so your work will not survive \
                         a reload. Download it, or keep a link.",
                    );
                }
                has_warned.set_value(has_failed);
            });
        };
        Effect::new(move |has_run: Option<()>| {
            self.board.track();
            self.settings.track();
            let is_in_flux = self.solving.is_running() || self.is_dragging.get();
            // Saving on the first run would overwrite work that could not be restored.
            if has_run.is_some() && !is_in_flux {
                save();
            }
        });
    }
}

pub fn example() -> Board {
    let document = city_file::read(EXAMPLE).expect("the example is a valid table");
    Board::of(Cities::new(document, "Example: Europe").expect("the example is small"))
}
