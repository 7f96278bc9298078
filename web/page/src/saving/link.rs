//! Making and following links.

use leptos::prelude::*;
use magic_tsp_board::record::{LINK_PREFIX, decode_link, encode_link};
use magic_tsp_core::City;
use wasm_bindgen::JsValue;

use crate::state::App;

impl App {
    /// A link to the present cities and settings with the tour that is `shown`, or else the kept
    /// one; or why there cannot be a link.
    pub fn link(self, shown: Option<Vec<City>>) -> Result<String, String> {
        let packed = encode_link(&self.work(), shown)?;
        Ok(format!("{}{LINK_PREFIX}{packed}", address_without_fragment()))
    }

    /// Opens the link in the page's address, if there is one.
    pub fn follow_link(self) {
        let fragment = location().hash().unwrap_or_default();
        let Some(packed) = fragment.strip_prefix(LINK_PREFIX) else { return };
        // Otherwise a reload would open the link again, over any later edits.
        if self.open_link(packed)
            && let Ok(history) = window().history()
        {
            let address = address_without_fragment();
            _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&address));
        }
    }

    /// Says whether it opened. If not, the visitor is told why.
    pub fn open_link(self, packed: &str) -> bool {
        match decode_link(packed) {
            Ok(work) => {
                self.open_linked_work(work);
                true
            }
            Err(error) => {
                self.notices.error(format!("The link {error}. Nothing was changed."));
                false
            }
        }
    }
}

/// The packed record, if `text` is a link or one line of a message around one.
pub fn packed_record_in(text: &str) -> Option<&str> {
    let (_, after) = text.split_once(LINK_PREFIX).filter(|_| text.trim().lines().count() == 1)?;
    after.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').next()
}

fn address_without_fragment() -> String {
    let address = location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}
