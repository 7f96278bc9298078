//! The tiles of the street map, fetched as they come into view.

use std::collections::VecDeque;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use magic_tsp_board::{Globe, Tile, Viewport};
use magic_tsp_core::Bounds;
use magic_tsp_roads::Server;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::ImageBitmap;

use crate::browser;
use crate::engine::Job;
use crate::notices::Notices;
use crate::services::{Services, host, unreadable};

/// Tiles are asked for once the map has rested this long, so none that a zoom merely passes.
const REST: Duration = Duration::from_millis(150);
/// A few screens' worth, at a quarter of a megabyte each.
const MOST_KEPT: usize = 300;
/// Until a tile arrives, one that is up to so many levels coarser stands in.
const MOST_LEVELS: u32 = 5;

/// A picture, the share of it to draw, and the pixels to draw that on.
pub struct Piece {
    pub picture: ImageBitmap,
    pub part: Bounds,
    pub pixels: Bounds,
}

#[derive(Clone, Copy)]
pub struct Streets {
    pub are_shown: Memo<bool>,
    /// Those that have been asked for, the latest first.
    pub tiles: RwSignal<VecDeque<(Tile, Option<ImageBitmap>)>, LocalStorage>,
    has_failed: StoredValue<bool>,
    resting: Job,
    services: Services,
    notices: Notices,
}

impl Streets {
    pub fn new(services: Services, notices: Notices) -> Self {
        let is_wanted = move || services.choices.read().wants_streets;
        let are_shown = Memo::new(move |_| is_wanted() && services.may_ask(Server::Tiles));
        let (tiles, has_failed) = (RwSignal::new_local(VecDeque::new()), StoredValue::new(false));
        Effect::new(move |before: Option<String>| {
            let source =
                if are_shown.get() { services.address(Server::Tiles) } else { String::new() };
            if before.as_ref() != Some(&source) {
                tiles.write().clear();
                has_failed.set_value(false);
            }
            source
        });
        Self { are_shown, tiles, has_failed, resting: Job::default(), services, notices }
    }

    /// What there is to draw of `view`. The rest is sent for.
    pub fn pieces(self, globe: &Globe, view: &Viewport) -> Vec<Piece> {
        let (covering, tiles) = (Tile::covering(globe, view), self.tiles.read_untracked());
        let find = |tile| tiles.iter().find(|known| known.0 == tile);
        let missing =
            Vec::from_iter(covering.iter().map(|it| it.0).filter(|&it| find(it).is_none()));
        if missing.is_empty() || self.has_failed.get_value() {
            self.resting.stop();
        } else {
            self.resting.start(async move {
                browser::sleep(REST).await;
                spawn_local(self.fetch_all(missing));
            });
        }
        let piece = |&(tile, pixels): &(Tile, Bounds)| {
            let mut ancestors = (0..=MOST_LEVELS).filter_map(|levels| tile.ancestor(levels));
            ancestors
                .find_map(|(it, part)| Some(Piece { picture: find(it)?.1.clone()?, part, pixels }))
        };
        covering.iter().filter_map(piece).collect()
    }

    /// A server may lack some tiles, such as the sea's. If it lacks all, the visitor would see nothing.
    async fn fetch_all(self, tiles: Vec<Tile>) {
        futures::future::join_all(tiles.into_iter().map(|tile| self.fetch(tile))).await;
        let has_any = self.tiles.read_untracked().iter().any(|known| known.1.is_some());
        if !has_any && !self.has_failed.get_value() && self.are_shown.get_untracked() {
            let host = host(&untrack(|| self.services.address(Server::Tiles)));
            self.notices.error(format!(
                "{host} has no tiles of this view: each was answered with 404. Is its address right?"
            ));
        }
    }

    async fn fetch(self, tile: Tile) {
        self.tiles.update_untracked(|tiles| {
            tiles.push_front((tile, None));
            tiles.truncate(MOST_KEPT);
        });
        match self.picture(tile).await {
            Ok(picture) => {
                if let Some(known) = self.tiles.write().iter_mut().find(|known| known.0 == tile) {
                    known.1 = picture;
                }
            }
            // A server in trouble is left in peace.
            Err(reason) => {
                self.has_failed.set_value(true);
                self.notices.error(format!("{reason} Turn Streets off and on to try again."));
            }
        }
    }

    async fn picture(self, tile: Tile) -> Result<Option<ImageBitmap>, String> {
        let address = tile.address(&untrack(|| self.services.address(Server::Tiles)));
        let Some(file) = self.services.file(&address).await? else { return Ok(None) };
        let decode = async || JsFuture::from(window().create_image_bitmap_with_blob(&file)?).await;
        Ok(Some(decode().await.map_err(|_| unreadable(&address))?.unchecked_into()))
    }
}
