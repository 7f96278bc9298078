//! The drawing area, the controls that float over it, and the bars under it.

use leptos::prelude::*;
use magic_tsp_board::{Board, Projection, text};

use super::icons::{self, Icon};
use super::look::LookBar;
use super::notices::Messages;
use super::transport::Transport;
use super::widgets::IconButton;
use crate::canvas::Canvas;
use crate::state::App;
use crate::watching::Player;

#[component]
pub fn Stage(app: App, player: Player) -> impl IntoView {
    view! {
        <div class="stage">
            <Map app player />
            <Messages app />
            <LookBar app />
            <Transport player />
        </div>
    }
}

#[component]
fn Map(app: App, player: Player) -> impl IntoView {
    let is_empty = Signal::derive(move || app.count() == 0);
    let title = move || app.cities.get().map(|cities| cities.title().to_owned());
    let is_map = Memo::new(move |_| app.board.read().projection() != Projection::Plane);
    let ground = move |title: &'static str, blank: Projection| {
        view! {
            <button
                aria-pressed=move || (is_map.get() == (blank != Projection::Plane)).to_string()
                on:click=move |_| app.replace(Board::empty(blank))
            >
                {title}
            </button>
        }
    };
    view! {
        <div class="map">
            <Canvas app player />
            <div class="caption" hidden=is_empty>
                <strong>{title}</strong>
                <output aria-label="Size">{move || text::cities(app.count())}</output>
            </div>
            <div class="invitation" hidden=move || !is_empty.get()>
                <strong>"Click or tap to add cities"</strong>
                <span>"or drop a file of stops here"</span>
            </div>
            <div class="segments ground" role="group" aria-label="Start on" hidden=move || !is_empty.get()>
                {ground("World map", Projection::WORLD)}
                {ground("Blank plane", Projection::Plane)}
            </div>
            <div class="tools edit">
                <IconButton
                    label="Undo"
                    icon=icons::UNDO
                    action=move || app.undo()
                    disabled=Signal::derive(move || !app.can_undo())
                />
                <IconButton
                    label="Redo"
                    icon=icons::REDO
                    action=move || app.redo()
                    disabled=Signal::derive(move || !app.can_redo())
                />
                <IconButton
                    label="Clear"
                    icon=icons::BIN
                    action=move || app.clear()
                    disabled=is_empty
                />
            </div>
            <div class="tools zoom">
                <button
                    class="icon-button"
                    aria-label="Streets"
                    title="Streets"
                    aria-pressed=move || app.streets.are_shown.get().to_string()
                    hidden=move || !is_map.get()
                    on:click=move |_| app.services.change(|choices| choices.wants_streets ^= true)
                >
                    <Icon path=icons::MAP />
                </button>
                <IconButton label="Zoom in" icon=icons::PLUS action=move || app.zoom(1) />
                <IconButton label="Zoom out" icon=icons::MINUS action=move || app.zoom(-1) />
                <IconButton label="Fit" icon=icons::FIT action=move || app.fit() />
            </div>
            <Credit app />
            <div class="dock">
                <Selection app />
            </div>
        </div>
    }
}

#[component]
fn Credit(app: App) -> impl IntoView {
    let link = |text: &'static str, page: &str| {
        view! { <a href=format!("https://www.openstreetmap.org/{page}") target="_blank" rel="noreferrer">{text}</a> }
    };
    view! {
        <p class="credit" hidden=move || app.board.read().projection() == Projection::Plane>
            <span hidden=move || !app.board.read().uses_open_street_map()>
                {link(text::MAP_CREDIT, "copyright")} " · " {link("Fix the map", "fixthemap")} " · "
            </span>
            <span hidden=move || app.board.read().measured_roads().is_none()>"OSRM · "</span>
            "Natural Earth"
        </p>
    }
}

/// What can be done with the selected city.
#[component]
fn Selection(app: App) -> impl IntoView {
    let selected = app.viewing.selected;
    let label = move || selected.get().map(|city| app.label(city));
    view! {
        <div class="tools selection" hidden=move || selected.get().is_none()>
            <output aria-label="Selected">{label}</output>
            <button on:click=move |_| app.set_start(selected.get())>"Start here"</button>
            <button on:click=move |_| app.set_end(selected.get())>"End here"</button>
            <IconButton label="Delete" icon=icons::BIN action=move || app.remove_selected() />
            <IconButton label="Deselect" icon=icons::CLOSE action=move || selected.set(None) />
        </div>
    }
}
