use leptos::prelude::*;
use web_sys::SubmitEvent;

use super::icons;
use super::widgets::IconButton;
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
    let read_again = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(table) = app.doubtful_table.get() {
            app.open_cities(table, Some(columns.get()));
        }
    };
    view! {
        <div class="notices">
            <For each=move || app.notices.all() key=Notice::clone children=message />
            <form class="notice actions" hidden=move || !asks_for_columns() on:submit=read_again>
                <label for="columns">"Columns"</label>
                <input
                    id="columns"
                    type="text"
                    placeholder="lat=2,lon=3"
                    autocapitalize="off"
                    on:input=move |event| columns.set(event_target_value(&event))
                />
                <button class="button">"Read again"</button>
            </form>
        </div>
    }
}
