//! The list of stops, a page at a time.

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::{Reorder, Tour, text};
use magic_tsp_core::{Answer, City};

use super::icons;
use super::stop::{Editor, Move};
use super::widgets::IconButton;
use crate::state::App;

const PAGE: usize = 100;

#[derive(Clone, Default, PartialEq)]
struct Stop {
    number: usize,
    city: City,
    label: String,
    /// The distance to the next stop.
    leg: String,
}

#[component]
pub fn Stops(app: App) -> impl IntoView {
    let wanted_page = RwSignal::new(0);
    let last_page = move || app.count().saturating_sub(1) / PAGE;
    let page = Memo::new(move |_| wanted_page.get().min(last_page()));
    // While a name is typed, a solve's better tours wait, or the field would move from under it.
    let is_naming = RwSignal::new(false);
    let listed = Memo::new(move |before: Option<&Option<Arc<Tour>>>| {
        let edition = app.board.read().edition();
        match before {
            Some(before) if is_naming.get() && before.iter().all(|it| it.edition() == edition) => {
                before.clone()
            }
            _ => app.tour(),
        }
    });
    let stops = Memo::new(move |_| {
        let tour = listed.get();
        stops(app, tour.as_ref().map(|tour| &tour.answer), page.get() * PAGE).unwrap_or_default()
    });
    // Rows change their text but are not made anew, so a press that began on one ends on it.
    let row = move |index: usize| {
        let stop = Memo::new(move |_| stops.read().get(index).cloned().unwrap_or_default());
        let edited =
            Memo::new(move |_| app.viewing.selected.get().filter(|&it| it == stop.read().city));
        view! {
            <li>
                <button on:click=move |_| app.select(stop.get().city)>
                    <span class="number">{move || text::count(stop.read().number)}</span>
                    <span class="name">{move || stop.get().label}</span>
                    <span class="leg">{move || stop.get().leg}</span>
                </button>
                {move || edited.get().map(|city| view! { <Editor app city is_naming /> })}
            </li>
        }
    };
    let range = move || {
        let (first, count) = (page.get() * PAGE, app.count());
        let [first, last, count] = [first + 1, count.min(first + PAGE), count].map(text::count);
        format!("{first}–{last} of {count}")
    };
    let rows = Memo::new(move |_| stops.read().len());
    let is_solved = Memo::new(move |_| app.tour().is_some());
    view! {
        <ul class="tips" hidden=is_solved>
            <li><strong>"Click"</strong>" the map to add a city, or a city to select it."</li>
            <li><strong>"Drag"</strong>" a city to move it, or the map to pan."</li>
            <li>
                <strong>"Drop or paste"</strong>
                " your own stops: names of towns, a spreadsheet, GPX, GeoJSON or TSPLIB."
            </li>
        </ul>
        <div hidden=move || rows.get() == 0>
            <div class="list-heading">
                <h2>"Stops"</h2>
                <div class="moves" hidden=move || !is_solved.get()>
                    <Move app label="Reverse" change=Reorder::Reverse />
                </div>
                <div class="pager" hidden=move || last_page() == 0>
                    {range}
                    <IconButton
                        label="Earlier stops"
                        icon=icons::BACK
                        action=move || wanted_page.set(page.get().saturating_sub(1))
                        disabled=Signal::derive(move || page.get() == 0)
                    />
                    <IconButton
                        label="Later stops"
                        icon=icons::FORWARD
                        action=move || wanted_page.set(page.get() + 1)
                        disabled=Signal::derive(move || page.get() == last_page())
                    />
                </div>
                <span class="hint" hidden=move || { last_page() > 0 || !is_solved.get() }>"To the next"</span>
            </div>
            <ol class="stops" aria-label="Stops">
                {move || (0..rows.get()).map(row).collect_view()}
            </ol>
        </div>
    }
}

/// Without a tour, they are in the order given.
fn stops(app: App, answer: Option<&Answer>, skipped: usize) -> Option<Vec<Stop>> {
    let cities = app.cities.get()?;
    let roads = app.roads.get().filter(|_| cities.travel().is_some());
    let leg = |answer: &Answer, index: usize| {
        let order = answer.tour();
        let home = order.first().filter(|_| answer.is_closed());
        let (from, to) = (order[index], *order.get(index + 1).or(home)?);
        let instance = cities.instance();
        Some(match roads.as_ref().and_then(|roads| roads.survey.leg(from, to)) {
            Some(leg) => format!("{} · {}", text::journey(leg.seconds), text::metres(leg.metres)),
            None => {
                cities.with_unit(text::leg(instance.distance(from, to), instance.metric(), answer))
            }
        })
    };
    let stop = |index: usize| {
        let city = answer.map_or(index, |answer| answer.tour()[index]);
        let leg = answer.and_then(|answer| leg(answer, index)).unwrap_or_default();
        Stop { number: index + 1, city, label: cities.label(city), leg }
    };
    Some((skipped..cities.count()).take(PAGE).map(stop).collect())
}
