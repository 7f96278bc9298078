//! What can be done with the stop that is selected in the list.

use leptos::prelude::*;
use magic_tsp_board::Reorder;
use magic_tsp_core::City;
use web_sys::{FocusEvent, KeyboardEvent};

use super::icons;
use super::widgets::IconButton;
use crate::state::App;

/// Renames, removes or moves a stop, and shows its file's other columns.
#[component]
pub fn Editor(app: App, city: City, is_naming: RwSignal<bool>) -> impl IntoView {
    let cities = app.cities.get_untracked();
    let document = cities.as_ref().map(|cities| cities.document());
    let name = document.and_then(|document| document.name(city)).map(str::to_owned);
    let details = document.into_iter().flat_map(|document| document.details(city));
    let detail = |(header, cell): (&str, &str)| view! { <dt>{header.to_owned()}</dt><dd>{cell.to_owned()}</dd> };
    let details = Vec::from_iter(details.map(detail));
    let rename = move |event| {
        // A field also reports its text as it is taken away, when `city` may be another's number.
        if app.viewing.selected.get_untracked() == Some(city) {
            app.rename_city(city, event_target_value(&event));
        }
    };
    on_cleanup(move || is_naming.set(false));
    view! {
        <div
            class="actions"
            on:focusin=move |_: FocusEvent| is_naming.set(true)
            on:focusout=move |_: FocusEvent| is_naming.set(false)
        >
            <input
                type="text"
                aria-label="Name"
                placeholder="Name"
                maxlength="200"
                value=name
                on:change=rename
                on:input=move |_| is_naming.set(true)
                on:keyup=move |event: KeyboardEvent| {
                    if event.key() == "Enter" {
                        is_naming.set(false);
                    }
                }
            />
            <IconButton label="Remove this stop" icon=icons::BIN action=move || app.remove_city(city) />
        </div>
        <div class="actions moves" hidden=move || app.tour().is_none()>
            <Move app label="Visit earlier" change=Reorder::Earlier(city) />
            <Move app label="Visit later" change=Reorder::Later(city) />
        </div>
        <dl class="details">{details}</dl>
    }
}

/// A button for a `change` of order, with what that would cost.
#[component]
pub fn Move(app: App, label: &'static str, change: Reorder) -> impl IntoView {
    let cost = Memo::new(move |_| {
        let tour =
            app.tour().filter(|_| !app.solving.is_running() && !app.board.read().awaits_roads())?;
        let board = app.board.read().reordered(&tour, change)?;
        Some(board.cities()?.difference(board.tour()?.answer.length(), tour.answer.length()))
    });
    let id = label.replace(' ', "-");
    view! {
        <span class="move">
            <button
                class="button"
                aria-describedby=id.clone()
                disabled=move || cost.read().is_none()
                on:click=move |_| app.reorder(change)
            >
                {label}
            </button>
            <span class="hint" id=id.clone()>{cost}</span>
        </span>
    }
}
