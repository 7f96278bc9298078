//! The Method tab: what Solve does, and with which weights.

use leptos::prelude::*;
use magic_tsp_board::{Settings, objection, offered};
use magic_tsp_solver::{Construct, Improve, Method};

use super::icons;
use super::widgets::{Choice, FileButton, IconButton, NumberField, Select};
use crate::state::App;

#[component]
pub fn MethodTab(app: App) -> impl IntoView {
    let settings = app.settings;
    let shown = move |part: fn(Settings) -> Option<String>| {
        Signal::derive(move || part(settings.get()).unwrap_or_default())
    };
    let own_weights = move || {
        let weights = app.engine.weights.own.read();
        let entries = weights.iter().map(|weights| {
            let network = weights.network;
            let forget = move || app.engine.weights.own.write().retain(|it| it.network != network);
            view! {
                <div class="fact">
                    <span>{format!("{}: {}", network.about().label, weights.file_name)}</span>
                    <IconButton label="Use the built-in weights" icon=icons::CLOSE action=forget />
                </div>
            }
        });
        entries.collect_view()
    };
    view! {
        <Select
            label="Build with"
            choices=Memo::new(move |_| choices::<Construct>(app.count()))
            value=shown(|it| Some(it.construct?.to_string()))
            on_change=move |name: String| app.change_settings(|it| it.construct = name.parse().ok())
        />
        <Select
            label="Improve with"
            choices=Memo::new(move |_| choices::<Improve>(app.count()))
            value=shown(|it| Some(it.improve?.to_string()))
            on_change=move |name: String| app.change_settings(|it| it.improve = name.parse().ok())
        />
        <div class="fields">
            <NumberField
                label="Time limit (s)"
                step="any"
                when_empty="None"
                value=shown(|it| Some(it.time_limit?.to_string()))
                on_change=move |text: String| app.change_settings(|it| it.time_limit = text.parse().ok())
            />
            <NumberField
                label="Search seed"
                value=shown(|it| Some(it.seed.to_string()))
                on_change=move |text: String| app.change_settings(|it| it.seed = text.parse().unwrap_or(0))
            />
        </div>
        <p class="hint">"The method of Ouyang and others' paper is the MAGIC network with 2-opt and insertion."</p>
        <div class="weights">
            <h2>"Your own network"</h2>
            <p class="hint">
                "Open the model.safetensors that " <code>"magic-tsp train"</code>
                " writes, and it takes the place of the built-in one."
            </p>
            {own_weights}
            <FileButton app label="Open weights" icon=icons::OPEN />
        </div>
    }
}

/// Every method of a kind, with the reason beside any that is not offered for so many cities.
fn choices<M: Method>(cities: usize) -> Vec<Choice> {
    let choice = |method: M| match objection(method, cities) {
        Some(objection) => {
            let title = format!("{} ({objection})", method.about().label);
            Choice { is_offered: false, ..Choice::new(method, title) }
        }
        None => Choice::new(method, method.about().label),
    };
    [Choice::new("", "Automatic")].into_iter().chain(offered().map(choice)).collect()
}
