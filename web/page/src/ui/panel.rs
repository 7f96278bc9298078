//! The column beside the map: the result, and tabs for everything else.

use leptos::prelude::*;
use strum::VariantArray;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::compare::CompareTab;
use super::day::DaySummary;
use super::learn::LearnTab;
use super::method::MethodTab;
use super::result::Summary;
use super::route::RouteTab;
use super::watch::WatchTab;
use crate::learning::Learning;
use crate::state::{App, Tab};
use crate::watching::Player;

#[component]
pub fn Panel(app: App, player: Player, learning: Learning) -> impl IntoView {
    let tab = move |&tab: &Tab| {
        let is_open = move || app.viewing.tab.get() == tab;
        view! {
            <button
                role="tab"
                id=format!("{tab}-tab")
                aria-controls=format!("{tab}-panel")
                aria-selected=move || is_open().to_string()
                tabindex=move || if is_open() { "0" } else { "-1" }
                on:click=move |_| app.open_tab(tab)
            >
                {tab.to_string()}
            </button>
        }
    };
    let contents = move |&tab: &Tab| {
        let inner = match tab {
            Tab::Route => view! { <RouteTab app /> }.into_any(),
            Tab::Watch => view! { <WatchTab app player /> }.into_any(),
            Tab::Learn => view! { <LearnTab app learning /> }.into_any(),
            Tab::Compare => view! { <CompareTab app /> }.into_any(),
            Tab::Method => view! { <MethodTab app /> }.into_any(),
        };
        view! {
            <div
                role="tabpanel"
                id=format!("{tab}-panel")
                aria-labelledby=format!("{tab}-tab")
                hidden=move || app.viewing.tab.get() != tab
            >
                {inner}
            </div>
        }
    };
    let shows_day = Memo::new(move |_| app.has_day() && !app.viewing.tab.get().draws());
    let summary = move || match shows_day.get() {
        true => view! { <DaySummary app /> }.into_any(),
        false => view! { <Summary app player /> }.into_any(),
    };
    view! {
        <div class="panel">
            {summary}
            <div role="tablist" on:keydown=move |event| step_through_tabs(app, &event)>
                {Tab::VARIANTS.iter().map(tab).collect_view()}
            </div>
            {Tab::VARIANTS.iter().map(contents).collect_view()}
        </div>
    }
}

fn step_through_tabs(app: App, event: &KeyboardEvent) {
    let count = Tab::VARIANTS.len();
    let step = match event.key().as_str() {
        "ArrowRight" => 1,
        "ArrowLeft" => count - 1,
        _ => return,
    };
    let next = Tab::VARIANTS[(app.viewing.tab.get() as usize + step) % count];
    app.open_tab(next);
    if let Some(button) = document().get_element_by_id(&format!("{next}-tab")) {
        _ = button.unchecked_into::<HtmlElement>().focus();
    }
}
