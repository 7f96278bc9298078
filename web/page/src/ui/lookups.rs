//! Pasted names of towns, for the user to settle.

use leptos::prelude::*;

use super::find::describe;
use super::widgets::{Button, Choice, Select};
use crate::opening::Lookup;
use crate::state::App;

#[component]
pub fn Lookups(app: App) -> impl IntoView {
    move || {
        let lookups = Some(app.opening.lookups.get()).filter(|lookups| !lookups.is_empty())?;
        Some(view! { <Review app lookups /> })
    }
}

#[component]
fn Review(app: App, lookups: Vec<Lookup>) -> impl IntoView {
    // For each name, the position of its town. The largest namesake is put forward.
    let chosen = RwSignal::new(Vec::from_iter(lookups.iter().map(|it| it.is_known.then_some(0))));
    let is_clear = |lookup: &Lookup| lookup.is_known && lookup.towns.len() == 1;
    let picker = |(index, Lookup { name, towns, is_known }): (usize, &Lookup)| {
        let label = if *is_known {
            format!("{name}: {} towns", towns.len())
        } else {
            format!("{name}: not found")
        };
        let choices = towns
            .iter()
            .enumerate()
            .map(|(at, town)| Choice::new(at, format!("{}, {}", town.name, describe(town))));
        view! {
            <Select
                label
                choices=Vec::from_iter(choices.chain([Choice::new("", "Leave it out")]))
                value=Signal::derive(move || chosen.read()[index].map(|at: usize| at.to_string()).unwrap_or_default())
                on_change=move |at: String| chosen.write()[index] = at.parse().ok()
            />
        }
    };
    let pickers =
        lookups.iter().enumerate().filter(|it| !is_clear(it.1)).map(picker).collect_view();
    let summary = match lookups.iter().filter(|it| is_clear(it)).count() {
        clear if clear == lookups.len() => "Each name is that of one town.".into(),
        clear => format!("{clear} of {} names are clear. Check the others.", lookups.len()),
    };
    let accept = move |replaces: bool| {
        let lookups = std::mem::take(&mut *app.opening.lookups.write());
        let towns =
            lookups.iter().zip(chosen.get()).filter_map(|(lookup, at)| lookup.towns.get(at?));
        let places = Vec::from_iter(towns.map(|town| (town.place, town.name.clone())));
        app.add_places(&places, replaces);
    };
    let is_none_chosen = Signal::derive(move || chosen.read().iter().all(Option::is_none));
    view! {
        <div class="question">
            <p role="status">{summary}</p>
            <div class="namesakes">{pickers}</div>
            <div class="actions offers">
                <Button label="Add to the stops" action=move || accept(false) disabled=is_none_chosen />
                <Button label="Replace the stops" action=move || accept(true) disabled=is_none_chosen />
                <Button label="Cancel" action=move || app.opening.lookups.set(Vec::new()) />
            </div>
        </div>
    }
}
