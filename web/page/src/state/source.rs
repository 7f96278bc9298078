use std::sync::Arc;

use magic_tsp_board::{Offer, Town};
use magic_tsp_formats::ReadOptions;

/// A file, or pasted text.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Arc<[u8]>,
}

/// A table whose meaning the user may want to state.
#[derive(Clone)]
pub struct Doubt {
    pub source: Source,
    /// What has been said so far.
    pub options: ReadOptions,
    pub rows: Vec<Vec<String>>,
    pub offers: Vec<Offer>,
}

/// A pasted name, and the towns that it may mean.
#[derive(Clone)]
pub struct Lookup {
    pub name: String,
    pub towns: Vec<Town>,
    /// Whether they are called so, and not just similarly.
    pub is_known: bool,
}
