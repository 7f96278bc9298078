//! The box that finds a town by its name.

use leptos::prelude::*;
use magic_tsp_board::Town;
use web_sys::KeyboardEvent;

use crate::engine::Job;
use crate::state::App;
use crate::{browser, text};

const MOST_SUGGESTIONS: usize = 7;

#[component]
pub fn Finder(app: App) -> impl IntoView {
    let (query, active) = (RwSignal::new(String::new()), RwSignal::new(0));
    let gazetteer = RwSignal::new(None);
    let loading = Job::default();
    let load = move || {
        if gazetteer.read().as_ref().is_none_or(Result::is_err) && !loading.is_running() {
            loading.start(async move { gazetteer.set(Some(app.atlas.gazetteer().await)) });
        }
    };
    let towns = Memo::new(move |_| match gazetteer.get() {
        Some(Ok(gazetteer)) => {
            gazetteer.suggest(&query.read(), MOST_SUGGESTIONS).into_iter().cloned().collect()
        }
        _ => Vec::<Town>::new(),
    });
    let add = move |index: usize| {
        if let Some(town) = towns.get().get(index) {
            query.set(String::new());
            app.add_places(vec![(town.place, town.name.clone())], false);
        }
    };
    let press = move |event: KeyboardEvent| {
        let count = towns.read().len().max(1);
        match event.key().as_str() {
            "ArrowDown" => active.set((active.get() + 1) % count),
            "ArrowUp" => active.set((active.get() + count - 1) % count),
            "Enter" => add(active.get()),
            "Escape" => query.set(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(index, town): (usize, Town)| {
        view! {
            <li
                role="option"
                id=format!("town-{index}")
                aria-selected=move || (active.get() == index).to_string()
                // So that the focus stays in the box, ready for the next name.
                on:mousedown=|event| event.prevent_default()
                on:click=move |_| add(index)
            >
                <strong>{town.name.clone()}</strong>
                " "
                <span class="hint">{describe(&town)}</span>
            </li>
        }
    };
    let is_open = move || !towns.read().is_empty();
    Effect::new(move || {
        if is_open() {
            browser::reveal(".finder");
        }
    });
    let remark = move || match gazetteer.get() {
        Some(Err(reason)) => reason,
        None => "Loading the towns…".into(),
        Some(Ok(_)) if is_open() => "Towns from GeoNames, CC BY 4.0".into(),
        Some(Ok(_)) => {
            "No town of 15,000 or more is called so. Try its English or its local name.".into()
        }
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
                    query.set(event_target_value(&event));
                    active.set(0);
                }
                on:keydown=press
            />
            <div hidden=move || query.read().trim().is_empty()>
                <ul id="towns" role="listbox" aria-label="Towns" hidden=move || !is_open()>
                    {move || towns.get().into_iter().enumerate().map(option).collect_view()}
                </ul>
                <p class="hint" role="status">{remark}</p>
            </div>
        </div>
    }
}

/// What tells a town from its namesakes.
pub fn describe(town: &Town) -> String {
    format!("{} ({},000)", town.region, text::count(town.thousands as usize))
}
