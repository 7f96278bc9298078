//! Travelling by road: the choice, what holds it up, and the hand-over to a navigation app.

use leptos::prelude::*;
use magic_tsp_core::City;
use magic_tsp_roads::{MOST_STOPS, Mode, Part, Server, Travel, navigation_links};

use super::servers::{Consent, Servers};
use super::widgets::{Button, Choice, Select};
use crate::browser;
use crate::state::App;
use crate::surveying::Delay;

#[component]
pub fn TravelChoice(app: App) -> impl IntoView {
    let choices = Travel::all().map(|travel| Choice::new(travel.title(), travel.title()));
    let choices = Vec::from_iter([Choice::new("", "Straight lines")].into_iter().chain(choices));
    let value = move || chosen_travel(app).map(Travel::title).unwrap_or_default();
    view! {
        <div class="travel">
            <div hidden=move || !app.board.read().is_on_earth()>
                <Select
                    label="Measure"
                    choices
                    value=Signal::derive(value)
                    on_change=move |title: String| app.set_travel(Travel::all().find(|it| it.title() == title))
                />
            </div>
            <p class="hint" role="status">{move || remark(app)}</p>
            <Servers app />
        </div>
    }
}

/// What the visitor has chosen, whether or not its roads have arrived.
fn chosen_travel(app: App) -> Option<Travel> {
    app.surveyor.wanted.get().or(app.roads.get().map(|roads| roads.travel))
}

/// Where the legs are not quite as measured.
fn remark(app: App) -> Option<String> {
    let survey = app.board.read().measured_roads()?.survey.clone();
    let mut remark = String::new();
    let remote = survey.remote_stops();
    if !remote.is_empty() {
        let whose = if remote.len() == 1 { "Its" } else { "Their" };
        let stops = app.name_remote_stops(&remote);
        remark = format!("{stops} from the nearest road. {whose} legs are measured from there. ");
    }
    if let [(from, to), ref others @ ..] = survey.estimated_legs()[..] {
        let (from, to) = (app.label(from), app.label(to));
        let more =
            if others.is_empty() { String::new() } else { format!(", and {} more", others.len()) };
        remark += &format!(
            "The server gave a negative number from {from} to {to}{more}, so that is estimated."
        );
    }
    Some(remark)
}

/// Under the map, what the streets and the roads are waiting for.
#[component]
pub fn Delays(app: App) -> impl IntoView {
    let delay = Memo::new(move |_| app.delay());
    let decline = move || app.surveyor.decline();
    let roads = move || {
        let (message, is_error, can_retry) = match delay.get()? {
            Delay::Consent(server) => {
                return Some(view! { <Consent app server on_refuse=decline /> }.into_any());
            }
            Delay::Asking(message) => (message, false, false),
            Delay::Failed(message) | Delay::Declined(message) => (message, true, true),
            Delay::Flawed(message) => (message, true, false),
        };
        if is_error {
            browser::reveal(".notices");
        }
        let retry = move || app.surveyor.try_again();
        let bar = view! {
            <div class="bar notice" class:error=is_error class:passing=!is_error role=if is_error { "alert" } else { "status" }>
                <p>{message}</p>
                {can_retry.then(|| view! { <Button label="Try again" action=retry /> })}
            </div>
        };
        Some(bar.into_any())
    };
    let streets = move || {
        let refuse = move || app.services.change(|choices| choices.wants_streets = false);
        (app.services.choices.read().wants_streets && !app.streets.are_shown.get())
            .then(|| view! { <Consent app server=Server::Tiles on_refuse=refuse /> })
    };
    (roads, streets)
}

#[component]
pub fn Navigation(app: App) -> impl IntoView {
    let path = Memo::new(move |_| {
        let Some(tour) = app.tour().filter(|_| app.count() <= MOST_STOPS) else {
            return Vec::new();
        };
        let stops = tour.answer.legs().map(|leg| leg.1);
        tour.answer.tour().first().copied().into_iter().chain(stops).collect()
    });
    move || navigation(app, &path.read(), "Navigate".into())
}

/// Links that lead along `path`, if its stops are on the globe.
pub fn navigation(app: App, path: &[City], label: String) -> impl IntoView + use<> {
    let cities = app.cities.get().filter(|_| (1..=MOST_STOPS + 1).contains(&path.len()));
    let places = cities.and_then(|cities| cities.instance().degrees()).unwrap_or_default();
    let places = Vec::from_iter(path.iter().filter_map(|&stop| places.get(stop).copied()));
    let is_phone = browser::media("(pointer: coarse)").is_some_and(|list| list.matches());
    let mode = chosen_travel(app).map_or(Mode::Driving, |travel| travel.mode);
    let parts = navigation_links(&places, mode, is_phone);
    let link = |Part { ends, address }| {
        let number = |position: usize| if path[position] == path[0] { 1 } else { position + 1 };
        let text = format!("Stops {} to {}", number(ends.0), number(ends.1));
        view! { <a href=address target="_blank" rel="noreferrer">{text}</a> }
    };
    view! {
        <nav class="chips" aria-label=label hidden=parts.is_empty()>
            <h2>"Open in Google Maps"</h2>
            {parts.clone().into_iter().map(link).collect_view()}
        </nav>
    }
}
