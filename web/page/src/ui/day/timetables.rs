//! The routes, each with its timeline, its visits and its links; and the stops on none.

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::Cities;
use magic_tsp_core::City;
use magic_tsp_day::{Line, MOST_STOPS, RouteTable, Timetables};

use super::stop::RulesEditor;
use crate::canvas::ROUTE_COLOURS;
use crate::state::App;
use crate::ui::roads::navigation;

type Listed = Option<(Arc<Cities>, Arc<Timetables>)>;

#[component]
pub fn DayList(app: App) -> impl IntoView {
    // The last schedule stays until the next is there, so that a press that began on a row ends on it.
    let listed = Memo::new(move |before: Option<&Listed>| {
        let cities = app.cities.get()?;
        if let Some(timetables) = app.board.read().timetables() {
            return Some((cities, timetables.clone()));
        }
        let (earlier, timetables) = before?.clone()?;
        let is_alike = earlier.are_akin_to(&cities) && earlier.count() == cities.count();
        Some((cities, timetables)).filter(|_| is_alike && app.planning.fault.read().is_none())
    });
    let lists = move || match listed.get() {
        Some((_, timetables)) => schedule(app, &timetables).into_any(),
        None => {
            let cities = 0..app.count().min(MOST_STOPS + 1);
            let rows = cities.map(|city| row(app, city, String::new(), String::new()));
            view! { <ol class="stops" aria-label="Stops">{rows.collect_view()}</ol> }.into_any()
        }
    };
    let edited = Memo::new(move |_| {
        app.viewing.selected.get().filter(|_| !app.board.read().awaits_import())
    });
    view! {
        <p class="hint">"Select a stop to set its hours, stay and load. The start's hours bound each route."</p>
        <div class="day" class:stale=move || listed.read().is_some() && app.board.read().timetables().is_none()>
            {lists}
        </div>
        {move || edited.get().map(|city| view! { <RulesEditor app city /> })}
    }
}

fn schedule(app: App, timetables: &Timetables) -> impl IntoView + use<> {
    let unserved = timetables.unserved.iter();
    let unserved = unserved.map(|(stop, reason)| row(app, *stop, String::new(), reason.clone()));
    let routes =
        timetables.routes.iter().enumerate().map(|(index, table)| route(app, index, table));
    view! {
        <section class="unserved" hidden=timetables.unserved.is_empty()>
            <h2>"Unserved"</h2>
            <ol class="stops" aria-label="Unserved">{unserved.collect_view()}</ol>
        </section>
        {routes.collect_view()}
    }
}

fn route(app: App, index: usize, table: &RouteTable) -> impl IntoView + use<> {
    let title = format!("Route {}", index + 1);
    let rows =
        table.lines.iter().map(|line| row(app, line.stop, line.time.clone(), line.remark.clone()));
    let path = Vec::from_iter(table.lines.iter().map(|line| line.stop));
    view! {
        <section class="route" style=format!("--route: var(--route-{})", index % ROUTE_COLOURS)>
            <div class="list-heading">
                <h2>{title.clone()}</h2>
                <span class="hint">{format!("{}  {}", app.length(table.length), table.hours)}</span>
            </div>
            <div class="timeline" style=timeline(&table.lines) hidden=table.hours.is_empty()></div>
            <ol class="stops" aria-label=title.clone()>{rows.collect_view()}</ol>
            {navigation(app, &path, format!("Navigate {title}"))}
        </section>
    }
}

/// A bar that is pale while driving, solid while visiting, and broken while waiting.
fn timeline(lines: &[Line]) -> String {
    let mut bands = String::new();
    for (place, line) in lines.iter().enumerate() {
        let before = if place == 0 { "#0000" } else { "var(--driving)" };
        for (colour, share) in [before, "#0000", "var(--route)"].iter().zip(line.shares) {
            bands += &format!("{colour} 0 {}%,", (share * 1e4).round() / 100.0);
        }
    }
    format!("background-image: linear-gradient(90deg, {bands} #0000 0)")
}

fn row(app: App, city: City, time: String, remark: String) -> impl IntoView {
    let is_selected = move || (app.viewing.selected.get() == Some(city)).to_string();
    view! {
        <li>
            <button aria-pressed=is_selected on:click=move |_| app.select(city)>
                <span class="name">{app.label(city)}</span>
                <span class="leg">{time}</span>
                <span class="remark">{remark}</span>
            </button>
        </li>
    }
}
