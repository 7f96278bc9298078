//! Where the tour starts and ends, and its stops.

use leptos::prelude::*;
use magic_tsp_core::{City, Route};

use super::day::{DayList, RulesGroup};
use super::find::Finder;
use super::new::Examples;
use super::roads::{Navigation, TravelChoice};
use super::stops::Stops;
use super::widgets::{Choice, Select};
use crate::state::App;

/// With more cities than this, an end is chosen on the map rather than from a list.
const LONGEST_LIST: usize = 500;

#[component]
pub fn RouteTab(app: App) -> impl IntoView {
    let kind = move |title: &'static str, open: bool| {
        let is_chosen = move || app.route.get().is_closed() != open;
        let choose = move |_| {
            if !is_chosen() {
                app.set_route(Route { open, to: None, ..app.route.get() });
            }
        };
        view! {
            <button aria-pressed=move || is_chosen().to_string() on:click=choose>
                {title}
            </button>
        }
    };
    let end = move |label, end: fn(Route) -> Option<City>, set: fn(App, Option<City>)| {
        let value = move || end(app.route.get()).map(|city| city.to_string()).unwrap_or_default();
        view! {
            <Select
                label
                choices=Memo::new(move |_| choices(app, end(app.route.get())))
                value=Signal::derive(value)
                on_change=move |city: String| set(app, city.parse().ok())
            />
        }
    };
    let has_day = Memo::new(move |_| app.has_day());
    let stops = move || match has_day.get() {
        true => view! { <DayList app /> }.into_any(),
        false => view! { <Stops app /> <Navigation app /> }.into_any(),
    };
    view! {
        <Finder app />
        <Examples app />
        <TravelChoice app />
        <div class="segments" role="group" aria-label="Kind of route">
            {kind("Round trip", false)}
            {kind("Open path", true)}
        </div>
        <div class="fields">
            {end("Start", |route| route.from, App::set_start)}
            <div hidden=move || app.route.get().is_closed()>
                {end("End", |route| route.to, App::set_end)}
            </div>
        </div>
        <RulesGroup app />
        {stops}
    }
}

fn choices(app: App, chosen: Option<City>) -> Vec<Choice> {
    let mut choices = vec![Choice::new("", "Any")];
    let named = |city: City| Choice::new(city, app.label(city));
    if app.count() <= LONGEST_LIST {
        choices.extend((0..app.count()).map(named));
        // Alphabetical, but with "City 9" before "City 10".
        choices[1..].sort_by_cached_key(|Choice { title, .. }| {
            (title.trim_end_matches(char::is_numeric).to_lowercase(), title.len(), title.clone())
        });
    } else {
        choices.extend(chosen.map(named));
        choices
            .push(Choice { is_offered: false, ..Choice::new("map", "Select a city on the map") });
    }
    choices
}
