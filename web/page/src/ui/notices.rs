use leptos::prelude::*;
use magic_tsp_board::text;

use super::doubt::ColumnPicker;
use super::icons;
use super::lookups::Lookups;
use super::roads::Delays;
use super::widgets::{Button, IconButton};
use crate::notices::Notice;
use crate::opening::Paste;
use crate::state::App;

#[component]
pub fn Messages(app: App) -> impl IntoView {
    let message = move |notice: Notice| {
        let (text, is_error) = (notice.text.clone(), notice.is_error);
        let dismiss = move || {
            app.notices.dismiss(&notice.text);
            if app.notices.all().is_empty() {
                app.opening.doubt.set(None);
            }
        };
        view! {
            <div class="bar notice" class:error=is_error role=if is_error { "alert" } else { "status" }>
                <p>{text}</p>
                <IconButton label="Dismiss" icon=icons::CLOSE action=dismiss />
            </div>
        }
    };
    let paste = move || {
        let (message, label) = match app.opening.paste.get()? {
            Paste::Replaced(board) => {
                let count = text::cities(board.positions().len());
                (format!("The pasted cities have replaced {count}."), "Add to them instead")
            }
            Paste::Unused(document) => {
                let message =
                    "The pasted text has only one pair of numbers, so nothing was changed.";
                let fits = app.board.read().metric() == document.instance().metric();
                (
                    message.into(),
                    if fits { "Add it as a city" } else { "Replace the cities with it" },
                )
            }
        };
        Some(view! {
            <div class="bar notice">
                <p>{message}</p>
                <Button label action=move || app.add_pasted() />
                <IconButton label="Leave it so" icon=icons::CLOSE action=move || app.opening.forget_paste() />
            </div>
        })
    };
    view! {
        <div class="notices">
            {move || app.notices.all().into_iter().map(message).collect_view()}
            {move || app.opening.doubt.get().map(|doubt| view! { <ColumnPicker app doubt /> })}
            <Lookups app />
            <Delays app />
            {paste}
        </div>
    }
}
