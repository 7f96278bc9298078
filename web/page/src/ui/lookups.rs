//! What each name of a pasted list became, for the visitor to check and change.

use leptos::prelude::*;
use magic_tsp_board::places::{Entry, Found};
use magic_tsp_board::text::MAP_CREDIT;
use magic_tsp_roads::Server;

use super::servers::Consent;
use super::widgets::{Button, Choice, Select};
use crate::opening::Search;
use crate::state::App;

#[component]
pub fn Lookups(app: App) -> impl IntoView {
    let is_open = Memo::new(move |_| app.opening.lookups.review.read().is_some());
    move || is_open.get().then(|| view! { <Review app /> })
}

#[component]
fn Review(app: App) -> impl IntoView {
    let lookups = app.opening.lookups;
    let review = lookups.review;
    let count = Memo::new(move |_| review.read().as_ref().map_or(0, |it| it.entries().len()));
    let accept = move |replaces: bool| {
        let Some(review) = review.get() else { return };
        lookups.close();
        app.add_places(&Vec::from_iter(review.places().cloned()), replaces);
    };
    let is_none_chosen = Signal::derive(move || {
        review.read().as_ref().is_none_or(|it| it.places().next().is_none())
    });
    view! {
        <div class="question review">
            <p role="status">{move || review.read().as_ref().map(|review| review.summary())}</p>
            <Addresses app />
            <ol class="namesakes" aria-label="Names">
                {move || (0..count.get()).map(|index| view! { <Name app index /> }).collect_view()}
            </ol>
            <div class="actions offers">
                <Button label="Add to the stops" action=move || accept(false) disabled=is_none_chosen />
                <Button label="Replace the stops" action=move || accept(true) disabled=is_none_chosen />
                <Button label="Cancel" action=move || lookups.close() />
            </div>
        </div>
    }
}

#[component]
fn Name(app: App, index: usize) -> impl IntoView {
    let lookups = app.opening.lookups;
    let entry = Memo::new(move |_| lookups.review.read().as_ref()?.entries().get(index).cloned());
    let typed = Memo::new(move |_| entry.get().map(|entry| entry.typed).unwrap_or_default());
    let outcome = Memo::new(move |_| entry.read().as_ref().map(Entry::outcome).unwrap_or_default());
    let doubt = Memo::new(move |_| {
        let review = lookups.review.read();
        review.as_ref().filter(|review| index < review.entries().len())?.doubt(index)
    });
    let choices = Memo::new(move |_| {
        let places = entry.get().map(|entry| entry.places).unwrap_or_default();
        let titles = places.iter().map(|place| format!("{}, {}", place.name, place.surroundings));
        let choices = titles.enumerate().map(|(at, title)| Choice::new(at, title));
        Vec::from_iter(choices.chain([Choice::new("", "Leave it out")]))
    });
    let chosen = move || Some(entry.read().as_ref()?.chosen?.to_string());
    let value = Signal::derive(move || chosen().unwrap_or_default());
    let choose = move |at: String| lookups.change(|review| review.choose(index, at.parse().ok()));
    let picker = move || {
        let label = format!("{}: {}", typed.get(), outcome.get());
        view! { <Select label choices value on_change=choose /> }
    };
    view! {
        <li class:unplaced=move || chosen().is_none()>
            <input
                type="text"
                aria-label=format!("Retype name {}", index + 1)
                spellcheck="false"
                prop:value=typed
                on:change=move |event| app.retype(index, &event_target_value(&event))
            />
            <span class="hint" aria-hidden="true">{outcome}</span>
            {picker}
            <p class="hint doubt" hidden=move || doubt.read().is_none()>{doubt}</p>
        </li>
    }
}

/// Offers to look up the names that are no town's.
#[component]
fn Addresses(app: App) -> impl IntoView {
    let lookups = app.opening.lookups;
    let unplaced =
        Memo::new(move |_| lookups.review.read().as_ref().map_or(0, |it| it.unplaced().len()));
    let has_addresses = move || {
        let review = lookups.review.read();
        review.iter().flat_map(|review| review.entries()).any(|it| it.found == Found::Addresses)
    };
    let start = move || app.look_up_addresses();
    let stop = move || lookups.stop_searching();
    let offer = move || {
        let (remark, label, is_running) = match (lookups.search.get(), unplaced.get()) {
            (Search::NeedsConsent, _) => {
                let consent =
                    view! { <Consent app server=Server::Search on_allow=start on_refuse=stop /> };
                return consent.into_any();
            }
            (Search::Running(at, all), _) => {
                (format!("Looking up {at} of {all}…"), "Stop looking".into(), true)
            }
            (_, 0) => return ().into_any(),
            (Search::Failed(reason), _) => (reason, "Try again".into(), false),
            (Search::Unasked, 1) => (String::new(), "Look up 1 address".into(), false),
            (Search::Unasked, count) => {
                (String::new(), format!("Look up {count} addresses"), false)
            }
        };
        let action = move || if is_running { stop() } else { start() };
        view! {
            <div class="actions offers">
                <Button label action />
                <p class="hint" role="status">{remark}</p>
            </div>
        }
        .into_any()
    };
    view! {
        {offer}
        <p class="hint" hidden=move || !has_addresses()>"Addresses " {MAP_CREDIT}</p>
    }
}
