//! The box that finds a town by its name, or on request an address.

use leptos::prelude::*;
use magic_tsp_board::places::{Place, is_same_spot, rank, remoteness};
use magic_tsp_board::text;
use magic_tsp_roads::Server;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, KeyboardEvent};

use super::servers::Consent;
use super::widgets::Button;
use crate::browser;
use crate::engine::Job;
use crate::state::App;

const MOST_SUGGESTIONS: usize = 7;

/// How far a search for the text in the box has come. Typing never starts one.
#[derive(Clone, Default, PartialEq)]
enum Search {
    #[default]
    Unasked,
    NeedsConsent,
    Running,
    Done(Result<Vec<Place>, String>),
}

/// What came of choosing a place.
#[derive(Clone, PartialEq)]
enum Outcome {
    Added(String),
    /// It is a stop already, and has not been added again.
    Repeat(Place),
}

#[component]
pub fn Finder(app: App) -> impl IntoView {
    let (query, active) = (RwSignal::new(String::new()), RwSignal::new(0));
    let (search, searching) = (RwSignal::<Search>::default(), Job::default());
    let outcome = RwSignal::new(None);
    let report = move |what: Outcome| outcome.set(Some((what, app.count())));
    let set_query = move |text: String| {
        outcome.set(None);
        query.set(text);
        active.set(0);
        searching.stop();
        search.set(Search::Unasked);
    };
    let search_addresses = move || {
        if !app.services.may_ask(Server::Search) {
            return search.set(Search::NeedsConsent);
        }
        let text = query.get();
        search.set(Search::Running);
        active.set(0);
        searching.start(async move { search.set(Search::Done(app.services.search(&text).await)) });
    };
    let gazetteer = RwSignal::new(None);
    let loading = Job::default();
    let load = move || {
        if gazetteer.read().as_ref().is_none_or(Result::is_err) && !loading.is_running() {
            loading.start(async move { gazetteer.set(Some(app.atlas.gazetteer().await)) });
        }
    };
    let matches = Memo::new(move |_| match (search.get(), gazetteer.get()) {
        (Search::Done(found), _) => found.unwrap_or_default(),
        (Search::Unasked, Some(Ok(gazetteer))) => {
            let mut towns = gazetteer.suggest(&query.read(), 2 * MOST_SUGGESTIONS);
            // Only namesakes go by where the stops are.
            let namesakes = towns.iter().take_while(|town| town.name == towns[0].name).count();
            rank(&mut towns[..namesakes], &app.own_places());
            towns.truncate(MOST_SUGGESTIONS);
            towns
        }
        _ => Vec::new(),
    });
    let add = move |index: usize| {
        let Some(place) = matches.get().into_iter().nth(index) else { return };
        set_query(String::new());
        let is_repeat = app.own_places().iter().any(|&stop| is_same_spot(stop, place.point));
        report(if is_repeat { Outcome::Repeat(place) } else { add_stop(app, place) });
    };

    let paste = move |event: Event| {
        let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if is_a_list(&text) {
            event.prevent_default();
            set_query(String::new());
            app.paste(&text);
        }
    };
    let press = move |event: KeyboardEvent| {
        let count = matches.read().len().max(1);
        match event.key().as_str() {
            "ArrowDown" => active.set((active.get() + 1) % count),
            "ArrowUp" => active.set((active.get() + count - 1) % count),
            "Enter" if matches.read().is_empty() && is_a_list(&query.read()) => {
                app.paste(&query.get());
                set_query(String::new());
            }
            "Enter" if matches.read().is_empty() && !query.read().trim().is_empty() => {
                search_addresses()
            }
            "Enter" => add(active.get()),
            "Escape" => set_query(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(index, Place { name, surroundings, .. })| {
        view! {
            <li
                role="option"
                id=format!("town-{index}")
                aria-selected=move || (active.get() == index).to_string()
                // So that the focus stays in the box, ready for the next name.
                on:mousedown=|event| event.prevent_default()
                on:click=move |_| add(index)
            >
                <strong>{name}</strong>
                " "
                <span class="hint">{surroundings}</span>
            </li>
        }
    };
    let is_open = move || !matches.read().is_empty();
    Effect::new(move || {
        if is_open() {
            browser::reveal(".finder");
        }
    });
    let remark = move || match (search.get(), gazetteer.get()) {
        (Search::NeedsConsent, _) => String::new(),
        (Search::Running, _) => "Searching…".into(),
        (Search::Done(Err(reason)), _) | (Search::Unasked, Some(Err(reason))) => reason,
        (Search::Done(_), _) if is_open() => format!("Addresses {}", text::MAP_CREDIT),
        (Search::Done(_), _) => "No such address was found.".into(),
        (_, None) => "Loading the towns…".into(),
        _ if is_open() => "Towns from GeoNames, CC BY 4.0".into(),
        _ => "No town of 15,000 or more is called so.".into(),
    };
    let request = move || match search.get() {
        Search::NeedsConsent => {
            let refuse = move || search.set(Search::Unasked);
            view! { <Consent app server=Server::Search on_allow=search_addresses on_refuse=refuse /> }.into_any()
        }
        Search::Running | Search::Done(Ok(_)) => ().into_any(),
        _ => view! { <Button label="Search addresses" action=search_addresses /> }.into_any(),
    };
    let said = move || {
        browser::reveal(".outcome:not(:empty)");
        // Once the stops are others, it is no longer news, and may not be true.
        Some(match outcome.get()? {
            (_, count) if count != app.count() => return None,
            (Outcome::Added(text), _) => view! { <p>{text}</p> }.into_any(),
            (Outcome::Repeat(place), _) => {
                let text = format!("{} is already a stop.", place.name);
                let again = move || report(add_stop(app, place.clone()));
                view! { <p>{text}</p><Button label="Add it again" action=again /> }.into_any()
            }
        })
    };
    view! {
        <div class="finder">
            <input
                type="text"
                role="combobox"
                aria-label="Find a place"
                placeholder="Find a place"
                autocomplete="off"
                spellcheck="false"
                aria-autocomplete="list"
                aria-controls="towns"
                aria-expanded=move || is_open().to_string()
                aria-activedescendant=move || is_open().then(|| format!("town-{}", active.get()))
                prop:value=query
                on:focus=move |_| load()
                on:input=move |event| {
                    load();
                    set_query(event_target_value(&event));
                }
                on:keydown=press
                on:paste=move |event| paste(event.into())
            />
            <section class="actions outcome" role="status">{said}</section>
            <div hidden=move || query.read().trim().is_empty()>
                <ul id="towns" role="listbox" aria-label="Places" hidden=move || !is_open()>
                    {move || matches.get().into_iter().enumerate().map(option).collect_view()}
                </ul>
                <p class="hint" role="status">{remark}</p>
                {request}
            </div>
        </div>
    }
}

fn add_stop(app: App, place: Place) -> Outcome {
    let (before, stops) = (app.board.get(), app.own_places());
    let mut said = format!("Added {}, {}.", place.name, place.surroundings);
    if let Some(kilometres) = remoteness(place.point, &stops) {
        said += &format!(" It is {} km from the nearest other stop.", text::number(kilometres, 0));
    }
    app.add_places(&[place], false);
    if app.board.read().edition() == before.edition() {
        said = "It could not be added.".into();
    } else if before.cities().is_some() && stops.is_empty() {
        said += " It starts a new trip, and Undo brings the other cities back.";
    }
    Outcome::Added(said)
}

/// Several lines, or more parts than a town with its country has. An address has a number.
fn is_a_list(text: &str) -> bool {
    let text = text.trim();
    let has_parts = text.split([',', ';']).count() > 2 || text.contains(['→', ';']);
    text.contains('\n') || (has_parts && !text.contains(char::is_numeric))
}
