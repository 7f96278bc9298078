//! When the work is saved: after each change, and again until that has succeeded.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_board::Work;
use magic_tsp_board::shelf::{Shelf, Writes};

use super::storage::{self, Storage};
use crate::browser;
use crate::engine::Job;
use crate::state::App;

/// A running solve is saved this often, and less often the more there is to write: every 10 seconds
/// at the page's limit.
const PAUSE: Duration = Duration::from_secs(1);
const PAUSE_PER_CITY: Duration = Duration::from_micros(45);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub struct Saver {
    app: App,
    /// The work that was last sent to the storage, unless that failed.
    sent: StoredValue<Option<Work>>,
    /// What has to be stored before the present work may overwrite it.
    unsaved: StoredValue<Writes>,
    works: StoredValue<bool>,
    /// The wait until the next save.
    later: Job,
}

impl Saver {
    /// Saves every change from now on. The `first` writes are made at once.
    pub fn start(app: App, first: Writes) {
        let saver = Self {
            app,
            sent: StoredValue::new(Some(untrack(|| app.work()))),
            unsaved: StoredValue::new(first),
            works: StoredValue::new(true),
            later: Job::default(),
        };
        saver.save();
        let work = Memo::new(move |_| app.work());
        Effect::new(move || {
            // Merely tracking a memo that nobody reads would never compute it.
            work.with(|_| ());
            let is_busy = app.solving.is_running() || app.viewing.is_dragging.get();
            untrack(|| match is_busy {
                true => saver.save_after(PAUSE + PAUSE_PER_CITY * app.count() as u32),
                false => saver.save(),
            });
        });
        storage::on_leaving(browser::callback(move || saver.save()));
    }

    /// Unless a save is due already.
    fn save_after(self, pause: Duration) {
        if !untrack(|| self.later.is_running()) {
            self.later.start(async move {
                browser::sleep(pause).await;
                self.save();
            });
        }
    }

    fn save(self) {
        let now = Date::now();
        let mut first = std::mem::take(&mut *self.unsaved.write_value());
        for replaced in self.app.take_replaced() {
            first.extend(Shelf::set_aside(&replaced, now));
        }
        let work = untrack(|| self.app.work());
        let has_changed = self.sent.read_value().as_ref() != Some(&work);
        let mut writes = first.clone();
        if has_changed {
            writes.extend(Storage::shelf().save_work(&work, now));
        }
        if writes.is_empty() {
            return;
        }
        if work.board.is_own_work() {
            storage::ask_to_persist();
        }
        self.sent.set_value(Some(work));
        // Until they have arrived, any other save carries them too.
        self.unsaved.set_value(first.clone());

        spawn_local(async move {
            let works = Storage::BOARD.write(&writes).await;
            Storage::BOARD.report(self.app.notices, self.works.get_value(), works);
            self.works.set_value(works);
            if !works {
                if has_changed {
                    self.sent.set_value(None);
                }
                return self.save_after(PAUSE_AFTER_FAILURE);
            }
            self.unsaved.write_value().retain(|write| !first.contains(write));
            if has_changed {
                storage::tell_other_tabs();
            }
            if !first.is_empty() {
                Storage::BOARD.tidy().await;
            }
        });
    }
}
