//! The Learn tab.

use leptos::prelude::*;
use magic_tsp_board::text;

use super::curves::Curves;
use super::widgets::{Button, Choice, Select};
use crate::browser;
use crate::learning::{INGREDIENTS, Ingredient, Learning, MOST_SHOWN_CITIES, can_show};
use crate::state::{App, Tab};

#[component]
pub fn LearnTab(app: App, learning: Learning) -> impl IntoView {
    let notebook = learning.notebook;
    let latest = Memo::new(move |_| notebook.read().run()?.curve.last().copied());
    let is_training = move || learning.training.is_running();
    let is_finished = move || notebook.read().run().is_some_and(|run| run.is_finished);
    let is_untrained = Signal::derive(move || latest.get().is_none());
    let progress = move || match latest.get() {
        None if is_training() => "Starting…".into(),
        None => "Random weights".into(),
        Some((step, _)) if is_finished() => format!("Finished, {} steps", text::number(step, 0)),
        Some((step, _)) => format!("Step {}", text::number(step, 0)),
    };
    let ingredient = move |ingredient: &'static Ingredient| {
        let choices = ingredient.values.iter().map(|&(value, title)| Choice::new(value, title));
        view! {
            <Select
                label=ingredient.label
                choices=Vec::from_iter(choices)
                value=Memo::new(move |_| (ingredient.of)(&mut notebook.read().recipe.clone()).clone())
                on_change=move |value: String| learning.choose(ingredient, value)
            />
        }
    };
    view! {
        <div class="actions training">
            <button
                class="button primary"
                disabled=is_finished
                on:click=move |_| if is_training() { learning.training.stop() } else { learning.train() }
            >
                {move || if is_training() { "Pause" } else { "Train" }}
            </button>
            <Button label="Reset" action=move || learning.reset() disabled=is_untrained />
            <div class="gap">
                <label for="gap">"Validation gap"</label>
                <output id="gap" aria-live="off">
                    {move || latest.get().map_or("—".into(), |(_, gap)| text::percent(gap))}
                </output>
            </div>
        </div>
        <Curves learning progress=Signal::derive(progress) />
        <p class="hint">
            "A MAGIC network samples tours of random cities, local search polishes them, and the "
            "choices that ended short become likelier. The gap is how much longer than the shortest "
            "its own tours are, on a fixed set of 30-city problems."
        </p>
        <p class="hint" hidden=move || app.cities.get().is_some_and(|it| can_show(&it))>
            "To see its tour untangle, open up to " {text::cities(MOST_SHOWN_CITIES)} " with coordinates."
        </p>
        <div class="rows">{INGREDIENTS.iter().map(ingredient).collect_view()}</div>
        <Uses app learning disabled=is_untrained />
    }
}

/// What can be done with the network.
#[component]
fn Uses(app: App, learning: Learning, disabled: Signal<bool>) -> impl IntoView {
    let solve = move || {
        learning.put_to_use();
        app.solve();
    };
    let watch = move || {
        learning.put_to_use();
        app.open_tab(Tab::Watch);
    };
    let download = move || {
        let save = |file: Vec<u8>| {
            browser::download_bytes("model.safetensors", "application/octet-stream", &file)
        };
        if let Some(Err(_)) = learning.model().map(|file| save(file.into_vec())) {
            app.notices.error("This browser would not save the file.");
        }
    };
    view! {
        <div class="actions uses">
            <Button label="Use it" action=solve disabled />
            <Button label="Watch it" action=watch disabled />
            <Button label="Download weights" action=download disabled />
        </div>
    }
}
