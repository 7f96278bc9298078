//! The box that finds a town by its name, or on request an address.

use leptos::prelude::*;
use magic_tsp_board::{Town, text};
use magic_tsp_roads::nominatim::Match;
use web_sys::KeyboardEvent;

use super::servers::Consent;
use super::widgets::Button;
use crate::browser;
use crate::engine::Job;
use crate::services::Server;
use crate::state::App;

const MOST_SUGGESTIONS: usize = 7;

/// How far a search for the text in the box has come. Typing never starts one.
#[derive(Clone, Default, PartialEq)]
enum Search {
    #[default]
    Unasked,
    NeedsConsent,
    Running,
    Done(Result<Vec<Match>, String>),
}

#[component]
pub fn Finder(app: App) -> impl IntoView {
    let (query, active) = (RwSignal::new(String::new()), RwSignal::new(0));
    let (search, searching) = (RwSignal::<Search>::default(), Job::default());
    let set_query = move |text: String| {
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
            let towns = gazetteer.suggest(&query.read(), MOST_SUGGESTIONS).into_iter();
            towns
                .map(|it| Match {
                    name: it.name.clone(),
                    surroundings: describe(it),
                    place: it.place,
                })
                .collect()
        }
        _ => Vec::new(),
    });
    let add = move |index: usize| {
        if let Some(Match { name, place, .. }) = matches.get().into_iter().nth(index) {
            set_query(String::new());
            app.add_places(&[(place, name)], false);
        }
    };
    let press = move |event: KeyboardEvent| {
        let count = matches.read().len().max(1);
        match event.key().as_str() {
            "ArrowDown" => active.set((active.get() + 1) % count),
            "ArrowUp" => active.set((active.get() + count - 1) % count),
            "Enter" if matches.read().is_empty() && !query.read().trim().is_empty() => {
                search_addresses()
            }
            "Enter" => add(active.get()),
            "Escape" => set_query(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(index, Match { name, surroundings, .. })| {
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
            />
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

/// What tells a town from its namesakes.
pub fn describe(town: &Town) -> String {
    format!("{} ({},000)", town.region, text::count(town.thousands as usize))
}
