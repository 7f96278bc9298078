//! The bar at the top, and the menus that open from it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_core::Shape;
use strum::VariantArray;
use web_sys::{FocusEvent, HtmlInputElement, SubmitEvent};

use super::download::Downloads;
use super::icons;
use super::menu::{Menu, close_menu};
use super::widgets::{Choice, FileButton, NumberField, Select, setter};
use crate::player::Player;
use crate::state::{App, MAX_CITIES};
use crate::{browser, saving, text};

#[component]
pub fn Header(app: App, player: Player) -> impl IntoView {
    let opened_share = Trigger::new();
    view! {
        <header>
            <img src=browser::release_file("icon.svg") alt="" width="28" height="28" />
            <h1>"magic-tsp"</h1>
            <p class="tagline">"The shortest way round, found in your browser"</p>
            <FileButton app label="Open file" icon=icons::OPEN />
            <Menu label="New" icon=icons::NEW>
                <NewCities app />
            </Menu>
            <Menu label="Download" icon=icons::DOWNLOAD>
                <Downloads app player />
            </Menu>
            <Menu label="Share" icon=icons::LINK opened=opened_share>
                <Share app opened=opened_share />
            </Menu>
        </header>
    }
}

#[component]
fn NewCities(app: App) -> impl IntoView {
    let (shape, count, seed) =
        (RwSignal::new(Shape::Uniform), RwSignal::new(100), RwSignal::new(1));
    let shapes = Shape::VARIANTS.iter().map(|shape| {
        let name = shape.to_string();
        Choice::new(shape, name[..1].to_uppercase() + &name[1..])
    });
    let generate = move |event: SubmitEvent| {
        event.prevent_default();
        close_menu();
        app.generate(shape.get(), count.get(), seed.get());
    };
    let pasted = RwSignal::new(String::new());
    let read_text = move |_| {
        close_menu();
        app.paste(&pasted.read());
    };
    let load_example = move |_| {
        close_menu();
        app.replace(saving::example());
    };
    view! {
        <form on:submit=generate>
            <h2>"Random cities"</h2>
            <div class="fields">
                <Select
                    label="Shape"
                    choices=Vec::from_iter(shapes)
                    value=Signal::derive(move || shape.get().to_string())
                    on_change=setter(shape)
                />
                <NumberField
                    label="How many"
                    min="1"
                    value=Signal::derive(move || count.get().to_string())
                    on_change=setter(count)
                />
                <NumberField
                    label="Seed"
                    value=Signal::derive(move || seed.get().to_string())
                    on_change=setter(seed)
                />
            </div>
            <div class="actions">
                <button class="button primary">"Generate"</button>
                <p class="hint">"Up to " {text::count(MAX_CITIES)}</p>
            </div>
        </form>
        <div>
            <h2>"Your own"</h2>
            <textarea
                aria-label="Text to read"
                rows="3"
                placeholder="name, lat, lon\nLyon, 45.76, 4.84"
                on:input=move |event| pasted.set(event_target_value(&event))
            ></textarea>
            <p class="hint">"Paste or drop a table, TSPLIB, GeoJSON or GPX, here or on the map."</p>
            <div class="actions">
                <button class="button" on:click=read_text>
                    "Read text"
                </button>
                <button class="button" on:click=load_example>
                    "Load the example"
                </button>
            </div>
        </div>
    }
}

#[component]
fn Share(app: App, opened: Trigger) -> impl IntoView {
    let link = RwSignal::new(Ok(String::new()));
    let is_copied = RwSignal::new(false);
    let refresh = move |_: &(), _: Option<&()>, _| {
        link.set(untrack(|| app.link()));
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
    let explanation =
        "The link itself holds the names, coordinates, tour and settings. Nothing is uploaded.";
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
