//! The magic-tsp web page.
//!
//! `state` holds what the page knows, `ui` and `canvas` show it, and `engine` has workers do the
//! solving. Of the solver, the page calls only its descriptions of methods and its plan, so the
//! linker leaves burn out and the first paint does not wait for it.

mod atlas;
mod browser;
mod canvas;
mod comparison;
mod engine;
mod examples;
mod learning;
mod notices;
mod opening;
mod planning;
mod saving;
mod services;
mod solving;
mod state;
mod streets;
mod surveying;
mod ui;
mod watching;

use leptos::prelude::*;

use self::saving::Storage;
use self::services::Site;

fn main() {
    console_error_panic_hook::set_once();
    wasm_bindgen_futures::spawn_local(async {
        let (saved, site) = futures::future::join(Storage::BOARD.load(), Site::load()).await;
        let learned = Storage::shelf().resume(Storage::LEARNING.load().await);
        if let Some(splash) = document().get_element_by_id("splash") {
            splash.remove();
        }
        mount_to_body(move || view! { <ui::Page saved learned site /> });
        Storage::BOARD.tidy().await;
        Storage::LEARNING.tidy().await;
    });
}
