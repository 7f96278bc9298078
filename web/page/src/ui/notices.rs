use leptos::prelude::*;

use super::doubt::Question;
use super::icons;
use super::widgets::IconButton;
use crate::notices::Notice;
use crate::state::App;

#[component]
pub fn Messages(app: App) -> impl IntoView {
    let message = move |notice: Notice| {
        let (text, is_error) = (notice.text.clone(), notice.is_error);
        let dismiss = move || {
            app.notices.dismiss(&notice);
            if app.notices.all().is_empty() {
                app.doubt.set(None);
            }
        };
        view! {
            <div class="bar notice" class:error=is_error role=if is_error { "alert" } else { "status" }>
                <p>{text}</p>
                <IconButton label="Dismiss" icon=icons::CLOSE action=dismiss />
            </div>
        }
    };
    view! {
        <div class="notices">
            {move || app.notices.all().into_iter().map(message).collect_view()}
            {move || app.doubt.get().map(|doubt| view! { <Question app doubt /> })}
        </div>
    }
}
