//! What opening may have to ask the visitor.

use std::sync::Arc;

use magic_tsp_board::{Board, Cities, Offer};
use magic_tsp_formats::{Document, ReadOptions};

/// A file, or pasted text.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub is_pasted: bool,
}

/// A table whose meaning the user may want to state.
#[derive(Clone)]
pub struct Doubt {
    pub source: Source,
    /// What has been said so far.
    pub options: ReadOptions,
    pub rows: Vec<Vec<String>>,
    pub offers: Vec<Offer>,
    /// A workbook's sheets if it has several: the name of each, and whether it is hidden.
    pub sheets: Vec<(String, bool)>,
    /// Which of them was read.
    pub sheet: usize,
    /// What the table was last read as, if that went on the board.
    pub reading: Option<Arc<Reading>>,
}

/// A table's cities, as the reader gave them and as they went on the board.
pub struct Reading {
    pub document: Document,
    pub cities: Arc<Cities>,
}

/// A paste whose cities may have been meant to join those on the board.
#[derive(Clone)]
pub enum Paste {
    /// It has replaced this board.
    Replaced(Board),
    /// It was only a pair of numbers, such as any phone number is, so nothing has changed yet.
    Unused(Arc<Document>),
}
