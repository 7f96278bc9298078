//! The browser's store of saved work.

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::notices::Notices;

#[wasm_bindgen(module = "/js/storage.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn load(kind: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn save(kind: &str, title: &str, text: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(catch, js_name = listOthers)]
    async fn list_others(kind: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = loadOther)]
    async fn load_other(kind: &str, tab: &str) -> Result<JsValue, JsValue>;

    /// Calls `tell` once, when another tab saves after this one has.
    #[wasm_bindgen(js_name = onSecondTab)]
    pub fn on_second_tab(tell: js_sys::Function);
}

/// Where one kind of work is kept. The names are part of the stored keys.
#[derive(Clone, Copy)]
pub struct Shelf(&'static str);

/// What another tab has saved, be that open or closed.
#[derive(Clone, Deserialize)]
pub struct OtherWork {
    tab: String,
    pub title: String,
    pub time: String,
}

impl Shelf {
    pub const BOARD: Self = Self("");
    pub const LEARNING: Self = Self("#learning");

    /// This tab's text, or else the last saved. If storage is blocked, the first save says so.
    pub async fn load(self) -> Option<String> {
        load(self.0).await.ok()?.as_string()
    }

    /// A function that saves a title and a text, and says so when that first fails.
    pub fn saver(self, notices: Notices) -> impl Fn(String, String) + Copy {
        let has_warned = StoredValue::new(false);
        move |title, text| {
            spawn_local(async move {
                let has_failed = save(self.0, &title, &text).await.is_err();
                if has_failed && !has_warned.get_value() {
                    notices.inform(
                        "This browser's storage is full or blocked, so your work will not survive \
                         a reload. Download it, or keep a link.",
                    );
                }
                has_warned.set_value(has_failed);
            });
        }
    }

    /// The latest first.
    pub async fn others(self) -> Option<Vec<OtherWork>> {
        serde_json::from_str(&list_others(self.0).await.ok()?.as_string()?).ok()
    }

    pub async fn load_other(self, work: &OtherWork) -> Option<String> {
        load_other(self.0, &work.tab).await.ok()?.as_string()
    }
}
