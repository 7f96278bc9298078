//! A day with rules: the group that sets them, the result, and the timetables.

mod fleet;
mod stop;
mod summary;
mod timetables;

use leptos::prelude::*;

pub use self::fleet::RulesGroup;
pub use self::summary::DaySummary;
pub use self::timetables::DayList;

/// A field whose text is kept as it is typed. The planner says if it cannot be read.
#[component]
fn TextField(
    label: &'static str,
    placeholder: &'static str,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
) -> impl IntoView {
    // Any other change must leave alone what is being typed here.
    let value = Memo::new(move |_| value.get());
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="text"
                maxlength="40"
                autocomplete="off"
                placeholder=placeholder
                prop:value=value
                on:change=move |event| on_change.run((event_target_value(&event).trim().into(),))
            />
        </label>
    }
}
