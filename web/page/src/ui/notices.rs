use leptos::prelude::*;
use magic_tsp_formats::{ReadOptions, TableKind};
use strum::VariantArray;
use web_sys::SubmitEvent;

use super::icons;
use super::widgets::{Choice, IconButton, Select, setter};
use crate::notices::Notice;
use crate::state::App;

#[component]
pub fn Messages(app: App) -> impl IntoView {
    let message = move |notice: Notice| {
        let (text, is_error) = (notice.text.clone(), notice.is_error);
        let dismiss = move || app.notices.dismiss(&notice);
        view! {
            <div class="notice" class:error=is_error role=if is_error { "alert" } else { "status" }>
                <p>{text}</p>
                <IconButton label="Dismiss" icon=icons::CLOSE action=dismiss />
            </div>
        }
    };
    let asks_for_columns =
        move || app.doubtful_table.read().is_some() && !app.notices.all().is_empty();
    let columns = RwSignal::new(String::new());
    let kind = RwSignal::new(String::new());
    let kinds = TableKind::VARIANTS.iter().map(|kind| Choice::new(kind, kind.to_string()));
    let kinds = Vec::from_iter([Choice::new("", "Automatic")].into_iter().chain(kinds));
    let read_again = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(table) = app.doubtful_table.get() {
            let options = ReadOptions::default().with_columns(Some(columns.get()));
            app.open_cities(table, options.with_read(kind.get().parse().ok()));
        }
    };
    view! {
        <div class="notices">
            <For each=move || app.notices.all() key=Notice::clone children=message />
            <form class="notice reading" hidden=move || !asks_for_columns() on:submit=read_again>
                <Select label="Read as" choices=kinds value=kind on_change=setter(kind) />
                <label class="field">
                    <span>"Columns"</span>
                    <input
                        type="text"
                        placeholder="lat=2,lon=3"
                        autocapitalize="off"
                        on:input=move |event| columns.set(event_target_value(&event))
                    />
                </label>
                <button class="button">"Read again"</button>
            </form>
        </div>
    }
}
