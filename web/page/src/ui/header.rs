//! The bar at the top, and the menus that open from it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{FocusEvent, HtmlInputElement};

use super::download::Downloads;
use super::icons::{self, Icon};
use super::menu::Menu;
use super::new::{EarlierWork, NewCities};
use super::widgets::FileButton;
use crate::browser;
use crate::state::App;
use crate::watching::Player;

#[component]
pub fn Header(app: App, player: Player) -> impl IntoView {
    let (opened_new, opened_share) = (Trigger::new(), Trigger::new());
    view! {
        <header>
            <img src=browser::release_file("icon.svg") alt="" width="28" height="28" />
            <h1>"magic-tsp"</h1>
            <p class="tagline">"A neural network for the travelling salesman"</p>
            <button class="button" popovertarget="how-it-works">
                <Icon path=icons::HELP />
                <span>"How it works"</span>
            </button>
            <FileButton app label="Open file" icon=icons::OPEN />
            <Menu label="New" icon=icons::NEW opened=opened_new>
                <NewCities app />
                <EarlierWork app opened=opened_new />
            </Menu>
            <Menu label="Download" icon=icons::DOWNLOAD>
                <Downloads app player />
            </Menu>
            <Menu label="Share" icon=icons::LINK opened=opened_share>
                <Share app player opened=opened_share />
            </Menu>
        </header>
    }
}

#[component]
fn Share(app: App, player: Player, opened: Trigger) -> impl IntoView {
    let link = RwSignal::new(Ok(String::new()));
    let is_copied = RwSignal::new(false);
    let refresh = move |_: &(), _: Option<&()>, _| {
        link.set(untrack(|| app.link(player.shown(app).ok().map(|solution| solution.tour))));
        is_copied.set(false);
    };
    Effect::watch(move || opened.track(), refresh, false);
    let address = move || link.get().unwrap_or_default();
    let copy = move |_| {
        let address = address();
        spawn_local(async move {
            match browser::copy_text(&address).await {
                Ok(()) => is_copied.set(true),
                Err(_) => {
                    app.notices.inform("This browser would not copy; select the link instead.")
                }
            }
        });
    };
    let select_all = |event: FocusEvent| event_target::<HtmlInputElement>(&event).select();
    let explanation = "The link itself holds the names, coordinates and settings, and the tour that you see. Nothing is uploaded.";
    view! {
        <div>
            <h2>"Share a link"</h2>
            <p class="hint">{move || link.get().err().unwrap_or(explanation.into())}</p>
            <div class="actions" hidden=move || link.read().is_err()>
                <input
                    type="text"
                    aria-label="Link"
                    readonly
                    prop:value=address
                    on:focus=select_all
                />
                <button class="button primary" on:click=copy>
                    {move || if is_copied.get() { "Copied" } else { "Copy" }}
                </button>
            </div>
        </div>
    }
}
