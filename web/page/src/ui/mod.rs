//! The page's components.

mod compare;
mod curves;
mod day;
mod doubt;
mod download;
mod find;
mod header;
mod icons;
mod learn;
mod look;
mod lookups;
mod menu;
mod method;
mod new;
mod notices;
mod panel;
mod plot;
mod result;
mod roads;
mod route;
mod servers;
mod stage;
mod stop;
mod stops;
mod transport;
mod watch;
mod widgets;

use leptos::ev;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_solver::{Construct, Options, Plan};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use self::header::Header;
use self::panel::Panel;
use self::stage::Stage;
use crate::browser;
use crate::engine::{keep_offline, keep_reader_offline};
use crate::examples::Example;
use crate::learning::Learning;
use crate::saving::Saved;
use crate::services::Site;
use crate::state::App;
use crate::watching::Player;

/// The reader of files joins the offline copy after the first solve. For a visitor who does not solve, it
/// does so after this time.
const IDLE_BEFORE_READER: Duration = Duration::from_secs(10);

#[component]
pub fn Page(saved: Saved, learned: Option<String>, site: Site) -> impl IntoView {
    let app = App::resume(saved, site);
    let player = Player::new(app);
    app.follow_choices();
    app.follow_roads();
    app.follow_day();
    let learning = Learning::new(app, learned);
    listen_to_window(app);
    spawn_local(async move {
        app.follow_link();
        let networks = networks_of_a_first_solve();
        app.engine.warm_up(&networks).await;
        // Only now, so that the offline copy is made from the browser's cache.
        networks.into_iter().for_each(keep_offline);
        app.services.site.read_value().keep_offline();
        set_timeout(keep_reader_offline, IDLE_BEFORE_READER);
    });
    app.open_linked_weights();

    view! {
        <Header app player />
        <main class:split=move || app.viewing.tab.get().draws()>
            <Stage app player />
            <Panel app player learning />
        </main>
    }
}

/// Planned on the example, since the board may be empty just now.
fn networks_of_a_first_solve() -> Vec<Construct> {
    let example = Example::Europe.board();
    let cities = example.cities().expect("the example has cities");
    Plan::new(&Options::default(), cities.instance()).networks()
}

/// Dropping, pasting and undoing work wherever the focus is, except in text fields.
fn listen_to_window(app: App) {
    browser::ignore_stray_second_clicks();
    window_event_listener(ev::hashchange, move |_| app.follow_link());
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(data) = event.data_transfer() {
            receive(app, &event, &data);
        }
    });
    window_event_listener(ev::paste, move |event| {
        if let Some(data) = event.unchecked_ref::<web_sys::ClipboardEvent>().clipboard_data() {
            receive(app, &event, &data);
        }
    });
    window_event_listener(ev::keydown, move |event| {
        if (event.ctrl_key() || event.meta_key()) && !is_typing(&event) {
            match (event.key().to_lowercase().as_str(), event.shift_key()) {
                ("z", false) => app.undo(),
                ("z", true) | ("y", _) => app.redo(),
                _ => return,
            }
            event.prevent_default();
        }
    });
}

fn receive(app: App, event: &Event, data: &web_sys::DataTransfer) {
    let text = data.get_data("text/plain").unwrap_or_default();
    // A spreadsheet copies its cells as text and as a picture; the text is the one to read.
    let has_table = text.contains(['\n', '\t']) && event.type_() == "paste";
    let files = browser::files_in(data.files());
    if !files.is_empty() && !has_table {
        app.open_files(files);
    } else if text.is_empty() || is_typing(event) {
        return;
    } else {
        app.paste(&text);
    }
    event.prevent_default();
}

fn is_typing(event: &Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|it| it.matches("textarea, [type=text], [type=number]").unwrap_or(false))
}
