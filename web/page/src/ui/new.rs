//! Ways to other cities: examples, random ones, typed ones, and earlier work.

use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_board::shelf::About;
use magic_tsp_board::{MAX_CITIES, text};
use magic_tsp_core::Shape;
use strum::VariantArray;
use web_sys::SubmitEvent;

use super::menu::close_menu;
use super::widgets::{Choice, NumberField, Select, setter};
use crate::examples::Example;
use crate::saving::{Storage, describe_time};
use crate::state::App;

#[component]
pub fn Examples(app: App) -> impl IntoView {
    let chip = move |&example: &Example| {
        view! {
            <button title=example.purpose() on:click=move |_| app.replace(example.board())>
                {example.to_string()}
            </button>
        }
    };
    view! {
        <div class="chips" role="group" aria-label="Examples">
            {Example::VARIANTS.iter().map(chip).collect_view()}
        </div>
    }
}

#[component]
pub fn NewCities(app: App) -> impl IntoView {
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
        app.replace(Example::Europe.board());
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
            <p class="hint">"Paste or drop names of towns, a table, TSPLIB or GPX, here or on the map."</p>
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
pub fn EarlierWork(app: App, opened: Trigger) -> impl IntoView {
    let others = RwSignal::new(Vec::new());
    let refresh = move |_: &(), _: Option<&()>, _| {
        spawn_local(async move { others.set(Storage::BOARD.list().await) });
    };
    Effect::watch(move || opened.track(), refresh, false);
    let entry = move |work: About| {
        let (title, time) = (work.title.clone(), describe_time(work.time));
        let open = move |_| {
            close_menu();
            app.open_earlier(work.clone());
        };
        view! {
            <button class="entry" on:click=open>
                <strong>{title}</strong>
                " "
                <span>{time}</span>
            </button>
        }
    };
    view! {
        <div class="others" hidden=move || others.read().is_empty()>
            <h2>"Earlier work"</h2>
            {move || others.get().into_iter().map(entry).collect_view()}
        </div>
    }
}
