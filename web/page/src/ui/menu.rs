//! A button that opens a pop-over.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::icons::Icon;

#[component]
pub fn Menu(
    label: &'static str,
    icon: &'static str,
    #[prop(optional)] opened: Trigger,
    children: Children,
) -> impl IntoView {
    let id = format!("{}-menu", label.to_lowercase());
    view! {
        <button class="button" popovertarget=id.clone() on:click=move |_| opened.notify()>
            <Icon path=icon />
            <span>{label}</span>
        </button>
        <div class="menu" id=id popover="auto">
            {children()}
        </div>
    }
}

pub fn close_menu() {
    if let Ok(Some(menu)) = document().query_selector(":popover-open") {
        _ = menu.unchecked_into::<HtmlElement>().hide_popover();
    }
}
