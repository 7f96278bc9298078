//! The countries' outlines and the towns' names, each fetched when it is first needed.

use std::sync::Arc;

use js_sys::JsString;
use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_board::places::Gazetteer;
use magic_tsp_board::{Countries, Globe, Outline};

use crate::browser;

/// How many pixels a kilometre takes where the fine outlines begin to show, and where even they
/// would put a coastal town in the sea.
const FINE_SCALE: f64 = 0.6;
const FINEST_SCALE: f64 = 12.0;

#[derive(Clone, Copy, Default)]
pub struct Atlas {
    /// The best that have arrived.
    pub countries: RwSignal<Option<Arc<Countries>>>,
    /// Those on the map that was last drawn.
    outlines: StoredValue<Option<(Globe, Arc<[Outline]>)>>,
    /// Whether the coarse and the fine ones have been asked for.
    is_asked: StoredValue<[bool; 2]>,
    gazetteer: StoredValue<Option<Arc<Gazetteer>>>,
}

impl Atlas {
    /// The land on `globe`, at `scale` pixels a kilometre; `None` until it has arrived.
    pub fn outlines(self, globe: Globe, scale: f64) -> Option<Arc<[Outline]>> {
        self.fetch_countries(scale > FINE_SCALE);
        let countries = self.countries.get_untracked().filter(|_| scale < FINEST_SCALE)?;
        let mut outlines = self.outlines.write_value();
        outlines.take_if(|(drawn, _)| *drawn != globe);
        Some(outlines.get_or_insert_with(|| (globe, countries.on(&globe).into())).1.clone())
    }

    /// Without them, the map is just plainer, so a failure is not reported.
    pub fn fetch_countries(self, is_fine: bool) {
        let is_asked = self.is_asked.get_value();
        if is_asked[usize::from(is_fine)]
            || is_asked[1] && self.countries.read_untracked().is_some()
        {
            return;
        }
        self.is_asked.write_value()[usize::from(is_fine)] = true;
        spawn_local(async move {
            let file =
                fetch(if is_fine { "countries-fine.bin" } else { "countries-coarse.bin" }).await;
            match file.and_then(|file| Countries::decode(&file)) {
                Some(countries) if is_fine || self.countries.read_untracked().is_none() => {
                    self.outlines.set_value(None);
                    self.countries.set(Some(countries.into()));
                }
                None if is_fine => self.fetch_countries(false),
                _ => {}
            }
        });
    }

    pub fn loaded_gazetteer(self) -> Option<Arc<Gazetteer>> {
        self.gazetteer.get_value()
    }

    pub async fn gazetteer(self) -> Result<Arc<Gazetteer>, String> {
        if let Some(gazetteer) = self.gazetteer.get_value() {
            return Ok(gazetteer);
        }
        let decompose = |text: &str| JsString::from(text).normalize("NFD").into();
        let file = fetch("towns.bin").await;
        let gazetteer = file.and_then(|file| Gazetteer::unpack(&file, decompose));
        let gazetteer = Arc::new(
            gazetteer.ok_or("The list of towns could not be downloaded. Check the connection.")?,
        );
        self.gazetteer.set_value(Some(gazetteer.clone()));
        Ok(gazetteer)
    }
}

async fn fetch(name: &str) -> Option<Vec<u8>> {
    browser::fetch(&browser::release_file(&format!("data/{name}"))).await.ok()
}
