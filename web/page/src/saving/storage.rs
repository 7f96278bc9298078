//! The browser's storage, as the shelf names its contents.

use js_sys::{Array, Function};
use magic_tsp_board::shelf::{About, Key, Shelf, Writes};
use wasm_bindgen::prelude::*;

use crate::notices::{Notices, Subject};

#[wasm_bindgen(module = "/js/storage.js")]
extern "C" {
    #[wasm_bindgen(js_name = tabName)]
    fn tab_name() -> String;

    #[wasm_bindgen(catch)]
    async fn read(kind: &str, keys: Array) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn write(kind: &str, writes: Array) -> Result<(), JsValue>;

    #[wasm_bindgen(catch)]
    async fn update(kind: &str, decide: &JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(catch)]
    async fn remove(kind: &str, keys: Array) -> Result<(), JsValue>;

    #[wasm_bindgen(catch)]
    async fn slots(kind: &str) -> Result<JsValue, JsValue>;

    /// A time in milliseconds since 1970, as the visitor would write it.
    #[wasm_bindgen(js_name = describeTime)]
    pub fn describe_time(time: f64) -> String;

    #[wasm_bindgen(js_name = askToPersist)]
    pub fn ask_to_persist();

    #[wasm_bindgen(js_name = tellOtherTabs)]
    pub fn tell_other_tabs();

    /// Calls `tell` once, when another tab saves after this one has.
    #[wasm_bindgen(js_name = onSecondTab)]
    pub fn on_second_tab(tell: Function);

    /// Calls `act` when the page is closed, reloaded or put in the background.
    #[wasm_bindgen(js_name = onLeaving)]
    pub fn on_leaving(act: Function);
}

/// What the storage held when the page started.
pub type Saved = [Option<String>; 3];

/// Where one kind of work is kept.
#[derive(Clone, Copy)]
pub struct Storage {
    /// Part of the stored keys.
    kind: &'static str,
    /// What the visitor is told for as long as saving fails.
    warning: &'static str,
}

impl Storage {
    pub const BOARD: Self = Self {
        kind: "",
        warning: "This browser's storage is full or blocked, so your work will not survive a \
                  reload. Download it, or keep a link.",
    };
    pub const LEARNING: Self = Self {
        kind: "#learning",
        warning: "This browser's storage is full or blocked, so your training will not survive a \
                  reload. Download its weights.",
    };

    pub fn shelf() -> Shelf {
        Shelf::new(&tab_name())
    }

    /// The values that the shelf resumes from. If storage is blocked there are none, and the first
    /// save says so.
    pub async fn load(self) -> Saved {
        let values = self.read(&Self::shelf().keys_to_resume()).await;
        values.and_then(|values| values.try_into().ok()).unwrap_or_default()
    }

    pub async fn text_of(self, slot: String) -> Option<String> {
        self.read(&[Key::Text(slot)]).await?.pop()?
    }

    /// Says whether all were written.
    pub async fn write(self, writes: &Writes) -> bool {
        write(self.kind, entries(writes)).await.is_ok()
    }

    /// Writes what `decide` makes of the last text saved, with no other tab's save in between.
    pub async fn update(self, decide: impl Fn(Option<String>) -> Writes + 'static) -> bool {
        let decide = move |last: JsValue| entries(&decide(last.as_string()));
        update(self.kind, Closure::<dyn Fn(JsValue) -> Array>::new(decide).as_ref()).await.is_ok()
    }

    /// What to offer as earlier work.
    pub async fn list(self) -> Vec<About> {
        Self::shelf().list(self.slots().await.unwrap_or_default())
    }

    /// Deletes what the shelf has no room for. A failure costs only that room.
    pub async fn tidy(self) {
        let surplus = Self::shelf().surplus(self.slots().await.unwrap_or_default());
        if !surplus.is_empty() {
            _ = remove(self.kind, surplus.iter().map(stored_key).collect()).await;
        }
    }

    /// Warns when saving begins to fail, and takes that back when it works again.
    pub fn report(self, notices: Notices, worked_before: bool, works: bool) {
        if works && !worked_before {
            notices.dismiss(self.warning);
        } else if !works && worked_before {
            notices.about(Subject::Lasting).inform(self.warning);
        }
    }

    async fn read(self, keys: &[Key]) -> Option<Vec<Option<String>>> {
        let values = read(self.kind, keys.iter().map(stored_key).collect()).await.ok()?;
        Some(Array::from(&values).iter().map(|value| value.as_string()).collect())
    }

    async fn slots(self) -> Option<Vec<About>> {
        serde_json::from_str(&slots(self.kind).await.ok()?.as_string()?).ok()
    }
}

fn entries(writes: &Writes) -> Array {
    writes.iter().map(|(key, text)| Array::of2(&stored_key(key), &text.into())).collect()
}

fn stored_key(key: &Key) -> Array {
    let words: &[&str] = match key {
        Key::Last => &[],
        Key::Writer => &["writer"],
        Key::Text(slot) => &["text", slot],
        Key::About(slot) => &["about", slot],
    };
    words.iter().map(|&word| JsValue::from(word)).collect()
}
