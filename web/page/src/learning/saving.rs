//! Saving the notebook. Every tab adds its runs to the one that is stored, so none loses another's.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_board::shelf::{Shelf, Writes};

use super::Notebook;
use crate::notices::{Notices, Subject};
use crate::saving::Storage;

const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(5);

/// The notebook that was `saved`, or else an empty one.
pub fn restore(notices: Notices, saved: Option<String>) -> Notebook {
    let Some(text) = saved else { return Notebook::default() };
    Notebook::decode(&text).unwrap_or_else(|error| {
        notices.about(Subject::Lasting).error(format!("Your saved training {error}. It is kept."));
        spawn_local(async move {
            Storage::LEARNING.write(&Shelf::set_aside_unread(text, Date::now())).await;
        });
        Notebook::default()
    })
}

pub fn save_changes(notebook: RwSignal<Notebook>, notices: Notices) {
    let worked = StoredValue::new(true);
    let again = Trigger::new();
    let is_retry_due = StoredValue::new(false);
    let save = move || {
        let own = notebook.get_untracked();
        let forgotten = own.forgotten.len();
        spawn_local(async move {
            let works = Storage::LEARNING.update(move |last| merged(own.clone(), last)).await;
            Storage::LEARNING.report(notices, worked.get_value(), works);
            worked.set_value(works);
            if works {
                let mut notebook = notebook.write_untracked();
                let done = forgotten.min(notebook.forgotten.len());
                notebook.forgotten.drain(..done);
            } else if !is_retry_due.get_value() {
                is_retry_due.set_value(true);
                let retry = move || {
                    is_retry_due.set_value(false);
                    again.notify();
                };
                set_timeout(retry, PAUSE_AFTER_FAILURE);
            }
        });
    };
    let changes = move || {
        notebook.track();
        again.track();
    };
    Effect::watch(changes, move |_: &(), _: Option<&()>, _| save(), false);
}

/// What to store, given the `last` text that any tab has.
fn merged(mut own: Notebook, last: Option<String>) -> Writes {
    let mut writes = Vec::new();
    if let Some(text) = last {
        match Notebook::decode(&text) {
            Ok(others) => own.take_in(others),
            Err(_) => writes = Shelf::set_aside_unread(text, Date::now()),
        }
    }
    writes.extend(Storage::shelf().save("", own.encode(), Date::now()));
    writes
}
