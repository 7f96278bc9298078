//! Controls used in several places. They take boxed callbacks rather than generic ones, so each is
//! compiled, and downloaded, once.

use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::icons::Icon;
use crate::browser;
use crate::state::App;

#[component]
pub fn IconButton(
    label: &'static str,
    icon: &'static str,
    #[prop(into)] action: Callback<()>,
    #[prop(into, optional)] disabled: Signal<bool>,
) -> impl IntoView {
    view! {
        <button
            class="icon-button"
            aria-label=label
            title=label
            disabled=disabled
            on:click=move |_| action.run(())
        >
            <Icon path=icon />
        </button>
    }
}

#[component]
pub fn Button(
    #[prop(into)] label: String,
    #[prop(into)] action: Callback<()>,
    #[prop(into, optional)] disabled: Signal<bool>,
) -> impl IntoView {
    view! {
        <button class="button" disabled=disabled on:click=move |_| action.run(())>
            {label}
        </button>
    }
}

/// One entry of a [`Select`].
#[derive(Clone, PartialEq)]
pub struct Choice {
    pub value: String,
    pub title: String,
    pub is_offered: bool,
}

impl Choice {
    pub fn new(value: impl ToString, title: impl Into<String>) -> Self {
        Self { value: value.to_string(), title: title.into(), is_offered: true }
    }
}

/// An `on_change` that puts the new value in `signal`.
pub fn setter<T: FromStr + Send + Sync + 'static>(signal: RwSignal<T>) -> Callback<(String,)> {
    Callback::new(move |(text,): (String,)| {
        if let Ok(value) = text.parse() {
            signal.set(value);
        }
    })
}

#[component]
pub fn Select(
    #[prop(into)] label: String,
    #[prop(into)] choices: Signal<Vec<Choice>>,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
) -> impl IntoView {
    static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
    let id = format!("select-{}", NEXT_ID.fetch_add(1, Ordering::Relaxed));
    // A choice that was refused has to jump back, though `value` has not changed.
    let chosen = Trigger::new();
    let option = move |Choice { value: own, title, is_offered }| {
        let is_selected = {
            let own = own.clone();
            move || {
                chosen.track();
                value.read() == own
            }
        };
        view! {
            <option value=own disabled=!is_offered prop:selected=is_selected>
                {title}
            </option>
        }
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select
                id=id
                on:change=move |event| {
                    on_change.run((event_target_value(&event),));
                    chosen.notify();
                }
            >
                {move || choices.get().into_iter().map(option).collect_view()}
            </select>
        </div>
    }
}

/// A field for a number from `min` up. It reports only what the browser finds valid.
#[component]
pub fn NumberField(
    label: &'static str,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
    #[prop(default = "0")] min: &'static str,
    #[prop(default = "1")] step: &'static str,
    /// What an empty field means. Without this, it may not be empty.
    #[prop(optional)]
    when_empty: Option<&'static str>,
) -> impl IntoView {
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="number"
                min=min
                max="4294967295"
                step=step
                placeholder=when_empty
                required=when_empty.is_none()
                prop:value=value
                on:change=move |event| {
                    let input: HtmlInputElement = event_target(&event);
                    if input.report_validity() {
                        let number = Some(input.value_as_number()).filter(|it| it.is_finite());
                        on_change.run((number.map(|it| it.to_string()).unwrap_or_default(),));
                    }
                }
            />
        </label>
    }
}

#[component]
pub fn FileButton(app: App, label: &'static str, icon: &'static str) -> impl IntoView {
    let open = move |event| {
        let input: HtmlInputElement = event_target(&event);
        app.open_files(browser::files_in(input.files()));
        // So that choosing the same file again is a change too.
        input.set_value("");
    };
    view! {
        <label class="button">
            <Icon path=icon />
            <span>{label}</span>
            <input type="file" class="unseen" on:change=open />
        </label>
    }
}
