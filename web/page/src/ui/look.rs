//! The bar that says that the tour on the map is not the kept one.

use leptos::prelude::*;
use magic_tsp_board::text;

use super::widgets::Button;
use crate::state::{App, Tab};

#[component]
pub fn LookBar(app: App) -> impl IntoView {
    let caption = Memo::new(move |_| {
        // A running solve may yet do better, and the other two tabs say what they show.
        let is_settled =
            !app.solving.is_running() && !matches!(app.viewing.tab.get(), Tab::Watch | Tab::Learn);
        let look = app.look.get().filter(|_| is_settled)?;
        Some(match app.kept() {
            Some(kept) => format!(
                "{}: {}",
                look.title,
                text::against(look.tour.answer.length(), kept.answer.length(), "your tour")
            ),
            None => look.title,
        })
    });
    view! {
        <div class="bar look" hidden=move || caption.read().is_none()>
            <output aria-label="Looking at">{caption}</output>
            <Button label="Keep this one" action=move || app.keep_look() />
            <Button label="Back to mine" action=move || app.look_at(None) />
        </div>
    }
}
